package org.zonoreach.benchmarks.jmh;

import static org.zonoreach.benchmarks.Workloads.filled;

import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.zonoreach.benchmarks.Workloads;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Ojalgo;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.lp.Slabs;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * Many objectives over the polytope |z_t · x − e_t| ≤ 1 that a log gives. Times are for one objective.
 *
 * <p>ojAlgo gets the dual, min Σ e_t y_t + |y_t| subject to Z y = c, on which it is many times faster than on the primal.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class LinearPrograms {

    private static final int OBJECTIVES = 512;

    @Param("6")
    public int variables;

    @Param("1000")
    public int samples;

    @Param("1")
    public int threads;

    private Slabs polytope;
    private List<double[]> objectives;
    private Dense dualRows;
    private double[] dualGain;
    private int next;

    @Setup
    public void prepare() {
        double[][] z = Workloads.random(variables, samples).toArrays();
        double[] e = Workloads.random(1, samples).data();
        polytope = Slabs.of(Dense.of(1, new double[] {1}), z, e, filled(samples, 1), filled(variables, 10));
        objectives = List.of(Workloads.random(OBJECTIVES, variables).toArrays());
        dualRows = Dense.of(
                2 * samples,
                Arrays.stream(z)
                        .map(row -> Vectors.concat(row, Vectors.scaled(-1, row)))
                        .toArray(double[][]::new));
        dualGain = Arrays.stream(Vectors.concat(e, Vectors.scaled(-1, e)))
                .map(middle -> -1 - middle)
                .toArray();
    }

    /** Our simplex under the scheduler, which orders the objectives for warm starts. */
    @Benchmark
    @OperationsPerInvocation(OBJECTIVES)
    public double[] simplex() {
        return new Scheduler(Workers.of(threads), (stage, done, total) -> {})
                .maxima("", List.of(polytope), List.of(objectives))[0];
    }

    /** Solves the next objective in turn. */
    @Benchmark
    public double ojAlgo() {
        double[] objective = objectives.get(next);
        next = (next + 1) % OBJECTIVES;
        double[] y = Ojalgo.maximise(
                        dualGain,
                        dualRows,
                        objective,
                        new double[2 * samples],
                        filled(2 * samples, Double.POSITIVE_INFINITY))
                .orElseThrow()
                .point();
        return -Vectors.dot(dualGain, y);
    }
}
