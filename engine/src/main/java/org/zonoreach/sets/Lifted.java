package org.zonoreach.sets;

import java.util.Arrays;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Span;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.FactorPolytope;
import org.zonoreach.kernel.Dense;

/**
 * The zonotope ⟨(c, −b), (G, A)⟩. A constrained zonotope is its slice where the added coordinates, A β − b, vanish.
 *
 * @param dimension the number of coordinates that are the set's own
 * @param rows G on top of A
 * @param center c, then −b
 * @param errors how far each coordinate may be off through rounding
 */
record Lifted(int dimension, double[][] rows, double[] center, double[] errors) {

    static Lifted of(ConstrainedZonotope set) {
        Zonotope base = set.unconstrained();
        FactorPolytope factors = set.factors;
        int n = base.dimension();
        double[][] rows = Arrays.copyOf(base.coordinateRows(), n + set.constraintCount());
        System.arraycopy(factors.matrix().toArrays(), 0, rows, n, set.constraintCount());
        return new Lifted(
                n,
                rows,
                Vectors.concat(base.center, Vectors.scaled(-1, factors.targets())),
                Vectors.concat(new double[n], factors.errors()));
    }

    int generatorCount() {
        return rows.length == 0 ? 0 : rows[0].length;
    }

    /** Returns the generators, one per row. */
    Dense generators() {
        return Matrices.transpose(Dense.of(generatorCount(), rows));
    }

    double[] radius() {
        return Arrays.stream(rows).mapToDouble(Vectors::norm1).toArray();
    }

    /** Returns the errors, with the rounding of each constraint's own numbers. */
    double[] rounding() {
        double[] rounding = errors.clone();
        for (int i = dimension; i < rows.length; i++) {
            rounding[i] += Tolerance.ROUNDING * (Vectors.norm1(rows[i]) + Math.abs(center[i]));
        }
        return rounding;
    }

    /** Drops the constraints that the others imply. Unless they contradicted each other, the set stays the same. */
    Lifted withIndependentConstraints() {
        int[] independent =
                Span.independent(Dense.of(generatorCount(), Arrays.copyOfRange(rows, dimension, rows.length)));
        int[] kept = new int[dimension + independent.length];
        Arrays.setAll(kept, i -> i < dimension ? i : dimension + independent[i - dimension]);
        return new Lifted(
                dimension,
                Arrays.stream(kept).mapToObj(i -> rows[i]).toArray(double[][]::new),
                Vectors.pick(center, kept),
                Vectors.pick(errors, kept));
    }
}
