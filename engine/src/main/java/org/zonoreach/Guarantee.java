package org.zonoreach;

import java.util.Locale;

/** What a result's sets are worth. */
public enum Guarantee {
    /** They contain every true trajectory if the stated bounds and model class hold. */
    GUARANTEED,
    /** The same, given a bound that was estimated from the data. */
    CONDITIONAL,
    /** They may miss true trajectories. */
    NONE,
    /**
     * About {@link Calibration#coverage} of future trajectories stay in them, if their prediction errors are distributed
     * like the log's. That is an estimate.
     */
    STATISTICAL;

    /** Returns the name that result files use. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
