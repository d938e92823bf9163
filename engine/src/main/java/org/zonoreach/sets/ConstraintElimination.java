package org.zonoreach.sets;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Workers;

/**
 * Solves constraints for factors, which removes both and forgets those factors' bounds.
 *
 * <p>A β − b is zero on the set, so any multiple of it may be taken from any coordinate of the lifted zonotope. Gaussian
 * elimination only proposes the multiples. The result is formed from the original rows, and whatever is then left of an
 * eliminated factor, or is lost to rounding, goes into its errors. So no pivot, however poor, can lose a point.
 */
final class ConstraintElimination {

    private final Lifted set;
    private final int n;
    private final int m;

    /** Each lifted row as it stands: its coefficients, and its center. */
    private final double[][] rows;

    /** The multiples of the original constraints that have been taken from each row. */
    private final double[][] multiples;

    /** For each constraint, its size over its largest coefficient: the less, the nearer it implies that factor's bound. */
    private final double[] losses;

    private final boolean[] solved;
    private final boolean[] eliminated;

    private ConstraintElimination(Lifted set) {
        this.set = set;
        n = set.dimension();
        m = set.generatorCount();
        rows = new double[set.rows().length][];
        Arrays.setAll(rows, i -> Vectors.concat(set.rows()[i], new double[] {set.center()[i]}));
        multiples = new double[rows.length][rows.length - n];
        losses = new double[rows.length];
        Arrays.setAll(losses, this::loss);
        solved = new boolean[rows.length];
        eliminated = new boolean[m];
    }

    /** Returns an enclosure with at most that many constraints. */
    static Lifted downTo(int constraints, Lifted set) {
        ConstraintElimination elimination = new ConstraintElimination(set);
        for (int left = set.rows().length - set.dimension(); left > constraints; left--) {
            Workers.checkCancelled();
            elimination.solveOne();
        }
        return elimination.result();
    }

    private double loss(int i) {
        double largest = Vectors.normInf(rows[i], 0, m);
        return largest == 0 ? 0 : Vectors.norm1(rows[i]) / largest;
    }

    private void solveOne() {
        int constraint = -1;
        for (int i = n; i < rows.length; i++) {
            // Ties are common, and rounding must not break them, or the result would depend on the units.
            if (!solved[i] && (constraint < 0 || (float) losses[i] < (float) losses[constraint])) {
                constraint = i;
            }
        }
        solved[constraint] = true;
        double[] pivot = rows[constraint];
        double largest = Vectors.normInf(pivot, 0, m);
        if (largest == 0) {
            return;
        }
        int factor = 0;
        while (factor < m - 1 && (float) Math.abs(pivot[factor] / largest) < 1) {
            factor++;
        }
        eliminated[factor] = true;
        for (int i = 0; i < rows.length; i++) {
            if (!solved[i] && rows[i][factor] != 0) {
                double multiple = rows[i][factor] / pivot[factor];
                Vectors.addScaled(rows[i], -multiple, pivot);
                Vectors.addScaled(multiples[i], -multiple, multiples[constraint]);
                multiples[i][constraint - n] += multiple;
                rows[i][factor] = 0;
                losses[i] = loss(i);
            }
        }
    }

    private Lifted result() {
        SparseRows columns =
                SparseRows.of(m, Arrays.copyOfRange(set.rows(), n, rows.length)).transpose();
        double[] rounding = set.rounding();
        int[] kept = IntStream.range(0, rows.length).filter(i -> !solved[i]).toArray();
        int[] factors = IntStream.range(0, m).filter(j -> !eliminated[j]).toArray();
        Lifted result = new Lifted(n, new double[kept.length][], new double[kept.length], new double[kept.length]);
        for (int k = 0; k < kept.length; k++) {
            int i = kept[k];
            RoundedSum center = new RoundedSum().add(set.center()[i]);
            RoundedSum error = new RoundedSum().add(rounding[i]);
            for (int l = n; l < rows.length; l++) {
                center.addProduct(-multiples[i][l - n], set.center()[l]);
                error.addProduct(Math.abs(multiples[i][l - n]), rounding[l]);
            }
            double[] row = new double[m];
            for (int j = 0; j < m; j++) {
                RoundedSum entry = columns.residual(j, multiples[i], set.rows()[i][j]);
                row[j] = entry.value();
                error.add(eliminated[j] ? entry.magnitude() : entry.error());
            }
            result.rows()[k] = Vectors.pick(row, factors);
            result.center()[k] = center.value();
            result.errors()[k] = error.add(center.error()).upper();
        }
        return result;
    }
}
