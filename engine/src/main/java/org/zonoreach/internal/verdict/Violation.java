package org.zonoreach.internal.verdict;

import org.zonoreach.kernel.Dense;

/**
 * A scenario that breaks a requirement at its last step.
 *
 * @param requirement as the problem file names it
 * @param states the replayed trajectory, one row per step
 * @param earlierStates with {@code earlierInputs}, the history that it used, oldest first
 */
public record Violation(
        String requirement, Scenario scenario, Dense states, Dense earlierStates, Dense earlierInputs, Loop loop) {

    /** What a controller saw and did, with a row for each step: r, the errors of its readings, and its state. */
    public record Loop(Dense references, Dense sensorErrors, Dense states) {

        static final Loop OPEN = new Loop(Dense.zeros(0, 0), Dense.zeros(0, 0), Dense.zeros(0, 0));
    }
}
