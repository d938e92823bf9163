package org.zonoreach.internal.flow;

import java.util.Optional;
import java.util.stream.IntStream;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;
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

    /** Returns the term that had no value on the set before, if that is why this one is not finite. */
    default Optional<String> undefinedTerm() {
        return Optional.empty();
    }

    default boolean isFinite() {
        for (int i = 0; i < lower().length; i++) {
            if (!(lower()[i] > -LARGEST && upper()[i] < LARGEST && lower()[i] <= upper()[i])) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the two boxes share a point. */
    default boolean mayMeet(StateSet other) {
        return IntStream.range(0, lower().length)
                .allMatch(o -> other.lower()[o] <= upper()[o] && other.upper()[o] >= lower()[o]);
    }

    /** Bounds {@code direction · x} from above over the box, rounding included. */
    default double boxSupport(double[] direction) {
        double[] lower = lower();
        double[] upper = upper();
        RoundedSum sum = new RoundedSum();
        for (int i = 0; i < lower.length; i++) {
            sum.addProduct(direction[i], direction[i] > 0 ? upper[i] : lower[i]);
        }
        return sum.upper();
    }

    /** Bounds {@code direction · x} from above as closely as the method can, rounding included. */
    default double support(double[] direction) {
        Dense enclosure = enclosure();
        double[] along = Matrices.times(enclosure, direction);
        along[0] = 0;
        double bound = RoundedSum.dot(direction, enclosure.row(0))
                .add(Vectors.norm1(along))
                .add(Rounding.gamma(along.length + direction.length)
                        * Vectors.dot(Vectors.abs(direction), Matrices.absSum(Packed.generators(enclosure))))
                .upper();
        return Math.min(boxSupport(direction), bound);
    }

    /** Returns the zonotope, reduced, and cut by the box. */
    default ConstrainedZonotope set(int generatorLimit) {
        Dense enclosure = enclosure();
        Zonotope roomy = Zonotope.ofPacked(Rounding.padded(enclosure, Rounding.ofReduction(enclosure)));
        return BoxCut.of(roomy.mergeParallel().toConstrained(), lower(), upper(), generatorLimit);
    }
}
