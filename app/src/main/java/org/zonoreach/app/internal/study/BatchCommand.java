package org.zonoreach.app.internal.study;

import java.util.concurrent.Callable;
import org.zonoreach.app.internal.cli.ExecutionOptions;
import org.zonoreach.app.internal.cli.Streams;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs a study on this machine. */
@Command(
        name = "batch",
        description = "Run a study: a sweep, a list of problems, or many seeds of a simulated system.",
        footer = {
            "",
            "The same command resumes a study that was stopped.",
            "The exit code is the highest of any job.",
            "",
            "Example:",
            "  zonoreach batch study.yaml --out results"
        })
@SuppressWarnings("NullAway.Init")
public final class BatchCommand implements Callable<Integer> {
    @Mixin
    private StudyOptions study;

    @Mixin
    private ExecutionOptions options;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        return study.run(new LocalCrew(options.execution(), options.threads()), Streams.of(spec));
    }
}
