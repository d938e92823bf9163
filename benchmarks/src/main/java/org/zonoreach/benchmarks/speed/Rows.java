package org.zonoreach.benchmarks.speed;

import static org.zonoreach.benchmarks.Table.number;
import static org.zonoreach.benchmarks.Table.time;

import java.util.Comparator;
import java.util.List;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.benchmarks.Checkout;
import org.zonoreach.benchmarks.Stopwatch;
import org.zonoreach.benchmarks.Table;
import org.zonoreach.benchmarks.speed.Problems.Problem;
import org.zonoreach.benchmarks.speed.Pythons.Timing;
import org.zonoreach.benchmarks.speed.Verdicts.Line;
import tools.jackson.databind.JsonNode;

/** Each row's workload, its other side and its target. */
final class Rows {

    static final String AMPLE_HEAP = "2g";
    private static final String SMALL_HEAP = "512m";
    private static final String KNOWN = "known";
    private static final String LITERAL = "literal";
    private static final String STRUCTURED = "structured";

    private final Pythons pythons;
    private final Problems problems;
    private final Analyses ours;
    private final NoisyRows noisy;
    private final SetRows sets;
    private final int threads;
    private final double seconds;
    private final Verdicts verdicts;

    Rows(Pythons pythons, Problems problems, Release release, double seconds, boolean profiling, Verdicts verdicts) {
        this.pythons = pythons;
        this.problems = problems;
        this.seconds = seconds;
        this.verdicts = verdicts;
        threads = pythons.first().threads();
        ours = new Analyses(seconds, threads, profiling, verdicts);
        noisy = new NoisyRows(problems, ours, release, threads, verdicts);
        sets = new SetRows(pythons, threads, seconds, verdicts);
    }

    void measure(Row row) {
        switch (row) {
            case A -> {
                faster(row, problems.linear("zonotope"), AMPLE_HEAP, LITERAL, 200);
                faster(row, problems.linear("zonotope"), AMPLE_HEAP, STRUCTURED, 5);
            }
            case B -> faster(row, medium(2000), AMPLE_HEAP, STRUCTURED, 4);
            case C -> faster(row, problems.random(100, 10, 20_000, 20, "zonotope"), SMALL_HEAP, STRUCTURED, 3);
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
                        probe("product", threads),
                        LITERAL,
                        pythons.time("product"),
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
            case L -> noisy.large();
            case M -> noisy.longHorizon();
            case N -> noisy.medium();
            case O -> noisy.validation();
            case P -> faster(row, problems.polynomial("constrained"), AMPLE_HEAP, STRUCTURED, 100);
            case Q -> knownModel();
            case R -> sets.operations();
            case S -> sets.sparse();
            case U -> noisy.growth();
            case T -> {
                faster(row, problems.measured("pendulum", 2, 1, 2, 5_000), AMPLE_HEAP, "recipe", 20);
                faster(row, problems.measured("robot", 12, 6, 10, 936), AMPLE_HEAP, "recipe", 20);
            }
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
        faster(row, workload, ours.time(row, problem, heap), baseline, pythons.time(baseline, problem.file()), target);
    }

    private void faster(Row row, String workload, JsonNode found, String baseline, Timing theirs, double target) {
        String widths = number(
                found.path("width").asDouble() / theirs.json().path("width").asDouble());
        String against = theirs.python().describe(baseline, theirs.seconds());
        verdicts.atLeast(
                target,
                theirs.seconds() / seconds(found),
                new Line(row, workload, time(seconds(found)), against, widths));
    }

    private void knownModel() {
        Problem problem = problems.known(200, 1000);
        faster(Row.Q, problem, SMALL_HEAP, KNOWN, 1.5);
        verdicts.atMost(
                1e-9,
                Hulls.farthest(
                        ours.time(Row.Q, problem, SMALL_HEAP),
                        pythons.time(KNOWN, problem.file()).json()),
                new Line(Row.Q, "largest distance between the hulls, any step", "", KNOWN, ""));
    }

    private void largeTight() {
        Problem problem = problems.random(20, 4, 2000, 20, "tight");
        double taken = seconds(ours.time(Row.F, problem, "1g"));
        Timing theirs = pythons.time(STRUCTURED, medium(2000).file());
        String against = theirs.python().describe("structured on B", theirs.seconds());
        verdicts.atMost(
                10,
                taken / theirs.seconds(),
                new Line(Row.F, problem.description() + ", heap 1g", time(taken), against, ""));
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
                Integer.toString(threads));
        Child launcher = new Child(command, threads, "");
        ColdRace closest = pythons
                .each(python -> {
                    Child script = python.script("structured.py", problem.file());
                    double[] times = Stopwatch.medians(
                            2 * seconds, List.of(Stopwatch.timed(script::run), Stopwatch.timed(launcher::run)));
                    return new ColdRace(python, times[0], times[1]);
                })
                .stream()
                .min(Comparator.comparingDouble(ColdRace::theirs))
                .orElseThrow();
        verdicts.atLeast(
                1,
                closest.theirs() / closest.ours(),
                new Line(
                        Row.G,
                        "cold process, " + problem.description(),
                        time(closest.ours()),
                        closest.python().describe(STRUCTURED, closest.theirs()),
                        ""));
    }

    private record ColdRace(Baselines python, double theirs, double ours) {}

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
        JsonNode small = ours.time(Row.K, few, AMPLE_HEAP);
        JsonNode large = ours.time(Row.K, many, AMPLE_HEAP);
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

    private JsonNode probe(String task, Object argument) {
        return Child.probe(AMPLE_HEAP, "", task, seconds, argument).json();
    }

    static double seconds(JsonNode measurement) {
        return measurement.required("seconds").asDouble();
    }
}
