package org.zonoreach.internal.calibrated;

import java.util.Arrays;
import org.zonoreach.kernel.Dense;

/**
 * The order of what is known when a prediction is made: the constant 1, the <em>window</em> (x, u) at steps 0, −1 … 1 −
 * lags, and the inputs of steps 1 to {@code steps} − 1. So a model with fewer lags uses the start of the window, and a
 * prediction of fewer steps uses the start of the whole.
 */
record Layout(int states, int inputs, int lags, int steps) {

    int signals() {
        return states + inputs;
    }

    int window() {
        return lags * signals();
    }

    /** Returns how many entries the prediction of step k may use, for k from 1. */
    int knownAt(int k) {
        return 1 + window() + (k - 1) * inputs;
    }

    int known() {
        return knownAt(steps);
    }

    /** Returns the number of predicted values: the states of step 1, then of step 2, and so on. */
    int predicted() {
        return steps * states;
    }

    /** Returns the place of a signal at a step, which must be a known one. */
    int indexOf(int step, int signal) {
        return step <= 0 ? 1 - step * signals() + signal : knownAt(step) + signal - states;
    }

    /** Returns the first signal that is known at a step: after step 0, the states are not. */
    int firstKnown(int step) {
        return step <= 0 ? 0 : states;
    }

    /** Returns the predicted values of at most so many steps, evenly spread and ending with the last. */
    int[] rowsOfSteps(int most) {
        int count = Math.min(steps, most);
        int[] rows = new int[count * states];
        Arrays.setAll(rows, r -> ((r / states + 1) * steps / count - 1) * states + r % states);
        return rows;
    }

    /** Returns columns that hold the constant alone. */
    Dense blank(int columns, Units units) {
        Dense known = Dense.zeros(known(), columns);
        Arrays.fill(known.data(), 0, columns, units.one());
        return known;
    }

    Layout withSteps(int other) {
        return new Layout(states, inputs, lags, other);
    }
}
