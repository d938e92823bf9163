package org.zonoreach;

import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** What is known of the state at one step: it lies in a box, and in a zonotope. Arrays are shared and never written. */
interface Reached {

    /** A bound beyond this counts as an overflow, which leaves room for sums of bounds. */
    double LARGEST = 1e300;

    double[] lower();

    double[] upper();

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
        return Interval.of(lower(), upper()).support(direction);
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
