package org.zonoreach.internal.candidates;

import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * A model that meets the side information and explains the log.
 *
 * <p>Where the log leaves no room, as with flat noise, no model made of doubles explains it exactly. This one then misses
 * the noise bound by {@code excess}, and stands for an exact one whose predictions differ by {@link #doubt}.
 *
 * @param inFrame the model in the frame of the regression
 * @param forUser the model in the user's coordinates
 * @param rounding how far the last bits of the log and of those coordinates move a prediction
 * @param whitener W
 */
public record CheckedModel(Dense inFrame, Dense forUser, double[] rounding, double[] excess, Dense whitener) {

    public static CheckedModel exact(Dense model) {
        double[] none = new double[model.rows()];
        return new CheckedModel(model, model, none, none, Dense.zeros(0, model.columns()));
    }

    /** Bounds the error of a prediction from these regressors. */
    public double[] doubt(double[] regressors) {
        double[] doubt = rounding.clone();
        if (Vectors.normInf(excess) > 0) {
            Vectors.addScaled(doubt, Vectors.norm1(Matrices.times(whitener, regressors)), excess);
        }
        return doubt;
    }
}
