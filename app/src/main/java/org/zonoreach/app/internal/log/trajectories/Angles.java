package org.zonoreach.app.internal.log.trajectories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.zonoreach.app.internal.BadInputException;

/** Finds and removes the jumps of states that are angles, which no smooth model explains. */
final class Angles {
    private static final double RADIANS = 2 * Math.PI;
    private static final double DEGREES = 360;
    /** Leaves room for rounding and sensor noise at the ends of the range. */
    private static final double SLACK = 1.02;

    private Angles() {}

    /** Makes each run continuous in state {@code i}, keeping its first value. */
    static void unwrap(List<Log.Run> runs, int i) {
        double turn = turn(span(runs, i));
        for (Log.Run run : runs) {
            double[][] x = run.x();
            for (int k = 1; k < x.length; k++) {
                x[k][i] -= turn * Math.rint((x[k][i] - x[k - 1][i]) / turn);
            }
        }
    }

    /** A copy of a column that is continuous from each of {@code starts} to the next, and keeps its value there. */
    static double[] unwrapped(double[] values, BitSet starts) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double turn = turn(range.getMax() - range.getMin());
        double[] angles = values.clone();
        double last = Double.NaN;
        for (int k = 0; k < angles.length; k++) {
            last = starts.get(k) ? Double.NaN : last;
            angles[k] -= Double.isNaN(last) ? 0 : turn * Math.rint((angles[k] - last) / turn);
            last = Double.isNaN(angles[k]) ? last : angles[k];
        }
        return angles;
    }

    /**
     * Notes a state that spans one turn and moves in small steps, but for a few of nearly a whole turn. One that only
     * switches between two levels is never seen in the middle of its range.
     */
    static void pointOut(List<Log.Run> runs, int i, String name, List<String> notes) {
        double span = span(runs, i);
        double turn = turn(span);
        if (span < 0.8 * turn || span > SLACK * turn) {
            return;
        }
        List<String> first = new ArrayList<>();
        int jumps = 0;
        int large = 0;
        int steps = 0;
        for (Log.Run run : runs) {
            for (int k = 1; k < run.x().length; k++, steps++) {
                double step = Math.abs(run.x()[k][i] - run.x()[k - 1][i]) / turn;
                large += step > 0.25 && step <= 0.75 ? 1 : 0;
                if (step > 0.75 && jumps++ == 0) {
                    first.add(run.rowLabel().apply(k));
                }
            }
        }
        if (jumps > 0 && !restsAtTheEnds(runs, i, span, turn) && 4 * large <= jumps && 3 * jumps <= steps) {
            notes.add(BadInputException.quote(name) + " looks like a wrapped angle: it jumps by about "
                    + (turn == RADIANS ? "2 pi" : "360") + " in " + Tally.plural(jumps, "row") + ", first at "
                    + first.get(0) + ". If it is one, list it under data.unwrap.");
        }
    }

    /** An angle that dithers at its seam looks alike, but its two levels are a whole turn apart. */
    private static boolean restsAtTheEnds(List<Log.Run> runs, int i, double span, double turn) {
        double first = runs.get(0).x()[0][i];
        for (Log.Run run : runs) {
            for (double[] state : run.x()) {
                double distance = Math.abs(state[i] - first) / span;
                if (distance > 0.15 && distance < 0.85) {
                    return false;
                }
            }
        }
        return Math.abs(span / turn - 1) > 0.005;
    }

    private static double turn(double span) {
        return span <= SLACK * RADIANS ? RADIANS : DEGREES;
    }

    private static double span(List<Log.Run> runs, int i) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Log.Run run : runs) {
            for (double[] state : run.x()) {
                low = Math.min(low, state[i]);
                high = Math.max(high, state[i]);
            }
        }
        return high - low;
    }
}
