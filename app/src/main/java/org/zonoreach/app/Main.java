package org.zonoreach.app;

import org.zonoreach.app.internal.launch.Commands;
import org.zonoreach.app.internal.launch.ProcessStreams;

/** The {@code zonoreach} command. */
public final class Main {
    private Main() {}

    /** Runs one command, and ends the JVM with its exit code. */
    public static void main(String[] arguments) {
        System.exit(Commands.execute(ProcessStreams.claim(), arguments));
    }
}
