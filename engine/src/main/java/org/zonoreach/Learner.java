package org.zonoreach;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Span;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/** Combines the three choices (regressors, noise in the data, and set of models) into the dynamics to propagate. */
final class Learner {

    private static final double ILL_CONDITIONED = 1e5;

    private final Settings settings;
    private final Resources resources;
    private final Trajectories data;
    private final Regressors regressors;
    private final int n;

    /** The logged values less the center of the measurement noise. */
    private final Dense points;

    private final Dense successors;
    private final Zonotope measurement;

    private Learner(Settings settings, Trajectories data, Resources resources) {
        this.settings = settings;
        this.resources = resources;
        this.data = data;
        n = data.successors.rows();
        regressors = Regressors.of(settings.modelClass(), data.points.rows(), data.transitions());
        measurement = settings.measurement == null ? Zonotope.of(new double[n]) : settings.measurement;
        points = Regression.minusOffset(data.points, measurement.center());
        successors = Regression.minusOffset(data.successors, measurement.center());
    }

    static Knowledge learn(Settings settings, Resources resources) {
        if (settings.data != null) {
            return new Learner(settings, settings.data, resources).learn();
        }
        Dense model = Objects.requireNonNull(settings.knownModel);
        Zonotope process = Objects.requireNonNull(settings.process);
        Regressors regressors = Regressors.linear(model.columns(), false);
        return new Knowledge(
                settings, regressors, model, process, LinearFlow.factory(ModelError.none(model), regressors, process));
    }

    private Knowledge learn() {
        boolean lipschitz = settings.modelClass().lipschitz != null;
        if (settings.method == Method.RESIDUAL && (lipschitz || !settings.checkData)) {
            return residual(stated(), null);
        }
        Knowledge guaranteed;
        try {
            guaranteed = allowingRounding();
        } catch (DataException e) {
            if (settings.method == Method.RESIDUAL && e.reason() == DataException.Reason.MEASUREMENT) {
                return residual(stated(), null);
            }
            throw e;
        }
        return settings.method == Method.RESIDUAL ? residual(stated(), guaranteed) : guaranteed;
    }

    private double[] stated() {
        double[] given = settings.precision == null ? new double[1] : settings.precision;
        return given.length == 1 ? Vectors.filled(points.rows(), given[0]) : given;
    }

    /** Takes the values as exact if that works, and otherwise as rounded to the digits that were written. */
    private Knowledge allowingRounding() {
        try {
            return guaranteed(stated());
        } catch (DataException asExact) {
            if (settings.precision != null
                    || settings.hasMatrixNoise()
                    || asExact.reason() == DataException.Reason.EXCITATION
                    || Vectors.normInf(data.writtenPrecision) == 0) {
                throw asExact;
            }
            try {
                Knowledge knowledge = guaranteed(data.writtenPrecision);
                knowledge.notes.add(
                        "No model explains the logged values as exact, but one does once each is allowed half"
                                + " a unit of its last written digit. The run allows for that rounding, as with precision: "
                                + Text.numbers(data.writtenPrecision) + ".");
                return knowledge;
            } catch (DataException asRounded) {
                // Flat noise fails as exact for any rounded log; the second failure then says more.
                throw isFlat() && asRounded.reason() != DataException.Reason.MEASUREMENT ? asRounded : asExact;
            }
        }
    }

    private boolean isFlat() {
        return settings.process != null && settings.process.mergeParallel().generatorCount() < n;
    }

    private LoggingErrors errors(double[] precision) {
        return new LoggingErrors(Source.generatorsOf(measurement), precision);
    }

    private Knowledge guaranteed(double[] precision) {
        Lipschitz lipschitz = settings.modelClass().lipschitz;
        Knowledge knowledge = lipschitz != null ? lipschitz(lipschitz, errors(precision)) : matrices(errors(precision));
        knowledge.precision = Vectors.normInf(precision) > 0 ? precision : null;
        return knowledge;
    }

    private Regression regress(Dense at, Dense targets) {
        Dense z = regressors.ofColumns(at);
        Whitening whitening = Whitening.of(z, resources.kernel(), () -> regressors.names(data.columnNames()));
        return new Regression(z, targets, whitening, resources.kernel());
    }

    /** Learns a linear, affine or polynomial model. */
    private Knowledge matrices(LoggingErrors errors) {
        if (settings.side != null) {
            settings.side.requireShape(n, regressors.count());
        }
        Zonotope zero = Zonotope.of(new double[n]);
        Zonotope process = settings.process == null ? zero : settings.process;
        Zonotope offsets = settings.regression == null ? zero : settings.regression;
        Zonotope noise = (settings.processInData == null ? process : zero).plus(offsets);
        Regression regression = regress(
                points, DenseModels.lessMatrixCenters(Regression.minusOffset(successors, noise.center()), settings));
        List<String> notes = List.of();
        if (settings.estimatesNoise()) {
            NoiseEstimate estimate = NoiseEstimate.of(regression, data, resources.scheduler());
            process = Zonotope.box(new double[n], Vectors.scaled(settings.margin, estimate.radius()));
            noise = noise.plus(process);
            notes = estimate.notes();
        }
        if (roundingMatters(regression, noise)) {
            noise = noise.plus(Zonotope.box(new double[n], regression.rounding));
        }
        List<Dense> inner = List.of();
        if (!errors.isZero()) {
            LoggingErrors.Bound bound =
                    errors.inRegression(Source.generatorsOf(noise), regression, regressors, points, resources.kernel());
            noise = Zonotope.of(noise.center(), bound.generators().toArrays());
            inner = bound.inner();
        }
        noise = noise.mergeParallel();
        Knowledge knowledge = settings.hasMatrixNoise()
                ? new Knowledge(settings, regressors, regression.fit, process, dense(regression, noise, process))
                : structured(regression, noise, process);
        knowledge.regression = regression;
        knowledge.dataNoise = noise;
        knowledge.innerNoise = inner;
        knowledge.notes.addAll(notes);
        return knowledge;
    }

    /** An ill-conditioned fit magnifies the last bit of the data, which then counts as noise unless real noise dwarfs it. */
    private boolean roundingMatters(Regression regression, Zonotope noise) {
        if (regression.whitening.amplification() < ILL_CONDITIONED || settings.hasMatrixNoise()) {
            return false;
        }
        Span span = Span.of(Source.generatorsOf(noise));
        return span.rank() < n
                || Vectors.normInf(Matrices.times(Matrices.abs(span.coordinates()), regression.rounding)) > 1e-3;
    }

    private Flow.Factory dense(Regression regression, Zonotope noise, Zonotope process) {
        DenseModels models = DenseModels.of(regression, noise, settings);
        boolean constrained = settings.method != Method.ZONOTOPE;
        if (constrained || settings.checkData) {
            models.requireSomeModel();
        }
        return DenseFlow.factory(models, constrained, regressors, process);
    }

    private Knowledge structured(Regression regression, Zonotope noise, Zonotope process) {
        Dense generators = Source.generatorsOf(noise);
        boolean needsPrograms = settings.method == Method.TIGHT || settings.method == Method.CONSTRAINED;
        ConsistentModels models = null;
        if (needsPrograms || settings.checkData) {
            NoiseShape shape = new NoiseShape(generators, regressors.count(), regression.samples());
            models = new ConsistentModels(regression, shape, settings.side, data, resources);
        }
        ModelRanges ranges = models != null && needsPrograms ? ranges(models) : null;
        ModelError error;
        if (ranges == null) {
            error = new MatrixZonotopeError(regression, generators);
        } else if (settings.method == Method.TIGHT) {
            error = new TightError(ranges);
        } else {
            error = new ConstrainedError(ranges, FactorBounds.of(ranges, resources.scheduler()));
        }
        Flow.Factory flows = regressors.polynomial
                ? PolynomialFlow.factory(error, regressors, process, settings.method == Method.TIGHT)
                : LinearFlow.factory(error, regressors, process);
        Knowledge knowledge = new Knowledge(settings, regressors, regression.fit, process, flows);
        knowledge.ranges = ranges;
        knowledge.noiseShare = models == null ? Double.NaN : models.share;
        if (models != null && !models.isConclusive()) {
            knowledge.notes.add(
                    "The data check found no contradiction, but no model that explains the log either. The sets allow for a wider noise bound, and hold if yours does.");
        }
        if (models != null && !models.shape.exact) {
            knowledge.notes.add(
                    "The noise in the data has too many facets to list, so a parallelotope around it stood in."
                            + " The sets stay sound, but are wider, and the data check is more lenient.");
        }
        return knowledge;
    }

    /** Once the data have passed the exact check, ties that hardly matter are dropped: the programs get far smaller. */
    private ModelRanges ranges(ConsistentModels checked) {
        NoiseShape shape = checked.shape;
        boolean untie = shape.exact && !shape.isIndependent() && shape.isNearlyIndependent();
        return new ModelRanges(
                untie
                        ? new ConsistentModels(checked.regression, shape.untied(), settings.side, data, resources)
                        : checked,
                resources.scheduler());
    }

    private Knowledge lipschitz(Lipschitz stated, LoggingErrors errors) {
        Zonotope process = Objects.requireNonNull(settings.process);
        Dense targets = Regression.minusOffset(successors, process.center());
        LipschitzBound bound = new LipschitzBound(stated, points, targets, false, resources.scheduler());
        double[] slack = bound.slack(process, errors);
        if (settings.checkData) {
            bound.requireConsistent(slack, data, resources.scheduler());
        }
        Regression regression;
        try {
            regression = regress(points, targets);
        } catch (DataException e) {
            // The bound needs no excitation: the affine fit only shapes the sets.
            regression = null;
        }
        Dense fit = regression == null ? Dense.zeros(n, regressors.count()) : regression.fit;
        Knowledge knowledge =
                new Knowledge(settings, regressors, fit, process, LipschitzFlow.factory(bound, slack, fit, process));
        knowledge.regression = regression;
        knowledge.lipschitz = bound;
        return knowledge;
    }

    /**
     * Algorithms 4 and 6 as published: x₊ ∈ M (x + Z_v, u) + (residual box − Z_w − Z_v) + Z_w + the margin L δ / 2.
     *
     * @param checked what the data check found, if it ran
     */
    private Knowledge residual(double[] precision, @Nullable Knowledge checked) {
        Zonotope process = settings.process;
        if (process == null) {
            process = checked != null ? checked.process : estimated();
        }
        double[] offset = Vectors.plus(process.center(), measurement.center());
        Regression regression = regress(data.points, Regression.minusOffset(data.successors, offset));
        Lipschitz stated = settings.modelClass().lipschitz;
        LipschitzBound bound =
                stated == null ? null : new LipschitzBound(stated, points, successors, true, resources.scheduler());
        double[] center = process.center();
        double[] radius = new double[n];
        for (int o = 0; o < n; o++) {
            double[] range = Vectors.range(regression.residuals.row(o));
            center[o] += (range[0] + range[1]) / 2;
            radius[o] = (range[1] - range[0]) / 2 + (bound == null ? 0 : bound.euclidean(o) * bound.coveringRadius / 2);
        }
        LoggingErrors errors = errors(precision);
        Dense slopes = Matrices.columns(regression.fit, regressors.offset, regressors.count());
        Vectors.addScaled(center, 1, Matrices.times(Matrices.columns(slopes, 0, n), measurement.center()));
        Dense generators = Matrices.stack(
                Matrices.multiplyTransposed(errors.ofPoints(), slopes),
                Matrices.diagonal(radius),
                Matrices.scaled(2, Source.generatorsOf(process)),
                errors.ofStates());
        Zonotope added = Zonotope.of(center, generators.toArrays());
        Flow.Factory flows = LinearFlow.factory(ModelError.none(regression.fit), regressors, added);
        Knowledge knowledge = new Knowledge(settings, regressors, regression.fit, process, flows);
        knowledge.regression = regression;
        knowledge.lipschitz = bound;
        knowledge.precision = Vectors.normInf(precision) > 0 ? precision : null;
        if (checked != null) {
            knowledge.dataNoise = checked.dataNoise;
            knowledge.noiseShare = checked.noiseShare;
        }
        return knowledge;
    }

    private Zonotope estimated() {
        NoiseEstimate estimate = NoiseEstimate.of(regress(points, successors), data, resources.scheduler());
        return Zonotope.box(new double[n], Vectors.scaled(settings.margin, estimate.radius()));
    }
}
