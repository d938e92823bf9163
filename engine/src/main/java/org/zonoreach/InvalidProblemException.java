package org.zonoreach;

/** A setting is wrong, does not fit the others, or passes a limit. The message starts with its key and says the mend. */
public final class InvalidProblemException extends IllegalArgumentException {

    private final String key;

    InvalidProblemException(String key, String message) {
        super(key + ": " + message);
        this.key = key;
    }

    /** Returns the setting as a problem file names it, such as {@code noise.process}. */
    public String key() {
        return key;
    }

    static void requireDimension(String key, int given, int expected, String of) {
        if (given != expected) {
            throw new InvalidProblemException(
                    key, "has dimension " + given + ", but needs " + expected + ", one entry for each " + of);
        }
    }
}
