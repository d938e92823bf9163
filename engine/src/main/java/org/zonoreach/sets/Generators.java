package org.zonoreach.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Ojalgo;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** Ways to shorten a list of generators, held one per row. */
final class Generators {

    /** Generators are parallel when every entry of their directions agrees to within rounding. */
    private static final double PARALLEL = 8 * Vectors.EPSILON;

    private Generators() {}

    static int limit(double order, int dimension) {
        if (!(order >= 1)) {
            throw new IllegalArgumentException("the order is " + order + ", but must be at least 1");
        }
        return (int) Math.floor(order * dimension + 1e-9);
    }

    static Dense mergeParallel(Dense generators) {
        List<double[]> merged = new ArrayList<>();
        Map<Integer, List<double[]>> byDirection = new HashMap<>();
        for (double[] generator : Matrices.nonZeroRows(generators).toArrays()) {
            int lead = 0;
            while (generator[lead] == 0) {
                lead++;
            }
            int hash = 0;
            for (double entry : generator) {
                hash = 31 * hash + Float.hashCode((float) (entry / generator[lead]) + 0f);
            }
            List<double[]> alike = byDirection.computeIfAbsent(hash, key -> new ArrayList<>());
            if (!addToParallel(alike, generator, lead)) {
                alike.add(generator);
                merged.add(generator);
            }
        }
        return Matrices.of(generators.columns(), merged);
    }

    private static boolean addToParallel(List<double[]> candidates, double[] generator, int lead) {
        for (double[] other : candidates) {
            double ratio = generator[lead] / other[lead];
            boolean parallel = true;
            for (int i = 0; i < other.length && parallel; i++) {
                parallel = Math.abs(ratio * other[i] - generator[i]) <= PARALLEL * Math.abs(generator[i]);
            }
            if (parallel) {
                Vectors.addScaled(other, Math.signum(ratio), generator);
                return true;
            }
        }
        return false;
    }

    static Dense reduce(Dense generators, int limit, Reduction method) {
        int n = generators.columns();
        if (generators.rows() <= limit) {
            return generators;
        }
        if (method == Reduction.GIRARD) {
            Dense packed = Matrices.stack(Dense.zeros(1, n), generators);
            Dense reduced =
                    Kernel.scalar(Workers.of(1)).reduce(List.of(packed), limit).get(0);
            return Matrices.nonZeroRows(reduced);
        }
        double[] lengths = new double[generators.rows()];
        Arrays.setAll(lengths, j -> Vectors.norm2(generators.row(j)));
        Dense sorted = Matrices.rows(generators, Vectors.largestFirst(lengths));
        Dense rest = Matrices.rows(sorted, limit - n, sorted.rows());
        Dense axes = method == Reduction.PCA ? principalAxes(rest) : Matrices.identity(n);
        Dense box = Matrices.scaleRows(Matrices.absSum(Matrices.multiplyTransposed(rest, axes)), axes);
        return Matrices.nonZeroRows(Matrices.stack(Matrices.rows(sorted, 0, limit - n), box));
    }

    private static Dense principalAxes(Dense generators) {
        Dense scaled = Matrices.scaled(1 / Math.max(Vectors.normInf(generators.data()), Double.MIN_NORMAL), generators);
        return Ojalgo.eigenvectors(Matrices.multiply(Matrices.transpose(scaled), scaled));
    }
}
