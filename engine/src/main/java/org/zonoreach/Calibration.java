package org.zonoreach;

import org.zonoreach.internal.calibrated.CalibratedModel;
import org.zonoreach.internal.calibrated.Support;

/** What {@link Method#CALIBRATED} chose, and how much of the coverage the log can show. */
public final class Calibration {

    private final Support support;
    private final int degree;

    Calibration(CalibratedModel model) {
        support = model.support();
        degree = model.degree();
    }

    /** Returns the share of whole trajectories that the sets were asked to contain. */
    public double coverage() {
        return support.coverage();
    }

    /** Returns the horizon of those trajectories. Shorter ones are contained at least as often. */
    public int steps() {
        return support.steps();
    }

    /** Returns how many stretches of {@link #lags} + {@link #steps} rows the log holds without overlap. */
    public int stretches() {
        return support.stretches();
    }

    /** Returns the most coverage that so many stretches can show: S / (S + 1). */
    public double supported() {
        return support.supported();
    }

    /** Returns the lags of the model, as given or chosen. */
    public int lags() {
        return support.lags();
    }

    /** Returns the highest degree of its terms, as given or chosen. */
    public int degree() {
        return degree;
    }
}
