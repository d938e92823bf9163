package org.zonoreach.bridge.internal;

import java.util.Optional;
import org.zonoreach.kernel.Backend;

/** Finding out and saying why a back end cannot run. */
public final class Failures {

    private Failures() {}

    /** Throws what {@link Backend#open} promises to. */
    public static void requireAvailable(Backend backend) {
        Optional<String> reason = backend.whyUnavailable();
        if (reason.isPresent()) {
            throw new IllegalStateException(reason.get());
        }
    }

    /** Says whether a class could be loaded, without loading it. */
    public static boolean isOnClassPath(String className) {
        return Failures.class.getResource("/" + className.replace('.', '/') + ".class") != null;
    }

    /** Returns the first line of the innermost message. Native loaders put whole stack traces in theirs. */
    public static String rootMessage(Throwable failure) {
        String message = failure.getClass().getSimpleName();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String text = cause.getMessage();
            if (text != null) {
                message = text.lines().findFirst().orElse(message);
            }
        }
        return message;
    }
}
