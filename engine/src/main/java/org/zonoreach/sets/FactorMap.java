package org.zonoreach.sets;

import java.util.Arrays;
import java.util.Optional;
import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.FactorPolytope;

/**
 * Shows that one set lies in another by an affine map from its factors to the other's (Sadraddini and Tedrake, 2019).
 *
 * <p>Write the outer set {@link Lifted} as L β + l, and the inner one as S (α, 1) with constraints C (α, 1) = 0. If L Γ =
 * S − [0 l] + Π C, then β = Γ (α, 1) reaches the same point. It is in bounds if no row of |Γ| sums to more than 1. One
 * linear program seeks Γ = (P − Q) / 2 and Π, and its answer is checked.
 */
final class FactorMap {

    /** The most coefficients of the linear program. */
    static final long MAX_ENTRIES = 4_000_000;

    /** No entry of Π is sought beyond this, with all rows scaled alike. */
    private static final double LARGEST_MULTIPLE = 16;

    private final Lifted outer;
    private final double[] radius;
    private final int m;

    /** The columns of S, and so of Γ. */
    private final int width;

    /** S − [0 l]. */
    private final double[][] wanted;

    /** The sizes of the two centers, whose difference is the last column of {@link #wanted}. */
    private final double[] sizes;

    /** C, each row scaled to a size of {@link #LARGEST_MULTIPLE}. */
    private final double[][] constraints;

    private final double[] constraintErrors;

    FactorMap(ConstrainedZonotope outerSet, ConstrainedZonotope innerSet) {
        outer = Lifted.of(outerSet);
        Lifted inner = Lifted.of(innerSet).withIndependentConstraints();
        int n = outer.dimension();
        radius = outer.radius();
        m = outer.generatorCount();
        width = inner.generatorCount() + 1;
        constraints = new double[inner.rows().length - n][];
        constraintErrors = Arrays.copyOfRange(inner.rounding(), n, inner.rows().length);
        if ((double) width * radius.length * (2.0 * m + constraints.length) > MAX_ENTRIES) {
            throw new IllegalArgumentException("the two sets need a linear program of more than " + MAX_ENTRIES
                    + " coefficients; reduce the inner one first");
        }
        for (int l = 0; l < constraints.length; l++) {
            double scale = LARGEST_MULTIPLE / Vectors.norm1(inner.rows()[n + l]);
            constraints[l] =
                    Vectors.scaled(scale, Vectors.concat(inner.rows()[n + l], new double[] {inner.center()[n + l]}));
            constraintErrors[l] *= scale;
        }
        wanted = new double[radius.length][];
        sizes = new double[radius.length];
        for (int i = 0; i < wanted.length; i++) {
            double center = i < n ? inner.center()[i] : 0;
            wanted[i] = i < n ? Arrays.copyOf(inner.rows()[i], width) : new double[width];
            wanted[i][width - 1] = center - outer.center()[i];
            sizes[i] = wanted[i][width - 1] == 0 ? 0 : Math.abs(center) + Math.abs(outer.center()[i]);
        }
    }

    /** Returns the share of each outer factor's range that the map leaves free, as much as it can by these weights. */
    Optional<double[]> spareShares(double[] weights) {
        FactorPolytope program = program();
        double[] solution = program.solver()
                .maximise(Arrays.copyOf(weights, program.matrix().columns()))
                .point();
        if (solution == null) {
            return Optional.empty();
        }
        double[][] map = new double[m][width];
        double[] spare = new double[m];
        for (int j = 0; j < m; j++) {
            for (int k = 0; k < width; k++) {
                map[j][k] = (solution[positive(k) + j] - solution[positive(k) + m + j]) / 2;
            }
            double used = Vectors.norm1(map[j]);
            map[j] = Vectors.scaled(1 / Math.max(1, used), map[j]);
            spare[j] = Math.max(0, 1 - used);
        }
        return holds(map, solution) ? Optional.of(spare) : Optional.empty();
    }

    /** The variables are the spare shares, then a column of P and one of Q in turn, then the rows of Π. */
    private int positive(int column) {
        return m + 2 * m * column;
    }

    private int multiples(int row) {
        return positive(width) + row * constraints.length;
    }

    /** With P and Q in [−1, 1], |Γ| ≤ (P + Q) / 2 + 1. A spare share is (1 + its variable) / 2. */
    private FactorPolytope program() {
        SparseRows.Builder rows = new SparseRows.Builder(multiples(wanted.length));
        double[] targets = Vectors.filled(width * wanted.length + m, 1 - 2.0 * width);
        double[] errors = new double[targets.length];
        for (int k = 0, row = 0; k < width; k++) {
            for (int i = 0; i < wanted.length; i++, row++) {
                rows.add(positive(k), 0.5, outer.rows()[i]).add(positive(k) + m, -0.5, outer.rows()[i]);
                for (int l = 0; l < constraints.length; l++) {
                    rows.add(multiples(i) + l, -radius[i] * constraints[l][k]);
                }
                rows.endRow();
                targets[row] = wanted[i][k];
                errors[row] = k == width - 1 ? (Tolerance.ROUNDING * sizes[i] + outer.errors()[i]) / 2 : 0;
            }
        }
        for (int j = 0; j < m; j++) {
            rows.add(j, 1);
            for (int k = 0; k < width; k++) {
                rows.add(positive(k) + j, 1).add(positive(k) + m + j, 1);
            }
            rows.endRow();
        }
        return new FactorPolytope(rows.build(), targets, errors);
    }

    private boolean holds(double[][] map, double[] solution) {
        for (int i = 0; i < wanted.length; i++) {
            double[] miss = wanted[i].clone();
            double doubt = 0;
            for (int l = 0; l < constraints.length; l++) {
                double multiple = radius[i] * solution[multiples(i) + l];
                Vectors.addScaled(miss, multiple, constraints[l]);
                doubt += Math.abs(multiple) * constraintErrors[l];
            }
            for (int j = 0; j < m; j++) {
                Vectors.addScaled(miss, -outer.rows()[i][j], map[j]);
            }
            if (!(Vectors.norm1(miss) + doubt <= Tolerance.allowance(radius[i], sizes[i]) + outer.errors()[i])) {
                return false;
            }
        }
        return true;
    }
}
