package org.zonoreach.benchmarks.jmh;

import java.util.Arrays;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.zonoreach.Analysis;
import org.zonoreach.Execution;
import org.zonoreach.LearnedModel;
import org.zonoreach.Method;
import org.zonoreach.Trajectories;
import org.zonoreach.benchmarks.Workloads;

/** The least-squares fit and the orthonormal samples that every method starts from, with 100 samples for each state. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Fits {

    @Param("20")
    public int states;

    private Analysis analysis;
    private MatrixStore<Double> regressors;
    private MatrixStore<Double> successors;

    @Setup
    public void prepare() {
        System.setProperty("shut.up.ojAlgo", "true");
        double[][] run = Workloads.random(100 * states + 1, states).toArrays();
        analysis = Analysis.of(Trajectories.builder().add(run).build())
                .processNoise(Workloads.cube(states, 0, 1))
                .method(Method.ZONOTOPE)
                .checkData(false)
                .execution(Execution.defaults().threads(1).backend("simd"));
        regressors = R064Store.FACTORY.copy(RawStore.wrap(Arrays.copyOf(run, run.length - 1)));
        successors = R064Store.FACTORY.copy(RawStore.wrap(Arrays.copyOfRange(run, 1, run.length)));
    }

    /** Cholesky QR on the kernels, with one refinement of the fit, on one thread. */
    @Benchmark
    public LearnedModel ours() {
        return analysis.learn();
    }

    /** Householder QR, on as many threads as ojAlgo takes. */
    @Benchmark
    public double ojAlgo() {
        QR<Double> factors = QR.R064.make(regressors);
        factors.decompose(regressors);
        return factors.getQ().doubleValue(0, 0)
                + factors.getSolution(successors).doubleValue(0, 0);
    }
}
