package org.zonoreach.bridge.internal.tiled;

import static org.zonoreach.bridge.internal.Shapes.blocks;
import static org.zonoreach.bridge.internal.Shapes.roundUp;
import static org.zonoreach.bridge.internal.tiled.Tiles.HEIGHT;
import static org.zonoreach.bridge.internal.tiled.Tiles.WIDTH;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/**
 * The fused sum Σ_t w_it |s_t · v_j|, with the samples as left panels and the vectors as right panels.
 *
 * <p>With one row of weights the products never leave the registers. With more, a block of them stays in the cache, and
 * is the right panel of a second product with the weights. Samples are cut into slices by their shape alone, and the
 * slices' sums added in order.
 */
final class TiledSpread implements Kernel.Spread {

    /** A block is the samples that pass one panel of vectors before the next. */
    private static final int BLOCK = 20 * HEIGHT;

    private static final int MOST_SLICES = 32;

    /** A task takes this many vectors, so that they stay in the cache beside a block. */
    private static final int GROUP = 16 * WIDTH;

    /** Vectors are taken in passes that keep the slices' sums below this many entries. */
    private static final int MOST_PARTIAL_SUMS = 1 << 20;

    private final Dispatch dispatch;
    private final int depth;
    private final int count;
    private final int weightRows;
    private final int sumRows;
    private final int blocksPerSlice;
    private final double[][] samples;
    private final double[][] weights;

    /** Takes the lines of {@code samples} from {@code first} on, one for each column of {@code weights}. */
    TiledSpread(Panels samples, int first, Dense weights, Dispatch dispatch) {
        Shapes.requireInner(samples.lines() - first, weights.columns());
        this.dispatch = dispatch;
        depth = samples.depth();
        count = weights.columns();
        weightRows = weights.rows();
        sumRows = weightRows == 1 ? 1 : roundUp(weightRows, HEIGHT);
        int blocks = blocks(count, BLOCK);
        blocksPerSlice = Math.max(1, blocks(blocks, MOST_SLICES));
        this.samples = new double[blocks][];
        this.weights = new double[blocks][];
        for (int block = 0; block < blocks; block++) {
            int from = block * BLOCK;
            int size = size(block);
            this.samples[block] = samples.pack(HEIGHT, first + from, size);
            if (weightRows == 1) {
                this.weights[block] = Arrays.copyOfRange(weights.data(), from, from + roundUp(size, HEIGHT));
            } else {
                this.weights[block] = new double[sumRows * size];
                Panels.rowsOf(weights).pack(HEIGHT, 0, weightRows, from, size, this.weights[block]);
            }
        }
    }

    @Override
    public Dense apply(Dense vectors) {
        Shapes.requireInner(vectors.columns(), depth);
        Dense result = Dense.zeros(vectors.rows(), weightRows);
        if (result.data().length == 0 || count == 0) {
            return result;
        }
        long workPerVector = (long) count * (depth + weightRows);
        Tiles tiles = dispatch.tiles(workPerVector * vectors.rows());
        Workers workers = dispatch.workers(workPerVector * roundUp(vectors.rows(), WIDTH));
        int slices = blocks(samples.length, blocksPerSlice);
        int pass = Math.max(1, MOST_PARTIAL_SUMS / GROUP / slices / sumRows) * GROUP;
        for (int from = 0; from < vectors.rows(); from += pass) {
            new Pass(tiles, vectors, from, Math.min(pass, vectors.rows() - from), slices).run(workers, result);
        }
        return result;
    }

    @Override
    public void close() {}

    private int size(int block) {
        return Math.min(BLOCK, count - block * BLOCK);
    }

    /** Some of the vectors against all the samples. A task is one group of them against one slice. */
    private final class Pass implements IntConsumer {
        private final Tiles tiles;
        private final Dense vectors;
        private final int from;
        private final int total;
        private final int slices;

        /** By task: for each panel of vectors, a row of {@link Tiles#WIDTH} sums for each row of weights. */
        private final double[][] sums;

        private final double[][] groups;

        Pass(Tiles tiles, Dense vectors, int from, int total, int slices) {
            this.tiles = tiles;
            this.vectors = vectors;
            this.from = from;
            this.total = total;
            this.slices = slices;
            groups = new double[blocks(total, GROUP)][];
            sums = new double[groups.length * slices][];
        }

        void run(Workers workers, Dense result) {
            for (int group = 0; group < groups.length; group++) {
                groups[group] = Panels.rowsOf(vectors).pack(WIDTH, from + group * GROUP, width(group));
            }
            workers.forEach(sums.length, this);
            for (int group = 0; group < groups.length; group++) {
                double[] sum = sums[group * slices];
                for (int slice = 1; slice < slices; slice++) {
                    double[] partial = sums[group * slices + slice];
                    for (int i = 0; i < sum.length; i++) {
                        sum[i] += partial[i];
                    }
                }
                for (int j = 0; j < width(group); j++) {
                    int at = j / WIDTH * WIDTH * sumRows + j % WIDTH;
                    for (int i = 0; i < weightRows; i++) {
                        result.set(from + group * GROUP + j, i, sum[at + i * WIDTH]);
                    }
                }
            }
        }

        @Override
        public void accept(int task) {
            double[] group = groups[task / slices];
            int width = width(task / slices);
            double[] sum = new double[roundUp(width, WIDTH) * sumRows];
            int first = task % slices * blocksPerSlice;
            for (int block = first; block < Math.min(samples.length, first + blocksPerSlice); block++) {
                Workers.checkCancelled();
                for (int j = 0; j < width; j += WIDTH) {
                    int columns = Math.min(WIDTH, width - j);
                    if (weightRows == 1) {
                        tiles.addWeightedAbsolute(
                                samples[block], weights[block], group, j * depth, depth, columns, sum, j);
                    } else {
                        addThroughCache(block, group, j, columns, sum);
                    }
                }
            }
            sums[task] = sum;
        }

        private void addThroughCache(int block, double[] group, int j, int columns, double[] sum) {
            int size = size(block);
            double[] products = Scratch.get().product(BLOCK * WIDTH);
            for (int t = 0; t < size; t += HEIGHT) {
                tiles.multiply(
                        samples[block], t * depth, group, j * depth, depth, columns, products, t * WIDTH, WIDTH, false);
            }
            for (int i = 0; i < size * WIDTH; i++) {
                products[i] = Math.abs(products[i]);
            }
            for (int i = 0; i < weightRows; i += HEIGHT) {
                tiles.multiply(
                        weights[block],
                        i * size,
                        products,
                        0,
                        size,
                        columns,
                        sum,
                        j * sumRows + i * WIDTH,
                        WIDTH,
                        true);
            }
        }

        private int width(int group) {
            return Math.min(GROUP, total - group * GROUP);
        }
    }
}
