package org.zonoreach.benchmarks.suite;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.benchmarks.Checkout;
import org.zonoreach.benchmarks.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs JMH suites. */
@Command(
        name = "suite",
        description = "Runs JMH suites, writes their JSON, draws the plots, and compares with an earlier run.")
@SuppressWarnings("NullAway.Init")
public final class SuiteCommand implements Callable<Integer> {

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "SUITE", description = "Any of ${COMPLETION-CANDIDATES} (all).")
    List<Suite> chosen = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Gets SUITE.json (benchmarks/target/results).")
    Path out = Checkout.file("benchmarks/target/results");

    @Option(
            names = "--plots",
            paramLabel = "DIR",
            description = "Gets the plots of all results in --out (the same folder).")
    @Nullable
    Path plots;

    @Option(names = "--against", paramLabel = "DIR", description = "Earlier results. A regression exits 1.")
    @Nullable
    Path earlier;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Measures each point for S, after 2 S of warming up (${DEFAULT-VALUE}).")
    double seconds = 0.6;

    @Override
    public Integer call() throws IOException, RunnerException {
        if (!(seconds >= 0.01 && seconds <= 3600)) {
            throw new BadInputException("--seconds is " + seconds + ". Give 0.01 to 3600.");
        }
        Files.createDirectories(out);
        if (earlier != null && (!Files.isDirectory(earlier) || Files.isSameFile(earlier, out))) {
            throw new BadInputException("--against " + earlier + " must be a folder of results other than --out.");
        }
        PrintWriter console = spec.commandLine().getOut();
        List<Suite> suites = chosen.isEmpty() ? List.of(Suite.values()) : chosen;
        for (Suite suite : suites) {
            spec.commandLine().getErr().println("Running " + suite + ".");
            run(suite);
            Table table = new Table(console, "Benchmark", "Time", "Allocated");
            for (Score score : Score.read(out, suite)) {
                table.row(
                        score.label(),
                        Table.time(score.seconds()),
                        Double.isNaN(score.bytes()) ? "" : Table.bytes(score.bytes()));
            }
            console.println();
        }
        Plots.draw(out, Files.createDirectories(plots == null ? out : plots));
        return earlier == null ? 0 : CompareCommand.compare(earlier, out, suites, CompareCommand.TOLERANCE, console);
    }

    private void run(Suite suite) throws RunnerException {
        List<RunResult> results = new ArrayList<>();
        for (Sweep sweep : suite.sweeps()) {
            results.addAll(new Runner(sweep.options(seconds)).run());
        }
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(json, true, StandardCharsets.UTF_8))
                .writeOut(results);
        AtomicFile.write(Score.file(out, suite), json.toString(StandardCharsets.UTF_8));
    }
}
