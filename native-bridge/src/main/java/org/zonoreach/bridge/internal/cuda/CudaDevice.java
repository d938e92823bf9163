package org.zonoreach.bridge.internal.cuda;

import static org.zonoreach.bridge.internal.Shapes.blocks;

import java.util.function.Consumer;
import jcuda.Pointer;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.bridge.internal.cuda.Driver.Memory;
import org.zonoreach.bridge.internal.device.Device;
import org.zonoreach.kernel.Dense;

/** Blocks in the GPU's memory, and the launches of kernels.cu on them. */
final class CudaDevice implements Device<CudaDevice.Matrix> {

    // As in kernels.cu.
    private static final int TILE = 64;
    private static final int WEIGHT_ROWS = 8;
    private static final int SUM_COLUMNS = 32;

    /** 128 MB, which also keeps every index of the kernels within an int. */
    private static final int LARGEST_BLOCK = 1 << 24;

    /** An operation holds four blocks at most; the rest is left for other threads and programs. */
    private static final int BLOCKS_IN_MEMORY = 8;

    /** Long sums are cut into slices until there are this many thread blocks, to give every multiprocessor work. */
    private static final int WANTED_GRID = 256;

    private static final int LEAST_SLICE = 4 * TILE;
    private static final int SPREAD_SLICES = 64;

    private final Driver driver;

    CudaDevice(Driver driver) {
        this.driver = driver;
    }

    @Override
    public int blockSize() {
        long fitting = Long.highestOneBit(driver.freeBytes() / BLOCKS_IN_MEMORY / Double.BYTES);
        return (int) Math.max(1, Math.min(LARGEST_BLOCK, fitting));
    }

    @Override
    public int setsPerBlock() {
        return Integer.MAX_VALUE;
    }

    @Override
    public Matrix upload(Dense matrix) {
        Memory memory = driver.upload(Pointer.to(matrix.data()), (long) matrix.data().length * Double.BYTES);
        return new Matrix(memory, matrix.rows(), matrix.columns());
    }

    @Override
    public double[] download(Matrix block) {
        return block.memory().download(block.size());
    }

    @Override
    public Matrix multiply(Matrix left, Matrix right, boolean transposed) {
        int rows = left.rows();
        int depth = left.columns();
        int columns = transposed ? right.rows() : right.columns();
        int tiles = blocks(rows, TILE) * blocks(columns, TILE);
        int size = Math.multiplyExact(rows, columns);
        int mostSlices = Math.max(1, Math.min(WANTED_GRID / tiles, Math.max(left.size(), right.size()) / size));
        int slice = Math.max(LEAST_SLICE, blocks(depth, mostSlices));
        int slices = blocks(depth, slice);
        Memory product = sumOfSlices(
                size,
                slices,
                out -> driver.launch(
                        "multiply",
                        tiles,
                        slices,
                        of(left.memory(), right.memory(), out),
                        rows,
                        columns,
                        depth,
                        transposed ? 1 : 0,
                        slice));
        return new Matrix(product, rows, columns);
    }

    /** The slices depend on the samples alone, so that a vector's sum does not depend on its batch. */
    @Override
    public double[] spread(Dense vectors, Matrix samples, Matrix weights) {
        int count = samples.columns();
        int slice = Math.max(LEAST_SLICE, Shapes.roundUp(blocks(count, SPREAD_SLICES), TILE));
        int slices = blocks(count, slice);
        int tiles = blocks(vectors.rows(), TILE) * blocks(weights.rows(), WEIGHT_ROWS);
        int size = vectors.rows() * weights.rows();
        try (Matrix some = upload(vectors);
                Memory sums = sumOfSlices(
                        size,
                        slices,
                        out -> driver.launch(
                                "spread",
                                tiles,
                                slices,
                                of(some.memory(), samples.memory(), weights.memory(), out),
                                some.rows(),
                                some.columns(),
                                count,
                                weights.rows(),
                                slice))) {
            return sums.download(size);
        }
    }

    @Override
    public double[] scores(Matrix block, int n) {
        int runs = block.size() / n;
        try (Memory scores = allocate(runs)) {
            driver.launch("score_runs", blocks(runs, Driver.THREADS), 1, of(block.memory(), scores), runs, n);
            return scores.download(runs);
        }
    }

    @Override
    public double[] take(Matrix block, int n, int[] runs) {
        int size = runs.length * n;
        try (Memory listed = uploadIntegers(runs);
                Memory taken = allocate(size)) {
            driver.launch(
                    "take_runs", blocks(size, Driver.THREADS), 1, of(block.memory(), listed, taken), runs.length, n);
            return taken.download(size);
        }
    }

    @Override
    public double[] absoluteSums(Matrix block, int[] starts) {
        int sets = starts.length - 1;
        int columns = block.columns();
        try (Memory bounds = uploadIntegers(starts);
                Memory sums = allocate(sets * columns)) {
            driver.launch(
                    "absolute_sums", blocks(columns, SUM_COLUMNS), sets, of(block.memory(), bounds, sums), columns);
            return sums.download(sets * columns);
        }
    }

    /** Returns the sum of the {@code slices} matrices that a launch writes one after another. */
    private Memory sumOfSlices(int size, int slices, Consumer<Memory> launch) {
        Memory sum = allocate(size);
        return sum.filledBy(() -> {
            if (slices == 1) {
                launch.accept(sum);
                return;
            }
            try (Memory parts = allocate(Math.multiplyExact(size, slices))) {
                launch.accept(parts);
                driver.launch("add_slices", blocks(size, Driver.THREADS), 1, of(parts, sum), size, slices);
            }
        });
    }

    private Memory allocate(int entries) {
        return driver.allocate((long) entries * Double.BYTES);
    }

    private Memory uploadIntegers(int[] integers) {
        return driver.upload(Pointer.to(integers), (long) integers.length * Integer.BYTES);
    }

    private static Memory[] of(Memory... memories) {
        return memories;
    }

    /** A row-major matrix. */
    record Matrix(Memory memory, int rows, int columns) implements Device.Block {

        int size() {
            return rows * columns;
        }

        @Override
        public void close() {
            memory.close();
        }
    }
}
