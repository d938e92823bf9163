package org.zonoreach.app.internal;

import java.io.IOException;
import org.zonoreach.DataException;
import org.zonoreach.InvalidProblemException;

/** What the user is told of an exception: an {@link ExitCode} and a message with no stack trace. */
public record Failure(int code, String message) {

    public static Failure of(Throwable thrown) {
        if (thrown instanceof BadInputException || thrown instanceof InvalidProblemException) {
            return new Failure(ExitCode.BAD_INPUT, String.valueOf(thrown.getMessage()));
        }
        if (thrown instanceof DataException) {
            String message = String.valueOf(thrown.getMessage());
            for (Throwable other : thrown.getSuppressed()) {
                message = other instanceof LikelyCause ? other.getMessage() + " As it stands: " + message : message;
            }
            return new Failure(ExitCode.DATA, message);
        }
        if (thrown instanceof OutOfMemoryError) {
            return new Failure(
                    ExitCode.BAD_INPUT,
                    "the problem needs more than the " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MiB of memory that Java may use. Allow more, as in ZONOREACH_OPTS=-Xmx8g, or use fewer"
                            + " steps, a lower order or less data.");
        }
        if ((thrown instanceof IOException ? thrown : thrown.getCause()) instanceof IOException io) {
            return of(BadInputException.cannot("read or write", io));
        }
        StackTraceElement[] trace = thrown.getStackTrace();
        return new Failure(
                ExitCode.FAULT,
                "a fault in Zonoreach, not in your input; please report it: " + thrown
                        + (trace.length == 0 ? "" : " in " + trace[0]));
    }
}
