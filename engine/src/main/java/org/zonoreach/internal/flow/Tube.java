package org.zonoreach.internal.flow;

import java.util.List;

/**
 * The sets from one start, from step 0 until the horizon or the last before an overflow.
 *
 * @param supports for each step, the supports in the horizon's directions
 */
public record Tube(GivenSet start, Horizon horizon, List<StateSet> sets, List<double[]> supports) {
    public boolean diverged() {
        return sets.size() <= horizon.steps();
    }

    public StateSet last() {
        return sets.get(sets.size() - 1);
    }
}
