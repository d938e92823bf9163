package org.zonoreach.sets;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/**
 * Sends the work of large sets to the {@code auto} back end, if it is on the class path. The choice looks at sizes alone,
 * so an operation always gives the same bits.
 */
final class Kernels {

    /** A set of fewer entries than this stays in plain loops, and loads no back end. */
    static final int LARGE = 4096;

    private static final Kernel PLAIN = Kernel.scalar(Workers.of(1));

    private Kernels() {}

    /** Returns the kernel, on the caller's thread, for that many entries. */
    static Kernel forEntries(long entries) {
        Kernel fast = entries < LARGE ? null : Auto.ONE_THREAD;
        return fast == null ? PLAIN : fast;
    }

    /** Returns {@code a bᵀ}, on every core if it is large enough. */
    static Dense multiplyTransposed(Dense a, Dense b) {
        Kernel fast = a.data().length < LARGE || b.rows() < 4 ? null : Auto.ALL_THREADS;
        return fast == null ? Matrices.multiplyTransposed(a, b) : fast.multiplyTransposed(a, b);
    }

    /** Returns Σ |g| over the generators of a packed zonotope. */
    static double[] radius(Dense packed) {
        return forEntries(packed.data().length).radii(List.of(packed)).get(0);
    }

    private static final class Auto {
        static final @Nullable Kernel ONE_THREAD = open(1);
        static final @Nullable Kernel ALL_THREADS = open(Runtime.getRuntime().availableProcessors());

        private static @Nullable Kernel open(int threads) {
            return Backend.named("auto")
                    .map(auto -> auto.open(Workers.of(threads)))
                    .orElse(null);
        }
    }
}
