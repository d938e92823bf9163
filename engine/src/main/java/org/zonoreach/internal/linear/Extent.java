package org.zonoreach.internal.linear;

import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** A running sum of how far the parts of a set reach from its center, in each state. */
public final class Extent {
    /** Of the zonotope, with its constraints ignored. */
    public final double[] radius;

    /** What constraints take off the radius, below the center and above it. */
    private final double[] offBelow;

    private final double[] offAbove;

    /** The sizes of terms that cancelled on the way, and so were rounded without showing in the radius. */
    final double[] hidden;

    public Extent(int states) {
        radius = new double[states];
        offBelow = new double[states];
        offAbove = new double[states];
        hidden = new double[states];
    }

    /** Adds Σ_k weights_k |row k|. A row of weight 0 is not read. */
    public static void addAbsolute(double[] weights, Dense rows, double[] sum) {
        double[] data = rows.data();
        for (int k = 0; k < weights.length; k++) {
            double weight = weights[k];
            for (int o = 0; weight != 0 && o < sum.length; o++) {
                sum[o] += weight * Math.abs(data[k * sum.length + o]);
            }
        }
    }

    /** Notes that a part which was added with this radius lies between {@code lower} and {@code upper}. */
    public void trim(double[] added, double[] lower, double[] upper) {
        for (int o = 0; o < radius.length; o++) {
            offBelow[o] += added[o] + lower[o];
            offAbove[o] += added[o] - upper[o];
        }
    }

    public void add(double factor, Extent other) {
        Vectors.addScaled(radius, factor, other.radius);
        Vectors.addScaled(offBelow, factor, other.offBelow);
        Vectors.addScaled(offAbove, factor, other.offAbove);
        Vectors.addScaled(hidden, factor, other.hidden);
    }

    /** Returns the range of one state about the center, widened by {@code slack}. */
    public Range range(int state, double slack) {
        return new Range(offBelow[state] - radius[state] - slack, radius[state] - offAbove[state] + slack);
    }
}
