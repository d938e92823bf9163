package org.zonoreach.internal.calibrated;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/**
 * Where the log has been: the range of each signal, and of what is left of it after the best affine guess from the
 * signals before it in its row. With lags, also after a guess from the row before. Two inputs that always moved together
 * leave nothing, so a question that parts them is noticed.
 *
 * @param residuals a row for each signal of one row, and with lags of the next: its weights on (1, row, next row)
 * @param middle with {@code reach}, the values of each residual that count as covered
 */
record LogExtent(Units units, List<String> names, int states, double[][] residuals, double[] middle, double[] reach) {

    /** A signal may pass its logged range by this share of it, as no log hits the very ends of what is usual. */
    private static final double MARGIN = 0.02;

    /** The same for a predicted state, which is only an estimate. */
    private static final double PREDICTED_MARGIN = 0.1;

    /** The same for a residual. */
    private static final double RESIDUAL_MARGIN = 0.25;

    private static final double ROUNDING = 1e-9;
    private static final double RIDGE = 1e-9;
    private static final int CHUNK = 8_192;

    static LogExtent of(ScaledLog log, int lags, Kernel kernel) {
        int d = log.points().length;
        int rows = Math.min(2, lags);
        int size = 1 + rows * d;
        Dense gram = Dense.zeros(size, size);
        int[] starts = log.source().starts(rows, 1);
        for (int first = 0; first < starts.length; first += CHUNK) {
            Dense z = gather(log, starts, first, rows);
            Vectors.addScaled(gram.data(), 1, kernel.multiplyTransposed(z, z).data());
        }
        double[][] inverse = Matrices.identity(size).toArrays();
        Cholesky.of(gram, Vectors.filled(size, RIDGE * starts.length), kernel).forward(inverse, kernel);
        double[][] residuals = new double[size - 1][];
        Arrays.setAll(residuals, r -> Vectors.scaled(1 / inverse[r + 1][r + 1], inverse[r + 1]));
        double[] least = Vectors.filled(residuals.length, Double.POSITIVE_INFINITY);
        double[] most = Vectors.filled(residuals.length, Double.NEGATIVE_INFINITY);
        for (int first = 0; first < starts.length; first += CHUNK) {
            Dense values = kernel.multiply(Dense.of(size, residuals), gather(log, starts, first, rows));
            for (int r = 0; r < residuals.length; r++) {
                for (double value : values.row(r)) {
                    least[r] = Math.min(least[r], value);
                    most[r] = Math.max(most[r], value);
                }
            }
        }
        double[] middle = Vectors.scaled(0.5, Vectors.plus(least, most));
        double[] reach = new double[middle.length];
        Arrays.setAll(reach, r -> (0.5 + RESIDUAL_MARGIN) * (most[r] - least[r]) + MARGIN);
        return new LogExtent(
                log.units(), log.source().columnNames(), log.successors().length, residuals, middle, reach);
    }

    /** Returns (1, row, next row) about the signals' means, for a chunk of the pairs that end at these transitions. */
    private static Dense gather(ScaledLog log, int[] starts, int first, int rows) {
        int d = log.points().length;
        Dense z = Dense.zeros(1 + rows * d, Math.min(CHUNK, starts.length - first));
        Arrays.fill(z.data(), 0, z.columns(), 1);
        for (int e = 0; e < rows * d; e++) {
            for (int s = 0; s < z.columns(); s++) {
                z.set(
                        1 + e,
                        s,
                        log.points()[e % d][starts[first + s] + e / d + 1 - rows]
                                - log.units().mean()[e % d]);
            }
        }
        return z;
    }

    /**
     * Says where a question leaves the log, if it does.
     *
     * @param predicted the middle of each set from step 1, in {@link Units}
     */
    Optional<String> departure(Conditions conditions, double[] predicted) {
        int steps = conditions.horizon().steps();
        Optional<String> found = Optional.empty();
        for (int step = -conditions.depth(); step < Math.max(1, steps) && found.isEmpty(); step++) {
            if (step <= 0) {
                found = outOfRange(conditions.set(conditions.stateSource(step)), 0, step);
            }
            if (step < steps && found.isEmpty()) {
                found = outOfRange(conditions.set(conditions.inputSource(step)), states, step);
            }
        }
        return found.or(() -> unseenCombination(conditions, predicted)).or(() -> ledOutOfRange(predicted));
    }

    private Optional<String> outOfRange(GivenSet set, int firstSignal, int step) {
        for (int j = 0; j < set.center().length; j++) {
            int signal = firstSignal + j;
            boolean low = isBeyond(signal, units.scaled(signal, set.lower()[j]), MARGIN);
            if (low || isBeyond(signal, units.scaled(signal, set.upper()[j]), MARGIN)) {
                double value = low ? set.lower()[j] : set.upper()[j];
                return Optional.of(names.get(signal) + " reaches " + Text.number(value) + at(step) + logged(signal));
            }
        }
        return Optional.empty();
    }

    private Optional<String> ledOutOfRange(double[] predicted) {
        for (int row = 0; row < predicted.length; row++) {
            int state = row % states;
            if (isBeyond(state, predicted[row], PREDICTED_MARGIN)) {
                return Optional.of("the start and inputs lead " + names.get(state) + " to "
                        + Text.number(units.unscaled(state, predicted[row])) + at(1 + row / states) + logged(state));
            }
        }
        return Optional.empty();
    }

    private boolean isBeyond(int signal, double value, double margin) {
        double slack = margin * (units.upper()[signal] - units.lower()[signal]) + ROUNDING;
        return !(value >= units.lower()[signal] - slack && value <= units.upper()[signal] + slack);
    }

    /** The predicted states are not the user's choice, so from step 1 on only the inputs are tested beside them. */
    private Optional<String> unseenCombination(Conditions conditions, double[] predicted) {
        int d = names.size();
        int steps = Math.min(conditions.horizon().steps(), predicted.length / states + 1);
        double[] pair = Vectors.unit(1 + 2 * d, 0);
        double[] row = Vectors.unit(1 + d, 0);
        for (int step = -conditions.depth(); step < Math.max(1, steps); step++) {
            GivenSet state = conditions.set(conditions.stateSource(Math.min(0, step)));
            GivenSet input = step < steps ? conditions.set(conditions.inputSource(step)) : state;
            int signals = step < steps ? d : states;
            System.arraycopy(row, 1, pair, 1, d);
            for (int j = 0; j < signals; j++) {
                double value = j >= states
                        ? units.scaled(j, input.center()[j - states])
                        : step <= 0 ? units.scaled(j, state.center()[j]) : predicted[(step - 1) * states + j];
                row[1 + j] = value - units.mean()[j];
            }
            System.arraycopy(row, 1, pair, 1 + d, d);
            for (int j = step <= 0 ? 0 : states; j < signals; j++) {
                double spread = (step <= 0 ? spread(j, state, 0) : 0) + (j >= states ? spread(j, input, states) : 0);
                if (j > 0 && excess(j, row) + spread > 0) {
                    return Optional.of(
                            names.get(j) + at(step) + " goes with " + partners(j) + " as it never did in the log");
                }
                if (residuals.length > d && step > -conditions.depth() && excess(d + j, pair) > 0) {
                    return Optional.of(
                            names.get(j) + at(step) + " follows from the step before as it never did in the log");
                }
            }
        }
        return Optional.empty();
    }

    private double excess(int residual, double[] values) {
        return Math.abs(Vectors.dot(residuals[residual], 0, values, 0, residual + 2) - middle[residual])
                - reach[residual];
    }

    /** Returns how far a set moves a residual from its value at the center. */
    private double spread(int residual, GivenSet set, int firstSignal) {
        Dense generators = set.generators();
        double spread = 0;
        for (int g = 0; g < generators.rows(); g++) {
            double along = 0;
            for (int j = 0; j < generators.columns(); j++) {
                along +=
                        residuals[residual][1 + firstSignal + j] * generators.get(g, j) / units.size()[firstSignal + j];
            }
            spread += Math.abs(along);
        }
        return spread;
    }

    /** Names the signals that weigh most in the guess of one. */
    private String partners(int signal) {
        double[] weights = Vectors.abs(Arrays.copyOfRange(residuals[signal], 1, 1 + signal));
        double least = Vectors.normInf(weights) / 3;
        return Text.list(IntStream.range(0, signal)
                .filter(j -> weights[j] >= least)
                .mapToObj(names::get)
                .toList());
    }

    private static String at(int step) {
        return step < 0 ? " at step " + step + " of the history" : " at step " + step;
    }

    private String logged(int signal) {
        String least = Text.number(units.unscaled(signal, units.lower()[signal]));
        String most = Text.number(units.unscaled(signal, units.upper()[signal]));
        return ", but the log has it only " + (least.equals(most) ? "at " + least : "from " + least + " to " + most);
    }
}
