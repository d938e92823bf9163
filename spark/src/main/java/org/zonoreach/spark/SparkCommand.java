package org.zonoreach.spark;

import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.SparkConf;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.study.Crew;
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
        Crew crew = new SparkCrew(sharedFiles, backend);
        AtomicBoolean connected = new AtomicBoolean();
        int code = study.run(
                (loaded, backlog) -> {
                    connected.set(true);
                    crew.work(loaded, backlog);
                },
                streams);
        if (!isDeployedInCluster()) {
            return code;
        }
        // The manager takes a driver that makes no context, or exits otherwise than 0, for a crash, and repeats it.
        if (!connected.get()) {
            SparkCrew.connect().close();
        }
        streams.out().println("The study is complete. The highest code of any job is " + code + ".");
        return ExitCode.OK;
    }

    /** Kubernetes starts its driver in client mode, and marks it. */
    private static boolean isDeployedInCluster() {
        SparkConf settings = new SparkConf();
        return settings.get("spark.submit.deployMode", "client").equals("cluster")
                || settings.getBoolean("spark.kubernetes.submitInDriver", false);
    }
}
