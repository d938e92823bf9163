package org.zonoreach.internal.verdict;

import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.candidates.CheckedModel;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * A scenario run with a checked model, and how far its end can be from that of a trajectory that is really possible.
 *
 * <p>Errors enter with the start, the inputs and the noise, which may be within their allowance of their sets, and with
 * the model and the arithmetic of each step. The adjoint carries each to the end, to first order, and the sum is doubled.
 */
final class Replay {

    private final Scenario scenario;
    private final CheckedModel model;
    private final Frame frame;
    private final Signals signals;
    private final double[][] states;

    /** The sets that a scenario chooses from. */
    record Signals(GivenSet start, List<GivenSet> inputs, GivenSet noise) {}

    Replay(Scenario scenario, CheckedModel model, Frame frame, Signals signals) {
        this.scenario = scenario.withModel(model.inFrame());
        this.model = model;
        this.frame = frame;
        this.signals = signals;
        states = this.scenario.replay(frame);
    }

    double[] end() {
        return states[states.length - 1];
    }

    Scenario scenario() {
        return scenario;
    }

    Violation asViolationOf(String requirement) {
        return new Violation(requirement, scenario.withModel(model.forUser()), Dense.of(end().length, states));
    }

    /** Tests the start, the inputs and the noise against the sets that the user wrote. */
    boolean isAllowed() {
        boolean allowed = Vectors.isFinite(end()) && signals.start.allows(scenario.start());
        for (int k = 0; allowed && k + 1 < states.length; k++) {
            allowed = signals.inputs.get(k).allows(scenario.inputs().row(k))
                    && signals.noise.allows(scenario.noise().row(k));
        }
        return allowed;
    }

    /** Returns a value that {@code direction · x} really reaches at the last step. */
    double least(double[] direction) {
        return RoundedSum.dot(direction, end()).add(-error(direction)).lower();
    }

    /** Returns the error of each state at the last step. */
    double[] error() {
        int n = end().length;
        double[] error = new double[n];
        Arrays.setAll(error, o -> error(Vectors.unit(n, o)));
        return error;
    }

    private double error(double[] direction) {
        int n = direction.length;
        double[][] adjoints = scenario.adjoints(frame, direction, states);
        Dense size = Matrices.abs(scenario.model());
        double rounding = Rounding.gamma(size.columns() + 2 * frame.regressors.degree() + 2);
        double error = signals.start.overshoot(Arrays.copyOf(adjoints[0], n), scenario.start());
        for (int k = 0; k + 1 < states.length; k++) {
            double[] h = frame.at(Vectors.concat(states[k], scenario.inputs().row(k)));
            double[] local = model.doubt(h);
            Vectors.addScaled(local, rounding, Matrices.times(size, Vectors.abs(h)));
            Vectors.addScaled(
                    local, Rounding.gamma(1), Vectors.abs(scenario.noise().row(k)));
            Vectors.addScaled(local, Rounding.gamma(1), Vectors.abs(states[k + 1]));
            double[] ofState = Arrays.copyOf(adjoints[k + 1], n);
            double[] ofInput = Arrays.copyOfRange(adjoints[k], n, adjoints[k].length);
            error += Vectors.dot(Vectors.abs(ofState), local)
                    + signals.noise.overshoot(ofState, scenario.noise().row(k))
                    + signals.inputs.get(k).overshoot(ofInput, scenario.inputs().row(k));
        }
        return 2 * error;
    }
}
