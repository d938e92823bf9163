package org.zonoreach.internal.fit;

import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** The least-squares fit C = Y P of targets Y to regressors Z, and what it leaves over. */
public final class Regression {

    final Dense regressors;
    final Dense targets;
    public final Whitening whitening;
    public final Dense fit;

    /** Y − C Z, n x T. */
    public final Dense residuals;

    /** How far rounding can move a residual, for each state. */
    public final double[] rounding;

    public Regression(Dense regressors, Dense targets, Whitening whitening, Kernel kernel) {
        this.regressors = regressors;
        this.targets = targets;
        this.whitening = whitening;
        // One refinement brings the error of the residuals down to rounding, which tiny or flat noise needs.
        Dense first = solve(targets, kernel);
        fit = Matrices.plus(first, solve(residualsOf(first, kernel), kernel));
        residuals = residualsOf(fit, kernel);
        double[] terms = Matrices.times(Matrices.abs(fit), largestOfRows(regressors));
        rounding = Vectors.scaled(32 * Vectors.EPSILON, Vectors.plus(terms, largestOfRows(targets)));
    }

    private Dense solve(Dense right, Kernel kernel) {
        Dense projected = kernel.multiplyTransposed(right, whitening.samples);
        return Matrices.multiply(Matrices.scaled(1.0 / samples(), projected), whitening.transform);
    }

    /** Returns Y − Θ Z. */
    public Dense residualsOf(Dense model, Kernel kernel) {
        Dense result = kernel.multiply(Matrices.scaled(-1, model), regressors);
        Vectors.addScaled(result.data(), 1, targets.data());
        return result;
    }

    public int samples() {
        return targets.columns();
    }

    public static double[] largestOfRows(Dense a) {
        double[] largest = new double[a.rows()];
        for (int i = 0; i < largest.length; i++) {
            largest[i] = Vectors.normInf(a.data(), i * a.columns(), a.columns());
        }
        return largest;
    }

    /** Returns the columns with {@code offset} taken from their first entries; the same matrix if that is zero. */
    public static Dense minusOffset(Dense columns, double[] offset) {
        if (Vectors.normInf(offset) == 0) {
            return columns;
        }
        double[] data = columns.data().clone();
        for (int at = 0; at < offset.length * columns.columns(); at++) {
            data[at] -= offset[at / columns.columns()];
        }
        return new Dense(columns.rows(), columns.columns(), data);
    }
}
