package org.zonoreach.internal.calibrated;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.kernel.Dense;

/**
 * The log in its {@link Units}, to be cut into stretches. A stretch is named by the transition that it starts with.
 *
 * @param points a row for each signal, and a column for each transition
 * @param successors a row for each state
 */
record ScaledLog(Transitions source, Units units, double[][] points, double[][] successors) {

    /**
     * Fits use the log without its spikes. Errors are measured on the log as it is, since the future has spikes too.
     *
     * @param spikes the state and the row of each, as messages name them
     */
    record Versions(ScaledLog mended, ScaledLog asLogged, List<String> spikes) {}

    static Versions of(Transitions log, boolean centred) {
        int n = log.stateNames().size();
        int[] firstRows = new int[log.firsts().length];
        for (int run = 0; run < firstRows.length; run++) {
            firstRows[run] = log.firsts()[run] + run;
        }
        double[][] logged = log.points().toArrays();
        double[][] mended = logged.clone();
        List<String> spikes = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            logged[i] = readings(log, i);
            mended[i] = Spikes.mended(logged[i], firstRows);
            for (int run = 0, row = 0; row < logged[i].length; row++) {
                run += row == firstRows[run + 1] ? 1 : 0;
                if (mended[i][row] != logged[i][row]) {
                    spikes.add(log.stateNames().get(i) + " at " + log.label(run, row - firstRows[run]));
                }
            }
        }
        Units units = Units.of(mended, centred);
        ScaledLog clean = scaled(log, units, mended);
        return new Versions(clean, spikes.isEmpty() ? clean : scaled(log, units, logged), List.copyOf(spikes));
    }

    /** Returns a state at every row, run after run. */
    private static double[] readings(Transitions log, int state) {
        int[] firsts = log.firsts();
        double[] readings = new double[log.count() + firsts.length - 1];
        for (int run = 0; run + 1 < firsts.length; run++) {
            readings[firsts[run] + run] = log.points().get(state, firsts[run]);
            for (int t = firsts[run]; t < firsts[run + 1]; t++) {
                readings[t + run + 1] = log.successors().get(state, t);
            }
        }
        return readings;
    }

    /** Takes the readings of each state, and each input at each transition. */
    private static ScaledLog scaled(Transitions log, Units units, double[][] signals) {
        int[] firsts = log.firsts();
        double[][] points = new double[signals.length][log.count()];
        double[][] successors = new double[log.stateNames().size()][log.count()];
        for (int j = 0; j < signals.length; j++) {
            boolean state = j < successors.length;
            for (int run = 0, t = 0; t < log.count(); t++) {
                run += t == firsts[run + 1] ? 1 : 0;
                points[j][t] = units.scaled(j, signals[j][state ? t + run : t]);
                if (state) {
                    successors[j][t] = units.scaled(j, signals[j][t + run + 1]);
                }
            }
        }
        return new ScaledLog(log, units, points, successors);
    }

    Layout layout(int lags, int steps) {
        return new Layout(successors.length, points.length - successors.length, lags, steps);
    }

    /** Returns every stretch of this shape. */
    int[] starts(Layout layout) {
        return source.starts(layout.lags(), layout.steps());
    }

    /** Returns what is known at the start of each stretch, in a column. */
    Dense known(Layout layout, int[] starts) {
        Dense known = layout.blank(starts.length, units);
        for (int step = 1 - layout.lags(); step < layout.steps(); step++) {
            for (int j = layout.firstKnown(step); j < points.length; j++) {
                gather(points[j], starts, step, known, layout.indexOf(step, j));
            }
        }
        return known;
    }

    /** Returns the states that follow in each stretch, in a column. */
    Dense future(Layout layout, int[] starts) {
        Dense future = Dense.zeros(layout.predicted(), starts.length);
        for (int row = 0; row < future.rows(); row++) {
            gather(successors[row % successors.length], starts, row / successors.length, future, row);
        }
        return future;
    }

    private static void gather(double[] signal, int[] starts, int shift, Dense into, int row) {
        double[] data = into.data();
        int offset = row * starts.length;
        for (int s = 0; s < starts.length; s++) {
            data[offset + s] = signal[starts[s] + shift];
        }
    }
}
