package org.zonoreach.benchmarks.suite;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.benchmarks.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Finds regressions between two runs of the suites. */
@Command(name = "compare", description = "Compares two folders of suite results, and exits 1 on a regression.")
@SuppressWarnings("NullAway.Init")
public final class CompareCommand implements Callable<Integer> {

    static final double TOLERANCE = 0.15;

    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "OLD", description = "The earlier results.")
    Path earlier;

    @Parameters(index = "1", paramLabel = "NEW", description = "The later results.")
    Path later;

    @Option(
            names = "--tolerance",
            paramLabel = "SHARE",
            description = "The growth that is no regression (${DEFAULT-VALUE}).")
    double tolerance = TOLERANCE;

    @Override
    public Integer call() {
        return compare(
                earlier,
                later,
                List.of(Suite.values()),
                tolerance,
                spec.commandLine().getOut());
    }

    /** Returns the exit code. */
    static int compare(Path earlier, Path later, List<Suite> suites, double tolerance, PrintWriter out) {
        List<String[]> rows = new ArrayList<>();
        int regressions = 0;
        for (Suite suite : suites) {
            List<Score> before = Score.read(earlier, suite);
            for (Score now : Score.read(later, suite)) {
                for (Score then : before.stream()
                        .filter(score -> score.label().equals(now.label()))
                        .toList()) {
                    String verdict = now.isSlowerThan(then, tolerance)
                            ? "slower"
                            : now.isHungrierThan(then, tolerance) ? "allocates more" : "";
                    regressions += verdict.isEmpty() ? 0 : 1;
                    rows.add(new String[] {
                        now.label(),
                        Table.time(then.seconds()),
                        Table.time(now.seconds()),
                        Table.number(now.seconds() / then.seconds()),
                        verdict
                    });
                }
            }
        }
        if (rows.isEmpty()) {
            throw new BadInputException(earlier + " and " + later
                    + " have no benchmark in common. Give two folders that benchmarks/run suite wrote.");
        }
        Table table = new Table(out, "Benchmark", "Old", "New", "New / old", "Regression");
        rows.forEach(table::row);
        out.println(regressions + " of " + rows.size() + " regressed.");
        return regressions == 0 ? 0 : 1;
    }
}
