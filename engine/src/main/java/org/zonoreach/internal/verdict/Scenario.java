package org.zonoreach.internal.verdict;

import java.util.Arrays;
import org.zonoreach.internal.extended.ExtendedState;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * Everything that decides one trajectory: a model, a start, and a row of inputs and of noise for each step. During a
 * search the start and the inputs are points of the {@link Choices}, so they hold a history and a controller's signals.
 */
public record Scenario(Dense model, double[] start, Dense inputs, Dense noise) {

    /** Returns the extended states from step 0. */
    double[][] replay(Choices choices) {
        ExtendedState extended = choices.state();
        double[][] states = new double[inputs.rows() + 1][];
        double[] origin = choices.frame().stateOrigin();
        states[0] = Vectors.pick(start, choices.startEntries());
        for (int k = 0; k < inputs.rows(); k++) {
            double[] point = point(choices, states, k);
            double[] z = choices.frame().at(point);
            states[k + 1] = Vectors.concat(
                    Vectors.plus(Vectors.plus(Matrices.times(model, z), noise.row(k)), origin),
                    extended.known(states[k], inputs.row(k), point));
        }
        return states;
    }

    /** Returns what the model is given at a step of a replay. */
    double[] point(Choices choices, double[][] states, int step) {
        return choices.state().point(states[step], choices.state().input(states[step], inputs.row(step)));
    }

    /** Returns the last x. */
    double[] end(Choices choices) {
        return Arrays.copyOf(replay(choices)[inputs.rows()], choices.state().states());
    }

    Scenario withModel(Dense other) {
        return new Scenario(other, start, inputs, noise);
    }

    /** Returns the scenario {@code share} of the way to another. It is allowed if both are, as all the sets are convex. */
    Scenario towards(Scenario other, double share) {
        return new Scenario(
                model.equals(other.model) ? model : Matrices.between(model, other.model, share),
                Matrices.between(Matrices.rowVector(start), Matrices.rowVector(other.start), share)
                        .data(),
                Matrices.between(inputs, other.inputs, share),
                Matrices.between(noise, other.noise, share));
    }

    /** Returns the gradient of direction · x_N at each step, as {@link ExtendedState#pullBack} does, and last at s_N. */
    double[][] adjoints(Choices choices, double[] direction, double[][] states) {
        double[][] adjoints = new double[states.length][];
        adjoints[states.length - 1] = Arrays.copyOf(direction, choices.state().size());
        for (int k = states.length - 2; k >= 0; k--) {
            double[] weights = Matrices.combine(adjoints[k + 1], model);
            double[] ofPoint = choices.frame().gradient(weights, point(choices, states, k));
            adjoints[k] = choices.state().pullBack(states[k], inputs.row(k), ofPoint, adjoints[k + 1]);
        }
        return adjoints;
    }
}
