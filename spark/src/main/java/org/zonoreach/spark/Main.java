package org.zonoreach.spark;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.Failure;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.launch.ProcessStreams;
import picocli.CommandLine;

/** What spark-submit starts. */
public final class Main {
    private Main() {}

    /** Runs one study. In client mode the exit codes are those of {@code zonoreach batch}. */
    public static void main(String[] arguments) {
        Streams streams = ProcessStreams.claim();
        int code;
        try {
            code = new CommandLine(new SparkCommand(streams))
                    .setExpandAtFiles(false)
                    .setOut(new PrintWriter(streams.out(), true, StandardCharsets.UTF_8))
                    .setExecutionExceptionHandler((thrown, line, parsed) -> failed(thrown, streams))
                    .execute(arguments);
        } catch (OutOfMemoryError e) {
            code = failed(e, streams);
        }
        // Some cluster managers take any call of exit for a failure.
        if (code != ExitCode.OK) {
            System.exit(code);
        }
    }

    private static int failed(Throwable thrown, Streams streams) {
        Failure failure = Failure.of(thrown);
        streams.say("error", failure.message());
        return failure.code();
    }
}
