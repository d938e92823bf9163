package org.zonoreach.internal.calibrated;

import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** Predicts the states of the steps to come, each from what is known before it. All values are in {@link Units}. */
sealed interface Predictor permits OneStepModel, DirectModel {

    Layout layout();

    /** Returns a column of predicted states for each column of known values. */
    Dense predict(Dense known, Kernel kernel);

    /** Encloses the prediction of the next step of a course, with a {@linkplain Forms form} for each state. */
    double[][] next(Course course);
}
