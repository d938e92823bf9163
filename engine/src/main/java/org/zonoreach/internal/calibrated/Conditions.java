package org.zonoreach.internal.calibrated;

import java.util.function.IntFunction;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.kernel.Dense;

/**
 * The start, history and inputs of one question, as numbered sources that each choose one point of a set. The steps of a
 * steady history share theirs. Under a controller the inputs are its own, and its initial state is the last source.
 */
public record Conditions(GivenSet start, Horizon horizon) {

    /** Returns how many steps of history there are. */
    int depth() {
        return horizon.past().inputs().size();
    }

    int sources() {
        return controllerSource() + (horizon.controller() == null ? 0 : 1);
    }

    int controllerSource() {
        return 1 + 2 * depth() + horizon.steps();
    }

    /** Returns the source of the state at a step up to 0. */
    int stateSource(int step) {
        return horizon.past().steady() ? 0 : -step;
    }

    /** Returns the source of the input at a step before the last. */
    int inputSource(int step) {
        return step >= 0 ? 1 + 2 * depth() + step : depth() + (horizon.past().steady() ? 1 : -step);
    }

    GivenSet set(int source) {
        if (source <= depth()) {
            return source == 0 || horizon.past().steady()
                    ? start
                    : horizon.past().states().get(source - 1);
        }
        ControlLaw law = horizon.controller();
        if (law != null && source == controllerSource()) {
            return law.initial();
        }
        return source <= 2 * depth()
                ? horizon.past().inputs().get(source - depth() - 1)
                : horizon.inputs().get(source - 2 * depth() - 1);
    }

    /** Returns whether the start, the history and the inputs are known exactly. A controller's inputs never are. */
    public boolean isPoint() {
        if (horizon.controller() != null) {
            return false;
        }
        for (int source = 0; source < sources(); source++) {
            GivenSet set = set(source);
            for (int j = 0; j < set.lower().length; j++) {
                if (set.lower()[j] < set.upper()[j]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Writes one point of each source into a column of known values. Inputs past the horizon stay 0. */
    void write(IntFunction<double[]> pointOf, Layout layout, Units units, Dense known, int column) {
        for (int step = 1 - layout.lags(); step < horizon.steps(); step++) {
            double[] input = pointOf.apply(inputSource(step));
            double[] state = step <= 0 ? pointOf.apply(stateSource(step)) : input;
            for (int j = layout.firstKnown(step); j < layout.signals(); j++) {
                double value = j < layout.states() ? state[j] : input[j - layout.states()];
                known.set(layout.indexOf(step, j), column, units.scaled(j, value));
            }
        }
    }
}
