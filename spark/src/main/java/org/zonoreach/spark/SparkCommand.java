package org.zonoreach.spark;

import java.util.concurrent.Callable;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.study.StudyOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments after the jar. */
@Command(
        name = "spark-submit zonoreach-spark.jar",
        description = "Run a study on Spark. The same command, or zonoreach batch, resumes one that was stopped.")
@SuppressWarnings("NullAway.Init")
final class SparkCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StudyOptions study;

    @Option(
            names = "--shared-files",
            description = "Let the workers read the problems and logs at the driver's paths, instead of sending them.")
    private boolean sharedFiles;

    @Option(names = "--backend", paramLabel = "NAME", description = "auto (default), simd or scalar.")
    private String backend = "auto";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    SparkCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() {
        return study.run(new SparkCrew(sharedFiles, backend), streams);
    }
}
