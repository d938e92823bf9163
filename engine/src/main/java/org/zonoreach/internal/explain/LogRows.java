package org.zonoreach.internal.explain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.zonoreach.internal.fit.Transitions;

/** The transitions of a log, each with its place in its run, and the rows that are set aside as spikes. */
final class LogRows {
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    final Transitions data;
    final int states;
    final int signals;
    private final int[] runs;

    /** Rows count through all the runs, so transition t of run r starts at row t + r. */
    private final BitSet aside = new BitSet();

    LogRows(Transitions data) {
        this.data = data;
        states = data.successors().rows();
        signals = data.points().rows();
        runs = new int[data.count()];
        for (int run = 0; run + 1 < data.firsts().length; run++) {
            Arrays.fill(runs, data.firsts()[run], data.firsts()[run + 1], run);
        }
    }

    /** Returns how many transitions come before this one in its run. */
    int depth(int t) {
        return t - data.firsts()[runs[t]];
    }

    /** Returns whether t and the {@code lags} − 1 transitions before it lie in one run, with no row set aside. */
    boolean isUsable(int t, int lags) {
        if (t >= runs.length || depth(t) < lags - 1) {
            return false;
        }
        int next = aside.nextSetBit(t + runs[t] - lags + 1);
        return next < 0 || next > t + runs[t] + 1;
    }

    /** Returns at most so many of the usable transitions, evenly spread but not periodic, as an input may be. */
    int[] usable(int lags, int most) {
        int[] all =
                IntStream.range(0, runs.length).filter(t -> isUsable(t, lags)).toArray();
        return all.length <= most
                ? all
                : IntStream.range(0, most)
                        .map(i -> all[(int) ((i + i * GOLDEN_RATIO % 1) * all.length / most)])
                        .toArray();
    }

    /** Sets aside the row at which a transition starts ({@code end} = 0) or ends (1), and returns its name. */
    String setAside(int t, int end) {
        aside.set(t + runs[t] + end);
        return data.label(runs[t], depth(t) + end);
    }

    void restoreAll() {
        aside.clear();
    }

    /** Returns the point (x, u) at t, then at t − 1, and so on. */
    double[] window(int t, int lags) {
        double[] window = new double[lags * signals];
        Arrays.setAll(window, j -> data.points().get(j % signals, t - j / signals));
        return window;
    }

    /** Returns how each state changes over the {@code steps} transitions that end with t. */
    double[] change(int t, int steps) {
        double[] change = new double[states];
        Arrays.setAll(change, i -> data.successors().get(i, t) - data.points().get(i, t - steps + 1));
        return change;
    }
}
