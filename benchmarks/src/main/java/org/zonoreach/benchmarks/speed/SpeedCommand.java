package org.zonoreach.benchmarks.speed;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times us beside the baselines. */
@Command(
        name = "speed",
        description = "Prints each speed target with its measured ratio, and exits 1 if any is missed.")
@SuppressWarnings("NullAway.Init")
public final class SpeedCommand implements Callable<Integer> {

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "ROW",
            converter = Row.Names.class,
            completionCandidates = Row.Names.class,
            description = "By name or letter, any of ${COMPLETION-CANDIDATES}. Default: all.")
    List<Row> chosen = new ArrayList<>();

    @Option(
            names = "--cases",
            paramLabel = "DIR",
            description =
                    "Holds authors-linear and authors-polynomial. Without it, A, D, G and P use simulated data of the same shape.")
    @Nullable
    Path cases;

    @Option(
            names = "--field",
            paramLabel = "DIR",
            description =
                    "Holds the measured logs pendulum and robot. Without it, T uses simulated logs of the same shape.")
    @Nullable
    Path field;

    @Option(names = "--threads", paramLabel = "N", description = "For both sides (${DEFAULT-VALUE}).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Measures our side for S, after warming up for S or more (${DEFAULT-VALUE}).")
    double seconds = 3;

    @Option(
            names = "--python",
            paramLabel = "PATH",
            description = "A Python with NumPy; may be repeated (each python3 on the PATH, and /usr/bin/python3).")
    List<String> named = new ArrayList<>();

    @Option(
            names = "--release",
            paramLabel = "DIR",
            description = "A checkout of release 0.1.0. Without it, that is built from git, under benchmarks/target.")
    @Nullable
    Path release;

    @Option(names = "--profile", description = "Also samples each analysis, for its share of time in vectorised code.")
    boolean profiling;

    @Option(
            names = "--short",
            description = "Gives L to O, Q and U a tenth of their steps and held-out samples, to see that they run.")
    boolean shortened;

    @Override
    public Integer call() {
        if (threads < 1 || !(seconds > 0 && seconds <= 3600)) {
            throw new BadInputException("--threads must be at least 1, and --seconds above 0 and at most 3600.");
        }
        Release earlier = new Release(Optional.ofNullable(release));
        Pythons pythons = Pythons.find(named.isEmpty() ? Pythons.installed() : named, threads);
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                "%s, %d threads, Java %s%n",
                Child.processor("model name").orElse(System.getProperty("os.arch")),
                threads,
                System.getProperty("java.version"));
        for (Baselines python : pythons.all()) {
            out.printf(
                    "NumPy %s, on the %s kernel of OpenBLAS: %s%n", python.numpy(), python.kernel(), python.python());
        }
        out.println();
        Verdicts verdicts = new Verdicts(out);
        Problems problems =
                new Problems(pythons.first(), Optional.ofNullable(cases), Optional.ofNullable(field), shortened);
        Rows rows = new Rows(pythons, problems, earlier, seconds, profiling, verdicts);
        (chosen.isEmpty() ? List.of(Row.values()) : chosen).forEach(rows::measure);
        return verdicts.missed() == 0 ? 0 : 1;
    }
}
