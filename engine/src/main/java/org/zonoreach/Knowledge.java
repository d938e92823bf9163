package org.zonoreach;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.sets.Zonotope;

/** What learning found. The learners fill it in, and it is only read once a {@link LearnedModel} holds it. */
final class Knowledge {

    final Settings settings;
    final Regressors regressors;
    final List<String> stateNames;
    final List<String> inputNames;
    final Dense fit;
    final Zonotope process;
    final Flow.Factory flows;
    final List<String> notes = new ArrayList<>();

    /** Bounds one column of X₊ − Θ Z. */
    Zonotope dataNoise;

    @Nullable
    Regression regression;

    double noiseShare = Double.NaN;
    double @Nullable [] precision;

    /** {@link LoggingErrors.Bound#inner}; empty if {@link #dataNoise} was not widened for errors in the log. */
    List<Dense> innerNoise = List.of();

    @Nullable
    LipschitzBound lipschitz;

    /** The models that explain the data, where the method has found them. */
    @Nullable
    ModelRanges ranges;

    private @Nullable ModelRanges searchable;
    private boolean searchableSought;

    Knowledge(Settings settings, Regressors regressors, Dense fit, Zonotope process, Flow.Factory flows) {
        this.settings = settings;
        this.regressors = regressors;
        this.fit = fit;
        this.process = process;
        this.flows = flows;
        dataNoise = process;
        Trajectories data = settings.data;
        stateNames = data != null ? data.stateNames() : Trajectories.names("model.A", List.of(), "x", fit.rows());
        inputNames = data != null
                ? data.inputNames()
                : Trajectories.names("model.B", List.of(), "u", fit.columns() - fit.rows());
    }

    List<String> regressorNames() {
        List<String> columns = new ArrayList<>(stateNames);
        columns.addAll(inputNames);
        return regressors.names(columns);
    }

    Guarantee guarantee() {
        if (settings.method == Method.RESIDUAL) {
            return Guarantee.NONE;
        }
        boolean estimated = settings.estimatesNoise() || (lipschitz != null && lipschitz.isEstimated());
        return estimated ? Guarantee.CONDITIONAL : Guarantee.GUARANTEED;
    }

    /** Returns the regression if the method bounds a set of matrices around it. */
    private @Nullable Regression boundedRegression() {
        return settings.method == Method.RESIDUAL || lipschitz != null ? null : regression;
    }

    Optional<DenseModels> dense() {
        return Optional.ofNullable(boundedRegression()).map(bounded -> DenseModels.of(bounded, dataNoise, settings));
    }

    void requireAttainable() {
        if (settings.data != null && (boundedRegression() == null || settings.hasMatrixNoise())) {
            throw new InvalidProblemException(
                    "attained",
                    "needs a known, linear, affine or polynomial model, a method other than residual, and noise given as a"
                            + " set; remove it");
        }
    }

    boolean explains(Dense model) {
        Regression bounded = boundedRegression();
        if (bounded == null) {
            throw new IllegalStateException("this analysis has no set of models");
        }
        if (settings.hasMatrixNoise()) {
            return DenseModels.of(bounded, dataNoise, settings).constrained().contains(model.toArrays());
        }
        return explains(model, bounded, shape(bounded, Source.generatorsOf(dataNoise)));
    }

    /** Tests a model that a search found, against a bound that was not widened. */
    boolean certainlyExplains(Dense model, Scheduler scheduler) {
        ModelRanges inner = searchable(scheduler);
        return inner != null && explains(model, inner.models.regression, inner.models.shape);
    }

    private boolean explains(Dense model, Regression bounded, NoiseShape shape) {
        Dense residuals = bounded.residualsOf(model, Kernel.scalar(Workers.of(1)));
        double[] slack = shape.slack(bounded.rounding);
        Dense used = Matrices.multiply(shape.normals, Matrices.multiply(shape.span.coordinates(), residuals));
        boolean within = Vectors.isFinite(residuals.data())
                && Vectors.normInf(shape.outsideSpan(residuals, bounded.rounding)) <= 1;
        double[] largest = Regression.largestOfRows(used);
        for (int f = 0; f < largest.length; f++) {
            within &= largest[f] <= 1 + 1e-7 + 2 * slack[f];
        }
        for (int t = 0; within && !shape.exact && t < residuals.columns(); t++) {
            within = dataNoise.contains(Vectors.plus(dataNoise.center(), Matrices.column(residuals, t)));
        }
        return within && (settings.side == null || meets(settings.side, model, bounded));
    }

    private boolean meets(SideInformation side, Dense model, Regression bounded) {
        double[] errors = bounded.rounding.clone();
        Vectors.addScaled(errors, 1e-7, dataNoise.intervalHull().radius());
        double[] tolerance = SideRows.tolerance(side, bounded, errors).data();
        double[] values = Matrices.multiply(side.q, model).data();
        for (int at = 0; at < values.length; at++) {
            if (values[at] < side.lower.data()[at] - tolerance[at]
                    || values[at] > side.upper.data()[at] + tolerance[at]) {
                return false;
            }
        }
        return true;
    }

    private NoiseShape shape(Regression bounded, Dense generators) {
        Dense merged = Source.generatorsOf(
                Zonotope.of(new double[fit.rows()], generators.toArrays()).mergeParallel());
        return new NoiseShape(merged, regressors.count(), bounded.samples());
    }

    /** Returns models that certainly explain the data, for a search to choose from, or null if none were found. */
    synchronized @Nullable ModelRanges searchable(Scheduler scheduler) {
        if (!searchableSought) {
            searchable = seekSearchable(scheduler.apart());
            searchableSought = true;
        }
        return searchable;
    }

    /** Uses noise that the log's errors can certainly make; of one with too many facets, its basis alone. */
    private @Nullable ModelRanges seekSearchable(Scheduler scheduler) {
        Regression bounded = boundedRegression();
        if (bounded == null || settings.data == null || settings.hasMatrixNoise()) {
            return null;
        }
        if (ranges != null && innerNoise.isEmpty() && ranges.models.shape.exact) {
            return ranges.models.isConclusive() ? ranges : null;
        }
        Resources resources = new Resources(Kernel.scalar(Workers.of(1)), scheduler);
        for (Dense noise : innerNoise.isEmpty() ? List.of(Source.generatorsOf(dataNoise)) : innerNoise) {
            NoiseShape inner = shape(bounded, noise);
            try {
                ConsistentModels models = new ConsistentModels(
                        bounded,
                        inner.exact ? inner : shape(bounded, inner.basis()),
                        settings.side,
                        settings.data,
                        resources);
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
