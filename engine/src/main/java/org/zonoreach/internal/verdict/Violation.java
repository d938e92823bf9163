package org.zonoreach.internal.verdict;

import org.zonoreach.kernel.Dense;

/**
 * A scenario that breaks a requirement at its last step.
 *
 * @param requirement as the problem file names it
 * @param states the replayed trajectory, one row per step
 */
public record Violation(String requirement, Scenario scenario, Dense states) {}
