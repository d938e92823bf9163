package org.zonoreach.internal.calibrated;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;

/**
 * The box around each step's prediction that held a given share of whole stretches.
 *
 * <p>First comes a shape: a size for the errors of each step and state. A stretch's score is its largest error in those
 * sizes, and the radii are the shape times the quantile of the scores. Any shape gives the coverage, so shapes are
 * chosen for width alone.
 *
 * @param radius for each predicted value, before its state's {@link LevelScale}
 * @param width the mean side of the boxes on the log, as a share of the states' ranges
 */
record ErrorRadii(double[] radius, List<LevelScale> levels, double width) {

    /** No size is smaller, so that rounding stays inside the box of a state that is predicted exactly. */
    private static final double ROUNDING = 1e-12;

    /** From this coverage on, the errors that decide it are those that weigh most in an eighth power, not a fourth. */
    private static final double FAR_TAIL = 0.97;

    /** With fewer independent stretches, an eighth power would trace a single one. */
    private static final double FEWEST_FOR_FAR_TAIL = 20;

    /**
     * The sum of the radii is least if wide ones take more of the misses than narrow ones. For normal errors at z
     * deviations, a radius should grow with their size to the power 1 − 1/z², and z is about 3.
     */
    private static final double EVENING = 1.0 / 9;

    /** A second shape counts no error as larger than this many times the quantile of its kind. */
    private static final double OUTLIER = 3;

    /** A less plain shape is taken only if its width is under this share of the plain one's. */
    private static final double WORTHWHILE = 0.9;

    /**
     * Sizes from S independent stretches are estimates. Student's correction widens an interval of z deviations by about
     * (z² + 1) / 4S for that.
     */
    private static final double STUDENT = 2.5;

    /** That expansion means nothing for fewer. */
    private static final double FEWEST_CORRECTED = 5;

    /** Takes about how many of the stretches predict rows that the others do not. */
    static ErrorRadii of(HeldOutErrors held, Units units, double coverage, double independent, Scheduler scheduler) {
        int n = held.layout().states();
        LevelScale[] fitted = new LevelScale[n];
        scheduler.forEach(
                Calibrator.STAGE, n, 1e6 * n, state -> fitted[state] = LevelScale.fit(held, units, state, independent));
        List<LevelScale> flat =
                IntStream.range(0, n).mapToObj(i -> LevelScale.flat(units, i)).toList();
        boolean far = coverage >= FAR_TAIL && independent >= FEWEST_FOR_FAR_TAIL;
        ErrorRadii best = narrowest(held, flat, coverage, far, scheduler);
        if (!Arrays.stream(fitted).allMatch(LevelScale::isFlat)) {
            ErrorRadii levelled = narrowest(held, List.of(fitted), coverage, far, scheduler);
            best = levelled.width < best.width ? levelled : best;
        }
        double correction = 1 + STUDENT / Math.max(FEWEST_CORRECTED, independent);
        return new ErrorRadii(Vectors.scaled(correction, best.radius), best.levels, correction * best.width);
    }

    private static ErrorRadii narrowest(
            HeldOutErrors held, List<LevelScale> levels, double coverage, boolean far, Scheduler scheduler) {
        int count = held.errors().length;
        double[][] errors = held.errors().clone();
        double[] meanFactor = Vectors.filled(count, 1);
        double[] plain = new double[count];
        double[] robust = new double[count];
        scheduler.forEach(Calibrator.STAGE, count, 50.0 * count * held.stretches(), row -> {
            LevelScale level = levels.get(row % levels.size());
            if (!level.isFlat()) {
                errors[row] = errors[row].clone();
                meanFactor[row] = divide(errors[row], held.predictions()[row], level);
            }
            double limit = OUTLIER * Quantiles.of(errors[row], coverage);
            plain[row] = tail(errors[row], Double.POSITIVE_INFINITY, far);
            robust[row] = tail(errors[row], limit, far);
        });
        ErrorRadii best = scaledToCover(plain, errors, meanFactor, levels, coverage);
        if (Arrays.equals(plain, robust)) {
            return best;
        }
        ErrorRadii other = scaledToCover(robust, errors, meanFactor, levels, coverage);
        return other.width < WORTHWHILE * best.width ? other : best;
    }

    /** Returns the mean of the factors. */
    private static double divide(double[] errors, double[] predictions, LevelScale level) {
        double sum = 0;
        for (int s = 0; s < errors.length; s++) {
            double factor = level.at(predictions[s]);
            errors[s] /= factor;
            sum += factor;
        }
        return sum / errors.length;
    }

    /** Returns the fourth root of the mean fourth power, or with {@code far} the eighth, of errors cut at a limit. */
    static double tail(double[] errors, double limit, boolean far) {
        double sum = 0;
        for (double error : errors) {
            double square = error < limit ? error * error : limit * limit;
            double fourth = square * square;
            sum += far ? fourth * fourth : fourth;
        }
        double root = Math.sqrt(Math.sqrt(sum / errors.length));
        return ROUNDING + (far ? Math.sqrt(root) : root);
    }

    private static ErrorRadii scaledToCover(
            double[] sizes, double[][] errors, double[] meanFactor, List<LevelScale> levels, double coverage) {
        double[] shape = new double[sizes.length];
        double[] scores = new double[errors[0].length];
        for (int row = 0; row < shape.length; row++) {
            shape[row] = sizes[row] * StrictMath.pow(sizes[row] * meanFactor[row], -EVENING);
            raise(scores, errors[row], 1 / shape[row]);
        }
        double[] radius = Vectors.scaled(Quantiles.of(scores, coverage), shape);
        Arrays.setAll(radius, row -> Math.max(ROUNDING, radius[row]));
        return new ErrorRadii(radius, levels, 2 * Vectors.dot(radius, meanFactor) / radius.length);
    }

    private static void raise(double[] scores, double[] errors, double factor) {
        for (int s = 0; s < scores.length; s++) {
            scores[s] = Math.max(scores[s], factor * errors[s]);
        }
    }

    /** Returns the radius for a predicted value that may lie anywhere in a range. */
    double around(int row, double low, double high) {
        LevelScale level = levels.get(row % levels.size());
        return level.isFlat() ? radius[row] : radius[row] * Math.max(level.at(low), level.at(high));
    }
}
