package org.zonoreach.app.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/**
 * A fault in what the user gave us, which ends a command with exit code 2.
 *
 * <p>The message is shown as it is, with no stack trace, so it names the file, line or key, and the mend.
 */
public final class BadInputException extends RuntimeException {
    private static final int LONGEST_QUOTE = 60;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** For example {@code cannot("read log.csv", e)}: "cannot read log.csv: no such file or folder". */
    public static BadInputException cannot(String action, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            reason = failure.getReason();
        } else {
            reason = cause.getMessage() == null ? "it ends too early" : cause.getMessage();
        }
        return new BadInputException("cannot " + action + ": " + reason, cause);
    }

    /** The user's text in quotes, cut short and without the control characters that a terminal would obey. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTE); i++) {
            quoted.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return quoted.append(text.length() > LONGEST_QUOTE ? "...\"" : "\"").toString();
    }
}
