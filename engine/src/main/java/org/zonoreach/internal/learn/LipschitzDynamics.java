package org.zonoreach.internal.learn;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.zonoreach.DataException;
import org.zonoreach.Guarantee;
import org.zonoreach.internal.extended.Plant;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.lipschitz.LipschitzBound;
import org.zonoreach.internal.lipschitz.LipschitzFlow;
import org.zonoreach.internal.lipschitz.StatedConstants;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/** Every function that passes near the samples and changes no faster than its constants allow. */
record LipschitzDynamics(NominalModel nominal, LipschitzFlow.Factory flows, LogFindings log, LipschitzBound bound)
        implements Dynamics {
    static LipschitzDynamics learn(Lesson lesson, StatedConstants stated) {
        Scheduler scheduler = lesson.context().scheduler();
        Zonotope process = Objects.requireNonNull(lesson.settings().process);
        Dense targets = Regression.minusOffset(lesson.successors(), process.center());
        LipschitzBound bound = new LipschitzBound(stated, lesson.points(), targets, false, scheduler);
        double[] slack = bound.slack(process, lesson.errors());
        if (lesson.settings().checkData) {
            bound.requireConsistent(slack, lesson.data(), scheduler);
        }
        Optional<Regression> regression;
        try {
            regression = Optional.of(lesson.regress(lesson.points(), targets, process.center()));
        } catch (DataException e) {
            // The bound needs no excitation: the affine fit only shapes the sets.
            regression = Optional.empty();
        }
        Dense fit = regression.isPresent()
                ? regression.get().userFit()
                : Dense.zeros(lesson.states(), lesson.regressors().count());
        return new LipschitzDynamics(
                lesson.nominal(fit, process),
                LipschitzFlow.factory(bound, slack, fit, process),
                new LogFindings(
                        lesson.data(), regression, process, OptionalDouble.empty(), lesson.precision(), lesson.notes()),
                bound);
    }

    @Override
    public Optional<Plant> plant() {
        return Optional.of(Plant.lipschitz(
                flows, nominal.stateNames().size(), nominal.inputNames().size()));
    }

    @Override
    public Guarantee guarantee() {
        return bound.isEstimated() ? Guarantee.CONDITIONAL : Guarantee.GUARANTEED;
    }

    @Override
    public Optional<LogFindings> findings() {
        return Optional.of(log);
    }

    @Override
    public Optional<LipschitzBound> lipschitz() {
        return Optional.of(bound);
    }
}
