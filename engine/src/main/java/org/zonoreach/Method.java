package org.zonoreach;

import java.util.Locale;

/** How the models that might have produced the data are bounded. */
public enum Method {
    /** Only the models that explain the data, the same one at every step. The narrowest, and the default. */
    TIGHT,
    /** The paper's matrix zonotope: Algorithms 1 and 5, and Proposition 3. The fastest. */
    ZONOTOPE,
    /** The paper's constrained matrix zonotope: Algorithms 2 and 3, and Proposition 4. */
    CONSTRAINED,
    /** One fitted model and the range of its residuals: Algorithms 4 and 6 as published. Guarantees nothing. */
    RESIDUAL,
    /**
     * One fitted model, and the errors that it makes on parts of the log that it was not fitted to. It needs no noise
     * bound, and its sets are {@link Guarantee#STATISTICAL}.
     */
    CALIBRATED;

    /** Returns the name that problem files use. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
