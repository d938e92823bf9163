package org.zonoreach.app.internal.cli;

import java.util.Locale;

/** A part of a command's work, as the progress bar shows it. */
public enum Phase {
    READING(1, false),
    LEARNING(3, false),
    PROPAGATING(12, true),
    SEARCHING(2, false),
    VALIDATING(24, true),
    JOBS(100, true),
    WRITING(1, false);

    /** Its length on the bar, beside those of the command's other phases. */
    final int weight;
    /** Whether a stage of the same name counts all its work. */
    final boolean counted;

    Phase(int weight, boolean counted) {
        this.weight = weight;
        this.counted = counted;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
