package org.zonoreach.sets;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;

/**
 * Sends the work of large sets to the {@code auto} back end, if it is on the class path. The choice looks at sizes alone,
 * so an operation always gives the same bits.
 */
final class Kernels {

    /** A set of fewer entries than this stays in plain loops, and loads no back end. */
    static final int LARGE = 4096;

    private static final int ROWS_AT_ONCE = 16;
    private static final Kernel PLAIN = Kernel.scalar(Workers.of(1));

    private Kernels() {}

    /** Returns the kernel, on the caller's thread, for that many entries. */
    static Kernel forEntries(long entries) {
        Kernel fast = entries < LARGE ? null : Auto.ONE_THREAD;
        return fast == null ? PLAIN : fast;
    }

    /** Returns the short loops for a matrix of that many entries, each of which is used {@code uses} times. */
    static Lanes lanes(int entries, int uses) {
        return Lanes.of(forEntries(entries), (double) entries * uses);
    }

    /** Returns {@code a b}, on every core if it is large enough. */
    static Dense multiply(Dense a, Dense b) {
        Kernel fast = a.data().length < LARGE || b.columns() < Lanes.WIDTH / 2 ? null : Auto.ALL_THREADS;
        if (fast == null) {
            return Matrices.multiply(a, b);
        }
        try (Kernel.Maps map = fast.loadMaps(List.of(b))) {
            return map.apply(List.of(a)).get(0);
        }
    }

    /** Returns Σ |g| over the generators of a packed zonotope. */
    static double[] radius(Dense packed) {
        return forEntries(packed.data().length).radii(List.of(packed)).get(0);
    }

    /** Returns Σ weights_j |g_j|, over a few rows at a time, so that the sums of several columns run together. */
    static double[] radius(Dense packed, double[] weights) {
        int n = packed.columns();
        double[] radius = new double[n];
        Lanes lanes = lanes(packed.data().length, Lanes.WIDTH);
        for (int j = 0; j < weights.length; j += ROWS_AT_ONCE) {
            lanes.addAbsolute(
                    weights, j, Math.min(ROWS_AT_ONCE, weights.length - j), packed.data(), (1 + j) * n, n, radius, 0);
        }
        return radius;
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
