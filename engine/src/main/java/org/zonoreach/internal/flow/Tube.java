package org.zonoreach.internal.flow;

import java.util.ArrayList;
import java.util.List;

/**
 * The sets from one start, from step 0 until the horizon or the last before an overflow.
 *
 * @param supports for each step, the supports in the horizon's directions
 * @param undefinedTerms the term that has no value on the last set, if that ended the run
 */
public record Tube(
        GivenSet start, Horizon horizon, List<StateSet> sets, List<double[]> supports, List<String> undefinedTerms) {
    public Tube(GivenSet start, Horizon horizon, List<StateSet> sets, List<double[]> supports) {
        this(start, horizon, sets, supports, new ArrayList<>());
    }

    public boolean diverged() {
        return sets.size() <= horizon.steps();
    }

    public StateSet last() {
        return sets.get(sets.size() - 1);
    }
}
