package org.zonoreach.app.internal;

/** How a command ends. Error replies and failed jobs carry the same numbers. */
public final class ExitCode {
    /** Done, and any safety requirement is proved. */
    public static final int OK = 0;
    /** Done, but safety is not proved. */
    public static final int NOT_PROVED = 1;
    /** Bad usage, file or value, a limit passed, or a missing back end. */
    public static final int BAD_INPUT = 2;
    /** The data cannot support the analysis. */
    public static final int DATA = 3;
    /** The sets overflowed. */
    public static final int OVERFLOW = 4;
    /** A fault of ours. */
    public static final int FAULT = 70;

    private ExitCode() {}
}
