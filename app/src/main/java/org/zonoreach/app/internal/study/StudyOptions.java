package org.zonoreach.app.internal.study;

import java.nio.file.Path;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.cli.Streams;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that a study takes wherever it runs. */
@SuppressWarnings("NullAway.Init")
public final class StudyOptions {
    @Parameters(paramLabel = "STUDY", description = "A YAML or JSON file.")
    private Path study;

    @Option(
            names = {"-o", "--out"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for results.jsonl, summary.csv and sweep.svg.")
    private Path out;

    /** Returns the exit code. */
    public int run(Crew crew, Streams streams) {
        return Batch.run(local("STUDY", study), local("--out", out), crew, streams);
    }

    /** As a path, hdfs:///results would be a local folder named "hdfs:". One letter is a Windows drive. */
    private static Path local(String argument, Path path) {
        if (path.toString().matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:(/.*)?")) {
            throw new BadInputException(argument + ": " + BadInputException.quote(path.toString())
                    + " is an address, and only paths on this machine work. Use a local or mounted folder.");
        }
        return path;
    }
}
