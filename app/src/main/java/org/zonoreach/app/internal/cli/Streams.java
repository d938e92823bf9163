package org.zonoreach.app.internal.cli;

import java.io.InputStream;
import java.io.PrintStream;
import org.zonoreach.app.internal.output.InertText;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What a command reads and prints on, so that a test can run it in its own process. Both outputs are UTF-8.
 *
 * @param terminal whether a person is watching {@code err}
 */
public record Streams(InputStream in, PrintStream out, PrintStream err, boolean terminal) {

    /** The command at the top, which every other can reach. */
    public interface Owner {
        Streams streams();
    }

    public static Streams of(CommandSpec spec) {
        return ((Owner) spec.root().userObject()).streams();
    }

    /** Prints a line such as "note: …" on {@code err}, without the control characters that a terminal would obey. */
    public void say(String kind, String message) {
        err.println(kind + ": " + InertText.printable(message));
    }
}
