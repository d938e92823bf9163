package org.zonoreach.bridge.internal.device;

import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** The fused sum, with samples and weights resident in blocks of consecutive samples. */
final class DeviceSpread<B extends Device.Block> implements Kernel.Spread {

    private static final int MOST_SLICES = 16;

    /** A block of samples leaves room for its products with this many vectors. */
    private static final int LEAST_VECTORS = 128;

    private final Device<B> device;
    private final Workers workers;
    private final int depth;
    private final int weightRows;
    private final int blocks;

    /** Each block of samples, followed by its weights. */
    private final Resident<B> resident;

    DeviceSpread(Device<B> device, Workers workers, Dense samples, Dense weights) {
        Shapes.requireInner(samples.columns(), weights.columns());
        this.device = device;
        this.workers = workers;
        depth = samples.rows();
        weightRows = weights.rows();
        int width = Math.max(1, device.blockSize() / Math.max(LEAST_VECTORS, Math.max(depth, weightRows)));
        blocks = weightRows == 0 ? 0 : Shapes.blocks(samples.columns(), width);
        resident = new Resident<>(device, depth == 0 ? 0 : 2 * blocks, i -> {
            Dense source = i % 2 == 0 ? samples : weights;
            return Slices.cut(source, 0, source.rows(), i / 2 * width, width);
        });
    }

    @Override
    public Dense apply(Dense vectors) {
        Shapes.requireInner(vectors.columns(), depth);
        Dense result = Dense.zeros(vectors.rows(), weightRows);
        if (blocks == 0 || depth == 0) {
            return result;
        }
        int height = Math.max(1, device.blockSize() / MOST_SLICES / Math.max(depth, weightRows));
        int slices = Math.min(blocks, MOST_SLICES);
        for (int row = 0; row < vectors.rows(); row += height) {
            Dense some = Slices.rows(vectors, row, height);
            Dense[] sums = new Dense[slices];
            workers.forEach(slices, slice -> {
                sums[slice] = Dense.zeros(some.rows(), weightRows);
                for (int block = slice; block < blocks; block += slices) {
                    Workers.checkCancelled();
                    double[] sum = device.spread(some, resident.get(2 * block), resident.get(2 * block + 1));
                    Slices.add(sum, weightRows, sums[slice], 0, 0);
                }
            });
            for (Dense sum : sums) {
                Slices.add(sum.data(), weightRows, result, row, 0);
            }
        }
        return result;
    }

    @Override
    public void close() {
        resident.close();
    }
}
