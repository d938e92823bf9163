package org.zonoreach.benchmarks.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.zonoreach.benchmarks.jmh.Fits;
import org.zonoreach.benchmarks.jmh.Kernels;
import org.zonoreach.benchmarks.jmh.LinearPrograms;
import org.zonoreach.benchmarks.jmh.Methods;
import org.zonoreach.benchmarks.jmh.Startup;
import org.zonoreach.kernel.Backend;

/** The groups of benchmarks that can be run on their own, each in about a minute. */
enum Suite {
    SPREAD,
    GRAM,
    PRODUCT,
    SETS,
    STARTUP,
    SCALING,
    METHODS,
    TRADEOFF,
    LP,
    FIT;

    static final int TRADEOFF_STEPS = 10;

    /** The general product, which is reduced at every step and so is where the order decides width and time. */
    static final String DENSE = "dense/zonotope";

    static final List<String> TRADEOFF_METHODS = List.of("zonotope", "constrained", "tight");

    List<Sweep> sweeps() {
        Sweep spread = Sweep.of(Kernels.class, "spread");
        return switch (this) {
            case SPREAD, GRAM, PRODUCT ->
                onEach(
                        Sweep.of(Kernels.class, toString()).over("states", 2, 6, 24, 100),
                        "scalar",
                        Kernels.PLAIN,
                        "simd",
                        "nd4j",
                        "cuda");
            case SETS ->
                onEach(
                        Sweep.of(Kernels.class, "reduce|hull|support").over("batch", 1, 64),
                        "scalar",
                        "simd",
                        "nd4j",
                        "cuda");
            case STARTUP ->
                onEach(
                        Sweep.of(Startup.class, "job").over("millions", 10, 300, 3000, 10_000),
                        "auto",
                        Kernels.PLAIN,
                        "simd",
                        "nd4j",
                        "cuda");
            case SCALING ->
                List.of(
                        spread.over("samples", 200, 2000, 20_000).over("threads", 1, 2),
                        Sweep.of(Kernels.class, "spread|product").over("order", 2, 100),
                        Sweep.of(Kernels.class, "spread|product")
                                .over("batch", 16)
                                .over("threads", 1, 2),
                        Sweep.of(Kernels.class, "product").over("threads", 1, 2));
            case METHODS ->
                List.of(Sweep.of(Methods.class, "reach")
                        .over("problem", problems().toArray()));
            case TRADEOFF -> {
                Sweep reach = Sweep.of(Methods.class, "reach").over("steps", TRADEOFF_STEPS);
                yield List.of(
                        reach.over("problem", DENSE).over("order", 1, 3, 10, 100, 1000),
                        reach.over(
                                        "problem",
                                        combined("linear", TRADEOFF_METHODS).toArray())
                                .over("order", 1, 1000));
            }
            case LP ->
                List.of(
                        Sweep.of(LinearPrograms.class, "simplex|ojAlgo")
                                .over("variables", 6, 24)
                                .over("samples", 100, 1000),
                        Sweep.of(LinearPrograms.class, "simplex")
                                .over("variables", 6, 24)
                                .over("threads", 2));
            case FIT -> List.of(Sweep.of(Fits.class, "ours|ojAlgo").over("states", 5, 20, 100));
        };
    }

    /** Returns the problems of {@link Methods}: each model class, under each method that treats it differently. */
    static List<String> problems() {
        return Stream.of(
                        combined("linear", TRADEOFF_METHODS),
                        Stream.of(DENSE),
                        combined("affine", List.of("tight")),
                        combined("side", List.of("constrained", "tight")),
                        combined("measurement", List.of("zonotope", "constrained", "tight", "residual")),
                        combined("polynomial", TRADEOFF_METHODS),
                        combined("lipschitz", List.of("tight", "residual")),
                        combined("known", List.of("tight")))
                .flatMap(problems -> problems)
                .toList();
    }

    private static Stream<String> combined(String kind, List<String> methods) {
        return methods.stream().map(method -> kind + "/" + method);
    }

    /** Leaves out the back ends that cannot run here, so CUDA joins where there is a GPU. */
    private static List<Sweep> onEach(Sweep sweep, String... backends) {
        List<Sweep> sweeps = new ArrayList<>();
        for (String name : backends) {
            if (Backend.named(name).flatMap(Backend::whyUnavailable).isEmpty()) {
                sweeps.add(sweep.over("backend", name));
            }
        }
        return sweeps;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
