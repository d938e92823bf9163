package org.zonoreach.internal.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Guarantee;
import org.zonoreach.Method;
import org.zonoreach.internal.candidates.CandidateSource;
import org.zonoreach.internal.extended.Plant;
import org.zonoreach.internal.fit.FitRounding;
import org.zonoreach.internal.fit.LoggingErrors;
import org.zonoreach.internal.fit.NoiseEstimate;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.ShiftedFlow;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.ConstrainedError;
import org.zonoreach.internal.linear.DenseFlow;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.internal.linear.MatrixZonotopeError;
import org.zonoreach.internal.linear.ModelError;
import org.zonoreach.internal.models.ConsistentModels;
import org.zonoreach.internal.models.DenseModels;
import org.zonoreach.internal.models.FactorBounds;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.internal.models.ModelSet;
import org.zonoreach.internal.polynomial.NonlinearModel;
import org.zonoreach.internal.polynomial.PolynomialFlow;
import org.zonoreach.internal.tight.TightError;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/** Learns {@link MatrixDynamics}: fits the log, bounds the noise in it, and bounds the models as the method says. */
final class MatrixLearner {

    private final Lesson lesson;
    private final Settings settings;
    private final ComputeContext context;
    private final Regressors regressors;
    private final int n;
    private final List<String> notes = new ArrayList<>();

    MatrixLearner(Lesson lesson) {
        this.lesson = lesson;
        settings = lesson.settings();
        context = lesson.context();
        regressors = lesson.regressors();
        n = lesson.states();
    }

    /** How the method bounds the models, and what its data check found on the way. */
    private record Bounded(
            Flow.Factory flows,
            Optional<Plant> plant,
            @Nullable ModelRanges ranges,
            OptionalDouble noiseShare) {}

    MatrixDynamics learn() {
        if (settings.side != null) {
            settings.side.requireShape(n, regressors.count());
        }
        Zonotope zero = Zonotope.of(new double[n]);
        Zonotope process = settings.process == null ? zero : settings.process;
        Zonotope offsets = settings.regression == null ? zero : settings.regression;
        Zonotope noise = (settings.processInData == null ? process : zero).plus(offsets);
        Regression regression = lesson.regress(
                lesson.points(),
                settings.matrixNoise().centred(Regression.minusOffset(lesson.successors(), noise.center())),
                Vectors.plus(
                        Vectors.plus(Vectors.abs(process.center()), Vectors.abs(offsets.center())),
                        settings.matrixNoise().centerSize(n)));
        List<String> outliers = List.of();
        if (settings.estimatesNoise()) {
            NoiseEstimate estimate = NoiseEstimate.of(regression, lesson.data(), context.scheduler());
            process = lesson.withMargin(estimate);
            noise = noise.plus(process);
            outliers = estimate.notes();
        }
        noise = noise.mergeParallel();
        Dense stated = generators(noise);
        double feedback = 0;
        LoggingErrors.Spare spare = null;
        LoggingErrors errors = lesson.errors();
        if (!errors.isZero()) {
            LoggingErrors.Bound bound =
                    errors.inRegression(stated, regression, !lesson.isAsPublished(), context.kernel());
            spare = settings.method == Method.TIGHT ? bound.spare() : null;
            noise = Zonotope.of(noise.center(), bound.generators().toArrays()).mergeParallel();
            feedback = bound.feedback();
        }
        FitRounding rounding = rounding(regression, noise, feedback, false);
        Optional<double[]> box = settings.hasMatrixNoise() ? Optional.empty() : rounding.toAbsorb();
        if (box.isPresent()) {
            noise = noise.plus(Zonotope.box(new double[n], box.get())).mergeParallel();
            rounding = rounding(regression, noise, feedback, true);
            spare = null;
        }
        Bounded bounded = settings.hasMatrixNoise()
                ? dense(rounding, noise, process)
                : structured(rounding, noise, spare, process);
        CandidateSource candidates = new CandidateSource(
                lesson.data(),
                regression,
                stated,
                errors,
                settings.side,
                errors.isZero() && box.isEmpty() ? bounded.ranges : null);
        notes.addAll(outliers);
        notes.addAll(lesson.notes());
        return new MatrixDynamics(
                lesson.nominal(regression.userFit(), process),
                ShiftedFlow.factory(bounded.flows, regression.frame.origin, n),
                bounded.plant,
                settings.estimatesNoise() ? Guarantee.CONDITIONAL : Guarantee.GUARANTEED,
                new LogFindings(
                        lesson.data(),
                        Optional.of(regression),
                        noise,
                        bounded.noiseShare,
                        lesson.precision(),
                        List.copyOf(notes)),
                new ModelSet(rounding, noise, settings.matrixNoise(), settings.side),
                settings.hasMatrixNoise() ? Optional.empty() : Optional.of(candidates));
    }

    private static Dense generators(Zonotope set) {
        return Packed.generators(set.packed());
    }

    private FitRounding rounding(Regression regression, Zonotope noise, double feedback, boolean absorbed) {
        Dense generators = generators(noise);
        double[] radius =
                Vectors.plus(Matrices.absSum(generators), settings.matrixNoise().radius(n));
        return new FitRounding(
                regression, settings.hasMatrixNoise() ? Dense.zeros(0, n) : generators, radius, feedback, absorbed);
    }

    private Bounded dense(FitRounding rounding, Zonotope noise, Zonotope process) {
        DenseModels models = DenseModels.of(rounding, noise, settings.matrixNoise(), settings.side);
        boolean constrained = settings.method != Method.ZONOTOPE;
        if (constrained || settings.checkData) {
            models.requireSomeModel();
        }
        return new Bounded(
                DenseFlow.factory(models, constrained, regressors, process),
                Optional.empty(),
                null,
                OptionalDouble.empty());
    }

    private Bounded structured(
            FitRounding rounding, Zonotope noise, LoggingErrors.@Nullable Spare spare, Zonotope process) {
        Regression regression = rounding.regression;
        Dense generators = generators(noise);
        boolean needsPrograms = settings.method == Method.TIGHT || settings.method == Method.CONSTRAINED;
        ConsistentModels models = null;
        if (needsPrograms || settings.checkData) {
            NoiseShape shape = new NoiseShape(generators, regressors.count(), regression.samples(), spare);
            models = new ConsistentModels(rounding, shape, settings.side, lesson.data(), context);
        }
        ModelRanges ranges = models != null && needsPrograms ? ranges(models) : null;
        ModelError error;
        if (ranges == null) {
            error = new MatrixZonotopeError(
                    regression, Matrices.scaled(1 + rounding.stretch, generators), rounding.leftOut());
        } else if (settings.method == Method.TIGHT) {
            error = new TightError(ranges);
        } else {
            error = new ConstrainedError(ranges, FactorBounds.of(ranges, context.scheduler()));
        }
        Flow.Factory flows;
        Plant plant;
        if (regressors.polynomial) {
            NonlinearModel model =
                    new NonlinearModel(error, regressors, process, rounding.largestModel(), !lesson.isAsPublished());
            flows = PolynomialFlow.factory(model);
            plant = Plant.nonlinear(model, regression.frame, lesson.inputs());
        } else {
            flows = LinearFlow.factory(error, regressors, process);
            plant = Plant.linear(error, regression.frame, lesson.inputs(), process);
        }

        if (models != null && !models.isConclusive()) {
            notes.add(
                    "The data check found no contradiction, but no model that explains the log either. The sets allow for a wider noise bound, and hold if yours does.");
        }
        if (models != null && !models.shape.exact) {
            notes.add("The noise in the data has too many facets to list, so a parallelotope around it stood in."
                    + " The sets stay sound, but are wider, and the data check is more lenient.");
        }
        return new Bounded(
                flows,
                Optional.of(plant),
                ranges,
                models == null ? OptionalDouble.empty() : OptionalDouble.of(models.share));
    }

    /** Once the data have passed the exact check, ties that hardly matter are dropped: the programs get far smaller. */
    private ModelRanges ranges(ConsistentModels checked) {
        NoiseShape shape = checked.shape;
        boolean untie = shape.exact && !shape.isIndependent() && shape.isNearlyIndependent();
        return new ModelRanges(
                untie
                        ? new ConsistentModels(
                                checked.fitRounding, shape.untied(), settings.side, lesson.data(), context)
                        : checked,
                context.scheduler());
    }
}
