package org.zonoreach.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.FactorPolytope.Maximum;

/**
 * Constraints of a {@link FactorPolytope} that share no factor with the others, and the checks on their solver.
 *
 * <p>Row i becomes a_i·β + s_i = b_i, with a slack s_i as wide as its rounding. So a dependent row never has to be
 * recognised, and what rounding leaves of it cuts nothing. For every y, c·x ≤ y·b + Σ half_j |c_j − y·column_j| over the
 * factors and slacks x (Neumaier and Shcherbina, 2004). Bounds and emptiness are read from that inequality, rounded
 * upwards, so a wrong or failed solve only widens the answer.
 */
final class FactorBlock {

    /** The shares of {@link Tolerance#BOUNDARY} that the slacks get, in turn, while there is no solution. */
    private static final double[] WIDENINGS = {0, 0.02, 0.9};

    /** The indices of its factors in the whole polytope. */
    final int[] factors;

    private final SparseRows rows;
    private final SparseRows columns;
    private final double[] b;
    private final double[] spread;
    private final double[] rounding;
    private volatile @Nullable Maximum anyPoint;

    /** Takes the rows {@code chosen}, each scaled by a power of two. A factor's place is its index within its block. */
    private FactorBlock(FactorPolytope whole, int[] chosen, int[] factors, int[] places) {
        this.factors = factors;
        SparseRows a = whole.matrix();
        b = new double[chosen.length];
        spread = new double[chosen.length];
        rounding = new double[chosen.length];
        int[] starts = new int[chosen.length + 1];
        for (int i = 0; i < chosen.length; i++) {
            starts[i + 1] = starts[i] + a.length(chosen[i]) + 1;
        }
        int[] indices = new int[starts[chosen.length]];
        double[] values = new double[indices.length];
        for (int i = 0; i < chosen.length; i++) {
            double target = whole.targets()[chosen[i]];
            double error = whole.errors()[chosen[i]];
            double scale = unitScale(Math.max(a.normInf(chosen[i]), Math.max(Math.abs(target), error) / 0x1p30));
            int to = starts[i];
            double sum = 0;
            for (int at = a.starts()[chosen[i]]; at < a.starts()[chosen[i] + 1]; at++, to++) {
                indices[to] = places[a.indices()[at]];
                values[to] = scale * a.values()[at];
                sum += Math.abs(values[to]);
            }
            indices[to] = factors.length + i;
            values[to] = 1;
            b[i] = scale * target;
            spread[i] = sum;
            rounding[i] = Tolerance.ROUNDING * (sum + Math.abs(b[i])) + scale * error;
        }
        rows = new SparseRows(factors.length + chosen.length, starts, indices, values);
        columns = rows.transpose();
    }

    private static double unitScale(double size) {
        return Math.scalb(1.0, -Math.getExponent(size));
    }

    /** Splits the rows that have entries into blocks. */
    static List<FactorBlock> of(FactorPolytope whole) {
        SparseRows a = whole.matrix();
        int[] parent = new int[a.columns()];
        Arrays.setAll(parent, j -> j);
        for (int i = 0; i < a.rows(); i++) {
            int first = a.length(i) == 0 ? -1 : root(parent, a.indices()[a.starts()[i]]);
            for (int at = a.starts()[i] + 1; at < a.starts()[i + 1]; at++) {
                parent[root(parent, a.indices()[at])] = first;
            }
        }
        int[] rowRoots = new int[a.rows()];
        Arrays.setAll(rowRoots, i -> a.length(i) == 0 ? parent.length : root(parent, a.indices()[a.starts()[i]]));
        Arrays.setAll(parent, j -> root(parent, j));
        int[] places = new int[parent.length];
        int[][] factors = groups(parent, parent.length, places);
        int[][] rows = groups(rowRoots, parent.length + 1, new int[a.rows()]);
        List<FactorBlock> blocks = new ArrayList<>();
        for (int root = 0; root < factors.length; root++) {
            if (rows[root].length > 0) {
                blocks.add(new FactorBlock(whole, rows[root], factors[root], places));
            }
        }
        return blocks;
    }

    private static int root(int[] parent, int member) {
        int j = member;
        while (parent[j] != j) {
            parent[j] = parent[parent[j]];
            j = parent[j];
        }
        return j;
    }

    /** Returns the indices that have each label, and writes the place of each within its group. */
    private static int[][] groups(int[] labels, int count, int[] places) {
        int[] sizes = new int[count];
        Arrays.setAll(places, i -> sizes[labels[i]]++);
        int[][] groups = new int[count][];
        Arrays.setAll(groups, label -> new int[sizes[label]]);
        for (int i = 0; i < labels.length; i++) {
            groups[labels[i]][places[i]] = i;
        }
        return groups;
    }

    SparseSimplex solver() {
        return new SparseSimplex(rows, columns, b);
    }

    /** Returns the maximum of a zero objective, which is solved for once. */
    Maximum anyPoint() {
        Maximum known = anyPoint;
        if (known == null) {
            known = maximise(new double[factors.length], solver());
            anyPoint = known;
        }
        return known;
    }

    Maximum maximise(double[] objective, SparseSimplex solver) {
        double largest = Vectors.normInf(objective);
        double scale = largest == 0 ? 1 : unitScale(largest);
        double[] cost = Arrays.copyOf(Vectors.scaled(scale, objective), rows.columns());
        for (double share : WIDENINGS) {
            double[] half = halfWidths(share);
            SparseSimplex.Claim claim = solver.maximise(cost, half);
            double[] point = claim.point() == null ? null : checked(claim.point());
            if (point != null) {
                return new Maximum(
                        largest == 0 ? 0 : Math.nextUp(bound(cost, claim.multipliers(), half) / scale), point);
            }
            if (isContradiction(claim.multipliers())) {
                return Maximum.EMPTY;
            }
        }
        return new Maximum(Double.POSITIVE_INFINITY, null);
    }

    private double[] halfWidths(double share) {
        double[] half = Vectors.filled(rows.columns(), 1);
        for (int i = 0; i < b.length; i++) {
            half[factors.length + i] = rounding[i] + share * Tolerance.BOUNDARY * spread[i];
        }
        return half;
    }

    private boolean isContradiction(double[] y) {
        double[] downhill = Vectors.dot(y, b) > 0 ? Vectors.scaled(-1, y) : y;
        return bound(new double[rows.columns()], downhill, halfWidths(WIDENINGS[WIDENINGS.length - 1])) < 0;
    }

    private double bound(double[] cost, double[] y, double[] half) {
        RoundedSum bound = RoundedSum.dot(y, b);
        for (int j = 0; j < cost.length; j++) {
            bound.addProduct(half[j], columns.residual(j, y, cost[j]).magnitude());
        }
        return bound.upper();
    }

    /** Returns the factors of a solution, moved into their bounds, if they then meet every row by the rule. */
    private double @Nullable [] checked(double[] x) {
        Arrays.setAll(x, j -> j < factors.length ? Math.max(-1, Math.min(1, x[j])) : 0);
        for (int i = 0; i < b.length; i++) {
            if (!(Math.abs(b[i] - rows.dot(i, x)) <= rounding[i] + Tolerance.BOUNDARY * spread[i])) {
                return null;
            }
        }
        return Arrays.copyOf(x, factors.length);
    }
}
