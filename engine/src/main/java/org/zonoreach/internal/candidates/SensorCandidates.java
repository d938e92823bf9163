package org.zonoreach.internal.candidates;

import java.util.IdentityHashMap;
import java.util.Optional;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Dense;

/** The models that explain whole runs of a log with errors in it, each found together with an error for every reading. */
final class SensorCandidates implements Candidates {

    /** The most operations of one Newton step, and of all the steps of all the seekers of a state's two sides. */
    private static final double MAX_STEP_WORK = 1e9;

    private static final double MAX_WORK = 2e10;

    private static final int STEPS_TO_FIND = 60;
    private static final int STEPS_TO_MOVE = 14;

    /** The pull grows by this factor after each step that the bounds did not cut short. */
    private static final double GROWTH = 6;

    /** A target this far off in Φ lies beyond every model, and stands for a direction. */
    private static final double BEYOND = 100;

    private final ReadingEquations equations;
    private final InteriorPoint middle;
    private final CheckedModel central;

    private SensorCandidates(ReadingEquations equations, InteriorPoint middle, CheckedModel central) {
        this.equations = equations;
        this.middle = middle;
        this.central = central;
    }

    static Optional<Candidates> of(ReadingEquations equations) {
        if (stepWork(equations) > MAX_STEP_WORK) {
            return Optional.empty();
        }
        InteriorPoint point = new InteriorPoint(equations);
        double[] none = new double[equations.regression.fit.data().length];
        double share = 1;
        for (int whole = 0; whole < 3 && share > 0 && point.steps() < STEPS_TO_FIND; whole += share == 1 ? 1 : 0) {
            share = point.step(0, none);
        }
        return point.settle().map(central -> new SensorCandidates(equations, point, central));
    }

    private static double stepWork(ReadingEquations equations) {
        double size = equations.regression.fit.data().length;
        return equations.count() * (1000 + size * (size / 2 + equations.bandwidth()));
    }

    @Override
    public CheckedModel central() {
        return central;
    }

    @Override
    public Seeker open(Scheduler scheduler) {
        return new Pulling();
    }

    /** Pulls the model from the middle towards a target. Once its work is spent, it offers what it found earlier. */
    private final class Pulling implements Seeker {
        private final IdentityHashMap<Dense, CheckedModel> found = new IdentityHashMap<>();
        private CheckedModel latest = central;
        private double stepsLeft = MAX_WORK / equations.scale.length / stepWork(equations);

        @Override
        public Dense along(Dense gradient) {
            double[] direction = Matrices.scaleRows(equations.scale, equations.regression.whitening.apply(gradient))
                    .data();
            double[] target = Vectors.scaled(BEYOND / Vectors.normInf(direction), direction);
            return nearest(target).orElse(latest).inFrame();
        }

        @Override
        public Optional<CheckedModel> check(Dense proposal) {
            CheckedModel known = found.get(proposal);
            if (known != null) {
                return Optional.of(known);
            }
            Dense change = Matrices.multiply(
                    Matrices.plus(proposal, Matrices.scaled(-1, central.inFrame())),
                    Matrices.inverse(equations.regression.whitening.transform));
            double[] target = change.data();
            for (int at = 0; at < target.length; at++) {
                target[at] /= equations.scale[at / change.columns()];
            }
            return Vectors.normInf(target) == 0 ? Optional.of(central) : nearest(target);
        }

        private Optional<CheckedModel> nearest(double[] target) {
            Optional<CheckedModel> checked = Optional.empty();
            // A shorter way is more often found again.
            for (int steps = STEPS_TO_MOVE; steps > 2 && checked.isEmpty() && stepsLeft > 0; steps /= 2) {
                if (!Vectors.isFinite(target)) {
                    break;
                }
                InteriorPoint point = middle.copy();
                double pull = equations.count() / Vectors.norm2(target);
                while (point.steps() < steps) {
                    pull *= point.step(pull, target) > 0.5 ? GROWTH : 1;
                }
                checked = point.settle();
                stepsLeft -= point.steps();
            }
            checked.ifPresent(model -> {
                latest = model;
                found.put(model.inFrame(), model);
            });
            return checked;
        }

        @Override
        public boolean isQuick() {
            return false;
        }
    }
}
