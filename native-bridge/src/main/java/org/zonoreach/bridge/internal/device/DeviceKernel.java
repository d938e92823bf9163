package org.zonoreach.bridge.internal.device;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;

/** Every operation in terms of a {@link Device}. Blocks do not depend on the threads, so neither do the bits. */
public final class DeviceKernel<B extends Device.Block> implements Kernel, Lanes.Source {

    private final String name;
    private final Device<B> device;
    private final Workers workers;
    private final Kernel host;

    /**
     * Returns a kernel that computes as many blocks at a time as {@code workers} has threads.
     *
     * @param host for what is too brief to send: the short loops, and the reduction and hulls of small sets
     */
    public DeviceKernel(String name, Device<B> device, Workers workers, Kernel host) {
        this.host = host;
        this.name = name;
        this.device = device;
        this.workers = workers;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Lanes lanes(long work) {
        return Lanes.of(host, (double) work);
    }

    @Override
    public Dense multiply(Dense a, Dense b) {
        Shapes.requireInner(a.columns(), b.rows());
        return product(a, b, b.columns(), false);
    }

    @Override
    public Dense multiplyTransposed(Dense a, Dense b) {
        Shapes.requireInner(a.columns(), b.columns());
        return product(a, b, b.rows(), true);
    }

    @Override
    public Maps loadMaps(List<Dense> matrices) {
        return new DeviceMaps<>(device, workers, matrices);
    }

    @Override
    public Spread loadSpread(Dense samples, Dense weights) {
        return new DeviceSpread<>(device, workers, samples, weights);
    }

    @Override
    public Product loadProduct(Dense matrices, int rows) {
        RowMap.Matrices<B> map = new RowMap.Matrices<>(device, matrices, rows);
        return new Product() {
            @Override
            public List<Dense> apply(List<Dense> zonotopes) {
                return applyReduced(zonotopes, Integer.MAX_VALUE);
            }

            @Override
            public List<Dense> applyReduced(List<Dense> zonotopes, int limit) {
                return inRounds(map, zonotopes, matrices.columns(), round -> round.reduce(limit));
            }

            @Override
            public void close() {
                map.close();
            }
        };
    }

    @Override
    public List<Dense> reduce(List<Dense> zonotopes, int limit) {
        return areSmall(zonotopes) ? host.reduce(zonotopes, limit) : unmapped(zonotopes, round -> round.reduce(limit));
    }

    @Override
    public List<double[]> radii(List<Dense> zonotopes) {
        if (areSmall(zonotopes)) {
            return host.radii(zonotopes);
        }
        return unmapped(zonotopes, Round::hulls).stream()
                .map(hull -> hull.row(1))
                .toList();
    }

    /** The supports are the upper corner of the hull of the set mapped by the directions. */
    @Override
    public List<double[]> supports(List<Dense> zonotopes, Dense directions) {
        Shapes.requireColumns(zonotopes, directions.columns());
        if (directions.rows() == 0) {
            return zonotopes.stream().map(z -> new double[0]).toList();
        }
        try (RowMap.Matrices<B> map = new RowMap.Matrices<>(device, directions, directions.rows())) {
            return inRounds(map, zonotopes, directions.columns(), Round::hulls).stream()
                    .map(DeviceKernel::upperCorner)
                    .toList();
        }
    }

    private static double[] upperCorner(Dense hull) {
        double[] corner = hull.row(0);
        for (int d = 0; d < corner.length; d++) {
            corner[d] += hull.get(1, d);
        }
        return corner;
    }

    private boolean areSmall(List<Dense> zonotopes) {
        return zonotopes.stream().allMatch(z -> z.data().length <= device.smallSize());
    }

    private List<Dense> unmapped(List<Dense> zonotopes, Function<Round<B>, List<Dense>> operation) {
        int n = zonotopes.get(0).columns();
        return inRounds(new RowMap.Identity<>(device, n), zonotopes, n, operation);
    }

    private List<Dense> inRounds(
            RowMap<B> map, List<Dense> zonotopes, int columns, Function<Round<B>, List<Dense>> operation) {
        Shapes.requireColumns(zonotopes, columns);
        List<Round<B>> rounds = Round.split(device, map, zonotopes, columns, workers);
        List<List<Dense>> results = new ArrayList<>(Collections.nCopies(rounds.size(), List.of()));
        workers.forEach(rounds.size(), i -> results.set(i, operation.apply(rounds.get(i))));
        return results.stream().flatMap(List::stream).toList();
    }

    private Dense product(Dense a, Dense b, int columns, boolean transposed) {
        Dense result = Dense.zeros(a.rows(), columns);
        if (result.data().length == 0 || a.columns() == 0) {
            return result;
        }
        // Square blocks, stretched along whichever side is left when the others are short.
        int size = device.blockSize();
        int side = (int) Math.sqrt(size);
        int depth = Math.min(a.columns(), size / Math.min(side, Math.max(a.rows(), columns)));
        int width = Math.min(columns, size / Math.max(depth, Math.min(side, a.rows())));
        int height = Math.min(a.rows(), size / Math.max(depth, width));
        int across = Shapes.blocks(columns, width);
        workers.forEach(Shapes.blocks(a.rows(), height) * across, task -> {
            int row = task / across * height;
            int column = task % across * width;
            for (int k = 0; k < a.columns(); k += depth) {
                Workers.checkCancelled();
                Dense factor =
                        transposed ? Slices.cut(b, column, width, k, depth) : Slices.cut(b, k, depth, column, width);
                try (B left = device.upload(Slices.cut(a, row, height, k, depth));
                        B right = device.upload(factor);
                        B block = device.multiply(left, right, transposed)) {
                    Slices.add(device.download(block), Math.min(width, columns - column), result, row, column);
                }
            }
        });
        return result;
    }
}
