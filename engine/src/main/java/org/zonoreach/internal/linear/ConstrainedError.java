package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.models.ConsistentModels;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.kernel.Dense;

/**
 * The paper's N_Σ under Proposition 2. Products with generators are scaled by the factor bounds. The product with the
 * center keeps the constraints, with a new copy of the factors at each step.
 *
 * <p>Where each row of Ψ has a polytope of its own, that last term is exactly an interval along each g_i. Otherwise the
 * zonotope encloses it, and linear programs give the hull.
 */
public final class ConstrainedError implements ModelError {

    private final ModelRanges ranges;
    private final NoiseShape shape;
    private final Regression regression;
    private final Dense weights;
    private final boolean separable;

    /** Ψ₀ W: the coefficients of (Θ₀ − C) z, for the Θ₀ that {@link ModelRanges} measures from. */
    private final Dense central;

    /** 1 for each row of Ψ that has a polytope of its own, and 0 for the others. */
    private final double[] alone;

    public ConstrainedError(ModelRanges ranges, Dense factorBounds) {
        this.ranges = ranges;
        shape = ranges.models.shape;
        regression = ranges.models.regression;
        weights = Matrices.scaled(1.0 / regression.samples(), factorBounds);
        separable = shape.isIndependent() && ranges.polytopes.size() == shape.rank();
        central = ranges.models.coefficients(ranges.centers);
        alone = new double[shape.rank()];
        for (ConsistentModels.Block block : ranges.models.blocks) {
            alone[block.rows()[0]] = block.rows().length == 1 ? 1 : 0;
        }
    }

    @Override
    public Dense nominal() {
        return regression.fit;
    }

    @Override
    public Dense rounding() {
        return ranges.models.rounding();
    }

    @Override
    public Dense directions() {
        return shape.generators;
    }

    @Override
    public Bounder open(ComputeContext context) {
        return new WeightedSums(regression.whitening, weights, weights.rows(), context.kernel()) {
            @Override
            public LinearState.Move finish(LinearState set, LinearState.Move move, double[] scale) {
                if (!separable) {
                    return move;
                }
                ErrorRanges shown = ofRowsAlone(move.z(), context.scheduler());
                return move.shownAs(
                        shown.middle().data(),
                        Vectors.plus(move.cross(), shown.radius().data()));
            }
        };
    }

    private ErrorRanges ofRowsAlone(double[] z, Scheduler scheduler) {
        ErrorRanges about = ranges.ofVectors(Matrices.rowVector(z), alone, ModelRanges.Effort.EXACT, scheduler);
        return new ErrorRanges(
                Matrices.plus(about.middle(), Matrices.rowVector(Matrices.times(central, z))), about.radius());
    }

    @Override
    public @Nullable Sharpener sharpener(Scheduler scheduler) {
        return separable ? null : directions -> new Coupled(directions, scheduler);
    }

    /** Replaces each center term's share of the zonotope by its range over the polytopes. */
    private final class Coupled implements Sharpener.Tracker {
        private final List<double[]> directions;
        private final Scheduler scheduler;

        /** The ranges of the rows that are alone, at the center of each earlier step. */
        private final List<ErrorRanges> history = new ArrayList<>();

        Coupled(List<double[]> directions, Scheduler scheduler) {
            this.directions = directions;
            this.scheduler = scheduler;
        }

        @Override
        public void sharpen(LinearState set, double[] below, double[] above) {
            List<LinearState.Move> moves = set.moves();
            while (history.size() < moves.size()) {
                history.add(ofRowsAlone(moves.get(history.size()).z(), scheduler));
            }
            List<Dense> objectives = new ArrayList<>();
            double[][] free = new double[directions.size()][];
            for (int d = 0; d < free.length; d++) {
                free[d] = set.zonotopeRange(directions.get(d));
                for (int j = 0; j < moves.size(); j++) {
                    double[] gains = Matrices.times(set.system().errors.image(moves.size() - 1 - j), directions.get(d));
                    double[] lambda = Vectors.pick(gains, shape.span.basis());
                    double middle = Vectors.dot(lambda, history.get(j).middle().data());
                    double radius = Vectors.dot(
                                    Vectors.abs(lambda), history.get(j).radius().data())
                            - Vectors.dot(
                                    Vectors.abs(gains),
                                    Vectors.minus(
                                            moves.get(j).fed(), moves.get(j).cross()));
                    free[d][0] += middle - radius;
                    free[d][1] += middle + radius;
                    for (int i = 0; i < lambda.length; i++) {
                        lambda[i] *= 1 - alone[i];
                    }
                    double[] q = Matrices.times(
                            regression.whitening.transform, moves.get(j).z());
                    Dense objective = new Dense(lambda.length, q.length, Matrices.outer(lambda, q));
                    objectives.add(objective);
                    objectives.add(Matrices.scaled(-1, objective));
                }
            }
            double[] maxima = ranges.maxima(
                    objectives, Vectors.filled(objectives.size(), 1), ModelRanges.Effort.EXACT, scheduler);
            for (int d = 0, at = 0; d < free.length; d++) {
                for (int j = 0; j < moves.size(); j++) {
                    free[d][1] += maxima[at++];
                    free[d][0] -= maxima[at++];
                }
                StateSet.narrow(below, above, d, free[d][0], free[d][1]);
            }
        }
    }
}
