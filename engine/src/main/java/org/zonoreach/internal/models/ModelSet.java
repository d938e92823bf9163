package org.zonoreach.internal.models;

import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.fit.FitRounding;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.sets.ConstrainedMatrixZonotope;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/**
 * The matrices that explain the log, for a caller who asks about them. They are in the user's coordinates.
 *
 * @param noise bounds one column of X₊ − Θ Z
 */
public record ModelSet(
        FitRounding rounding,
        Zonotope noise,
        MatrixNoise matrixNoise,
        @Nullable SideBounds side) {

    /** Returns M_Σ. */
    public MatrixZonotope matrixZonotope() {
        DenseModels models = dense();
        return models.toUser(models.matrixZonotope());
    }

    /** Returns N_Σ, or N_s with side information. */
    public ConstrainedMatrixZonotope constrained() {
        DenseModels models = dense();
        ConstrainedMatrixZonotope set = models.constrained();
        return ConstrainedMatrixZonotope.of(
                models.toUser(set.unconstrained()), set.constraintMatrix(), set.constraintVector());
    }

    private DenseModels dense() {
        return DenseModels.of(rounding, noise, matrixNoise, side);
    }

    public boolean explains(Dense model) {
        return matrixNoise.isEmpty() ? explainsEachColumn(model) : constrained().contains(model.toArrays());
    }

    private boolean explainsEachColumn(Dense model) {
        Regression regression = rounding.regression;
        NoiseShape shape = new NoiseShape(Packed.generators(noise.packed()), model.columns(), regression.samples());
        Dense residuals = regression.residualsOf(regression.frame.fromUser(model), Kernel.scalar(Workers.of(1)));
        // The caller's coefficients are rounded too, and far from the origin their terms are large.
        double[] farthest =
                Vectors.plus(Vectors.abs(regression.frame.origin), Regression.largestOfRows(regression.points));
        double[] errors = Vectors.plus(regression.rounding, rounding.residual);
        Vectors.addScaled(
                errors,
                Rounding.gamma(regression.frame.regressors.degree()),
                Matrices.times(Matrices.abs(model), regression.sizesWithin(farthest)));
        double[] slack = shape.slack(errors);
        Dense used = Matrices.multiply(shape.normals, Matrices.multiply(shape.span.coordinates(), residuals));
        boolean within =
                Vectors.isFinite(residuals.data()) && Vectors.normInf(shape.outsideSpan(residuals, errors)) <= 1;
        double[] largest = Regression.largestOfRows(used);
        for (int f = 0; f < largest.length; f++) {
            within &= largest[f] <= 1 + 1e-7 + slack[f];
        }
        for (int t = 0; within && !shape.exact && t < residuals.columns(); t++) {
            within = noise.contains(Vectors.plus(noise.center(), Matrices.column(residuals, t)));
        }
        return within && (side == null || meets(side, model));
    }

    /** Allows what a solver would, but no more than in the model's own units: a regressor may be tiny in the log. */
    private boolean meets(SideBounds bounds, Dense model) {
        Regression regression = rounding.regression;
        double[] radius = noise.intervalHull().radius();
        double[] ofFit =
                SideRows.tolerance(bounds, regression, regression.rounding).data();
        double[] ofNoise = SideRows.tolerance(bounds, regression, radius).data();
        double[] own = Regression.largestOfRows(Matrices.multiply(Matrices.abs(bounds.q()), Matrices.abs(model)));
        double[] values = Matrices.multiply(bounds.q(), model).data();
        for (int at = 0; at < values.length; at++) {
            double tolerance = ofFit[at] + 1e-7 * Math.min(ofNoise[at], own[at / model.columns()]);
            if (values[at] < bounds.lower().data()[at] - tolerance
                    || values[at] > bounds.upper().data()[at] + tolerance) {
                return false;
            }
        }
        return true;
    }
}
