package org.zonoreach.app.internal.study;

import java.nio.file.Path;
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
        return Batch.run(study, out, crew, streams);
    }
}
