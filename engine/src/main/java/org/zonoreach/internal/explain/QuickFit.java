package org.zonoreach.internal.explain;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** An affine least-squares fit of some functions of a transition to others. It informs advice, and bounds nothing. */
final class QuickFit {
    /** Lets regressors be collinear. Each has length 1. */
    private static final double RIDGE = 1e-11;

    private final IntFunction<double[]> regressors;
    private final IntFunction<double[]> targets;
    private final double[] regressorMean;
    private final double[] targetMean;
    private final Dense weights;
    private final Dense residuals;

    /** Takes more samples than regressors. */
    QuickFit(int[] samples, IntFunction<double[]> regressors, IntFunction<double[]> targets) {
        this.regressors = regressors;
        this.targets = targets;
        Dense z = gathered(samples, regressors);
        Dense y = gathered(samples, targets);
        regressorMean = centre(z);
        targetMean = centre(y);
        double[] scale = new double[z.rows()];
        Arrays.setAll(scale, j -> inverseLength(z.row(j)));
        Dense scaled = Matrices.scaleRows(scale, z);
        Dense gram = Matrices.plus(
                Matrices.multiplyTransposed(scaled, scaled), Matrices.diagonal(Vectors.filled(z.rows(), RIDGE)));
        weights = Matrices.scaleColumns(solved(gram, Matrices.multiplyTransposed(y, scaled)), scale);
        residuals = Matrices.plus(y, Matrices.scaled(-1, Matrices.multiply(weights, z)));
    }

    /** Returns {@code right gram⁻¹}, by elimination, which a positive definite matrix needs no pivoting for. */
    private static Dense solved(Dense gram, Dense right) {
        int size = gram.rows();
        double[][] rows = Matrices.beside(gram, Matrices.transpose(right)).toArrays();
        for (int i = 0; i < size; i++) {
            rows[i] = Vectors.scaled(1 / Math.max(RIDGE, rows[i][i]), rows[i]);
            for (int j = i + 1; j < size; j++) {
                Vectors.addScaled(rows[j], -rows[j][i], rows[i]);
            }
        }
        for (int i = size - 1; i > 0; i--) {
            for (int j = 0; j < i; j++) {
                Vectors.addScaled(rows[j], -rows[j][i], rows[i]);
            }
        }
        int width = size + right.rows();
        return Matrices.transpose(Matrices.columns(Dense.of(width, rows), size, width));
    }

    private static Dense gathered(int[] samples, IntFunction<double[]> values) {
        double[][] rows = Arrays.stream(samples).mapToObj(values).toArray(double[][]::new);
        return Matrices.transpose(Dense.of(rows[0].length, rows));
    }

    /** Subtracts from each row its mean, and returns the means. A constant row becomes exactly 0. */
    private static double[] centre(Dense values) {
        double[] mean = new double[values.rows()];
        for (int j = 0; j < mean.length; j++) {
            double first = values.get(j, 0);
            mean[j] = first + Arrays.stream(values.row(j)).map(v -> v - first).sum() / values.columns();
            for (int s = 0; s < values.columns(); s++) {
                values.set(j, s, values.get(j, s) - mean[j]);
            }
        }
        return mean;
    }

    private static double inverseLength(double[] row) {
        double inverse = 1 / Vectors.norm2(row);
        return Double.isFinite(inverse) ? inverse : 0;
    }

    /** Returns the size of each target's error at any transition. */
    double[] errorAt(int t) {
        double[] predicted = Matrices.times(weights, Vectors.minus(regressors.apply(t), regressorMean));
        return Vectors.abs(Vectors.minus(Vectors.minus(targets.apply(t), targetMean), predicted));
    }

    /** Estimates the root mean square error on new samples, by generalised cross-validation. */
    double error(int target) {
        int samples = residuals.columns();
        return Vectors.norm2(residuals.row(target)) * Math.sqrt(samples) / (samples - weights.columns() - 1);
    }

    /** Returns the error that this share of the samples stay under. */
    double quantile(int target, double share) {
        double[] sizes = Vectors.abs(residuals.row(target));
        Arrays.sort(sizes);
        return sizes[(int) (share * (sizes.length - 1))];
    }
}
