package org.zonoreach.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.zonoreach.internal.candidates.CandidateSource;
import org.zonoreach.internal.candidates.Candidates;
import org.zonoreach.internal.candidates.CheckedModel;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.learn.Dynamics;
import org.zonoreach.internal.learn.KnownDynamics;
import org.zonoreach.internal.learn.NominalModel;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * Finds trajectories that really go far in a direction. It alternates between the worst start, inputs and noise for one
 * model, which is exact for a linear one, and the model that lies farthest along the gradient of that trajectory.
 */
public final class TrajectorySearch {

    private static final int ROUNDS = 8;

    /** The most restarts of a search, and the most steps that they simulate together in a round. */
    private static final int RESTARTS = 6;

    private static final int RESTART_STEPS = 300;

    private static final double[] SHARES_OF_THE_WAY = {0.75, 0.5, 0.25, 0.1};

    final NominalModel nominal;
    final Scheduler scheduler;
    private final Frame frame;
    private final Dynamics dynamics;
    private final Choices choices;

    public TrajectorySearch(Dynamics dynamics, Tube tube, Scheduler scheduler) {
        this.dynamics = dynamics;
        nominal = dynamics.nominal();
        frame = dynamics.candidates()
                .map(CandidateSource::frame)
                .orElse(Frame.asGiven(nominal.regressors(), nominal.stateNames().size()));
        choices = Choices.of(nominal, frame, tube);
        this.scheduler = scheduler;
    }

    /** Returns whether there is a model to search with. */
    boolean hasModel() {
        return candidates().isPresent();
    }

    private Optional<Candidates> candidates() {
        return dynamics instanceof KnownDynamics
                ? Optional.of(Candidates.only(nominal.matrix()))
                : dynamics.candidates().flatMap(source -> source.get(scheduler));
    }

    /** Returns a searcher for one thread. Without a model it can search step 0 alone. */
    Climber climber() {
        return new Climber(candidates().orElse(Candidates.only(Dense.zeros(0, frame.regressors.count()))));
    }

    /** Keeps its solvers warm. */
    final class Climber {
        private final CheckedModel middle;
        private final Candidates.Seeker models;
        private final GivenSet noise = choices.noise();

        private Climber(Candidates candidates) {
            middle = candidates.central();
            models = candidates.open(scheduler);
        }

        /** Returns the central model with central signals. */
        Scenario central(int steps) {
            int n = nominal.stateNames().size();
            double[] none = new double[choices.state().externals()];
            List<double[]> applied = new ArrayList<>();
            for (int k = 0; k < steps; k++) {
                applied.add(choices.inputs(k).extremePoint(none));
            }
            return new Scenario(
                    middle.inFrame(),
                    choices.start().extremePoint(new double[choices.start().dimension()]),
                    Matrices.of(none.length, applied),
                    new Dense(steps, n, Matrices.outer(Vectors.filled(steps, 1), noise.center())));
        }

        /** Runs a scenario with signals that are drawn into their sets, and with a checked model near its own. */
        Replay replay(Scenario scenario) {
            List<double[]> applied = new ArrayList<>();
            List<double[]> added = new ArrayList<>();
            for (int k = 0; k < scenario.inputs().rows(); k++) {
                applied.add(choices.inputs(k).drawnIn(scenario.inputs().row(k)));
                added.add(noise.drawnIn(scenario.noise().row(k)));
            }
            return new Replay(
                    new Scenario(
                            scenario.model(),
                            choices.start().drawnIn(scenario.start()),
                            Matrices.of(scenario.inputs().columns(), applied),
                            Matrices.of(scenario.noise().columns(), added)),
                    added.isEmpty() ? middle : models.check(scenario.model()).orElse(middle),
                    choices);
        }

        double[] end(Scenario scenario) {
            return scenario.end(choices);
        }

        /** Returns the best scenario found from {@code from} on; with {@code fixed}, one that keeps its model. */
        Scenario farthest(double[] direction, Scenario from, boolean fixed) {
            Scenario best = from;
            double bestValue = value(direction, from);
            Scenario current = from;
            double first = Double.NaN;
            double worthwhile = fixed || models.isQuick() ? 1e-4 : 1e-1;
            for (int round = 0; round < ROUNDS; round++) {
                Workers.checkCancelled();
                Scenario corner = worstSignals(direction, current);
                current = choices.saturates() ? bestOnTheWay(direction, current, corner) : corner;
                double value = value(direction, current);
                first = round == 0 ? value : first;
                double gain = value - bestValue;
                if (gain > 0) {
                    best = current;
                    bestValue = value;
                }
                if (!Double.isFinite(value) || (round > 0 && !(gain > worthwhile * (bestValue - first)))) {
                    break;
                }
                if (!fixed && current.inputs().rows() > 0 && round + 1 < ROUNDS) {
                    current = current.withModel(worstModel(direction, current));
                }
            }
            return best;
        }

        /** Past a saturation the gradient misleads, and the farthest trajectory may start anywhere in its set. */
        private Scenario bestOnTheWay(double[] direction, Scenario from, Scenario to) {
            Scenario best = to;
            for (double share : SHARES_OF_THE_WAY) {
                best = better(direction, best, from.towards(to, share));
            }
            return best;
        }

        /** Returns the worst model for a corner of the start and one of the inputs, both drawn at random. */
        private Scenario scattered(double[] direction, int steps, RandomGenerator random) {
            Scenario central = central(steps);
            int entries = central.start().length;
            double[] towards = new double[entries + central.inputs().columns()];
            Arrays.setAll(towards, j -> random.nextGaussian());
            List<double[]> applied = new ArrayList<>();
            for (int k = 0; k < steps; k++) {
                applied.add(choices.inputs(k).extremePoint(Arrays.copyOfRange(towards, entries, towards.length)));
            }
            Scenario corner = new Scenario(
                    central.model(),
                    choices.start().extremePoint(towards),
                    Matrices.of(central.inputs().columns(), applied),
                    central.noise());
            return corner.withModel(worstModel(direction, corner));
        }

        /** Climbs from the middle and from a few corners, as the search is local, and returns the best. */
        Scenario farthest(double[] direction, int steps) {
            Scenario best = farthest(direction, central(steps), false);
            RandomGenerator random = new SplittableRandom(steps);
            // A saturation makes the search local even for a known model.
            boolean restarts = models.isQuick() || (dynamics instanceof KnownDynamics && choices.saturates());
            for (int restart = 0;
                    restarts && steps > 0 && restart < Math.min(RESTARTS, RESTART_STEPS / steps);
                    restart++) {
                best = better(direction, best, farthest(direction, scattered(direction, steps, random), false));
            }
            return best;
        }

        Scenario better(double[] direction, Scenario first, Scenario second) {
            return value(direction, second) > value(direction, first) ? second : first;
        }

        double value(double[] direction, Scenario scenario) {
            return Vectors.dot(direction, scenario.end(choices));
        }

        private Scenario worstSignals(double[] direction, Scenario scenario) {
            int n = direction.length;
            double[][] adjoints = scenario.adjoints(choices, direction, scenario.replay(choices));
            List<double[]> applied = new ArrayList<>();
            List<double[]> added = new ArrayList<>();
            for (int k = 0; k + 1 < adjoints.length; k++) {
                applied.add(choices.inputs(k).extremePoint(choices.ofInputs(adjoints[k])));
                added.add(noise.extremePoint(Arrays.copyOf(adjoints[k + 1], n)));
            }
            return new Scenario(
                    scenario.model(),
                    choices.start().extremePoint(choices.ofStart(adjoints[0])),
                    Matrices.of(scenario.inputs().columns(), applied),
                    Matrices.of(n, added));
        }

        private Dense worstModel(double[] direction, Scenario scenario) {
            double[][] states = scenario.replay(choices);
            double[][] adjoints = scenario.adjoints(choices, direction, states);
            Dense gradient = Dense.zeros(direction.length, frame.regressors.count());
            for (int k = 0; k + 1 < states.length; k++) {
                double[] z = frame.at(scenario.point(choices, states, k));
                Vectors.addScaled(
                        gradient.data(), 1, Matrices.outer(Arrays.copyOf(adjoints[k + 1], direction.length), z));
            }
            return models.along(gradient);
        }
    }
}
