package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Rounding;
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

    /** Ψ₀, which {@link ModelRanges} measures from. */
    private final Dense central;

    /** 1 for each row of Ψ that has a polytope of its own, and 0 for the others. */
    private final double[] alone;

    public ConstrainedError(ModelRanges ranges, Dense factorBounds) {
        this.ranges = ranges;
        shape = ranges.models.shape;
        regression = ranges.models.regression;
        weights = Matrices.scaled(1.0 / regression.samples(), factorBounds);
        separable = shape.isIndependent() && ranges.polytopes.size() == shape.rank();
        central = ranges.models.assembled(ranges.centers);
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
    public Dense whitener() {
        return regression.whitening.transform;
    }

    @Override
    public Dense largest() {
        return WeightedSums.largest(directions().rows(), regression.fit.columns());
    }

    @Override
    public Bounder open(ComputeContext context) {
        return new WeightedSums(regression.whitening, weights, weights.rows(), context.kernel()) {
            @Override
            LinearState finish(PendingStep step, StepError error) {
                if (separable) {
                    ErrorRanges exact = ofRowsAlone(step.step.whitened(), context.scheduler());
                    Dense radius = Matrices.plus(Matrices.rowVector(error.ofGenerators()), exact.radius());
                    return step.finish(new StepError(
                            error.middle(),
                            error.radius(),
                            error.ofGenerators(),
                            new ErrorRanges(exact.middle(), radius)));
                }
                LinearState set = step.finish(error);
                if (set.isFinite()) {
                    Range[] sides = ((Coupled) set.run().system.sharpener)
                            .ranges(
                                    set,
                                    Matrices.rows(Matrices.identity(set.center().length), 0, loggedStates())
                                            .toArrays());
                    for (int o = 0; o < sides.length; o++) {
                        set.narrow(o, sides[o]);
                    }
                }
                return set;
            }
        };
    }

    /** Returns the range of Ψ_i · q for each row i that has a polytope of its own, and Ψ₀ᵢ · q for the others. */
    private ErrorRanges ofRowsAlone(double[] q, Scheduler scheduler) {
        List<Dense> objectives = new ArrayList<>();
        for (int i = 0; i < alone.length; i++) {
            addBothWays(Vectors.scaled(alone[i], Vectors.unit(alone.length, i)), q, objectives);
        }
        double[] maxima = ranges.maxima(objectives, scheduler);
        double[] middle = Matrices.times(central, q);
        double[] radius = new double[middle.length];
        for (int i = 0; i < middle.length; i++) {
            middle[i] += (maxima[2 * i] - maxima[2 * i + 1]) / 2;
            radius[i] = Math.abs(maxima[2 * i] + maxima[2 * i + 1]) / 2;
        }
        return new ErrorRanges(Matrices.rowVector(middle), Matrices.rowVector(radius));
    }

    private static void addBothWays(double[] rows, double[] q, List<Dense> objectives) {
        Dense objective = new Dense(rows.length, q.length, Matrices.outer(rows, q));
        objectives.add(objective);
        objectives.add(Matrices.scaled(-1, objective));
    }

    @Override
    public Sharpener sharpener(LinearSystem system) {
        return separable ? ModelError.super.sharpener(system) : new Coupled(system);
    }

    /** Replaces each center term's share of the zonotope by its range over the polytopes. */
    private final class Coupled implements Sharpener {
        private final LinearSystem system;

        /** The ranges of the rows that are alone, at the center of each step. */
        private final Map<LinearStep, ErrorRanges> found = new ConcurrentHashMap<>();

        Coupled(LinearSystem system) {
            this.system = system;
        }

        @Override
        public Range narrow(LinearState set, double[] direction, Range range) {
            return range.within(ranges(set, direction)[0]);
        }

        Range[] ranges(LinearState set, double[]... directions) {
            Scheduler scheduler = system.context.scheduler();
            List<LinearStep> steps = set.steps();
            List<Dense> objectives = new ArrayList<>();
            double[] shift = new double[directions.length];
            double[] change = new double[directions.length];
            for (int d = 0; d < directions.length; d++) {
                for (int j = 0; j < steps.size(); j++) {
                    LinearStep step = steps.get(j);
                    ErrorRanges own = found.computeIfAbsent(step, key -> ofRowsAlone(key.whitened(), scheduler));
                    double[] gains = Matrices.times(system.errors.image(steps.size() - 1 - j), directions[d]);
                    double[] lambda = Vectors.pick(gains, shape.span.basis());
                    shift[d] += Vectors.dot(lambda, own.middle().data());
                    change[d] += Vectors.dot(Vectors.abs(lambda), own.radius().data())
                            - Vectors.dot(
                                    Vectors.abs(gains),
                                    Vectors.minus(
                                            step.error().radius(), step.error().ofGenerators()));
                    for (int i = 0; i < lambda.length; i++) {
                        lambda[i] *= 1 - alone[i];
                    }
                    addBothWays(lambda, step.whitened(), objectives);
                }
            }
            double[] maxima = ranges.maxima(objectives, scheduler);
            Range[] sides = new Range[directions.length];
            for (int d = 0, at = 0; d < sides.length; d++) {
                Range loose = set.zonotopeRange(directions[d]);
                double rounding = Rounding.gamma(4 * set.terms()) * loose.radius();
                double above = shift[d] + change[d] + rounding;
                double below = shift[d] - change[d] - rounding;
                for (int j = 0; j < steps.size(); j++) {
                    above += maxima[at++];
                    below -= maxima[at++];
                }
                sides[d] = new Range(Rounding.sumDown(loose.low(), below), Rounding.sumUp(loose.high(), above));
            }
            return sides;
        }
    }
}
