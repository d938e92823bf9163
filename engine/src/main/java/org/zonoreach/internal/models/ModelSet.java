package org.zonoreach.internal.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.DataException;
import org.zonoreach.internal.fit.FitRounding;
import org.zonoreach.internal.fit.LoggingErrors;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.sets.Zonotope;

/** The matrices that explain the log, for those who ask about single ones: a caller, or a search for a trajectory. */
public final class ModelSet {
    private final Transitions data;
    private final FitRounding rounding;
    private final Regression regression;
    private final Zonotope noise;
    private final List<Dense> innerNoise;
    private final MatrixNoise matrixNoise;
    private final @Nullable SideBounds side;
    private final @Nullable ModelRanges ranges;

    private @Nullable ModelRanges searchable;
    private boolean searchableSought;

    /**
     * Solves nothing yet.
     *
     * @param noise bounds one column of X₊ − Θ Z
     * @param innerNoise {@link LoggingErrors.Bound#inner}; empty if the noise was not widened for errors in the log
     * @param ranges the set as polytopes, where the method has found them
     */
    public ModelSet(
            Transitions data,
            FitRounding rounding,
            Zonotope noise,
            List<Dense> innerNoise,
            MatrixNoise matrixNoise,
            @Nullable SideBounds side,
            @Nullable ModelRanges ranges) {
        this.data = data;
        this.rounding = rounding;
        regression = rounding.regression;
        this.noise = noise;
        this.innerNoise = innerNoise;
        this.matrixNoise = matrixNoise;
        this.side = side;
        this.ranges = ranges;
    }

    public DenseModels dense() {
        return DenseModels.of(rounding, noise, matrixNoise, side);
    }

    /** Returns whether the set is made of polytopes, as {@link #searchable} needs. */
    public boolean isStructured() {
        return matrixNoise.isEmpty();
    }

    public boolean explains(Dense model) {
        return isStructured()
                ? explains(model, shape(Packed.generators(noise.packed())))
                : dense().constrainedForUser().contains(model.toArrays());
    }

    /** Tests a model that a search found, against a bound that was not widened. */
    public boolean certainlyExplains(Dense model, Scheduler scheduler) {
        ModelRanges inner = searchable(scheduler);
        return inner != null && explains(model, inner.models.shape);
    }

    private boolean explains(Dense model, NoiseShape shape) {
        Dense residuals = regression.residualsOf(regression.frame.fromUser(model), Kernel.scalar(Workers.of(1)));
        // The caller's coefficients are rounded too, and far from the origin their terms are large.
        double[] farthest =
                Vectors.plus(Vectors.abs(regression.frame.origin), Regression.largestOfRows(regression.points));
        double[] errors = Vectors.plus(regression.rounding, rounding.residual);
        Vectors.addScaled(
                errors,
                Rounding.gamma(regression.frame.regressors.degree()),
                Matrices.times(Matrices.abs(model), regression.frame.regressors.at(farthest)));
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

    private boolean meets(SideBounds bounds, Dense model) {
        double[] errors = regression.rounding.clone();
        Vectors.addScaled(errors, 1e-7, noise.intervalHull().radius());
        double[] tolerance = SideRows.tolerance(bounds, regression, errors).data();
        double[] values = Matrices.multiply(bounds.q(), model).data();
        for (int at = 0; at < values.length; at++) {
            if (values[at] < bounds.lower().data()[at] - tolerance[at]
                    || values[at] > bounds.upper().data()[at] + tolerance[at]) {
                return false;
            }
        }
        return true;
    }

    private NoiseShape shape(Dense generators) {
        Zonotope merged = Zonotope.of(new double[noise.dimension()], generators.toArrays())
                .mergeParallel();
        return new NoiseShape(Packed.generators(merged.packed()), regression.fit.columns(), regression.samples());
    }

    /** Returns models that certainly explain the data, for a search to choose from, or null if none were found. */
    public synchronized @Nullable ModelRanges searchable(Scheduler scheduler) {
        if (!searchableSought && isStructured()) {
            searchable = seekSearchable(scheduler.apart());
            searchableSought = true;
        }
        return searchable;
    }

    /** Uses noise that the log's errors can certainly make; of one with too many facets, its basis alone. */
    private @Nullable ModelRanges seekSearchable(Scheduler scheduler) {
        if (ranges != null && innerNoise.isEmpty() && ranges.models.shape.exact) {
            return ranges.models.isConclusive() ? ranges : null;
        }
        ComputeContext context = new ComputeContext(Kernel.scalar(Workers.of(1)), scheduler);
        for (Dense generators : innerNoise.isEmpty() ? List.of(Packed.generators(noise.packed())) : innerNoise) {
            NoiseShape inner = shape(generators);
            try {
                ConsistentModels models =
                        new ConsistentModels(rounding, inner.exact ? inner : shape(inner.basis()), side, data, context);
                if (models.isConclusive()) {
                    return new ModelRanges(models, scheduler);
                }
            } catch (DataException tooSmall) {
                // No model fits this part of the noise; the next may have one.
            }
        }
        return null;
    }
}
