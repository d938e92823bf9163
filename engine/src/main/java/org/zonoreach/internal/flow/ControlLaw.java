package org.zonoreach.internal.flow;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Interval;

/**
 * A controller with the state c and the input r, which reads x + v:
 *
 * <pre>c₊ = update · (x + v, c, r),   u = demand · (x + v, c, r), held between its limits.</pre>
 *
 * @param initial the set of c at step 0
 * @param sensor the set of v; of dimension 0 if the readings are exact
 * @param lower with {@code upper}, the limits; infinite where there is none
 */
public record ControlLaw(
        Dense update, Dense demand, GivenSet initial, GivenSet sensor, double[] lower, double[] upper, int states) {

    /** Returns the dimension of c. */
    public int order() {
        return update.rows();
    }

    /** Returns the dimension of r. */
    public int references() {
        return demand.columns() - states - order();
    }

    public boolean saturates() {
        return Arrays.stream(Vectors.concat(lower, upper)).anyMatch(Double::isFinite);
    }

    /** Returns what the actuator makes of a demand. */
    public double limited(int input, double demanded) {
        return Math.max(lower[input], Math.min(upper[input], demanded));
    }

    /**
     * Bounds the demand for one input.
     *
     * @param support bounds a direction over a set that has {@code dimension} entries, x and c first
     */
    public Range demanded(int input, ToDoubleFunction<double[]> support, int dimension, GivenSet reference) {
        double[] row = demand.row(input);
        double[] ends = new double[2];
        for (int side = 0; side < 2; side++) {
            double[] gains = Vectors.scaled(2 * side - 1, row);
            ends[side] = new RoundedSum()
                    .add(support.applyAsDouble(Arrays.copyOf(Arrays.copyOf(gains, states + order()), dimension)))
                    .add(reference.support(Arrays.copyOfRange(gains, states + order(), gains.length)))
                    .add(sensor.support(Arrays.copyOf(gains, sensor.center().length)))
                    .upper();
        }
        return new Range(0 - ends[0], ends[1]);
    }

    /** Bounds the input at a step of a tube, if r is given there and the bounds are finite. */
    public Optional<Interval> applied(Tube tube, int step, GivenSet reference) {
        StateSet set = tube.sets().get(step) instanceof Projection projection
                ? projection.whole()
                : Product.of(tube.start(), initial).joined();
        double[] below = new double[lower.length];
        double[] above = new double[lower.length];
        for (int i = 0; i < below.length; i++) {
            Range range = demanded(i, set::support, set.lower().length, reference);
            below[i] = limited(i, range.low());
            above[i] = limited(i, range.high());
        }
        return Vectors.isFinite(Vectors.minus(above, below))
                ? Optional.of(Interval.of(below, above))
                : Optional.empty();
    }
}
