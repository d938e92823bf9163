package org.zonoreach.internal.formula;

import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.kernel.Dense;

/**
 * The points z to expand over: those of a box that also lie in a packed zonotope, if there is one.
 *
 * @param about the point m of the expansion
 * @param knownDefined whether only those points count at which the functions have values, as around a logged row
 */
public record Region(
        double[] about,
        double[] lower,
        double[] upper,
        @Nullable Dense zonotope,
        boolean knownDefined) {

    /** Expands about the middle of the box. */
    public static Region of(double[] lower, double[] upper, @Nullable Dense zonotope) {
        double[] middle = new double[lower.length];
        for (int j = 0; j < middle.length; j++) {
            middle[j] = lower[j] / 2 + upper[j] / 2;
        }
        return new Region(middle, lower, upper, zonotope, false);
    }

    /** Returns the true values that can lie behind a reading: within {@code error} of it, and a last bit. */
    public static Region behind(double[] reading, double[] error) {
        double[] lower = new double[reading.length];
        double[] upper = new double[reading.length];
        for (int j = 0; j < lower.length; j++) {
            double far = error[j] + Rounding.gamma(2) * (Math.abs(reading[j]) + error[j]);
            lower[j] = Rounding.sumDown(reading[j], -far);
            upper[j] = Rounding.sumUp(reading[j], far);
        }
        return new Region(reading, lower, upper, null, true);
    }

    Range side(int entry) {
        return new Range(lower[entry], upper[entry]);
    }

    /** Bounds slopes · (z − m), given how far the box reaches from m. */
    Range along(double[] slopes, double[] radius) {
        double overBox = 0;
        int used = 0;
        for (int j = 0; j < slopes.length; j++) {
            overBox += Math.abs(slopes[j]) * radius[j];
            used += slopes[j] == 0 ? 0 : 1;
        }
        Range box = new Range(-overBox, overBox).widened(Rounding.gamma(used + 1) * overBox);
        if (zonotope == null || used < 2) {
            return box;
        }
        double center = 0;
        double spread = 0;
        double size = 0;
        for (int row = 0; row < zonotope.rows(); row++) {
            double sum = 0;
            for (int j = 0; j < slopes.length; j++) {
                sum += slopes[j] * (zonotope.get(row, j) - (row == 0 ? about[j] : 0));
                size += Math.abs(slopes[j]) * (Math.abs(zonotope.get(row, j)) + (row == 0 ? Math.abs(about[j]) : 0));
            }
            center += row == 0 ? sum : 0;
            spread += row == 0 ? 0 : Math.abs(sum);
        }
        spread += Rounding.gamma(zonotope.rows() + used + 2) * size;
        return box.within(new Range(-spread, spread).about(center));
    }
}
