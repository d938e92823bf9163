package org.zonoreach.internal.verdict;

import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** Everything that decides one trajectory: a model, a start, and a row of inputs and of noise for each step. */
public record Scenario(Dense model, double[] start, Dense inputs, Dense noise) {

    /** Returns the states from step 0. */
    double[][] replay(Frame frame) {
        double[][] states = new double[inputs.rows() + 1][];
        double[] origin = frame.stateOrigin();
        states[0] = start;
        for (int k = 0; k < inputs.rows(); k++) {
            double[] z = frame.at(Vectors.concat(states[k], inputs.row(k)));
            states[k + 1] = Vectors.plus(Vectors.plus(Matrices.times(model, z), noise.row(k)), origin);
        }
        return states;
    }

    double[] end(Frame frame) {
        return replay(frame)[inputs.rows()];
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

    /** Returns the gradient of direction · x_N with respect to each (x_k, u_k), and last to x_N. */
    double[][] adjoints(Frame frame, double[] direction, double[][] states) {
        double[][] adjoints = new double[states.length][];
        adjoints[states.length - 1] = direction;
        for (int k = states.length - 2; k >= 0; k--) {
            double[] weights = Matrices.combine(adjoints[k + 1], model);
            adjoints[k] = frame.gradient(weights, Vectors.concat(states[k], inputs.row(k)));
        }
        return adjoints;
    }
}
