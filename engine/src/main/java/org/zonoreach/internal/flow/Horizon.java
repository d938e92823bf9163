package org.zonoreach.internal.flow;

import java.util.List;

/**
 * What is asked of each start.
 *
 * @param past the steps before the start
 * @param inputs the input set of each step; equal neighbours are one object
 * @param directions those whose supports are wanted at every step
 * @param generatorLimit the most generators of a set that is handed out
 */
public record Horizon(Past past, List<GivenSet> inputs, List<double[]> directions, int generatorLimit) {
    public int steps() {
        return inputs.size();
    }
}
