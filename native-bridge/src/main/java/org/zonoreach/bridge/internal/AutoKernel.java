package org.zonoreach.bridge.internal;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.zonoreach.bridge.internal.nd4j.Nd4jBackend;
import org.zonoreach.bridge.internal.tiled.Processor;
import org.zonoreach.bridge.internal.tiled.TiledKernel;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;

/**
 * Sends each operation where docs/backends.md measures it to be fastest.
 *
 * <p>That is the tiled kernel at every size when the JVM has the Vector API. Without it ND4J wins the largest matrix
 * products and fused sums, and never the operations on sets. The choice between the two looks at shapes alone, because
 * their bits differ. CUDA is never chosen: it has no measured crossover.
 */
final class AutoKernel implements Kernel, Lanes.Source {

    private final Workers workers;
    private final Crossovers crossovers;
    private final Kernel tiled;
    private volatile boolean ranNd4j;

    AutoKernel(Workers workers, Crossovers crossovers) {
        this.workers = workers;
        this.crossovers = crossovers;
        tiled = TiledKernel.vectorizingWhenItPays(workers);
    }

    /**
     * Where ND4J repays its start.
     *
     * @param side the shortest side at which BLAS makes up for the copies to and from it
     * @param multiplications the size of one matrix product that does
     * @param samples the entries of a fused sum's samples that do, over a few thousand vectors
     * @param lacksVectors asked only of an operation that large
     */
    record Crossovers(int side, long multiplications, long samples, BooleanSupplier lacksVectors) {
        static final Crossovers MEASURED = new Crossovers(
                100, 4_000_000_000L, 2_000_000, () -> Processor.whyNoVectors().isPresent());
    }

    @Override
    public String name() {
        return ranNd4j ? tiled.name() + "+nd4j" : tiled.name();
    }

    @Override
    public Lanes lanes(long work) {
        return Lanes.of(tiled, (double) work);
    }

    @Override
    public Dense multiply(Dense a, Dense b) {
        return choose(isLarge(a, b.columns())).multiply(a, b);
    }

    @Override
    public Dense multiplyTransposed(Dense a, Dense b) {
        return choose(isLarge(a, b.rows())).multiplyTransposed(a, b);
    }

    /** A matrix counts as large if its product with a square one is. */
    @Override
    public Maps loadMaps(List<Dense> matrices) {
        boolean large = false;
        for (Dense matrix : matrices) {
            large |= isLarge(matrix, matrix.columns());
        }
        return choose(large).loadMaps(matrices);
    }

    @Override
    public Spread loadSpread(Dense samples, Dense weights) {
        boolean large = samples.rows() >= crossovers.side() && samples.data().length >= crossovers.samples();
        return choose(large).loadSpread(samples, weights);
    }

    @Override
    public Product loadProduct(Dense matrices, int rows) {
        return tiled.loadProduct(matrices, rows);
    }

    @Override
    public List<Dense> reduce(List<Dense> zonotopes, int limit) {
        return tiled.reduce(zonotopes, limit);
    }

    @Override
    public List<double[]> radii(List<Dense> zonotopes) {
        return tiled.radii(zonotopes);
    }

    @Override
    public List<double[]> supports(List<Dense> zonotopes, Dense directions) {
        return tiled.supports(zonotopes, directions);
    }

    private boolean isLarge(Dense left, int columns) {
        int side = Math.min(columns, Math.min(left.rows(), left.columns()));
        return side >= crossovers.side() && (long) left.data().length * columns >= crossovers.multiplications();
    }

    private Kernel choose(boolean large) {
        if (large && crossovers.lacksVectors().getAsBoolean()) {
            Backend nd4j = new Nd4jBackend();
            if (nd4j.whyUnavailable().isEmpty()) {
                ranNd4j = true;
                return nd4j.open(workers);
            }
        }
        return tiled;
    }
}
