package org.zonoreach.benchmarks.jmh;

import static org.zonoreach.benchmarks.Workloads.FIVE_STATE_INPUT;
import static org.zonoreach.benchmarks.Workloads.FIVE_STATE_START;
import static org.zonoreach.benchmarks.Workloads.cube;
import static org.zonoreach.benchmarks.Workloads.data;
import static org.zonoreach.benchmarks.Workloads.diagonal;
import static org.zonoreach.benchmarks.Workloads.fiveState;
import static org.zonoreach.benchmarks.Workloads.simulation;
import static org.zonoreach.benchmarks.Workloads.yaml;

import java.util.Locale;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.zonoreach.Analysis;
import org.zonoreach.Execution;
import org.zonoreach.Lipschitz;
import org.zonoreach.Method;
import org.zonoreach.ModelClass;
import org.zonoreach.Query;
import org.zonoreach.Reachability;
import org.zonoreach.SideInformation;
import org.zonoreach.benchmarks.Workloads;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/** Learning and propagation through the public API, on the paper's systems. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Methods {

    private static final Zonotope NOISE = diagonal(5, 0.005);

    /** A model class or kind of knowledge, and a method. */
    @Param("linear/tight")
    public String problem;

    @Param("100")
    public int order;

    @Param("6")
    public int steps;

    private Analysis analysis;
    private Zonotope start;
    private Query query;

    @Setup
    public void prepare() {
        int slash = problem.indexOf('/');
        start = FIVE_STATE_START;
        query = Query.steps(steps).order(order).input(FIVE_STATE_INPUT);
        analysis = describe(problem.substring(0, slash))
                .method(Method.valueOf(problem.substring(slash + 1).toUpperCase(Locale.ROOT)))
                .execution(Execution.defaults().threads(1));
    }

    @Benchmark
    public Reachability reach() {
        return analysis.reach(start, query);
    }

    private Analysis describe(String kind) {
        return switch (kind) {
            case "linear" -> linear();
            case "dense" -> linear().processNoiseInData(MatrixZonotope.ofColumns(NOISE, 30));
            case "affine" -> linear().model(ModelClass.affine());
            case "side" -> linear().side(decoupling());
            case "measurement" -> measured();
            case "known" ->
                Analysis.known(
                                Workloads.fiveStateModel().a(),
                                Workloads.fiveStateModel().b())
                        .processNoise(NOISE);
            case "polynomial" -> polynomial();
            case "lipschitz" -> lipschitz();
            default -> throw new IllegalArgumentException("there is no problem " + problem);
        };
    }

    private static Analysis linear() {
        return Analysis.of(data(fiveState(NOISE, 30))).processNoise(NOISE);
    }

    private static Analysis measured() {
        Zonotope sensor = diagonal(5, 0.0002);
        String description = "{system: five-state, steps: 10, runs: 3, noise: {process: %s, measurement: %s}}";
        return Analysis.of(data(simulation(description.formatted(yaml(NOISE), yaml(sensor)))))
                .processNoise(NOISE)
                .measurementNoise(sensor);
    }

    /** The paper's side information: the blocks of states 1–2, 3–4 and 5 hardly touch. */
    private static SideInformation decoupling() {
        double[][] identity = new double[5][5];
        double[][] bounds = new double[5][6];
        for (int i = 0; i < 5; i++) {
            identity[i][i] = 1;
            for (int j = 0; j < 6; j++) {
                bounds[i][j] = j == 5 || i / 2 == j / 2 ? 1 : 0.001;
            }
        }
        return SideInformation.of(identity, new double[5][6], bounds);
    }

    private Analysis polynomial() {
        Zonotope noise = diagonal(2, 7e-5);
        start = Zonotope.box(new double[] {1, 2}, new double[] {0.05, 0.3});
        query = Query.steps(Math.min(3, steps))
                .order(order)
                .input(Zonotope.box(new double[] {0.2, 0.3}, new double[] {0.01, 0.02}));
        return Analysis.of(data(simulation("{system: quadratic, noise: {process: " + yaml(noise) + "}}")))
                .model(ModelClass.polynomial(2))
                .processNoise(noise);
    }

    /** A contraction of the plane, whose Lipschitz constant is below 1. */
    private Analysis lipschitz() {
        Zonotope noise = cube(2, 0, 0.001);
        start = cube(2, 0.5, 0.05);
        query = Query.steps(steps).order(order).input(cube(1, 0, 0.1));
        String description = """
                {system: {monomials: [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0]],
                          coefficients: [[0.5, 0.1, 0, 0.1], [-0.1, 0.5, 0.2, 0]]},
                 initial: {radius: [1, 1]}, input: {radius: [1]}, runs: 1000, steps: 2, noise: {process: %s}}""";
        Lipschitz bound = Lipschitz.constant(0.7);
        return Analysis.of(data(simulation(description.formatted(yaml(noise)))))
                .model(ModelClass.lipschitz(problem.endsWith("residual") ? bound.coveringRadius(0.3) : bound))
                .processNoise(noise);
    }
}
