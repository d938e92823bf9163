package org.zonoreach.benchmarks.speed;

import static org.zonoreach.benchmarks.Table.time;
import static org.zonoreach.benchmarks.speed.Rows.seconds;

import java.nio.file.Path;
import java.util.List;
import org.zonoreach.benchmarks.Checkout;
import org.zonoreach.benchmarks.Stopwatch;
import org.zonoreach.benchmarks.speed.Problems.Problem;
import org.zonoreach.benchmarks.speed.Verdicts.Line;
import tools.jackson.databind.JsonNode;

/** The rows on the default method with noise of a few percent, which are measured against the release. */
record NoisyRows(Problems problems, Analyses ours, Release release, int threads, Verdicts verdicts) {

    private static final String HEAP = "1g";
    private static final double WIDEST = 1.01;
    private static final int HELD_OUT = 10_000;
    private static final int COLD_RUNS = 3;

    void large() {
        againstRelease(Row.L, large(1), 10);
    }

    void longHorizon() {
        againstRelease(Row.M, problems.noisy(5, 1, 200, 1000, 0), 30);
    }

    void medium() {
        againstRelease(Row.N, medium(1), 15);
    }

    void growth() {
        tenfold("T", large(1), large(10));
        tenfold("the steps", medium(1), medium(10));
    }

    /** The release takes minutes, so it runs once. Our first run, which is not counted, lets the launcher build. */
    void validation() {
        Problem problem = problems.noisy(5, 2, 1000, 10, HELD_OUT);
        Child today = validate(Checkout.file("zonoreach").toAbsolutePath(), problem);
        Child before = validate(release.launcher(), problem);
        JsonNode report = today.json();
        double[] times = new double[COLD_RUNS];
        for (int i = 0; i < times.length; i++) {
            times[i] = Stopwatch.timed(today::run).getAsDouble();
        }
        long start = System.nanoTime();
        JsonNode earlier = before.json();
        double theirs = (System.nanoTime() - start) / 1e9;
        faster(Row.O, "validate, whole process: " + problem.description(), Stopwatch.middle(times), theirs, 20);
        noWider(Row.O, "mean side", Hulls.largestRatio(meanWidths(report), meanWidths(earlier)));
    }

    private Problem large(int scale) {
        return problems.noisy(20, 4, 2000 * scale, 20, 0);
    }

    private Problem medium(int scale) {
        return problems.noisy(10, 2, 1000, 100 * scale, 0);
    }

    private void againstRelease(Row row, Problem problem, double target) {
        JsonNode today = ours.time(row, problem, HEAP);
        JsonNode before = release.analysis(problem.file(), threads);
        faster(row, problem.description(), seconds(today), seconds(before), target);
        noWider(row, "side", Hulls.widest(today, before));
    }

    private void faster(Row row, String workload, double today, double before, double target) {
        verdicts.atLeast(target, before / today, new Line(row, workload, time(today), "release " + time(before), ""));
    }

    private void noWider(Row row, String what, double ratio) {
        verdicts.atMost(
                WIDEST, ratio, new Line(row, "largest ratio of a hull's " + what + ", any step", "", "release", ""));
    }

    private void tenfold(String what, Problem small, Problem large) {
        double before = seconds(ours.time(Row.U, small, HEAP));
        double after = seconds(ours.time(Row.U, large, HEAP));
        verdicts.atMost(
                10,
                after / before,
                new Line(
                        Row.U,
                        large.description() + ", heap " + HEAP,
                        time(after),
                        "a tenth of " + what + " " + time(before),
                        ""));
    }

    private Child validate(Path launcher, Problem problem) {
        List<String> command = List.of(
                launcher.toString(),
                "validate",
                problem.file().toString(),
                "--data",
                problem.file().resolveSibling("held-out.csv").toString(),
                "--out",
                "-",
                "--threads",
                Integer.toString(threads));
        return new Child(command, threads, "");
    }

    private static double[] meanWidths(JsonNode report) {
        return Hulls.numbers(report.required("ahead").findValues("meanWidth"));
    }
}
