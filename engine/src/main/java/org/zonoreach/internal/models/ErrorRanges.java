package org.zonoreach.internal.models;

import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.kernel.Dense;

/** For each vector v (a row) and each direction g_i (a column), the range of the coefficient of g_i in (Θ − Θ₀) v. */
public record ErrorRanges(Dense middle, Dense radius) {

    public static ErrorRanges centred(Dense radius) {
        return new ErrorRanges(Dense.zeros(radius.rows(), radius.columns()), radius);
    }

    /** Returns the largest absolute values. */
    public Dense spread() {
        return Matrices.plus(Matrices.abs(middle), radius);
    }

    /** Adds the range of Σ weights_i coefficient_i for one vector to the two ends in {@code sum}. */
    public void addCombination(int vector, double[] weights, double[] sum) {
        for (int i = 0; i < weights.length; i++) {
            double center = weights[i] * middle.get(vector, i);
            double swing = Math.abs(weights[i]) * radius.get(vector, i);
            sum[0] += center - swing;
            sum[1] += center + swing;
        }
    }

    public ErrorRanges rows(int from, int to) {
        return new ErrorRanges(Matrices.rows(middle, from, to), Matrices.rows(radius, from, to));
    }
}
