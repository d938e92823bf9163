package org.zonoreach.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * The constraints that say more than those before them, for claiming that a point is inside a set. An enclosure may drop
 * any constraint, but such a claim may drop only one that the others imply to the last bits.
 *
 * @param amplification about how far a point is from meeting the rows, as a multiple of the share by which it misses them
 */
public record IndependentRows(int[] indices, double amplification) {

    /** What rounding leaves of a row of length 1 that is a short sum of others. */
    private static final double IMPLIED = 16 * Tolerance.ROUNDING;

    public static IndependentRows of(Dense rows) {
        List<double[]> axes = new ArrayList<>();
        int[] indices = new int[rows.rows()];
        double least = 1;
        for (int i = 0; i < rows.rows(); i++) {
            Workers.checkCancelled();
            double[] rest = Vectors.scaled(1 / Math.max(Vectors.normInf(rows.row(i)), Double.MIN_NORMAL), rows.row(i));
            double length = Vectors.norm2(rest);
            for (int pass = 0; pass < 2; pass++) {
                for (double[] axis : axes) {
                    Vectors.addScaled(rest, -Vectors.dot(rest, axis), axis);
                }
            }
            double left = Vectors.norm2(rest);
            if (left > IMPLIED * length) {
                least = Math.min(least, left / length);
                indices[axes.size()] = i;
                axes.add(Vectors.scaled(1 / left, rest));
            }
        }
        return new IndependentRows(Arrays.copyOf(indices, axes.size()), 1 / least);
    }
}
