package org.zonoreach.bridge.internal.tiled;

import java.util.Arrays;
import java.util.List;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;

/** Every operation in terms of {@link Tiles}. */
public final class TiledKernel implements Kernel, Lanes.Source {

    /** The hull is summed over this many entries at a time, so that passes over their columns hit the cache. */
    private static final int HULL_BLOCK = 2048;

    private final Dispatch dispatch;

    TiledKernel(Dispatch dispatch) {
        this.dispatch = dispatch;
    }

    /**
     * Returns a kernel that moves to the Vector API, where there is one, once this process has done enough work to pay
     * for starting it. Without fused multiply-add it is the scalar kernel.
     */
    public static Kernel vectorizingWhenItPays(Workers workers) {
        return Processor.hasFusedMultiplyAdd()
                ? new TiledKernel(new Dispatch(workers, Dispatch.Budget.PROCESS))
                : Kernel.scalar(workers);
    }

    @Override
    public String name() {
        return dispatch.name();
    }

    @Override
    public Lanes lanes(long work) {
        return dispatch.lanes(work);
    }

    @Override
    public Dense multiply(Dense a, Dense b) {
        return MatrixProduct.of(Panels.rowsOf(a), Panels.columnsOf(b), dispatch);
    }

    @Override
    public Dense multiplyTransposed(Dense a, Dense b) {
        return MatrixProduct.of(Panels.rowsOf(a), Panels.rowsOf(b), dispatch);
    }

    @Override
    public Maps loadMaps(List<Dense> matrices) {
        return new TiledMaps(matrices, dispatch);
    }

    @Override
    public Spread loadSpread(Dense samples, Dense weights) {
        return new TiledSpread(Panels.columnsOf(samples), 0, weights, dispatch);
    }

    @Override
    public Product loadProduct(Dense matrices, int rows) {
        return new TiledProduct(matrices, rows, dispatch);
    }

    @Override
    public List<Dense> reduce(List<Dense> zonotopes, int limit) {
        return Batch.map(
                zonotopes,
                2 * Batch.VISIT_WORK,
                dispatch,
                (z, tiles, workers) -> Girard.reduce(new StoredRows(z), limit, tiles, workers));
    }

    @Override
    public List<double[]> radii(List<Dense> zonotopes) {
        return Batch.map(zonotopes, Batch.VISIT_WORK / 4, dispatch, (z, tiles, workers) -> radius(z, tiles));
    }

    @Override
    public List<double[]> supports(List<Dense> zonotopes, Dense directions) {
        Shapes.requireColumns(zonotopes, directions.columns());
        long workPerEntry = (long) directions.rows() + Batch.VISIT_WORK;
        return Batch.map(zonotopes, workPerEntry, dispatch, (z, tiles, workers) -> support(z, directions));
    }

    private static double[] radius(Dense z, Tiles tiles) {
        int n = z.columns();
        double[] radius = new double[n];
        int block = Math.max(Tiles.WIDTH, HULL_BLOCK / Math.max(1, n));
        for (int row = 1; row < z.rows(); row += block) {
            tiles.addAbsoluteRows(z.data(), row * n, n, Math.min(block, z.rows() - row), radius);
        }
        return radius;
    }

    /** Σ |ℓ·g| is the fused sum with the generators as samples. */
    private double[] support(Dense z, Dense directions) {
        Dense ones = Dense.zeros(1, z.rows() - 1);
        Arrays.fill(ones.data(), 1);
        double[] support = new TiledSpread(Panels.rowsOf(z), 1, ones, dispatch)
                .apply(directions)
                .data();
        for (int d = 0; d < support.length; d++) {
            double center = 0;
            for (int o = 0; o < z.columns(); o++) {
                center += directions.get(d, o) * z.get(0, o);
            }
            support[d] += center;
        }
        return support;
    }
}
