package org.zonoreach.benchmarks.speed;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.zonoreach.benchmarks.Stopwatch;
import org.zonoreach.benchmarks.Workloads;
import org.zonoreach.internal.linalg.Eigenvectors;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Reduction;
import org.zonoreach.sets.Zonotope;

/** Our side of the rows on the set library. It has the workloads of sets.py, and gives its results the same names. */
final class SetProbe {

    /** Ends the name of the same work done by ojAlgo. */
    static final String ON_OJALGO = ", on ojAlgo";

    private static final int N = 100;
    private static final int GENERATORS = 500;
    private static final int ORDER = 2;
    private static final int INTEGRATORS = 5;
    private static final int STEPS = 100;
    private static final double PERIOD = 0.1;

    /** @param answer a number that the other side must find too */
    record Timing(double seconds, double answer) {}

    private final double seconds;
    private final Map<String, Timing> timings = new LinkedHashMap<>();

    private SetProbe(double seconds) {
        // Without this, ojAlgo prints a notice to standard output.
        System.setProperty("shut.up.ojAlgo", "true");
        this.seconds = seconds;
    }

    static Map<String, Timing> operations(double seconds) {
        Zonotope z = Zonotope.of(entries(1, N, 0)[0], entries(GENERATORS, N, 1));
        Zonotope other = Zonotope.of(entries(1, N, 2)[0], entries(GENERATORS, N, 3));
        double[][] matrix = entries(N, N, 4);
        double[] direction = entries(1, N, 5)[0];
        ToDoubleFunction<Zonotope> size = result -> Workloads.meanWidth(result.intervalHull());
        SetProbe probe = new SetProbe(seconds / 3);
        // The auto back end starts the Vector API only once a process has done enough work.
        Stopwatch.median(seconds / 2, Stopwatch.timed(() -> z.map(matrix)));
        probe.time("map", () -> z.map(matrix), size);
        probe.time("plus", () -> z.plus(other), size);
        probe.time("support", () -> z.support(direction), value -> value);
        probe.time("intervalHull", z::intervalHull, Workloads::meanWidth);
        for (Reduction method : Reduction.values()) {
            probe.time("reduce, " + method, () -> z.reduce(ORDER, method), size);
        }
        probe.time(
                "map, plus, reduce and intervalHull in turn",
                () -> z.map(matrix).plus(other).reduce(ORDER, Reduction.GIRARD).intervalHull(),
                Workloads::meanWidth);
        probe.eigenvectors(Dense.of(N, z.generators()));
        return probe.timings;
    }

    private void eigenvectors(Dense generators) {
        Dense gram = Matrices.multiply(Matrices.transpose(generators), generators);
        Lanes lanes = Lanes.of(Backend.named("auto").orElseThrow().open(Workers.of(1)), N * N * N);
        ToDoubleFunction<Dense> size = axes -> Vectors.norm1(axes.data());
        String name = "the eigenvectors within PCA";
        time(name, () -> Eigenvectors.of(gram, lanes), size);
        time(
                name + ON_OJALGO,
                () -> {
                    Eigenvalue<Double> decomposition = Eigenvalue.R064.make(N, true);
                    decomposition.decompose(RawStore.wrap(gram.toArrays()));
                    return Dense.of(N, decomposition.getV().toRawCopy2D());
                },
                size);
    }

    static Map<String, Timing> sparse(double seconds) {
        double[] direction = entries(1, 2 * INTEGRATORS, 5)[0];
        SetProbe probe = new SetProbe(seconds / 2);
        for (String form : List.of("intersected", "banded")) {
            ConstrainedZonotope set = integrators(form.equals("banded"), 0.5);
            ConstrainedZonotope empty = integrators(form.equals("banded"), 1.25);
            probe.time("support, " + form, () -> afresh(set).support(direction), value -> value);
            probe.time("isEmpty, " + form + ", not empty", () -> afresh(set).isEmpty(), found -> found ? 1 : 0);
            probe.time("isEmpty, " + form + ", empty", () -> afresh(empty).isEmpty(), found -> found ? 1 : 0);
            probe.supportOnOjalgo("support, " + form + ON_OJALGO, set, direction);
        }
        return probe.timings;
    }

    /** Times the solve alone, of a model that ojAlgo presolves and may treat as sparse. */
    private void supportOnOjalgo(String name, ConstrainedZonotope set, double[] direction) {
        Zonotope line = set.unconstrained().map(new double[][] {direction});
        double[][] a = set.constraintMatrix();
        double[] b = set.constraintVector();
        double[] support = {0};
        double time = Stopwatch.median(seconds, () -> {
            ExpressionsBasedModel model = new ExpressionsBasedModel();
            for (double[] cost : line.generators()) {
                model.addVariable().lower(-1).upper(1).weight(cost[0]);
            }
            for (int i = 0; i < b.length; i++) {
                Expression row = model.addExpression().level(b[i]);
                for (int j = 0; j < a[i].length; j++) {
                    if (a[i][j] != 0) {
                        row.set(j, a[i][j]);
                    }
                }
            }
            return Stopwatch.timed(() ->
                            support[0] = line.center()[0] + model.maximise().getValue())
                    .getAsDouble();
        });
        timings.put(name, new Timing(time, support[0]));
    }

    /** A set remembers what it has solved, and a copy does not. */
    private static ConstrainedZonotope afresh(ConstrainedZonotope set) {
        return set.plus(Zonotope.of(new double[set.dimension()]));
    }

    private <T> void time(String name, Supplier<T> work, ToDoubleFunction<T> answer) {
        AtomicReference<T> kept = new AtomicReference<>();
        double time = Stopwatch.median(seconds, Stopwatch.timed(() -> kept.set(work.get())));
        timings.put(name, new Timing(time, answer.applyAsDouble(work.get())));
    }

    /** Returns numbers in [−1, 1] that Python can repeat. */
    private static double[][] entries(int rows, int columns, int salt) {
        double[][] entries = new double[rows][columns];
        for (int at = 0; at < rows * columns; at++) {
            long k = at + 100_000L * salt;
            entries[at / columns][at % columns] = (7919 * k * k + 104_729 * k) % 1_000_003 / 500_001.5 - 1;
        }
        return entries;
    }

    /**
     * Intersects each step with the bounds. The result has the generators of the first of the two sets: if those are the
     * bounds', a constraint spans one step, and otherwise all the steps before it.
     */
    private static ConstrainedZonotope integrators(boolean banded, double speed) {
        int n = 2 * INTEGRATORS;
        double[][] a = new double[n][n];
        double[][] pushes = new double[INTEGRATORS][n];
        for (int i = 0; i < INTEGRATORS; i++) {
            a[2 * i][2 * i] = 1;
            a[2 * i][2 * i + 1] = PERIOD;
            a[2 * i + 1][2 * i + 1] = 1;
            pushes[i][2 * i] = PERIOD * PERIOD / 2;
            pushes[i][2 * i + 1] = PERIOD;
        }
        Zonotope input = Zonotope.of(new double[n], pushes);
        ConstrainedZonotope bounds =
                Zonotope.box(new double[n], alternating(5, 1)).toConstrained();
        ConstrainedZonotope set =
                Zonotope.box(alternating(0, speed), alternating(0.1, 0.1)).toConstrained();
        for (int k = 0; k < STEPS; k++) {
            ConstrainedZonotope next = set.map(a).plus(input);
            set = banded ? bounds.intersect(next) : next.intersect(bounds);
        }
        return set;
    }

    private static double[] alternating(double position, double speed) {
        double[] state = new double[2 * INTEGRATORS];
        Arrays.setAll(state, i -> i % 2 == 0 ? position : speed);
        return state;
    }
}
