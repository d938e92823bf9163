/**
 * Reads answers from a tube: the safety verdict with its witness, and the attained hull. Start at
 * {@link org.zonoreach.internal.verdict.Safety}; {@link org.zonoreach.internal.verdict.TrajectorySearch} finds the
 * trajectories for both.
 */
package org.zonoreach.internal.verdict;
