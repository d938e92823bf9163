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
                between(model, other.model, share),
                between(Matrices.rowVector(start), Matrices.rowVector(other.start), share)
                        .data(),
                between(inputs, other.inputs, share),
                between(noise, other.noise, share));
    }

    static Dense between(Dense from, Dense to, double share) {
        return Matrices.plus(from, Matrices.scaled(share, Matrices.plus(to, Matrices.scaled(-1, from))));
    }
}
