package org.zonoreach.internal.flow;

import java.util.List;

/**
 * The steps before step 0 that a model uses, newest first: entry j is for step −1 − j, and there are lags − 1.
 *
 * @param states empty if {@code steady}
 * @param inputs of dimension 0 for a system without inputs
 * @param steady whether every earlier state is the very state of step 0, and every earlier input one and the same point
 *     of its set; otherwise each is free in its own
 */
public record Past(List<GivenSet> states, List<GivenSet> inputs, boolean steady) {

    /** What a model with one lag uses. */
    public static final Past NONE = new Past(List.of(), List.of(), false);
}
