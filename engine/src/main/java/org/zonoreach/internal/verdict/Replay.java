package org.zonoreach.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.candidates.CheckedModel;
import org.zonoreach.internal.extended.ExtendedState;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.flow.ControlLaw;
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
    private final Choices choices;

    /** The extended states. */
    private final double[][] states;

    Replay(Scenario scenario, CheckedModel model, Choices choices) {
        this.scenario = scenario.withModel(model.inFrame());
        this.model = model;
        this.choices = choices;
        states = this.scenario.replay(choices);
    }

    double[] end() {
        return Arrays.copyOf(states[states.length - 1], choices.state().states());
    }

    Scenario scenario() {
        return scenario;
    }

    Violation asViolationOf(String requirement) {
        ExtendedState state = choices.state();
        int n = state.states();
        int signals = n + state.inputs();
        List<double[]> applied = new ArrayList<>();
        for (int k = 0; k + 1 < states.length; k++) {
            applied.add(state.input(states[k], scenario.inputs().row(k)));
        }
        List<double[]> oldestFirst = new ArrayList<>();
        for (int end = state.size(); end > state.pastAt(); end -= signals) {
            oldestFirst.add(Arrays.copyOfRange(states[0], end - signals, end));
        }
        Dense earlier = Matrices.of(signals, oldestFirst);
        Dense all = Dense.of(state.size(), states);
        ControlLaw law = state.law();
        return new Violation(
                requirement,
                new Scenario(
                        model.forUser(),
                        Arrays.copyOf(states[0], n),
                        Matrices.of(state.inputs(), applied),
                        scenario.noise()),
                Matrices.columns(all, 0, n),
                Matrices.columns(earlier, 0, n),
                Matrices.columns(earlier, n, signals),
                law == null
                        ? Violation.Loop.OPEN
                        : new Violation.Loop(
                                Matrices.columns(scenario.inputs(), 0, law.references()),
                                Matrices.columns(scenario.inputs(), law.references(), state.externals()),
                                Matrices.columns(all, n, state.pastAt())));
    }

    /** Tests the start, the inputs and the noise against the sets that the user wrote. */
    boolean isAllowed() {
        boolean allowed = Vectors.isFinite(end()) && choices.start().allows(scenario.start());
        for (int k = 0; allowed && k + 1 < states.length; k++) {
            allowed = choices.inputs(k).allows(scenario.inputs().row(k))
                    && choices.noise().allows(scenario.noise().row(k));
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
        Frame frame = choices.frame();
        double[][] adjoints = scenario.adjoints(choices, direction, states);
        Dense size = Matrices.abs(scenario.model());
        double rounding = Rounding.gamma(size.columns() + 2 * frame.regressors.degree() + 2);
        double error = choices.start().overshoot(choices.ofStart(adjoints[0]), scenario.start());
        for (int k = 0; k + 1 < states.length; k++) {
            double[] z = scenario.point(choices, states, k);
            double[] h = frame.at(z);
            double[] local = model.doubt(h);
            Vectors.addScaled(local, 1, Matrices.times(size, frame.regressors.termRounding(z)));
            Vectors.addScaled(local, rounding, Matrices.times(size, Vectors.abs(h)));
            Vectors.addScaled(
                    local, Rounding.gamma(1), Vectors.abs(scenario.noise().row(k)));
            Vectors.addScaled(local, Rounding.gamma(1), Vectors.abs(Arrays.copyOf(states[k + 1], n)));
            double[] ofState = Arrays.copyOf(adjoints[k + 1], n);
            double[] ofInput = choices.ofInputs(adjoints[k]);
            error += Vectors.dot(Vectors.abs(ofState), local)
                    + choices.noise().overshoot(ofState, scenario.noise().row(k))
                    + choices.inputs(k).overshoot(ofInput, scenario.inputs().row(k))
                    + choices.state().rounding(states[k], scenario.inputs().row(k), adjoints[k], adjoints[k + 1]);
        }
        return 2 * error;
    }
}
