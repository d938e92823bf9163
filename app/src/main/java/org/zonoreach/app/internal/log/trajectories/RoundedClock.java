package org.zonoreach.app.internal.log.trajectories;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.zonoreach.app.internal.log.table.Column;

/**
 * Recognises an even clock that was written with too few digits, such as 95.0, 95.1, 95.3, or whole seconds at 10 Hz.
 *
 * <p>Whole numbers with a sample lost now and then fit a straight line too, so the odd steps must also be frequent,
 * unless times repeat, which no loss explains.
 */
public final class RoundedClock {
    private static final int FEWEST_ODD_STEPS = 5;
    private static final double SMALLEST_ODD_SHARE = 0.25;
    /** By this share of a step, a sample may be early or late besides being rounded. */
    private static final double JITTER = 0.1;

    private final double[] t;
    /** Half a unit of the last digit of the largest time. */
    private final double coarsest;

    private final double finest;
    private final double largest;

    private RoundedClock(double[] t, double coarsest, double finest) {
        this.t = t;
        this.coarsest = coarsest;
        this.finest = finest;
        this.largest =
                Arrays.stream(t).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    }

    /** The even times that the column is a rounding of, if it is one and is uneven itself. */
    public static Optional<double[]> evened(Column time, BitSet starts) {
        double[] t = time.values();
        double[] steps = new double[t.length];
        int count = 0;
        for (int k = 1; k < t.length; k++) {
            if (!starts.get(k) && t[k] >= t[k - 1]) {
                steps[count++] = t[k] - t[k - 1];
            }
        }
        Arrays.sort(steps, 0, count);
        double median = steps[count / 2];
        double least = Double.POSITIVE_INFINITY;
        for (int i = count - 1; i >= 0 && steps[i] > 0; i--) {
            least = steps[i];
        }
        // Dates and whole numbers do not state their digits, but show them where they repeat.
        double coarsest = time.precision() > 0 ? time.precision() : steps[0] == 0 ? least / 2 : 0;
        int odd = 0;
        for (int i = 0; i < count; i++) {
            double off = Math.abs(steps[i] - median);
            odd += off > 0.05 * median && off <= 2.001 * coarsest ? 1 : 0;
        }
        boolean frequent = odd >= FEWEST_ODD_STEPS && (steps[0] == 0 || odd >= SMALLEST_ODD_SHARE * count);
        return frequent && coarsest > 0
                ? new RoundedClock(t, coarsest, Math.min(coarsest, least / 2)).evened(starts, median)
                : Optional.empty();
    }

    /** Fits a line to each stretch between steps that no rounding explains. */
    private Optional<double[]> evened(BitSet starts, double median) {
        double[] even = t.clone();
        int fitted = 0;
        int end;
        for (int first = 0; first < t.length; first = end) {
            end = first + 1;
            while (end < t.length
                    && !starts.get(end)
                    && t[end] >= t[end - 1]
                    && t[end] - t[end - 1] <= median + 2.001 * coarsest) {
                end++;
            }
            if (t[end - 1] - t[first] > 2.001 * coarsest && end - first > FEWEST_ODD_STEPS) {
                if (!fit(first, end, even)) {
                    return Optional.empty();
                }
                fitted += end - first;
            }
        }
        return 2 * fitted > t.length ? Optional.of(even) : Optional.empty();
    }

    /** Finds the slope that leaves the widest range of offsets, which is concave in it. */
    private boolean fit(int first, int end, double[] even) {
        double[] halfUnits = new double[end - first];
        Arrays.setAll(halfUnits, k -> halfUnit(t[first + k]));
        double low = Math.max(0, t[end - 1] - t[first] - 3 * coarsest) / (end - first - 1);
        double high = (t[end - 1] - t[first] + 3 * coarsest) / (end - first - 1);
        for (int round = 0; round < 30; round++) {
            double third = (high - low) / 3;
            if (offsets(first, halfUnits, low + third).room()
                    < offsets(first, halfUnits, high - third).room()) {
                low += third;
            } else {
                high -= third;
            }
        }
        Offsets offsets = offsets(first, halfUnits, low);
        for (int k = first; k < end; k++) {
            even[k] = t[first] + (offsets.least() + offsets.room() / 2 + low * (k - first));
        }
        return offsets.room() >= -JITTER * low;
    }

    private record Offsets(double least, double room) {}

    private Offsets offsets(int first, double[] halfUnits, double slope) {
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int k = 0; k < halfUnits.length; k++) {
            double offset = t[first + k] - t[first] - slope * k;
            least = Math.max(least, offset - halfUnits[k]);
            most = Math.min(most, offset + halfUnits[k]);
        }
        return new Offsets(least, most - least);
    }

    /** A format that keeps significant digits rounds the smaller times less. */
    private double halfUnit(double time) {
        double decades = Math.floor(Math.log10(largest)) - Math.floor(Math.log10(Math.abs(time)));
        return Math.max(finest, coarsest / Math.pow(10, decades));
    }
}
