package org.zonoreach.benchmarks.speed;

import static org.zonoreach.benchmarks.Table.number;
import static org.zonoreach.benchmarks.Table.time;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.benchmarks.Checkout;
import org.zonoreach.benchmarks.Stopwatch;
import org.zonoreach.benchmarks.Table;
import org.zonoreach.benchmarks.speed.Problems.Problem;
import org.zonoreach.benchmarks.speed.Verdicts.Line;
import tools.jackson.databind.JsonNode;

/** Each row's workload, its other side and its target. */
final class Rows {

    private static final String AMPLE_HEAP = "2g";
    private static final String LITERAL = "literal";
    private static final String STRUCTURED = "structured";

    private final Baselines baselines;
    private final Problems problems;
    private final SetRows sets;
    private final double seconds;
    private final Verdicts verdicts;

    /** Rows share some measurements. */
    private final Map<Child, JsonNode> measured = new HashMap<>();

    Rows(Problems problems, SetRows sets, double seconds, Verdicts verdicts) {
        this.sets = sets;
        this.baselines = problems.baselines();
        this.problems = problems;
        this.seconds = seconds;
        this.verdicts = verdicts;
    }

    void measure(Row row) {
        switch (row) {
            case A -> {
                faster(row, problems.linear("zonotope"), AMPLE_HEAP, LITERAL, 200);
                faster(row, problems.linear("zonotope"), AMPLE_HEAP, STRUCTURED, 5);
            }
            case B -> faster(row, medium(2000), AMPLE_HEAP, STRUCTURED, 4);
            case C -> faster(row, problems.random(100, 10, 20_000, 20, "zonotope"), "512m", STRUCTURED, 3);
            case D -> {
                faster(row, problems.linear("constrained"), AMPLE_HEAP, LITERAL, 10_000);
                faster(row, problems.linear("constrained"), AMPLE_HEAP, STRUCTURED, 300);
            }
            case E -> faster(row, smallTight(1000), AMPLE_HEAP, STRUCTURED, 300);
            case F -> largeTight();
            case G -> cold();
            case H -> flopRate();
            case I ->
                faster(
                        row,
                        "dense product and reduction, 200 matrices of 20 × 24 by 400 generators",
                        probe("product", baselines.threads()),
                        LITERAL,
                        baselines.time("product"),
                        3);
            case J -> {
                twoThreads("threads", problems.random(5, 1, 1000, 5, "constrained"), "LP scheduler: ");
                twoThreads("threads", problems.random(10, 2, 2000, 5, "constrained"), "LP scheduler: ");
                twoThreads("study", smallTight(1000), "study of " + StudyProbe.JOBS + " jobs: ");
            }
            case K -> {
                growth(medium(2000), medium(20_000));
                growth(smallTight(1000), smallTight(10_000));
            }
            case P -> faster(row, problems.polynomial("constrained"), AMPLE_HEAP, STRUCTURED, 100);
            case R -> sets.operations();
            case S -> sets.sparse();
        }
    }

    private Problem medium(int samples) {
        return problems.random(20, 4, samples, 50, "zonotope");
    }

    private Problem smallTight(int samples) {
        return problems.random(5, 1, samples, 5, "tight");
    }

    private void faster(Row row, Problem problem, String heap, String baseline, double target) {
        String workload = problem.description() + (heap.equals(AMPLE_HEAP) ? "" : ", heap " + heap);
        faster(row, workload, ours(problem, heap), baseline, theirs(baseline, problem), target);
    }

    private void faster(Row row, String workload, JsonNode ours, String baseline, JsonNode theirs, double target) {
        String widths =
                number(ours.path("width").asDouble() / theirs.path("width").asDouble());
        verdicts.atLeast(
                target,
                seconds(theirs) / seconds(ours),
                new Line(row, workload, time(seconds(ours)), baseline + " " + time(seconds(theirs)), widths));
    }

    private void largeTight() {
        Problem problem = problems.random(20, 4, 2000, 20, "tight");
        double ours = seconds(ours(problem, "1g"));
        double theirs = seconds(theirs(STRUCTURED, medium(2000)));
        verdicts.atMost(
                10,
                ours / theirs,
                new Line(
                        Row.F, problem.description() + ", heap 1g", time(ours), "structured on B " + time(theirs), ""));
    }

    /** The first run, which is not counted, lets the launcher build. */
    private void cold() {
        Problem problem = problems.linear("tight");
        List<String> command = List.of(
                Checkout.file("zonoreach").toAbsolutePath().toString(),
                "run",
                problem.file().toString(),
                "--out",
                "-",
                "--threads",
                Integer.toString(baselines.threads()));
        Child ours = new Child(command, baselines.threads(), "");
        Child theirs = baselines.script("structured.py", problem.file());
        double[] times =
                Stopwatch.medians(2 * seconds, List.of(Stopwatch.timed(ours::run), Stopwatch.timed(theirs::run)));
        verdicts.atLeast(
                1,
                times[1] / times[0],
                new Line(
                        Row.G,
                        "cold process, " + problem.description(),
                        time(times[0]),
                        "structured " + time(times[1]),
                        ""));
    }

    private void flopRate() {
        JsonNode rates = Child.blasKernels().stream()
                .flatMap(kernel -> Child.probe(AMPLE_HEAP, kernel, "flops", seconds).attempt().stream())
                .max(Comparator.comparingDouble(found -> found.path("gemm").asDouble()))
                .orElseThrow(() ->
                        new BadInputException("row H needs the simd and nd4j back ends. See zonoreach backends."));
        double gemm = rates.path("gemm").asDouble();
        for (String p : List.of("30", "110")) {
            double ours = rates.path(p).asDouble();
            verdicts.atLeast(
                    0.8,
                    ours / gemm,
                    new Line(
                            Row.H,
                            "fused sum, p " + p + ", one thread",
                            number(ours / 1e9) + " GFLOP/s",
                            "ND4J's GEMM " + number(gemm / 1e9) + " GFLOP/s",
                            ""));
        }
    }

    private void twoThreads(String task, Problem problem, String prefix) {
        JsonNode times = probe(task, problem.file());
        double one = times.path("one").asDouble();
        double two = times.path("two").asDouble();
        verdicts.atLeast(
                1.7,
                one / two,
                new Line(Row.J, prefix + problem.description(), time(two), "one thread " + time(one), ""));
    }

    private void growth(Problem few, Problem many) {
        JsonNode small = ours(few, AMPLE_HEAP);
        JsonNode large = ours(many, AMPLE_HEAP);
        verdicts.atMost(
                12,
                seconds(large) / seconds(small),
                new Line(
                        Row.K,
                        "time: " + many.description(),
                        time(seconds(large)),
                        "a tenth of T " + time(seconds(small)),
                        ""));
        double before = small.path("bytes").asDouble();
        double after = large.path("bytes").asDouble();
        verdicts.atMost(
                12,
                after / before,
                new Line(
                        Row.K,
                        "allocation: " + many.description(),
                        Table.bytes(after),
                        "a tenth of T " + Table.bytes(before),
                        ""));
    }

    private JsonNode ours(Problem problem, String heap) {
        return measured.computeIfAbsent(
                Child.probe(heap, "", "analysis", seconds, baselines.threads(), problem.file()), Child::json);
    }

    private JsonNode theirs(String baseline, Problem problem) {
        return measured.computeIfAbsent(baselines.script("timing.py", baseline, problem.file()), Child::json);
    }

    private JsonNode probe(String task, Object argument) {
        return Child.probe(AMPLE_HEAP, "", task, seconds, argument).json();
    }

    private static double seconds(JsonNode measurement) {
        return measurement.required("seconds").asDouble();
    }
}
