package org.zonoreach.internal.candidates;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.lp.Simplex;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/**
 * The models that explain the logged values as they stand. Programs over the polytopes propose them. Those polytopes are
 * widened for rounding, so a proposal is drawn towards the middle until its own residuals are strictly within the bound.
 */
final class PolytopeCandidates implements Candidates {

    /** A vertex is moved this share of the way to the middle, which nearly always suffices. */
    private static final double INWARDS = 1e-6;

    /** A log that no model explains with this share of the bound to spare leaves no room. */
    private static final double NO_ROOM = 100 * Tolerance.BOUNDARY;

    private static final int ATTEMPTS = 4;

    /** A model, and the share of the noise bound that its residuals use at most. */
    private record Measured(CheckedModel model, double share) {}

    private final ModelRanges ranges;
    private final Regression regression;
    private final NoiseShape shape;
    private final SideRepair side;
    private final Measured central;

    private PolytopeCandidates(ModelRanges ranges, SideRepair side, Measured central) {
        this.ranges = ranges;
        regression = ranges.models.regression;
        shape = ranges.models.shape;
        this.side = side;
        this.central = central;
    }

    static Optional<Candidates> of(ModelRanges ranges, SideRepair side) {
        return measure(ranges, side, ranges.nominal)
                .filter(central -> central.share <= leniency(ranges))
                .map(central -> new PolytopeCandidates(ranges, side, central));
    }

    /** Returns the share that a model may use where the log leaves no room. */
    private static double leniency(ModelRanges ranges) {
        return 1 + NO_ROOM + 3 * Vectors.normInf(ranges.models.shape.slack(ranges.models.fitRounding.residual));
    }

    private static Optional<Measured> measure(ModelRanges ranges, SideRepair side, Dense proposal) {
        Regression regression = ranges.models.regression;
        NoiseShape shape = ranges.models.shape;
        return side.repair(proposal).flatMap(model -> {
            Dense residuals = regression.residualsOf(model.inFrame(), Kernel.scalar(Workers.of(1)));
            double[] rounding = regression.roundingOf(model.inFrame());
            if (!Vectors.isFinite(residuals.data())
                    || !(Vectors.normInf(shape.outsideSpan(residuals, rounding)) <= 1)) {
                return Optional.empty();
            }
            Dense used = Matrices.multiply(shape.normals, Matrices.multiply(shape.span.coordinates(), residuals));
            double share = Vectors.normInf(Vectors.plus(Regression.largestOfRows(used), shape.slack(rounding)));
            double[] excess = shape.rank() < rounding.length ? rounding.clone() : new double[rounding.length];
            Vectors.addScaled(excess, Math.max(0, share - 1), Matrices.absSum(shape.generators));
            return Optional.of(new Measured(
                    new CheckedModel(
                            model.inFrame(), model.forUser(), rounding, excess, regression.whitening.transform),
                    share));
        });
    }

    @Override
    public CheckedModel central() {
        return central.model;
    }

    private Dense inwards(Dense model, double share) {
        return Matrices.between(model, central.model.inFrame(), share);
    }

    @Override
    public Seeker open(Scheduler scheduler) {
        List<Simplex> solvers = new ArrayList<>();
        for (int b = 0; b < ranges.polytopes.size(); b++) {
            solvers.add(new Simplex(ranges.polytopes.get(b)));
        }
        return new Seeker() {
            @Override
            public Dense along(Dense gradient) {
                Dense objective = regression.whitening.apply(Matrices.multiply(shape.basis(), gradient));
                List<double[]> points = new ArrayList<>();
                for (int b = 0; b < solvers.size(); b++) {
                    solvers.get(b).maximise(ranges.part(objective, b));
                    points.add(solvers.get(b).isOptimal() ? solvers.get(b).point() : ranges.centers.get(b));
                }
                scheduler.count(solvers.size());
                return inwards(ranges.models.model(points), INWARDS);
            }

            @Override
            public Optional<CheckedModel> check(Dense proposal) {
                return drawnIn(proposal);
            }

            @Override
            public boolean isQuick() {
                return true;
            }
        };
    }

    /** The share is convex in the model, which tells how far to go. */
    private Optional<CheckedModel> drawnIn(Dense proposal) {
        double most = central.share < 1 - NO_ROOM ? 1 : leniency(ranges);
        Dense model = proposal;
        for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
            Optional<Measured> measured = measure(ranges, side, model);
            if (measured.isPresent() && measured.get().share <= most) {
                return Optional.of(measured.get().model);
            }
            double needed = measured.map(it -> (it.share - most) / (it.share - central.share))
                    .orElse(0.0);
            model = inwards(model, Math.min(1, 1.1 * needed + INWARDS * Math.pow(10, attempt)));
        }
        return Optional.empty();
    }
}
