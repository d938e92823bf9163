package org.zonoreach.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.zonoreach.DataException;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Polar;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/**
 * The factorisation Q = W Z of the p x T regressors, with Q Qᵀ = T I. The pseudoinverse is then P = Qᵀ W / T.
 *
 * <p>Cholesky QR does the work in two kernel products, and is repeated once if Z is poorly conditioned. Gram-Schmidt
 * takes over where that fails, and names the columns that depend on each other. Any rotation of W would serve as well.
 * The symmetric one is the only one that does not depend on the order of the regressors.
 */
public final class Whitening {

    /** One pass leaves an error of about ε κ², so it does up to this κ. */
    private static final double ONE_PASS = 200;

    /** It is also repeated if the bound on that error could widen a set by this share of the noise. */
    private static final double NOTICEABLE = 1e-4;

    private static final double CHOLESKY_LIMIT = 1e6;

    /** A regressor whose own part is smaller than this share of it depends on the others. */
    private static final double DEPENDENT = 1e-11;

    /** Whitened samples that rounding can move by this much say nothing. */
    private static final double MAX_BLUR = 0.1;

    /** W. */
    public final Dense transform;

    /** Q. */
    public final Dense samples;

    /** The root mean square of each regressor. */
    final double[] sizes;

    /** Bounds |W|, and the terms of the products that made Q. */
    public final Dense magnitudes;

    /** Bounds ‖Q Qᵀ / T − I‖₂ for the stored Q. */
    final double defect;

    private Whitening(Dense transform, Dense samples, double[] sizes, Dense magnitudes, double defect) {
        this.transform = transform;
        this.samples = samples;
        this.sizes = sizes;
        this.magnitudes = magnitudes;
        this.defect = defect;
    }

    static Whitening of(Dense z, boolean symmetric, Kernel kernel, Supplier<List<String>> names) {
        int p = z.rows();
        double[] sizes = new double[p];
        Dense gram = gram(z, kernel);
        Dense transform = inverseCholesky(gram, sizes);
        boolean factored = transform != null && amplification(transform, sizes) < CHOLESKY_LIMIT;
        if (transform == null || !factored) {
            transform = gramSchmidt(z, sizes, names.get());
        }
        if (symmetric) {
            transform = Matrices.multiply(Polar.rotation(Matrices.scaleColumns(transform, sizes)), transform);
        }
        Dense samples = kernel.multiply(transform, z);
        double amplification = amplification(transform, sizes);
        if (factored && amplification <= ONE_PASS) {
            double defect = defect(transform, gram, sizes, z.columns());
            if (defect * amplification * Math.sqrt(p) < NOTICEABLE) {
                return new Whitening(transform, samples, sizes, Matrices.abs(transform), defect);
            }
        }
        gram = gram(samples, kernel);
        double[] nearOne = new double[p];
        Dense correction = inverseCholesky(gram, nearOne);
        if (correction == null) {
            throw tooNearlyDependent(names.get());
        }
        return new Whitening(
                Matrices.multiply(correction, transform),
                kernel.multiply(correction, samples),
                sizes,
                Matrices.multiply(Matrices.abs(correction), Matrices.abs(transform)),
                defect(correction, gram, nearOne, z.columns()));
    }

    private static Dense gram(Dense z, Kernel kernel) {
        return Matrices.scaled(1.0 / z.columns(), kernel.multiplyTransposed(z, z));
    }

    /** Measures W (Z Zᵀ / T) Wᵀ − I, and adds the rounding of the Gram matrix, of Q and of the measurement. */
    private static double defect(Dense transform, Dense gram, double[] sizes, int count) {
        int p = sizes.length;
        Dense measured = Matrices.multiplyTransposed(Matrices.multiply(transform, gram), transform);
        for (int i = 0; i < p; i++) {
            measured.set(i, i, measured.get(i, i) - 1);
        }
        double[] terms = Matrices.times(Matrices.abs(transform), sizes);
        return Vectors.norm2(measured.data()) + Rounding.gamma(count + 4.0 * p + 4) * Vectors.dot(terms, terms);
    }

    /**
     * Bounds the 1-norm of the error in a column of Q, and refuses regressors that differ only by their errors.
     *
     * @param largest bounds each regressor
     * @param errors bounds its error
     */
    double blur(double[] largest, double[] errors, Supplier<List<String>> names) {
        double[] all = errors.clone();
        Vectors.addScaled(all, Rounding.gamma(1.5 * all.length), largest);
        double blur = Vectors.norm1(Matrices.times(magnitudes, all));
        if (!(blur + defect < MAX_BLUR)) {
            throw tooNearlyDependent(weakest(names.get()));
        }
        return blur;
    }

    private static DataException tooNearlyDependent(List<String> names) {
        return tooLittleExcitation(List.of(
                Text.list(names) + (names.size() == 1 ? " changes only by rounding" : " are too nearly dependent")));
    }

    /** Returns an upper bound on 1 / σ_min of the scaled regressors. */
    public double amplification() {
        return amplification(transform, sizes);
    }

    private static double amplification(Dense transform, double[] sizes) {
        return Vectors.norm2(Matrices.scaleColumns(transform, sizes).data());
    }

    /** Returns L⁻¹ for the Gram matrix L Lᵀ, or null if that fails, and fills {@code sizes}. */
    private static @Nullable Dense inverseCholesky(Dense gram, double[] sizes) {
        int p = gram.rows();
        double[][] factor = new double[p][p];
        double[][] inverse = new double[p][];
        for (int i = 0; i < p; i++) {
            double[] row = factor[i];
            inverse[i] = Vectors.unit(p, i);
            for (int j = 0; j < i; j++) {
                row[j] = (gram.get(i, j) - Vectors.dot(row, 0, factor[j], 0, j)) / factor[j][j];
                Vectors.addScaled(inverse[i], -row[j], inverse[j]);
            }
            double square = gram.get(i, i);
            double rest = square - Vectors.dot(row, 0, row, 0, i);
            if (!(rest > 1e-13 * square && square > 1e-250 && square < 1e250)) {
                return null;
            }
            sizes[i] = Math.sqrt(square);
            row[i] = Math.sqrt(rest);
            inverse[i] = Vectors.scaled(1 / row[i], inverse[i]);
        }
        return Dense.of(p, inverse);
    }

    private static Dense gramSchmidt(Dense z, double[] sizes, List<String> names) {
        int p = z.rows();
        int count = z.columns();
        List<double[]> axes = new ArrayList<>();
        List<double[]> transform = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < p; i++) {
            Workers.checkCancelled();
            double[] row = z.row(i);
            double largest = Vectors.normInf(row);
            if (!Vectors.isFinite(row)) {
                throw new InvalidProblemException(
                        "model", names.get(i) + " overflows; rescale the data or lower the degree");
            }
            if (largest < Double.MIN_NORMAL) {
                faults.add(names.get(i) + " is always 0");
                continue;
            }
            sizes[i] = largest * Vectors.norm2(Vectors.scaled(1 / largest, row)) / Math.sqrt(count);
            row = Vectors.scaled(1 / sizes[i], row);
            double[] combination = Vectors.scaled(1 / sizes[i], Vectors.unit(p, i));
            for (int pass = 0; pass < 2; pass++) {
                for (int k = 0; k < axes.size(); k++) {
                    double along = Vectors.dot(row, axes.get(k)) / count;
                    Vectors.addScaled(row, -along, axes.get(k));
                    Vectors.addScaled(combination, -along, transform.get(k));
                }
            }
            double rest = Vectors.norm2(row) / Math.sqrt(count);
            double[] weights = Matrices.scaleColumns(Matrices.rowVector(combination), sizes)
                    .data();
            if (rest > DEPENDENT * Vectors.norm2(weights)) {
                axes.add(Vectors.scaled(1 / rest, row));
                transform.add(Vectors.scaled(1 / rest, combination));
            } else {
                faults.add(dependence(involved(weights, 1e-6, names)));
            }
        }
        if (!faults.isEmpty()) {
            throw tooLittleExcitation(faults);
        }
        return Matrices.of(p, transform);
    }

    private static List<String> involved(double[] weights, double share, List<String> names) {
        List<String> involved = new ArrayList<>();
        for (int j = 0; j < weights.length; j++) {
            if (Math.abs(weights[j]) > share * Vectors.normInf(weights)) {
                involved.add(names.get(j));
            }
        }
        return involved;
    }

    private static String dependence(List<String> involved) {
        involved.remove("1");
        return involved.size() == 1 ? involved.get(0) + " never changes" : Text.list(involved) + " move together";
    }

    private static DataException tooLittleExcitation(List<String> faults) {
        return new DataException(
                DataException.Reason.EXCITATION,
                "too little excitation: " + Text.list(faults) + ". The data cannot tell what effect each has;"
                        + " log a run that varies them independently, or leave such a column out of the problem");
    }

    /** Returns the vectors in the coordinates of Q, one per row. */
    public Dense apply(Dense vectors) {
        return Matrices.multiplyTransposed(vectors, transform);
    }

    /** Estimates the condition number of the scaled regressors by power iteration. */
    public double condition() {
        Dense scaled = Matrices.scaleColumns(transform, sizes);
        Dense inverse = Matrices.inverse(scaled);
        return Vectors.norm2(Matrices.times(scaled, dominant(scaled)))
                * Vectors.norm2(Matrices.times(inverse, dominant(inverse)));
    }

    /** Names the regressors in the combination that the data vary least. */
    public List<String> weakest(List<String> names) {
        List<String> weakest = involved(dominant(Matrices.scaleColumns(transform, sizes)), 0.3, names);
        weakest.remove("1");
        return weakest;
    }

    private static double[] dominant(Dense matrix) {
        double[] vector = new double[matrix.columns()];
        for (int j = 0; j < vector.length; j++) {
            vector[j] = Math.sin(j + 1.0);
        }
        for (int round = 0; round < 40; round++) {
            vector = Matrices.combine(Matrices.times(matrix, vector), matrix);
            vector = Vectors.scaled(1 / Vectors.norm2(vector), vector);
        }
        return vector;
    }
}
