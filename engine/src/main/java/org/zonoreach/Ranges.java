package org.zonoreach;

import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.kernel.Dense;

/** For each vector v (a row) and each direction g_i (a column), the range of the coefficient of g_i in (Θ − Θ₀) v. */
record Ranges(Dense middle, Dense radius) {

    static Ranges centred(Dense radius) {
        return new Ranges(Dense.zeros(radius.rows(), radius.columns()), radius);
    }

    /** Returns the largest absolute values. */
    Dense spread() {
        return Matrices.plus(Matrices.abs(middle), radius);
    }

    /** Adds the range of Σ weights_i coefficient_i for one vector to the two ends in {@code sum}. */
    void addCombination(int vector, double[] weights, double[] sum) {
        for (int i = 0; i < weights.length; i++) {
            double center = weights[i] * middle.get(vector, i);
            double swing = Math.abs(weights[i]) * radius.get(vector, i);
            sum[0] += center - swing;
            sum[1] += center + swing;
        }
    }

    Ranges rows(int from, int to) {
        return new Ranges(Matrices.rows(middle, from, to), Matrices.rows(radius, from, to));
    }
}
