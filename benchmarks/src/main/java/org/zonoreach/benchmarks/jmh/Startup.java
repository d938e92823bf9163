package org.zonoreach.benchmarks.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.zonoreach.benchmarks.Workloads;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** A whole job in a new JVM: opening a back end, and so many millions of multiplications in fused sums. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Startup {

    @Param("auto")
    public String backend;

    @Param("100")
    public int millions;

    private final Dense samples = Workloads.random(25, 1250);
    private final Dense weights = Workloads.random(1, 1250);
    private final Dense vectors = Workloads.random(64, 25);

    /** Each call has two million multiplications. */
    @Benchmark
    public double job() {
        double sum = 0;
        try (Kernel.Spread spread = Kernels.open(backend, 1).loadSpread(samples, weights)) {
            for (int done = 0; done < millions; done += 2) {
                sum += spread.apply(vectors).get(0, 0);
            }
        }
        return sum;
    }
}
