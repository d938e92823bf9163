package org.zonoreach.benchmarks.jmh;

import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.zonoreach.benchmarks.Workloads;
import org.zonoreach.bridge.internal.tiled.TiledKernel;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** Each kernel operation on a batch of sets with {@code order * states} generators. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Kernels {

    /** Names auto's plain tiles. They run for good in a JVM without the Vector API. */
    public static final String PLAIN = "plain";

    private static final int GENERATOR_MATRICES = 20;

    @Param("simd")
    public String backend;

    @Param("1")
    public int threads;

    @Param("20")
    public int states;

    @Param("2000")
    public int samples;

    @Param("10")
    public int order;

    @Param("1")
    public int batch;

    private Kernel kernel;
    private Dense regressors;
    private Dense directions;
    private Dense stacked;
    private List<Dense> sets;
    private Kernel.Spread spread;
    private Kernel.Product product;

    static Kernel open(String backend, int threads) {
        return backend.equals(PLAIN)
                ? TiledKernel.vectorizingWhenItPays(Workers.of(threads))
                : Backend.named(backend).orElseThrow().open(Workers.of(threads));
    }

    @Setup
    public void load() {
        kernel = open(backend, threads);
        regressors = Workloads.random(states, samples);
        directions = Workloads.random(2 * states, states);
        Dense set = Workloads.random(1 + order * states, states);
        stacked = Workloads.random(batch * set.rows(), states);
        sets = Stream.generate(() -> new Dense(set.rows(), states, set.data().clone()))
                .limit(batch)
                .toList();
        spread = kernel.loadSpread(regressors, Workloads.random(1, samples));
        product = kernel.loadProduct(Workloads.random((1 + GENERATOR_MATRICES) * states, states), states);
    }

    @TearDown
    public void unload() {
        spread.close();
        product.close();
    }

    @Benchmark
    public Dense spread() {
        return spread.apply(stacked);
    }

    @Benchmark
    public Dense gram() {
        return kernel.multiplyTransposed(regressors, regressors);
    }

    /** The dense product with 20 generator matrices, reduced to the order that it started from. */
    @Benchmark
    public List<Dense> product() {
        return product.applyReduced(sets, order * states);
    }

    @Benchmark
    public List<Dense> reduce() {
        return kernel.reduce(sets, Math.max(1, order / 2) * states);
    }

    @Benchmark
    public List<double[]> hull() {
        return kernel.radii(sets);
    }

    @Benchmark
    public List<double[]> support() {
        return kernel.supports(sets, directions);
    }
}
