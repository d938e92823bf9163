package org.zonoreach.internal.models;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.DataException;
import org.zonoreach.internal.fit.FitRounding;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Slabs;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;

/** Side information, which is in the user's coordinates, as slabs over Ψ, where a model is C + basisᵀ Ψ W. */
final class SideRows {

    private final SideBounds side;

    /** Q times each basis generator, one row per row of Q: which rows of Ψ it ties together. */
    final Dense ties;

    /** W, with the user's regressors for columns. */
    private final Dense transform;

    private final Dense atFit;
    private final Dense tolerance;

    SideRows(SideBounds side, FitRounding rounding, NoiseShape shape) {
        this.side = side;
        Regression regression = rounding.regression;
        Dense basis = shape.basis();
        transform = regression.frame.changesToUser(regression.whitening.transform);
        ties = Matrices.multiplyTransposed(side.q(), basis);
        Dense terms = Matrices.multiplyTransposed(Matrices.abs(side.q()), Matrices.abs(basis));
        for (int at = 0; at < ties.data().length; at++) {
            int row = at / ties.columns();
            if (Math.abs(ties.data()[at]) <= 8 * Vectors.EPSILON * terms.data()[at] || !isBounded(row)) {
                ties.data()[at] = 0;
            }
        }
        atFit = Matrices.multiply(side.q(), regression.userFit());
        tolerance = tolerance(side, regression, rounding.outside(shape.span, shape.generators));
    }

    /** Returns how far errors of this size in the residuals, and the rounding of the fit, can move each entry of Q Θ. */
    static Dense tolerance(SideBounds side, Regression regression, double[] errors) {
        Dense moved = Matrices.abs(regression.fit);
        double rounding = Rounding.gamma(errors.length + 3 * regression.frame.regressors.degree());
        double[] gains = Matrices.absSum(regression.whitening.magnitudes);
        moved = Matrices.plus(
                Matrices.scaled(rounding, moved),
                new Dense(errors.length, gains.length, Matrices.outer(errors, gains)));
        moved = Matrices.plus(
                regression.frame.sizesToUser(moved), Matrices.scaled(rounding, Matrices.abs(regression.userFit())));
        return Matrices.multiply(Matrices.abs(side.q()), moved);
    }

    private boolean isBounded(int row) {
        for (int j = 0; j < side.lower().columns(); j++) {
            if (Double.isFinite(side.lower().get(row, j))
                    || Double.isFinite(side.upper().get(row, j))) {
                return true;
            }
        }
        return false;
    }

    /** Checks the entries that the noise cannot move at all. */
    void requireFixedEntries() {
        for (int s = 0; s < ties.rows(); s++) {
            for (int j = 0; Vectors.norm1(ties.row(s)) == 0 && j < atFit.columns(); j++) {
                if (above(s, j) < 0 || below(s, j) > 0) {
                    throw contradiction(List.of(name(s, j)));
                }
            }
        }
    }

    /**
     * Adds the slabs that involve {@code rows} of Ψ, and their names to {@code names}.
     *
     * @param radius bounds each variable, which closes the open side of a one-sided bound
     */
    Slabs addTo(Slabs slabs, int[] rows, double[] radius, List<String> names) {
        List<double[]> table = new ArrayList<>();
        Dense local = Matrices.columns(ties, rows);
        for (int s = 0; s < local.rows(); s++) {
            for (int j = 0; Vectors.norm1(local.row(s)) > 0 && j < atFit.columns(); j++) {
                double[] row = Matrices.outer(local.row(s), Matrices.column(transform, j));
                double reach = Vectors.dot(Vectors.abs(row), radius);
                double low = Math.max(below(s, j), -reach);
                double high = Math.min(above(s, j), reach);
                if (low > high) {
                    throw contradiction(List.of(name(s, j)));
                }
                if (low > -reach || high < reach) {
                    double[] slab = Vectors.concat(row, new double[] {(low + high) / 2, (high - low) / 2});
                    slab = Vectors.scaled(1 / Vectors.norm2(row), slab);
                    slab[row.length + 1] += Rounding.gamma(row.length + 16) * Vectors.norm2(radius);
                    table.add(slab);
                    names.add(name(s, j));
                }
            }
        }
        int d = radius.length;
        Dense all = Matrices.of(d + 2, table);
        return slabs.with(Matrices.columns(all, 0, d), Matrices.column(all, d), Matrices.column(all, d + 1));
    }

    private double below(int s, int j) {
        return side.lower().get(s, j) - atFit.get(s, j) - tolerance.get(s, j);
    }

    private double above(int s, int j) {
        return side.upper().get(s, j) - atFit.get(s, j) + tolerance.get(s, j);
    }

    private String name(int s, int j) {
        return "row " + (s + 1) + " column " + (j + 1) + " (the fit has " + Text.number(atFit.get(s, j)) + ")";
    }

    static DataException contradiction(List<String> entries) {
        return new DataException(
                DataException.Reason.SIDE_INFORMATION,
                "no model both explains the data and meets the side information"
                        + (entries.isEmpty() ? "" : " at " + Text.list(entries))
                        + "; widen those bounds under side, or the noise bound");
    }
}
