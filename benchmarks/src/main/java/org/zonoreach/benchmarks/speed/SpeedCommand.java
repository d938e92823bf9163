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

    @Parameters(paramLabel = "ROW", description = "Any of ${COMPLETION-CANDIDATES} (all).")
    List<Row> chosen = new ArrayList<>();

    @Option(
            names = "--cases",
            paramLabel = "DIR",
            description =
                    "Holds authors-linear and authors-polynomial. Without it, A, D, G and P use simulated data of the same shape.")
    @Nullable
    Path cases;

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
            description = "A Python with NumPy and SciPy (python3, or else /usr/bin/python3).")
    @Nullable
    String python;

    @Override
    public Integer call() {
        if (threads < 1 || !(seconds > 0 && seconds <= 3600)) {
            throw new BadInputException("--threads must be at least 1, and --seconds above 0 and at most 3600.");
        }
        List<String> pythons = python == null ? List.of("python3", "/usr/bin/python3") : List.of(python);
        Baselines baselines = Baselines.find(pythons, threads);
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                "%s, %d threads, Java %s, NumPy on the %s kernel of OpenBLAS%n%n",
                Child.processor("model name").orElse(System.getProperty("os.arch")),
                threads,
                System.getProperty("java.version"),
                baselines.kernel());
        Verdicts verdicts = new Verdicts(out);
        Rows rows = new Rows(
                new Problems(baselines, Optional.ofNullable(cases)),
                new SetRows(pythons, threads, seconds, verdicts),
                seconds,
                verdicts);
        (chosen.isEmpty() ? List.of(Row.values()) : chosen).forEach(rows::measure);
        return verdicts.missed() == 0 ? 0 : 1;
    }
}
