package org.zonoreach;

import java.util.Locale;

/** The answer to a safety requirement. */
public enum Verdict {
    /** The sets meet it at every step, under the result's {@link Guarantee}. */
    SAFE,
    /** A replayed {@link Witness} breaks it. */
    VIOLATED,
    /** Neither was shown. */
    UNKNOWN;

    /** Returns the name that result files use. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
