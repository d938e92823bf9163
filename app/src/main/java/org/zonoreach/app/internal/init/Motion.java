package org.zonoreach.app.internal.init;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.log.LogSurvey.Signal;
import org.zonoreach.app.internal.log.trajectories.RoundedClock;

/** How one column moves from row to row. */
final class Motion {
    private static final int FEWEST_STEPS = 4;

    private final Signal signal;
    private final double[] present;
    private final double[] steps;

    Motion(Signal signal) {
        this.signal = signal;
        present = Arrays.stream(signal.values()).filter(Double::isFinite).toArray();
        steps = IntStream.range(1, present.length)
                .mapToDouble(k -> present[k] - present[k - 1])
                .toArray();
    }

    DoubleSummaryStatistics range() {
        return Arrays.stream(present).summaryStatistics();
    }

    /** Whether it is mostly numbers, and not always the same one. */
    boolean varies() {
        return 2 * present.length >= signal.values().length && share(step -> step != 0) > 0;
    }

    /** Whether it goes up in most rows, as a time does however uneven. */
    boolean climbs() {
        return share(step -> step > 0) >= 0.5;
    }

    boolean neverFalls() {
        return share(step -> step < 0) == 0;
    }

    /** The rows at which a time goes back, or on by far more than is usual. */
    BitSet jumps() {
        double[] forward =
                Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
        double[] times = signal.values();
        BitSet jumps = new BitSet();
        for (int k = 1; k < times.length && forward.length > 0; k++) {
            jumps.set(k, times[k] < times[k - 1] || times[k] - times[k - 1] > 2.5 * forward[forward.length / 2]);
        }
        return jumps;
    }

    /** Whether it is a time written too coarsely to show each step. */
    boolean isRoundedClock() {
        return share(step -> step >= 0) > 0.95
                && RoundedClock.evened(signal.column(), new BitSet()).isPresent();
    }

    /**
     * Whether it climbs at one rate, as a clock or a row number does. A clock's steps may scatter, but unlike those of a
     * moving state, one says nothing of the next.
     */
    boolean climbsEvenly() {
        double[] sorted = Arrays.stream(steps).sorted().toArray();
        double usual = steps.length < FEWEST_STEPS ? 0 : sorted[steps.length / 2];
        if (usual > 0 && share(step -> Math.abs(step - usual) < 0.05 * usual) > 0.9) {
            return true;
        }
        double[] near = Arrays.stream(steps)
                .filter(step -> Math.abs(step - usual) < 0.5 * usual)
                .toArray();
        if (near.length > 0.9 * steps.length && near.length >= 5 * FEWEST_STEPS && autocorrelation(near) < 0.25) {
            return true;
        }
        // A setting that is raised now and then by one unit would pass for a coarse clock.
        return share(step -> step > 0) > 0.09 && isRoundedClock();
    }

    /** Whether it goes up by exactly one, but for a few rows. */
    boolean countsRows() {
        return steps.length >= FEWEST_STEPS && share(step -> step == 1) > 0.9;
    }

    /** An operator's setting stays put for many rows. So does a coarse sensor, but it then moves by its least step. */
    boolean isHeld() {
        if (share(step -> step == 0) <= 0.9) {
            return false;
        }
        double least = Arrays.stream(steps)
                .map(Math::abs)
                .filter(step -> step > 0)
                .min()
                .orElse(0);
        boolean creeps = share(step -> step != 0 && Math.abs(step) < 1.5 * least) > 0.8 * share(step -> step != 0);
        return !creeps || range().getMax() - range().getMin() < 10 * least;
    }

    /** Whether it rests for some rows at a time, and then leaps through a good part of its range. */
    boolean leaps() {
        double span = range().getMax() - range().getMin();
        return share(step -> step == 0) > 0.45
                && share(step -> Math.abs(step) > 0.15 * span) > 0.6 * share(step -> step != 0);
    }

    /** Whether it seldom changes, and then goes up by one, as the number of a run does. */
    boolean numbersBlocks() {
        return share(step -> step == 0) > 0.6 && share(step -> step != 0 && step != 1) == 0;
    }

    private double share(DoublePredicate test) {
        return (double) Arrays.stream(steps).filter(test).count() / Math.max(1, steps.length);
    }

    private static double autocorrelation(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double products = 0;
        double squares = 0;
        for (int k = 1; k < values.length; k++) {
            products += (values[k] - mean) * (values[k - 1] - mean);
            squares += (values[k] - mean) * (values[k] - mean);
        }
        return products / squares;
    }
}
