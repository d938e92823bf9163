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

    public ErrorRanges rows(int from, int to) {
        return new ErrorRanges(Matrices.rows(middle, from, to), Matrices.rows(radius, from, to));
    }
}
