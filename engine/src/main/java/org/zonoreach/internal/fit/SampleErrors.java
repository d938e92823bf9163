package org.zonoreach.internal.fit;

import java.util.Arrays;
import org.zonoreach.internal.formula.Expansion;
import org.zonoreach.internal.formula.Region;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/**
 * What {@link LoggingErrors} do to nonlinear regressors, sample by sample. The error δ of h is its slope there times the
 * error of the reading, plus a small box. All regressors share that first part, so it cancels where they are combined.
 *
 * @param images bounds |C δ|, with a column for each sample
 * @param gains bounds Σ |P δ| for each sample
 * @param whitened bounds every ‖W δ‖₂
 */
record SampleErrors(Dense images, double[] gains, double whitened) {

    private static final double MAX_WORK = 3e9;

    static boolean isAffordable(Regression regression) {
        double p = regression.fit.columns();
        double width = regression.points.rows();
        return regression.samples() * width * p * (p + 10 * width) <= MAX_WORK;
    }

    static SampleErrors of(LoggingErrors errors, Regression regression, Kernel kernel) {
        Regressors regressors = regression.frame.regressors;
        Regressors monomials = regressors.withoutTerms();
        Dense generators = errors.ofPoints();
        double[] radius = Matrices.absSum(generators);
        Dense fit = Matrices.transpose(regression.fit);
        Dense fitSize = Matrices.abs(fit);
        Dense whitener = Matrices.transpose(regression.whitening.transform);
        double gamma = Rounding.gamma(regressors.count() + generators.data().length + 6 * regressors.degree() + 8);
        Dense images = Dense.zeros(regression.samples(), fit.columns());
        double[] gains = new double[regression.samples()];
        double[] largestRest = new double[regressors.count()];
        for (int t = 0; t < gains.length; t++) {
            Workers.checkCancelled();
            double[] z = Matrices.column(regression.points, t);
            Expansion terms = regressors.terms.over(Region.behind(z, radius));
            Dense slopes = Matrices.beside(Matrices.transpose(monomials.jacobian(z)), terms.slopes());
            double[] first = Matrices.combine(radius, Matrices.abs(slopes));
            double[] rest = Vectors.concat(
                    Vectors.minus(
                            monomials.largestChange(Vectors.abs(z), radius), Arrays.copyOf(first, monomials.count())),
                    besideSlopes(terms, regressors.terms.at(z)));
            Arrays.setAll(rest, i -> Math.abs(rest[i]) + gamma * (Math.abs(rest[i]) + 2 * first[i]));
            Arrays.setAll(largestRest, i -> Math.max(largestRest[i], rest[i]));
            Dense shared = Matrices.multiply(generators, slopes);
            double[] image =
                    Vectors.plus(Matrices.absSum(Matrices.multiply(shared, fit)), Matrices.combine(rest, fitSize));
            System.arraycopy(image, 0, images.data(), t * image.length, image.length);
            for (double[] error : Matrices.multiply(shared, whitener).toArrays()) {
                gains[t] += Vectors.norm2(error);
            }
        }
        Dense box = Matrices.nonZeroRows(Matrices.diagonal(largestRest));
        double whitened = Vectors.normInf(gains)
                + Vectors.norm1(regression.whitening.apply(box).data());
        // The whitened samples have a mean square of 1 in every direction, so Σ |P δ| is at most ‖W δ‖₂.
        double ofBox = LoggingErrors.gain(box, regression, kernel);
        Arrays.setAll(gains, t -> (1 + regression.whitening.defect + gamma) * gains[t] + ofBox);
        return new SampleErrors(Matrices.transpose(images), gains, whitened);
    }

    /** Bounds how far the terms can be from their computed values at z, but for their slopes. */
    private static double[] besideSlopes(Expansion terms, double[] values) {
        double[] rest = Vectors.plus(Matrices.absSum(terms.remainders()), terms.rounding());
        return Vectors.plus(rest, Vectors.abs(Vectors.minus(terms.center(), values)));
    }

    /** Takes the gain and the box that the bound on all samples was built with. */
    LoggingErrors.Spare spare(double gain, double[] box) {
        double[] shares = new double[gains.length];
        Arrays.setAll(shares, t -> Math.max(0, gain - gains[t]));
        double[] boxes = new double[images.data().length];
        Arrays.setAll(boxes, at -> Math.max(0, box[at / gains.length] - images.data()[at]));
        return new LoggingErrors.Spare(shares, new Dense(images.rows(), images.columns(), boxes));
    }
}
