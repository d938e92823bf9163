package org.zonoreach.internal.flow;

import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** What is known of the state at one step: it lies in a box, and in a zonotope. Arrays are shared and never written. */
public interface StateSet {

    /** A bound beyond this counts as an overflow, which leaves room for sums of bounds. */
    double LARGEST = 1e300;

    /** Intersects bounds d with a second range. One that is not finite, or that rounding has emptied, is ignored. */
    static void narrow(double[] below, double[] above, int d, double low, double high) {
        if (Double.isFinite(high - low) && Math.max(low, below[d]) <= Math.min(high, above[d])) {
            below[d] = Math.max(low, below[d]);
            above[d] = Math.min(high, above[d]);
        }
    }

    double[] lower();

    double[] upper();

    default Interval hull() {
        return Interval.of(lower(), upper());
    }

    /** Returns the packed zonotope. */
    Dense enclosure();

    /** Returns how much of each state's radius comes from not knowing the model. */
    default double[] modelRadius() {
        return new double[lower().length];
    }

    /** Returns how much of each state's radius comes from future process noise. */
    default double[] noiseRadius() {
        return new double[lower().length];
    }

    default boolean isFinite() {
        for (int i = 0; i < lower().length; i++) {
            if (!(lower()[i] > -LARGEST && upper()[i] < LARGEST && lower()[i] <= upper()[i])) {
                return false;
            }
        }
        return true;
    }

    default double boxSupport(double[] direction) {
        return hull().support(direction);
    }

    default double support(double[] direction) {
        double[] along = Matrices.times(enclosure(), direction);
        double center = along[0];
        along[0] = 0;
        return Math.min(boxSupport(direction), center + Vectors.norm1(along));
    }

    /** Returns the zonotope, reduced, and cut by the box. */
    default ConstrainedZonotope set(int generatorLimit) {
        return BoxCut.of(
                Zonotope.ofPacked(enclosure()).mergeParallel().toConstrained(), lower(), upper(), generatorLimit);
    }
}
