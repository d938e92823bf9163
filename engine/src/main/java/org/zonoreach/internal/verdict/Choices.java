package org.zonoreach.internal.verdict;

import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.extended.ExtendedState;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.Product;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.learn.NominalModel;

/**
 * The sets that a {@link Scenario} chooses from, and the system that it then runs through.
 *
 * @param startEntries the entry of {@code start} that each entry of the extended state starts as
 */
record Choices(
        Frame frame, ExtendedState state, Product start, int[] startEntries, List<GivenSet> inputs, GivenSet noise) {

    static Choices of(NominalModel nominal, Frame frame, Tube tube) {
        Horizon horizon = tube.horizon();
        ExtendedState state = ExtendedState.of(
                nominal.stateNames().size(), nominal.inputNames().size(), horizon);
        return new Choices(
                frame,
                state,
                state.sources(tube.start(), horizon.past()),
                state.startEntries(horizon.past()),
                horizon.inputs(),
                GivenSet.ofPacked(nominal.processNoise().packed()));
    }

    boolean saturates() {
        ControlLaw law = state.law();
        return law != null && law.saturates();
    }

    /** Returns the set of e at a step. */
    Product inputs(int step) {
        return state.externals(inputs.get(step));
    }

    /** Returns the part of a step 0 adjoint that is the gradient with respect to the start. */
    double[] ofStart(double[] adjoint) {
        double[] gradient = new double[start.dimension()];
        for (int j = 0; j < startEntries.length; j++) {
            gradient[startEntries[j]] += adjoint[j];
        }
        return gradient;
    }

    /** Returns the part of an adjoint that is the gradient with respect to the step's inputs. */
    double[] ofInputs(double[] adjoint) {
        return Arrays.copyOfRange(adjoint, state.size(), state.size() + state.externals());
    }
}
