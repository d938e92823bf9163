package org.zonoreach.sets;

import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.linalg.Eigenvectors;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** Ways to shorten the list of generators of a packed zonotope. */
final class Generators {

    /** Principal axes are found with no coordinate narrower than this share of the widest. */
    private static final double NARROWEST = 1e-3;

    private Generators() {}

    static int limit(double order, int dimension) {
        if (!(order >= 1)) {
            throw new IllegalArgumentException("the order is " + order + ", but must be at least 1");
        }
        return (int) Math.floor(order * dimension + 1e-9);
    }

    /** Removes the generators that are zero, and may overwrite its argument. */
    static Dense withoutZeros(Dense packed) {
        int n = packed.columns();
        int kept = 1;
        for (int j = 1; j < packed.rows(); j++) {
            if (lead(packed.data(), j * n, n) < n) {
                if (kept < j) {
                    System.arraycopy(packed.data(), j * n, packed.data(), kept * n, n);
                }
                kept++;
            }
        }
        return kept == packed.rows() ? packed : Matrices.rows(packed, 0, kept);
    }

    /** Returns the first coordinate that is not zero, or n. */
    private static int lead(double[] data, int at, int n) {
        int lead = 0;
        while (lead < n && data[at + lead] == 0) {
            lead++;
        }
        return lead;
    }

    /** Looks each generator up by its direction in single precision, in a hash table of the rows kept so far. */
    static Dense mergeParallel(Dense packed) {
        int n = packed.columns();
        double[] data = packed.data().clone();
        int[] table = new int[4 * Integer.highestOneBit(packed.rows())];
        int[] hashes = new int[packed.rows()];
        int kept = 1;
        for (int j = 1; j < packed.rows(); j++) {
            int lead = lead(data, j * n, n);
            if (lead == n) {
                continue;
            }
            int hash = lead;
            for (int i = lead + 1; i < n; i++) {
                hash = (hash + Float.floatToRawIntBits((float) (data[j * n + i] / data[j * n + lead]) + 0f))
                        * 0x9E3779B9;
                hash ^= hash >>> 16;
            }
            int slot = hash & (table.length - 1);
            while (table[slot] != 0
                    && !(hashes[table[slot]] == hash && addIfParallel(data, table[slot] * n, j * n, n))) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] == 0) {
                System.arraycopy(data, j * n, data, kept * n, n);
                hashes[kept] = hash;
                table[slot] = kept++;
            }
        }
        return new Dense(kept, n, kept == packed.rows() ? data : Arrays.copyOf(data, kept * n));
    }

    /** Generators are parallel when every entry agrees to within the rounding of both. */
    private static boolean addIfParallel(double[] data, int to, int from, int n) {
        int lead = lead(data, from, n);
        double ratio = data[from + lead] / data[to + lead];
        for (int i = 0; i < n; i++) {
            if (!(Math.abs(ratio * data[to + i] - data[from + i])
                    <= 2 * Tolerance.ROUNDING * Math.abs(data[from + i]))) {
                return false;
            }
        }
        for (int i = 0; i < n; i++) {
            data[to + i] += Math.signum(ratio) * data[from + i];
        }
        return true;
    }

    /** Takes more generators than {@code limit}. */
    static Dense reduce(Dense packed, int limit, Reduction method) {
        if (method == Reduction.GIRARD) {
            return withoutZeros(Kernels.forEntries(packed.data().length)
                    .reduce(List.of(packed), limit)
                    .get(0));
        }
        int n = packed.columns();
        double[] data = packed.data();
        double[] lengths = new double[packed.rows() - 1];
        for (int j = 0; j < lengths.length; j++) {
            lengths[j] = Math.sqrt(Vectors.dot(data, (1 + j) * n, data, (1 + j) * n, n));
        }
        int[] order = Vectors.largestFirst(lengths);
        int keep = limit - n;
        double[] reduced = new double[(1 + limit) * n];
        double[] boxed = Vectors.filled(order.length, 1);
        System.arraycopy(data, 0, reduced, 0, n);
        for (int k = 0; k < keep; k++) {
            System.arraycopy(data, (1 + order[k]) * n, reduced, (1 + k) * n, n);
            boxed[order[k]] = 0;
        }
        double[] radius = Kernels.radius(packed, boxed);
        if (method == Reduction.PCA) {
            Dense box = principalBox(packed, Arrays.copyOfRange(order, keep, order.length), radius);
            System.arraycopy(box.data(), 0, reduced, (1 + keep) * n, n * n);
        } else {
            for (int i = 0; i < n; i++) {
                reduced[(1 + keep + i) * n + i] = radius[i];
            }
        }
        return withoutZeros(new Dense(1 + limit, n, reduced));
    }

    /**
     * Boxes some generators, of that radius, along their principal axes. Those are orthogonal only to within rounding, which
     * would swamp a very narrow coordinate, so such a coordinate is stretched first.
     */
    private static Dense principalBox(Dense packed, int[] chosen, double[] radius) {
        int n = radius.length;
        double widest = Vectors.normInf(Vectors.requireFinite("the generators", radius));
        double[] units = new double[n];
        double[] scale = new double[n];
        for (int i = 0; i < n; i++) {
            units[i] = radius[i] == 0 ? 0 : Math.max(Double.MIN_NORMAL, Math.min(widest, radius[i] / NARROWEST));
            scale[i] = radius[i] == 0 ? 0 : 1 / units[i];
        }
        Dense scaled = Dense.zeros(1 + chosen.length, n);
        double[] row = new double[n];
        for (int k = 0; k < chosen.length; k++) {
            System.arraycopy(packed.data(), (1 + chosen[k]) * n, row, 0, n);
            for (int i = 0; i < n; i++) {
                row[i] *= scale[i];
            }
            System.arraycopy(row, 0, scaled.data(), (1 + k) * n, n);
        }
        Dense axes = Eigenvectors.of(Kernels.multiply(Matrices.transpose(scaled), scaled), Kernels.lanes(n * n, n));
        double[] along = Kernels.radius(Kernels.multiply(scaled, Matrices.transpose(axes)));
        return Matrices.scaleColumns(Matrices.scaleRows(along, axes), units);
    }
}
