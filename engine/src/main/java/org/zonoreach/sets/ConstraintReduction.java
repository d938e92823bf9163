package org.zonoreach.sets;

import java.util.Arrays;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.FactorPolytope;
import org.zonoreach.kernel.Dense;

/** Reduces a constrained zonotope as its {@link Lifted} zonotope: first the constraints, then the generators. */
final class ConstraintReduction {

    private ConstraintReduction() {}

    static ConstrainedZonotope reduce(ConstrainedZonotope set, int freeGenerators, int constraints) {
        if (constraints < 0) {
            throw new IllegalArgumentException(
                    "the number of constraints is " + constraints + ", but must be 0 or more");
        }
        boolean eliminating = set.constraintCount() > constraints;
        if (!eliminating && set.unconstrained().generatorCount() - set.constraintCount() <= freeGenerators) {
            return set;
        }
        Lifted lifted = eliminating
                ? ConstraintElimination.downTo(constraints, rescaled(set).withIndependentConstraints())
                : Lifted.of(set);
        int n = set.dimension();
        int size = lifted.rows().length;
        long limit = (long) freeGenerators + size - n;
        int m = lifted.generatorCount();
        // The errors become a box. Where that alone would pass the limit, the rule of tolerance may cover them instead.
        boolean covered = m <= limit && m + size > limit && areAllowed(lifted);
        Dense generators = covered ? lifted.generators() : boxed(lifted, (int) Math.min(m, limit - size));
        return new ConstrainedZonotope(
                new Zonotope(Arrays.copyOf(lifted.center(), n), Matrices.columns(generators, 0, n)),
                new FactorPolytope(
                        SparseRows.of(Matrices.columns(generators, n, size)).transpose(),
                        Vectors.scaled(-1, Arrays.copyOfRange(lifted.center(), n, size)),
                        covered ? Arrays.copyOfRange(lifted.errors(), n, size) : new double[size - n]));
    }

    /** Rescales, and counts the rounding of the new center and generators among the errors. */
    private static Lifted rescaled(ConstrainedZonotope set) {
        Zonotope base = set.unconstrained();
        Lifted lifted = Lifted.of(set.rescale());
        for (int i = 0; i < base.dimension(); i++) {
            if (base.radius[i] > 0) {
                lifted.errors()[i] =
                        Math.ulp(lifted.center()[i]) / 2 + Rounding.gamma(base.generatorCount() + 2) * base.radius[i];
            }
        }
        return lifted;
    }

    private static boolean areAllowed(Lifted lifted) {
        double[] radius = lifted.radius();
        for (int i = 0; i < radius.length; i++) {
            if (!(lifted.errors()[i] <= Tolerance.allowance(radius[i], Math.abs(lifted.center()[i])) / 2)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Keeps the generators of largest ‖g‖₁ − ‖g‖∞, and boxes the rest with the errors. A constraint has no natural scale,
     * so every coordinate is measured in shares of its radius.
     */
    private static Dense boxed(Lifted lifted, int keep) {
        Dense generators = lifted.generators();
        double[] scale = lifted.radius();
        Arrays.setAll(scale, i -> 1 / Math.max(scale[i], Double.MIN_NORMAL));
        Dense scaled = Matrices.scaleColumns(generators, scale);
        double[] scores = new double[generators.rows()];
        Arrays.setAll(scores, j -> Vectors.norm1(scaled.row(j)) - Vectors.normInf(scaled.row(j)));
        int[] order = Vectors.largestFirst(scores);
        double[] box = new double[scale.length];
        for (int i = 0; i < box.length; i++) {
            RoundedSum sum = new RoundedSum().add(lifted.errors()[i]);
            for (int k = keep; k < order.length; k++) {
                sum.add(Math.abs(lifted.rows()[i][order[k]]));
            }
            box[i] = sum.upper();
        }
        int[] kept = Arrays.copyOf(order, keep);
        Arrays.sort(kept);
        return Matrices.nonZeroRows(Matrices.stack(Matrices.rows(generators, kept), Matrices.diagonal(box)));
    }
}
