/**
 * Reachable sets from noisy data. Start at {@link org.zonoreach.Analysis}.
 *
 * <p>Every public type here but the builder of trajectories is immutable and safe to share between threads. Interrupting
 * the calling thread cancels an analysis with a {@link java.util.concurrent.CancellationException}.
 */
package org.zonoreach;
