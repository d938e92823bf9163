package org.zonoreach.internal.flow;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of each start.
 *
 * @param past the steps before the start
 * @param inputs the input set of each step, or under a controller that of its own input; equal neighbours are one object
 * @param directions those whose supports are wanted at every step
 * @param generatorLimit the most generators of a set that is handed out
 */
public record Horizon(
        Past past,
        List<GivenSet> inputs,
        List<double[]> directions,
        int generatorLimit,
        @Nullable ControlLaw controller) {

    /** For an open loop. */
    public Horizon(Past past, List<GivenSet> inputs, List<double[]> directions, int generatorLimit) {
        this(past, inputs, directions, generatorLimit, null);
    }

    public int steps() {
        return inputs.size();
    }
}
