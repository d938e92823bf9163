package org.zonoreach;

/** A setting is wrong, does not fit the others, or passes a limit. The message starts with its key and says the mend. */
public final class InvalidProblemException extends IllegalArgumentException {
    private static final long serialVersionUID = -4943490393669951271L;

    private final String key;

    /** Makes the message {@code key: message}. */
    public InvalidProblemException(String key, String message) {
        super(key + ": " + message);
        this.key = key;
    }

    /** Returns the setting as a problem file names it, such as {@code noise.process}. */
    public String key() {
        return key;
    }
}
