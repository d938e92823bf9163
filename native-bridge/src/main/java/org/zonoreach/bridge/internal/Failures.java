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

    /** Says where to get a library that the small zip and the Python package leave out. */
    public static String notShipped(String library, String coordinates) {
        return library + " is not on the class path; use the full zip, zonoreach-0.2.0-full.zip, if " + library
                + " runs on this platform, or in a Java project add " + coordinates;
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
