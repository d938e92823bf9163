package org.zonoreach.internal.verdict;

import org.zonoreach.kernel.Dense;

/**
 * A scenario that breaks a requirement at its last step.
 *
 * @param requirement as the problem file names it
 * @param states the replayed trajectory, one row per step
 * @param earlierStates with {@code earlierInputs}, the history that it used, oldest first
 */
public record Violation(String requirement, Scenario scenario, Dense states, Dense earlierStates, Dense earlierInputs) {

    /** For a model with one lag. */
    public Violation(String requirement, Scenario scenario, Dense states) {
        this(requirement, scenario, states, Dense.zeros(0, 0), Dense.zeros(0, 0));
    }
}
