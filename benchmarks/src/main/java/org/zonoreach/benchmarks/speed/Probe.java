package org.zonoreach.benchmarks.speed;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.zonoreach.Execution;
import org.zonoreach.Step;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.benchmarks.Stopwatch;
import org.zonoreach.benchmarks.Workloads;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.sets.Interval;
import tools.jackson.databind.json.JsonMapper;

/** Our side of a row, in a new JVM. It takes a task, the seconds to measure for and the task's arguments, and prints JSON. */
final class Probe {

    private Probe() {}

    public static void main(String[] arguments) {
        double seconds = Double.parseDouble(arguments[1]);
        Map<String, ?> result = switch (arguments[0]) {
            case "analysis" -> analysis(seconds, Integer.parseInt(arguments[2]), new Job(Path.of(arguments[3])));
            case "profile" -> profile(seconds, Integer.parseInt(arguments[2]), new Job(Path.of(arguments[3])));
            case "threads" -> threads(seconds, new Job(Path.of(arguments[2])));
            case "study" -> StudyProbe.threads(seconds, Path.of(arguments[2]));
            case "product" -> product(seconds, Integer.parseInt(arguments[2]));
            case "flops" -> flops(seconds);
            case "operations" -> SetProbe.operations(seconds);
            case "sparse" -> SetProbe.sparse(seconds);
            default -> throw new IllegalArgumentException("there is no task " + arguments[0]);
        };
        System.out.println(JsonMapper.shared().writeValueAsString(result));
    }

    /** A problem whose files have been read. The baselines do not test the data under zonotope, so neither does it. */
    private static final class Job {
        private final Learning learning;
        private final Question question;

        Job(Path file) {
            Document document = Document.read(file);
            document.tree().put("sets", false);
            if (document.tree().path("method").asString("").equals("zonotope")) {
                document.tree().put("checkData", false);
            }
            question = Question.parse(document.tree());
            learning = Learning.parse(document.tree(), document.files());
        }

        Outcome run(int threads) {
            return learning.answer(question, Execution.defaults().threads(threads));
        }
    }

    private static Map<String, ?> analysis(double seconds, int threads, Job job) {
        double time = Stopwatch.median(seconds, () -> job.run(threads).seconds());
        ThreadMXBean counters = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = counters.getCurrentThreadAllocatedBytes();
        Outcome outcome = job.run(1);
        double bytes = (double) (counters.getCurrentThreadAllocatedBytes() - before);
        List<Interval> hulls = outcome.result().steps().stream().map(Step::hull).toList();
        return Map.ofEntries(
                Map.entry("seconds", time),
                Map.entry("bytes", bytes),
                Map.entry("width", Workloads.meanWidth(outcome.result().last().hull())),
                Map.entry("lower", hulls.stream().map(Interval::lower).toList()),
                Map.entry("upper", hulls.stream().map(Interval::upper).toList()));
    }

    private static Map<String, Double> profile(double seconds, int threads, Job job) {
        return VectorShare.of(seconds, () -> job.run(threads));
    }

    private static Map<String, Double> threads(double seconds, Job job) {
        double[] times = Stopwatch.medians(
                seconds, List.of(() -> job.run(1).seconds(), () -> job.run(2).seconds()));
        return Map.of("one", times[0], "two", times[1]);
    }

    /** The counterpart of dense_product in timing.py, at literal.py's order of 200. */
    private static Map<String, Double> product(double seconds, int threads) {
        Dense matrices = Workloads.random(201 * 20, 24);
        List<Dense> set = List.of(Workloads.random(401, 24));
        Backend auto = Backend.named("auto").orElseThrow();
        double[] width = {0};
        double time = Stopwatch.median(seconds, Stopwatch.timed(() -> {
            Kernel kernel = auto.open(Workers.of(threads));
            try (Kernel.Product product = kernel.loadProduct(matrices, 20)) {
                double[] radius =
                        kernel.radii(product.applyReduced(set, 200 * 20)).get(0);
                width[0] = 2 * Arrays.stream(radius).average().orElseThrow();
            }
        }));
        return Map.of("seconds", time, "width", width[0]);
    }

    /** Flop rates on one thread. ND4J's operands are off the heap already, and the fused sum is credited with its products alone. */
    private static Map<String, Double> flops(double seconds) {
        int side = 1000;
        Dense a = Workloads.random(side, side);
        Kernel simd = Backend.named("simd").orElseThrow().open(Workers.of(1));
        Dense narrow = Workloads.random(1000, 30);
        Dense wide = Workloads.random(1000, 110);
        Dense weights = Workloads.random(1, 10_000);
        try (INDArray factor = Nd4j.create(a.data(), new long[] {side, side}, 'f');
                INDArray square = Nd4j.createUninitialized(DataType.DOUBLE, new long[] {side, side}, 'f');
                Kernel.Spread at30 = simd.loadSpread(Workloads.random(30, 10_000), weights);
                Kernel.Spread at110 = simd.loadSpread(Workloads.random(110, 10_000), weights)) {
            double[] times = Stopwatch.medians(
                    seconds,
                    List.of(
                            Stopwatch.timed(() -> Nd4j.gemm(factor, factor, square, false, false, 1, 0)),
                            Stopwatch.timed(() -> at30.apply(narrow)),
                            Stopwatch.timed(() -> at110.apply(wide))));
            if (!Nd4j.create(simd.multiply(a, a).data(), new long[] {side, side}, 'f')
                    .equalsWithEps(square, 1e-6)) {
                throw new IllegalStateException("this BLAS kernel multiplies wrongly");
            }
            return Map.of("gemm", 2e9 / times[0], "30", 2e7 * 30 / times[1], "110", 2e7 * 110 / times[2]);
        }
    }
}
