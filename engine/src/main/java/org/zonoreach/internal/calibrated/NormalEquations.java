package org.zonoreach.internal.calibrated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/**
 * Z Zᵀ and Z Yᵀ, for regressors Z and targets Y with a column for each sample.
 *
 * @param samples how many were summed
 */
record NormalEquations(Dense gram, Dense right, int samples) {

    /** Samples are gathered so many at a time. */
    private static final int CHUNK = 2_048;

    /** Beyond so many samples, or so many multiplications, more samples are not worth their time. */
    private static final int MOST_SAMPLES = 100_000;

    private static final double MOST_WORK = 2e10;

    /**
     * Returns the equations of each fold, and last those of the whole log. Each sample is multiplied once: a fold only
     * subtracts what it leaves out.
     *
     * @param shape of a sample, which gives the targets
     * @param count the number of regressors
     * @param regressors makes them from what is known
     */
    static List<NormalEquations> byFold(
            ScaledLog log, Folds folds, Layout shape, int count, Function<Dense, Dense> regressors, Kernel kernel) {
        double affordable = MOST_WORK / count / (count + shape.predicted());
        int[] samples = Folds.thinned(log.starts(shape), Math.min(MOST_SAMPLES, Math.max(10.0 * count, affordable)));
        int[] from = new int[folds.count()];
        int[] to = new int[folds.count()];
        TreeSet<Integer> cuts = new TreeSet<>(List.of(0, samples.length));
        List<NormalEquations> all = new ArrayList<>();
        for (int fold = 0; fold < folds.count(); fold++) {
            from[fold] = folds.excludedFrom(fold, samples, shape.steps());
            to[fold] = folds.excludedTo(fold, samples);
            cuts.addAll(List.of(from[fold], to[fold]));
            all.add(zero(count, shape.predicted(), samples.length - to[fold] + from[fold]));
        }
        NormalEquations whole = zero(count, shape.predicted(), samples.length);
        for (int first = 0; first < samples.length; ) {
            Workers.checkCancelled();
            int end = Math.min(first + CHUNK, cuts.ceiling(first + 1));
            int[] chunk = Arrays.copyOfRange(samples, first, end);
            Dense z = regressors.apply(log.known(shape, chunk));
            NormalEquations part = new NormalEquations(
                    kernel.multiplyTransposed(z, z),
                    kernel.multiplyTransposed(z, log.future(shape, chunk)),
                    chunk.length);
            whole.add(1, part);
            for (int fold = 0; fold < from.length; fold++) {
                if (from[fold] <= first && first < to[fold]) {
                    all.get(fold).add(-1, part);
                }
            }
            first = end;
        }
        all.forEach(fold -> fold.add(1, whole));
        all.add(whole);
        return all;
    }

    private static NormalEquations zero(int regressors, int targets, int samples) {
        return new NormalEquations(Dense.zeros(regressors, regressors), Dense.zeros(regressors, targets), samples);
    }

    private void add(double sign, NormalEquations other) {
        Vectors.addScaled(gram.data(), sign, other.gram.data());
        Vectors.addScaled(right.data(), sign, other.right.data());
    }

    /**
     * Factors the Gram matrix with a ridge for each sample and regressor. A trace of its own diagonal keeps the ridge
     * above the rounding where signals lie far from the origin.
     */
    Cholesky factor(double[] ridge, Kernel kernel) {
        double[] total = new double[ridge.length];
        Arrays.setAll(total, j -> ridge[j] * samples + 1e-14 * Math.abs(gram.get(j, j)));
        return Cholesky.of(gram, total, kernel);
    }
}
