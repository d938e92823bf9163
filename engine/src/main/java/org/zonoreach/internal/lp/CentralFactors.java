package org.zonoreach.internal.lp;

import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.FactorPolytope.Feasibility;

/**
 * Decides in a few least-squares steps whether A β = b has a solution in the unit cube, unless that is a near thing.
 *
 * <p>With t = Aᵀy, the factors β_j = t_j / √(1 + t_j²) lie in the cube for every y. Newton's method on y solves A β = b,
 * and each of its steps is a weighted least-squares problem. Factors that meet every row by the rule of {@link Tolerance}
 * prove the answer yes, and a y with y·b > ‖Aᵀy‖₁ proves it no.
 */
public final class CentralFactors {

    /** The cost grows with the square of the rows; past this many, the simplex is quicker. */
    public static final int MAX_ROWS = 128;

    private static final int STEPS = 12;

    /** The normal equations square a row's size, so they resolve no finer than this. */
    private static final double RESOLVED = 64 * Vectors.EPSILON;

    private final double[][] rows;
    private final double[] b;
    private final double[] allowed;
    private final double[] y;
    private final double[] t;
    private final double[] weights;
    private final double[] factors;

    private CentralFactors(double[][] rows, double[] b, double[] allowed) {
        this.rows = rows;
        this.b = b;
        this.allowed = allowed;
        y = new double[b.length];
        t = new double[rows[0].length];
        weights = Vectors.filled(t.length, 1);
        factors = new double[t.length];
    }

    /** Takes the arguments of {@link FactorPolytope}, with at least one row, and writes to none of them. */
    public static Feasibility feasibility(double[][] rows, double[] b, double[] errors) {
        double[] allowed = new double[b.length];
        for (int i = 0; i < b.length; i++) {
            double spread = Vectors.norm1(rows[i]);
            allowed[i] = Tolerance.allowance(spread, Math.abs(b[i])) + errors[i];
            if (allowed[i] == Double.POSITIVE_INFINITY) {
                return Feasibility.UNKNOWN;
            }
            if (Math.abs(b[i]) > spread + allowed[i]) {
                return Feasibility.EMPTY;
            }
        }
        return new CentralFactors(rows, b, allowed).search();
    }

    private Feasibility search() {
        double[] residual = b.clone();
        for (int step = 0; step < STEPS; step++) {
            double[] move = solveWeighted(residual);
            double[] change = new double[t.length];
            for (int i = 0; i < rows.length; i++) {
                Vectors.addScaled(change, move[i], rows[i]);
            }
            if (solvesAfter(change)) {
                return Feasibility.FEASIBLE;
            }
            Vectors.addScaled(y, 1, move);
            Vectors.addScaled(t, 1, change);
            if (separates()) {
                return Feasibility.EMPTY;
            }
            for (int j = 0; j < t.length; j++) {
                double shrink = 1 / Math.sqrt(1 + t[j] * t[j]);
                factors[j] = t[j] * shrink;
                weights[j] = shrink * shrink * shrink;
            }
            for (int i = 0; i < rows.length; i++) {
                residual[i] = b[i] - Vectors.dot(rows[i], factors);
            }
        }
        return Feasibility.UNKNOWN;
    }

    /** Tries the factors that the linearised step leads to. */
    private boolean solvesAfter(double[] change) {
        for (int j = 0; j < factors.length; j++) {
            factors[j] += weights[j] * change[j];
            if (!(Math.abs(factors[j]) <= 1)) {
                return false;
            }
        }
        for (int i = 0; i < rows.length; i++) {
            if (!(Math.abs(b[i] - Vectors.dot(rows[i], factors)) <= allowed[i])) {
                return false;
            }
        }
        return true;
    }

    /** The running t may have drifted from Aᵀy, so it only says when to look. The allowance covers the rounding. */
    private boolean separates() {
        double needed = Vectors.dot(y, b) - Vectors.dot(Vectors.abs(y), allowed);
        if (!(needed > Vectors.norm1(t))) {
            return false;
        }
        double[] along = new double[t.length];
        for (int i = 0; i < rows.length; i++) {
            Vectors.addScaled(along, y[i], rows[i]);
        }
        return needed > Vectors.norm1(along) && needed < Double.POSITIVE_INFINITY;
    }

    /** Solves A W Aᵀ move = residual by Cholesky's method, passing over the rows that depend on earlier ones. */
    private double[] solveWeighted(double[] residual) {
        int count = rows.length;
        double[] lower = new double[count * count];
        double[] reciprocals = new double[count];
        double[] move = new double[count];
        double[] weighted = new double[t.length];
        for (int i = 0; i < count; i++) {
            double[] row = rows[i];
            for (int j = 0; j < weighted.length; j++) {
                weighted[j] = weights[j] * row[j];
            }
            int at = i * count;
            for (int k = 0; k < i; k++) {
                lower[at + k] =
                        reciprocals[k] * (Vectors.dot(weighted, rows[k]) - Vectors.dot(lower, at, lower, k * count, k));
            }
            double whole = Vectors.dot(weighted, row);
            double rest = whole - Vectors.dot(lower, at, lower, at, i);
            reciprocals[i] = rest > RESOLVED * whole ? 1 / Math.sqrt(rest) : 0;
            move[i] = reciprocals[i] * (residual[i] - Vectors.dot(lower, at, move, 0, i));
        }
        for (int i = count - 1; i >= 0; i--) {
            move[i] *= reciprocals[i];
            for (int k = 0; k < i; k++) {
                move[k] -= move[i] * lower[i * count + k];
            }
        }
        return move;
    }
}
