package org.zonoreach.app.internal.init;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.log.LogSurvey.Signal;
import org.zonoreach.app.internal.log.trajectories.LinearFit;

/**
 * Which columns drive which, by how well linear fits to the last two rows predict each column's next change. This is
 * Granger's test, with thresholds that leave a doubtful column a state.
 */
final class Influence {
    private static final int MOST_SIGNALS = 40;
    private static final int MOST_ROWS = 4000;
    /** A column is unpredictable if all the past leaves this share of its changes, by variance. */
    private static final double UNPREDICTABLE = 0.3;
    /** A column that the past leaves this much of has next to no motion of its own, as a noisy sensor still has. */
    private static final double RANDOM = 0.8;
    /** The others may take this share from an input's errors: through feedback, or as a record of its older values. */
    private static final double SLIGHT_HELP = 0.2;

    private static final double STRONG_HELP = 0.5;
    /** Help counts as none below this F statistic, and as certain above the next. */
    private static final double CHANCE = 3.5;

    private static final double CLEAR = 12;
    /** A jump is a squared error this many times the mean of the others. */
    private static final double JUMP = 25;

    private final List<Signal> signals;
    private final int size;
    private final int rows;
    private final LinearFit constant;
    private final LinearFit whole;

    private Influence(List<Signal> signals, double[][] sample) {
        this.signals = signals;
        size = signals.size();
        rows = sample.length;
        constant = new LinearFit(sample);
        whole = constant.with(IntStream.range(0, 2 * size).toArray());
    }

    /** Empty if there are too many signals or too few rows to tell. No fit reaches across one of {@code starts}. */
    static Optional<Influence> among(List<Signal> signals, BitSet starts) {
        if (signals.isEmpty() || signals.size() > MOST_SIGNALS) {
            return Optional.empty();
        }
        int length = signals.stream()
                .mapToInt(signal -> signal.values().length)
                .min()
                .orElseThrow();
        int stride = 1 + length / MOST_ROWS;
        double[][] sample = IntStream.iterate(1, k -> k + 1 < length, k -> k + stride)
                .filter(k -> !starts.get(k) && !starts.get(k + 1))
                .mapToObj(k -> row(signals, k))
                .filter(row -> Arrays.stream(row).allMatch(Double::isFinite))
                .toArray(double[][]::new);
        return sample.length < 4 * signals.size() + 10 ? Optional.empty() : Optional.of(new Influence(signals, sample));
    }

    /** Whether the past does not predict a signal's changes, and the other signals hardly help to. */
    boolean isUnpredictable(Signal signal) {
        int i = signals.indexOf(signal);
        return whole.unexplained(change(i)) > UNPREDICTABLE && help(fit(j -> j == i), i) < SLIGHT_HELP;
    }

    /** The one of {@code candidates} that a signal helps most to predict, if it gives clearly more help than it gets. */
    Optional<Signal> driven(Signal signal, List<Signal> candidates) {
        int i = signals.indexOf(signal);
        double gets = help(fit(j -> j == i), i);
        LinearFit without = fit(j -> j != i);
        ToDoubleFunction<Signal> gives = other -> help(without, signals.indexOf(other));
        boolean isolated = gets < 0.01 || statistic(gets, 2 * (size - 1)) < CHANCE;
        boolean random = whole.unexplained(change(i)) > RANDOM;
        return candidates.stream().max(Comparator.comparingDouble(gives)).filter(other -> {
            double most = gives.applyAsDouble(other);
            return statistic(most, 2) > CLEAR && most > 1.5 * gets && (isolated || random || most > STRONG_HELP);
        });
    }

    /** Whether some signal's fit misses by far in at least half of the steps that lead to {@code starts}. */
    boolean jumpsAt(BitSet starts) {
        long jumps = starts.stream()
                .filter(k -> k >= 2 && signals.stream().allMatch(signal -> k < signal.values().length))
                .mapToObj(k -> row(signals, k - 1))
                .filter(row -> IntStream.range(0, size)
                        .anyMatch(i -> Math.pow(whole.residual(row, change(i)), 2) > JUMP * whole.variance(change(i))))
                .count();
        return jumps > 0 && 2 * jumps >= starts.cardinality();
    }

    /** The share of a smaller fit's squared errors in a signal that the whole fit removes. */
    private double help(LinearFit smaller, int signal) {
        return smaller.variance(change(signal)) > 0
                ? 1 - whole.variance(change(signal)) / smaller.variance(change(signal))
                : 0;
    }

    /** Fisher's F, for help that took this many more regressors. */
    private double statistic(double help, int regressors) {
        return help / Math.max(1, regressors) / ((1 - help) / (rows - 2 * size - 1));
    }

    private LinearFit fit(IntPredicate uses) {
        return constant.with(IntStream.range(0, 2 * size)
                .filter(column -> uses.test(column % size))
                .toArray());
    }

    private int change(int signal) {
        return 2 * size + signal;
    }

    /** Each signal at row k, then the change that led there, then the change to the next row. */
    private static double[] row(List<Signal> signals, int k) {
        double[] row = new double[3 * signals.size()];
        for (int i = 0; i < signals.size(); i++) {
            double[] values = signals.get(i).values();
            row[i] = values[k];
            row[signals.size() + i] = values[k] - values[k - 1];
            row[2 * signals.size() + i] = values[k + 1] - values[k];
        }
        return row;
    }
}
