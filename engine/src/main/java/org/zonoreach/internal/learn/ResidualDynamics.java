package org.zonoreach.internal.learn;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.zonoreach.Guarantee;
import org.zonoreach.internal.extended.Plant;
import org.zonoreach.internal.fit.LoggingErrors;
import org.zonoreach.internal.fit.NoiseEstimate;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.known.KnownFlow;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lipschitz.LipschitzBound;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/** Algorithms 4 and 6 as published: x₊ ∈ M (x + Z_v, u) + (residual box − Z_w − Z_v) + Z_w + the margin L δ / 2. */
record ResidualDynamics(
        NominalModel nominal,
        Flow.Factory flows,
        Optional<Plant> plant,
        LogFindings log,
        Optional<LipschitzBound> lipschitz)
        implements Dynamics {
    /** Takes what the data check found, if it ran. */
    static ResidualDynamics learn(Lesson lesson, Optional<Dynamics> checked) {
        int n = lesson.states();
        Transitions data = lesson.data();
        Regressors regressors = lesson.regressors();
        Zonotope measurement = lesson.measurement();
        Zonotope process = processNoise(lesson, checked);
        double[] offset = Vectors.plus(process.center(), measurement.center());
        Regression regression =
                lesson.regress(data.points(), Regression.minusOffset(data.successors(), offset), offset);
        Dense fit = regression.userFit();
        LipschitzBound bound = lesson.settings().form() instanceof ModelForm.LipschitzContinuous form
                ? new LipschitzBound(
                        form.stated(),
                        lesson.points(),
                        lesson.successors(),
                        true,
                        lesson.context().scheduler())
                : null;
        double[] center = process.center();
        double[] radius = new double[n];
        for (int o = 0; o < n; o++) {
            double[] range = Vectors.range(regression.residuals.row(o));
            center[o] += (range[0] + range[1]) / 2;
            radius[o] = (range[1] - range[0]) / 2 + (bound == null ? 0 : bound.euclidean(o) * bound.coveringRadius / 2);
        }
        LoggingErrors errors = lesson.errors();
        Dense slopes = Matrices.columns(fit, regressors.offset, regressors.count());
        Vectors.addScaled(center, 1, Matrices.times(slopes, lesson.pointOffset()));
        Dense generators = Matrices.stack(
                Matrices.multiplyTransposed(errors.ofPoints(), slopes),
                Matrices.diagonal(radius),
                Matrices.scaled(2, Packed.generators(process.packed())),
                errors.ofStates());
        Zonotope added = Zonotope.of(center, generators.toArrays());

        Optional<LogFindings> check = checked.flatMap(Dynamics::findings);
        return new ResidualDynamics(
                lesson.nominal(fit, process),
                KnownFlow.factory(fit, regressors, added),
                Optional.of(Plant.exact(fit, regressors, lesson.inputs(), added)),
                new LogFindings(
                        data,
                        Optional.of(regression),
                        check.isPresent() ? check.get().noise() : process,
                        check.isPresent() ? check.get().noiseShare() : OptionalDouble.empty(),
                        lesson.precision(),
                        List.of()),
                Optional.ofNullable(bound));
    }

    private static Zonotope processNoise(Lesson lesson, Optional<Dynamics> checked) {
        Zonotope given = lesson.settings().process;
        if (given != null) {
            return given;
        }
        if (checked.isPresent()) {
            return checked.get().nominal().processNoise();
        }
        Regression regression = lesson.regress(lesson.points(), lesson.successors(), new double[lesson.states()]);
        return lesson.withMargin(
                NoiseEstimate.of(regression, lesson.data(), lesson.context().scheduler()));
    }

    @Override
    public Guarantee guarantee() {
        return Guarantee.NONE;
    }

    @Override
    public Optional<LogFindings> findings() {
        return Optional.of(log);
    }
}
