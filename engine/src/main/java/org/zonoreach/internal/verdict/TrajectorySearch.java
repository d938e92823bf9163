package org.zonoreach.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.learn.Dynamics;
import org.zonoreach.internal.learn.KnownDynamics;
import org.zonoreach.internal.learn.NominalModel;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.lp.Simplex;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * Finds trajectories that really go far in a direction. It alternates between the worst start, inputs and noise for one
 * model, which is exact for a linear one, and a linear program over the models along the gradient of that trajectory.
 */
public final class TrajectorySearch {

    private static final int ROUNDS = 8;

    /** The most restarts of a search, and the most steps that they simulate together in a round. */
    private static final int RESTARTS = 6;

    private static final int RESTART_STEPS = 300;

    /** A model on the edge of its polytope is moved this share of the way to the middle, and so strictly inside. */
    private static final double INWARDS = 1e-6;

    final NominalModel nominal;
    final Frame frame;
    final Scheduler scheduler;
    private final Dynamics dynamics;
    private final GivenSet start;
    private final List<GivenSet> inputs;

    public TrajectorySearch(Dynamics dynamics, Tube tube, Scheduler scheduler) {
        this.dynamics = dynamics;
        nominal = dynamics.nominal();
        frame = dynamics.modelSet()
                .map(set -> set.dense().regression().frame)
                .orElse(Frame.asGiven(nominal.regressors(), nominal.stateNames().size()));
        start = tube.start();
        inputs = tube.horizon().inputs();
        this.scheduler = scheduler;
    }

    /** Returns whether there is a model to search with. */
    boolean hasModel() {
        return dynamics instanceof KnownDynamics || searchable() != null;
    }

    /** Returns whether the system can really be this model, which a climber found. */
    boolean allows(Dense model) {
        return dynamics instanceof KnownDynamics
                || dynamics.modelSet()
                        .filter(set -> set.certainlyExplains(frame.toUser(model), scheduler))
                        .isPresent();
    }

    private @Nullable ModelRanges searchable() {
        return dynamics.modelSet().map(set -> set.searchable(scheduler)).orElse(null);
    }

    /** Returns a searcher for one thread. */
    Climber climber() {
        return new Climber(searchable());
    }

    /** Keeps a warm solver for each polytope. */
    final class Climber {
        private final @Nullable ModelRanges ranges;
        private final List<Simplex> solvers = new ArrayList<>();
        private final GivenSet noise = GivenSet.ofPacked(nominal.processNoise().packed());

        private Climber(@Nullable ModelRanges ranges) {
            this.ranges = ranges;
            for (int b = 0; ranges != null && b < ranges.polytopes.size(); b++) {
                solvers.add(new Simplex(ranges.polytopes.get(b)));
            }
        }

        /** Returns the central model with central signals. */
        Scenario central(int steps) {
            int n = nominal.stateNames().size();
            double[] none = new double[nominal.inputNames().size()];
            List<double[]> applied = new ArrayList<>();
            for (int k = 0; k < steps; k++) {
                applied.add(inputs.get(k).extremePoint(none));
            }
            return new Scenario(
                    ranges != null
                            ? ranges.nominal
                            : hasModel() ? nominal.matrix() : Dense.zeros(0, frame.regressors.count()),
                    start.extremePoint(new double[n]),
                    Matrices.of(none.length, applied),
                    new Dense(steps, n, Matrices.outer(Vectors.filled(steps, 1), noise.center())));
        }

        /** Returns the best scenario found from {@code from} on; with {@code fixed}, one that keeps its model. */
        Scenario farthest(double[] direction, Scenario from, boolean fixed) {
            Scenario best = from;
            double bestValue = value(direction, from);
            Scenario current = from;
            double first = Double.NaN;
            for (int round = 0; round < ROUNDS; round++) {
                Workers.checkCancelled();
                current = worstSignals(direction, current);
                double value = value(direction, current);
                first = round == 0 ? value : first;
                double gain = value - bestValue;
                if (gain > 0) {
                    best = current;
                    bestValue = value;
                }
                if (!Double.isFinite(value) || (round > 0 && !(gain > 1e-4 * (bestValue - first)))) {
                    break;
                }
                if (!fixed && ranges != null) {
                    current = current.withModel(worstModel(ranges, direction, current));
                }
            }
            return best;
        }

        /** Returns the worst model for a corner of the start and one of the inputs, both drawn at random. */
        private Scenario scattered(double[] direction, int steps, RandomGenerator random) {
            Scenario central = central(steps);
            double[] towards = new double[direction.length + central.inputs().columns()];
            Arrays.setAll(towards, j -> random.nextGaussian());
            List<double[]> applied = new ArrayList<>();
            for (int k = 0; k < steps; k++) {
                applied.add(inputs.get(k).extremePoint(Arrays.copyOfRange(towards, direction.length, towards.length)));
            }
            Scenario corner = new Scenario(
                    central.model(),
                    start.extremePoint(Arrays.copyOf(towards, direction.length)),
                    Matrices.of(central.inputs().columns(), applied),
                    central.noise());
            return ranges == null ? corner : corner.withModel(worstModel(ranges, direction, corner));
        }

        /** Climbs from the middle and from a few corners, as the search is local, and returns the best. */
        Scenario farthest(double[] direction, int steps) {
            Scenario best = farthest(direction, central(steps), false);
            RandomGenerator random = new SplittableRandom(steps);
            for (int restart = 0;
                    ranges != null && steps > 0 && restart < Math.min(RESTARTS, RESTART_STEPS / steps);
                    restart++) {
                best = better(direction, best, farthest(direction, scattered(direction, steps, random), false));
            }
            return best;
        }

        Scenario better(double[] direction, Scenario first, Scenario second) {
            return value(direction, second) > value(direction, first) ? second : first;
        }

        double value(double[] direction, Scenario scenario) {
            return Vectors.dot(direction, scenario.end(frame));
        }

        /** Returns the gradient of direction · x_N with respect to each (x_k, u_k), and last to x_N. */
        private double[][] adjoints(double[] direction, Scenario scenario, double[][] states) {
            double[][] adjoints = new double[states.length][];
            adjoints[states.length - 1] = direction;
            for (int k = states.length - 2; k >= 0; k--) {
                double[] weights = Matrices.combine(adjoints[k + 1], scenario.model());
                adjoints[k] = frame.gradient(
                        weights, Vectors.concat(states[k], scenario.inputs().row(k)));
            }
            return adjoints;
        }

        private Scenario worstSignals(double[] direction, Scenario scenario) {
            int n = direction.length;
            double[][] adjoints = adjoints(direction, scenario, scenario.replay(frame));
            List<double[]> applied = new ArrayList<>();
            List<double[]> added = new ArrayList<>();
            for (int k = 0; k + 1 < adjoints.length; k++) {
                applied.add(inputs.get(k).extremePoint(Arrays.copyOfRange(adjoints[k], n, adjoints[k].length)));
                added.add(noise.extremePoint(Arrays.copyOf(adjoints[k + 1], n)));
            }
            return new Scenario(
                    scenario.model(),
                    start.extremePoint(Arrays.copyOf(adjoints[0], n)),
                    Matrices.of(scenario.inputs().columns(), applied),
                    Matrices.of(n, added));
        }

        private Dense worstModel(ModelRanges models, double[] direction, Scenario scenario) {
            double[][] states = scenario.replay(frame);
            double[][] adjoints = adjoints(direction, scenario, states);
            Dense gradient = Dense.zeros(direction.length, frame.regressors.count());
            for (int k = 0; k + 1 < states.length; k++) {
                double[] z =
                        frame.at(Vectors.concat(states[k], scenario.inputs().row(k)));
                Vectors.addScaled(
                        gradient.data(), 1, Matrices.outer(Arrays.copyOf(adjoints[k + 1], direction.length), z));
            }
            Dense objective =
                    models.models.regression.whitening.apply(Matrices.multiply(models.models.shape.basis(), gradient));
            List<double[]> points = new ArrayList<>();
            for (int b = 0; b < solvers.size(); b++) {
                solvers.get(b).maximise(models.part(objective, b));
                points.add(solvers.get(b).isOptimal() ? solvers.get(b).point() : models.centers.get(b));
            }
            scheduler.count(solvers.size());
            return Scenario.between(models.models.model(points), models.nominal, INWARDS);
        }
    }
}
