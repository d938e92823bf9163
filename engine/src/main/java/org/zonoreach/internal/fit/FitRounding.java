package org.zonoreach.internal.fit;

import java.util.Optional;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Span;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * What rounding in a {@link Regression} does to the models that explain the log.
 *
 * <p>Write the true model as C + Φ W, and its noise as D. The stored residuals E and whitened samples Q then satisfy
 * E = Φ Q + D + N exactly, for some N within {@link #residual}. So the fit is an exact one to slightly larger noise. The
 * polytopes of models are widened for N. The paper's formula Φ = −D Qᵀ / T leaves out at most {@link #leak} times
 * ‖W z‖₂ of a prediction, and that goes into the sets in one of three ways:
 *
 * <ul>
 *   <li>as the term {@link #leftOut} |z| of each step, where the regressors are well conditioned;
 *   <li>as a factor 1 + {@link #stretch} on the noise in the data, where that noise dwarfs it;
 *   <li>otherwise as a box that is added to that noise, {@link #toAbsorb}.
 * </ul>
 */
public final class FitRounding {

    /** Past these amplifications |W| |z| exceeds |W z| so far that a stretch, and then even a box, is narrower. */
    private static final double STRETCH_FROM = 1e3;

    private static final double ABSORB_FROM = 1e5;
    private static final double MAX_STRETCH = 1e-3;

    public final Regression regression;

    /** Bounds each column of N. */
    public final double[] residual;

    public final double[] leak;

    /** Zero unless the leak is covered that way. */
    public final double stretch;

    private final Dense noise;
    private final double[] noiseRadius;

    /** The part of the leak that N does not cause, as a box of noise. */
    private final double[] inexactness;

    /** Bounds every entry of a row of Φ. */
    private final double[] modelSize;

    private final boolean stretched;

    /**
     * Bounds the rounding for one noise.
     *
     * @param noise the generators of a zonotope that holds every column of D; none if D is not made of such columns
     * @param noiseRadius bounds every column of D
     * @param feedback {@link LoggingErrors.Bound#feedback}, or 0
     * @param absorbed whether the noise already includes {@link #toAbsorb}
     */
    public FitRounding(Regression regression, Dense noise, double[] noiseRadius, double feedback, boolean absorbed) {
        this.regression = regression;
        this.noise = noise;
        this.noiseRadius = noiseRadius;
        Whitening whitening = regression.whitening;
        int n = noiseRadius.length;
        residual = new double[n];
        leak = new double[n];
        inexactness = new double[n];
        modelSize = new double[n];
        for (int o = 0; o < n; o++) {
            double own = regression.rounding[o] + Rounding.gamma(8 + noise.rows()) * noiseRadius[o];
            modelSize[o] = 1.5 * (noiseRadius[o] + 2 * own + regression.misfit[o]);
            own += regression.blur * modelSize[o];
            // The defect also bounds the rounding of a mean over the samples, such as that of residuals times Q.
            double inexact = regression.misfit[o] + 3 * whitening.defect * (noiseRadius[o] + own);
            residual[o] = absorbed ? 0 : own + 2 * feedback * (own + inexact);
            leak[o] = (1 + whitening.defect) * residual[o] + inexact;
            inexactness[o] = 2 * Math.sqrt(regression.samples()) * inexact;
        }
        double needed = whitening.amplification() < STRETCH_FROM ? Double.NaN : neededStretch();
        stretched = needed <= MAX_STRETCH || (absorbed && Double.isFinite(needed));
        stretch = stretched ? needed : 0;
    }

    private double neededStretch() {
        Span span = Span.of(noise);
        return span.rank() < residual.length
                ? Double.NaN
                : Vectors.normInf(Matrices.times(Matrices.abs(span.coordinates()), asNoise()));
    }

    private double[] asNoise() {
        return Vectors.scaled(1.01, Vectors.plus(residual, inexactness));
    }

    /** Returns the box to add to the noise in the data, if the fit magnifies rounding that the noise cannot hide. */
    public Optional<double[]> toAbsorb() {
        if (stretched || regression.whitening.amplification() < ABSORB_FROM) {
            return Optional.empty();
        }
        double[] box = Vectors.scaled(1.01, residual);
        Vectors.addScaled(box, 1 / MAX_STRETCH, inexactness);
        return Optional.of(box);
    }

    /** Returns R for the paper's formula: what the stretched noise leaves out of (Θ − C) z is at most R |z|. */
    public Dense leftOut() {
        return stretched ? leftOut(Span.of(noise), noise) : matrix(leak);
    }

    /** Returns R for models that are written in a basis of the noise, and for the paper's formula as well. */
    public Dense leftOut(Span span, Dense generators) {
        double[] outside = outside(span, generators);
        return matrix(stretched ? outside : Vectors.plus(outside, leak));
    }

    /** Bounds the 2-norm of each row of the part of Φ that a basis of the noise does not express. */
    public double[] outside(Span span, Dense generators) {
        int n = leak.length;
        Dense basis = Matrices.transpose(Matrices.rows(generators, span.basis()));
        Dense rest =
                Matrices.plus(Matrices.identity(n), Matrices.scaled(-1, Matrices.multiply(basis, span.coordinates())));
        double[] small = stretched ? asNoise() : leak;
        double[] outside = Vectors.plus(
                Matrices.times(Matrices.abs(rest), small),
                Matrices.absSum(Matrices.multiplyTransposed(generators, rest)));
        double[] size = Vectors.plus(noiseRadius, small);
        Vectors.addScaled(
                size, 1, Matrices.times(Matrices.abs(basis), Matrices.times(Matrices.abs(span.coordinates()), size)));
        Vectors.addScaled(outside, Rounding.gamma(2 * n + regression.fit.columns() + 2), size);
        return Vectors.scaled(1 + regression.whitening.defect, outside);
    }

    /** Adds the rounding of the stored model, and that of moving a start or an input into the frame. */
    private Dense matrix(double[] perUnit) {
        double[] gains = Matrices.absSum(regression.whitening.magnitudes);
        Dense bound = new Dense(perUnit.length, gains.length, Matrices.outer(perUnit, gains));
        Vectors.addScaled(bound.data(), 1, regression.fitRounding.data());
        Vectors.addScaled(bound.data(), Rounding.gamma(2), largestModel().data());
        return bound;
    }

    /** Bounds |Θ|, entry by entry, for every model that explains the log. */
    public Dense largestModel() {
        Dense bound = Matrices.abs(regression.fit);
        Vectors.addScaled(bound.data(), 1, Matrices.outer(modelSize, Matrices.absSum(regression.whitening.magnitudes)));
        return bound;
    }
}
