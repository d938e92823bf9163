package org.zonoreach;

import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.message.Require;
import org.zonoreach.internal.models.SideBounds;
import org.zonoreach.kernel.Dense;

/** What is known of the true model Θ apart from the data: lower ≤ Q Θ ≤ upper, entry by entry. */
public final class SideInformation {

    final SideBounds bounds;

    private SideInformation(Dense q, Dense lower, Dense upper) {
        bounds = new SideBounds(q, lower, upper);
        for (int at = 0; at < lower.data().length; at++) {
            double low = lower.data()[at];
            double high = upper.data()[at];
            if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
                throw new InvalidProblemException(
                        "side",
                        "row " + (at / lower.columns() + 1) + ", column " + (at % lower.columns() + 1)
                                + " allows nothing, from " + low + " to " + high
                                + "; keep lower at most upper, and R at least 0");
            }
        }
    }

    /** Returns the paper's |Q Θ − Y| ≤ R. A zero in R is exact knowledge, and an infinity none. */
    public static SideInformation of(double[][] q, double[][] y, double[][] r) {
        Dense target = shaped("side.Y", y, q.length, y);
        Dense radius = shaped("side.R", r, q.length, y);
        return new SideInformation(
                Matrices.checked("side.Q", q),
                Matrices.plus(target, Matrices.scaled(-1, radius)),
                Matrices.plus(target, radius));
    }

    /** Returns bounds on the entries of Θ, infinite where nothing is known. */
    public static SideInformation bounds(double[][] lower, double[][] upper) {
        return new SideInformation(
                Matrices.identity(lower.length),
                shaped("side.lower", lower, lower.length, lower),
                shaped("side.upper", upper, lower.length, lower));
    }

    private static Dense shaped(String key, double[][] matrix, int rows, double[][] like) {
        if (rows == 0 || matrix.length != rows) {
            throw new InvalidProblemException(key, "has " + matrix.length + " rows, but needs " + Math.max(1, rows));
        }
        for (double[] row : matrix) {
            Require.dimension(key, row.length, like[0].length, "column of the model");
        }
        return Dense.of(like[0].length, matrix);
    }
}
