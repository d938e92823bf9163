package org.zonoreach.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.DataException;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/**
 * How far logged values can be from the true ones, once the center of the measurement noise is taken off.
 *
 * @param measurement the generators of the measurement noise, over the states
 * @param precision the rounding of each state and input
 * @param lags how many readings a point holds
 */
public record LoggingErrors(Dense measurement, double[] precision, int lags) {

    /**
     * The noise in the regression.
     *
     * @param generators of a centred zonotope that holds every column of it
     * @param feedback by how much the errors in the regressors magnify an error in the fit: Σ ‖W δ‖₂ / (1 − κ)
     * @param spare what each column does not need of that zonotope, if it is known
     */
    public record Bound(
            Dense generators, double feedback, @Nullable Spare spare) {}

    /** The noise of sample t, plus the box in column t of {@code boxes}, lies in 1 − {@code shares[t]} times the bound. */
    public record Spare(double[] shares, Dense boxes) {}

    public boolean isZero() {
        return Vectors.normInf(measurement.data()) == 0 && Vectors.normInf(precision) == 0;
    }

    /** Returns the generators of the error in a point: those of the measurement noise, and then those of rounding. */
    public Dense ofPoints() {
        Dense one = ofReadings();
        List<Dense> parts = new ArrayList<>();
        for (Dense part : List.of(
                Matrices.rows(one, 0, measurement.rows()), Matrices.rows(one, measurement.rows(), one.rows()))) {
            for (int lag = 0; lag < lags; lag++) {
                parts.add(Matrices.pad(lag * one.columns(), part, (lags - 1 - lag) * one.columns()));
            }
        }
        return Matrices.stack(parts);
    }

    /** Returns the generators of the error in one row (x, u) of the log. */
    public Dense ofReadings() {
        return Matrices.stack(
                Matrices.pad(0, measurement, precision.length - measurement.columns()),
                Matrices.nonZeroRows(Matrices.diagonal(precision)));
    }

    /** Returns the generators of the error in a state. */
    public Dense ofStates() {
        return Matrices.nonZeroRows(Matrices.columns(ofReadings(), 0, measurement.columns()));
    }

    /**
     * Bounds d = w + v₊ − Θ δ without knowing Θ, where δ is the error in the regressors.
     *
     * <p>Θ = C − D P, so d lies in K + D P δ, with K = Z_w + Z_v + C Z_δ. In the norm whose unit ball is K, that gives
     * ‖d‖ ≤ 1 + κ max ‖d‖, with κ = Σ |P δ|. If κ &lt; 1, every d lies in K / (1 − κ).
     *
     * @param bySample whether to bound nonlinear regressors by {@link SampleErrors} too, and not by one box alone
     */
    public Bound inRegression(Dense noise, Regression regression, boolean bySample, Kernel kernel) {
        Regressors regressors = regression.frame.regressors;
        Dense errors = regressors.polynomial
                ? Matrices.nonZeroRows(Matrices.diagonal(ofRegressors(regression)))
                : Matrices.pad(regressors.offset, ofPoints(), 0);
        double gain = gain(errors, regression, kernel);
        double whitened = Vectors.norm1(regression.whitening.apply(errors).data());
        // Rounding is small, so its image is boxed: box noise then keeps one polytope for each state.
        Dense images = Matrices.multiplyTransposed(errors, regression.fit);
        int kept = regressors.polynomial ? 0 : lags * measurement.rows();
        double[] box = Matrices.absSum(Matrices.rows(images, kept, images.rows()));
        Spare spare = null;
        if (bySample && regressors.polynomial && SampleErrors.isAffordable(regression)) {
            SampleErrors each = SampleErrors.of(this, regression, kernel);
            gain = Math.min(gain, Vectors.normInf(each.gains()));
            whitened = Math.min(whitened, each.whitened());
            double[] largest = Regression.largestOfRows(each.images());
            Arrays.setAll(box, o -> Math.min(box[o], largest[o]));
            spare = each.spare(gain, box);
        }
        if (!(gain < 1)) {
            throw new DataException(
                    DataException.Reason.MEASUREMENT,
                    "the measurement noise and rounding are too large for these data: their gain through the fit is "
                            + Text.factor(gain) + ", and a guarantee needs less than 1. Log runs that spread the state"
                            + " more widely, give noise.regression, or use method residual, which guarantees nothing");
        }
        Dense all = Matrices.stack(List.of(noise, ofStates(), Matrices.rows(images, 0, kept), Matrices.diagonal(box)));
        return new Bound(Matrices.scaled(1 / (1 - gain), all), whitened / (1 - gain), spare);
    }

    /** Bounds Σ |P δ| over the rows δ of {@code errors}. */
    static double gain(Dense errors, Regression regression, Kernel kernel) {
        int count = regression.samples();
        double gain;
        try (Kernel.Spread spread = kernel.loadSpread(
                regression.whitening.samples, Matrices.rowVector(Vectors.filled(count, 1.0 / count)))) {
            gain = Vectors.norm1(
                    spread.apply(regression.whitening.apply(errors)).data());
        }
        double terms = Vectors.norm1(Matrices.times(regression.whitening.magnitudes, Matrices.absSum(errors)));
        return gain
                + Rounding.gamma(count + errors.data().length) * gain
                + Rounding.gamma(2 * errors.columns()) * terms;
    }

    /** Returns the largest error of each regressor over the samples. */
    public double[] ofRegressors(Regression regression) {
        Regressors regressors = regression.frame.regressors;
        double[] radius = Matrices.absSum(ofPoints());
        double[] largest = new double[regressors.count()];
        for (int t = 0; t < (regressors.polynomial ? regression.samples() : 1); t++) {
            double[] z = Matrices.column(regression.points, t);
            double[] change = Vectors.concat(
                    regressors.largestChange(Vectors.abs(z), radius), regressors.terms.errorAt(z, radius));
            Arrays.setAll(largest, i -> Math.max(largest[i], change[i]));
        }
        return largest;
    }
}
