package org.zonoreach.bridge.internal.cuda;

import static org.zonoreach.bridge.internal.Shapes.blocks;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import jcuda.driver.CUdeviceptr;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.bridge.internal.cuda.MemoryPool.Memory;
import org.zonoreach.bridge.internal.device.Device;
import org.zonoreach.kernel.Dense;

/** Blocks in the GPU's memory, and the launches of kernels.cu on them. Only a method that returns entries waits, once. */
final class CudaDevice implements Device.Selecting<CudaDevice.Matrix> {

    // As in kernels.cu.
    private static final int TILE = 64;
    private static final int FINE_TILE = 16;
    private static final int WEIGHT_ROWS = 8;
    private static final int SUM_COLUMNS = 32;
    private static final int PIECE_WORDS = 7;

    /** 128 MB, which also keeps every index of the kernels within an int. */
    private static final int LARGEST_BLOCK = 1 << 24;

    /** An operation holds four blocks at most; the rest is left for other threads and programs. */
    private static final int BLOCKS_IN_MEMORY = 8;

    /** Up to this fraction of a block, at most 512 kB, data count as small. */
    private static final int SMALL_FRACTION = 256;

    private final Driver driver;
    private final WorkQueue queue;
    private final MemoryPool pool;
    private final int blockSize;
    private final int multiprocessors;

    /** Measures the card once, so that every step is cut up in the same way. */
    CudaDevice(Driver driver) {
        this.driver = driver;
        queue = driver.queue();
        pool = driver.pool();
        blockSize = (int) Math.max(1, Math.min(LARGEST_BLOCK, Long.highestOneBit(pool.available() / BLOCKS_IN_MEMORY)));
        multiprocessors = driver.multiprocessors();
    }

    @Override
    public int blockSize() {
        return blockSize;
    }

    @Override
    public int setsPerBlock() {
        return Integer.MAX_VALUE;
    }

    @Override
    public int smallSize() {
        return blockSize / SMALL_FRACTION;
    }

    @Override
    public Matrix hold(Dense matrix) {
        Memory memory = pool.hold(matrix.data().length);
        return new Matrix(fill(memory, List.of(matrix.data())), matrix.rows(), matrix.columns());
    }

    @Override
    public Matrix upload(Dense matrix) {
        return new Matrix(upload(List.of(matrix.data())), matrix.rows(), matrix.columns());
    }

    @Override
    public double[] download(Matrix block) {
        return queue.download(block.start(), block.size());
    }

    /** A long depth is cut into slices until the card is full, as long as they take no more room than a factor. */
    @Override
    public Matrix multiply(Matrix left, Matrix right, boolean transposed) {
        int rows = left.rows();
        int depth = left.columns();
        int columns = transposed ? right.rows() : right.columns();
        int tiles = tiles(rows, columns, TILE);
        int size = Math.multiplyExact(rows, columns);
        int room = Math.max(1, Math.max(left.size(), right.size()) / size);
        int slice = slice(depth, Math.min(blocks(fullGrid("multiply"), tiles), room));
        int slices = blocks(depth, slice);
        Memory product = borrow(size);
        product.filledBy(() -> addSlices(
                product.start(),
                size,
                slices,
                out -> queue.launch(
                        "multiply",
                        tiles,
                        slices,
                        List.of(left.start(), right.start(), out),
                        rows,
                        columns,
                        depth,
                        transposed ? 1 : 0,
                        slice)));
        return new Matrix(product, rows, columns);
    }

    /** A table of the pieces travels ahead of the factors. Tiles are small where large ones would leave the card idle. */
    @Override
    public double[] multiplyEach(List<Dense> factors, List<Matrix> matrices) {
        int coarse = 0;
        for (int i = 0; i < factors.size(); i++) {
            coarse += tiles(factors.get(i).rows(), matrices.get(i).columns(), TILE);
        }
        boolean fine = coarse < fullGrid("multiply_each");
        LongStream.Builder table = LongStream.builder();
        List<double[]> parts = new ArrayList<>();
        int read = PIECE_WORDS * factors.size();
        int written = 0;
        int tiles = 0;
        for (int i = 0; i < factors.size(); i++) {
            Dense factor = factors.get(i);
            Matrix matrix = matrices.get(i);
            tiles += tiles(factor.rows(), matrix.columns(), fine ? FINE_TILE : TILE);
            table.add(matrix.memory().address()).add(read).add(written);
            table.add(factor.rows()).add(matrix.rows()).add(matrix.columns()).add(tiles);
            parts.add(factor.data());
            read += factor.data().length;
            written += factor.rows() * matrix.columns();
        }
        parts.add(0, words(table.build()));
        try (Memory in = upload(parts);
                Memory out = borrow(written)) {
            queue.launch(fine ? "multiply_each_fine" : "multiply_each", tiles, 1, List.of(in.start(), out.start()));
            return queue.download(out.start(), written);
        } finally {
            Reference.reachabilityFence(matrices);
        }
    }

    /**
     * The samples are cut into enough slices to fill the card with one tile of vectors. So the slices do not depend on the
     * vectors, nor a vector's sum on its batch. Vectors go in passes whose slices fit a block.
     */
    @Override
    public double[] spread(Dense vectors, Matrix samples, Matrix weights) {
        int depth = samples.rows();
        int count = samples.columns();
        int r = weights.rows();
        int groups = blocks(r, WEIGHT_ROWS);
        int slice = slice(count, blocks(fullGrid("spread"), groups));
        int slices = blocks(count, slice);
        int pass = Math.max(1, blockSize / slices / r);
        try (Memory in = upload(List.of(vectors.data()));
                Memory sums = borrow(vectors.rows() * r)) {
            for (int first = 0; first < vectors.rows(); first += pass) {
                int rows = Math.min(pass, vectors.rows() - first);
                CUdeviceptr some = in.at(first * depth);
                addSlices(
                        sums.at(first * r),
                        rows * r,
                        slices,
                        out -> queue.launch(
                                "spread",
                                blocks(rows, TILE) * groups,
                                slices,
                                List.of(some, samples.start(), weights.start(), out),
                                rows,
                                depth,
                                count,
                                r,
                                slice));
            }
            return queue.download(sums.start(), vectors.rows() * r);
        }
    }

    @Override
    public double[] scores(Matrix block, int n) {
        try (Memory scores = score(block, n)) {
            return queue.download(scores.start(), block.size() / n);
        }
    }

    @Override
    public double[] takeAndSum(Matrix block, int n, int[] runs, int[] starts) {
        try (Memory in = upload(List.of(words(starts), words(runs)))) {
            return takeAndSum(block, n, in.at(starts.length), runs.length, in.start(), starts.length - 1);
        }
    }

    @Override
    public double[] selectAndSum(Matrix block, int n, int[] kept, int[] starts) {
        int sets = kept.length;
        int[] firsts = new int[sets + 1];
        for (int s = 0; s < sets; s++) {
            firsts[s + 1] = firsts[s] + kept[s];
        }
        try (Memory in = upload(List.of(words(starts), words(firsts)));
                Memory scores = score(block, n);
                Memory runs = borrow(firsts[sets])) {
            List<CUdeviceptr> addresses = List.of(scores.start(), in.start(), in.at(starts.length), runs.start());
            queue.launch("select_runs", sets, 1, addresses, block.columns() / n);
            return takeAndSum(block, n, runs.start(), firsts[sets], in.start(), sets);
        }
    }

    private Memory score(Matrix block, int n) {
        int runs = block.size() / n;
        Memory scores = borrow(runs);
        return scores.filledBy(() -> queue.launch(
                "score_runs", blocks(runs, Driver.THREADS), 1, List.of(block.start(), scores.start()), runs, n));
    }

    private double[] takeAndSum(Matrix block, int n, CUdeviceptr runs, int count, CUdeviceptr starts, int sets) {
        int taken = count * n;
        int size = taken + sets * block.columns();
        try (Memory out = borrow(size)) {
            if (taken > 0) {
                queue.launch(
                        "take_runs",
                        blocks(taken, Driver.THREADS),
                        1,
                        List.of(block.start(), runs, out.start()),
                        count,
                        n);
            }
            List<CUdeviceptr> addresses = List.of(block.start(), starts, out.at(taken));
            queue.launch("absolute_sums", blocks(block.columns(), SUM_COLUMNS), sets, addresses, block.columns());
            return queue.download(out.start(), size);
        }
    }

    /** Queues a launch that writes {@code slices} matrices one after another, and their addition. */
    private void addSlices(CUdeviceptr sum, int size, int slices, Consumer<CUdeviceptr> launch) {
        if (slices == 1) {
            launch.accept(sum);
            return;
        }
        try (Memory parts = borrow(Math.multiplyExact(size, slices))) {
            launch.accept(parts.start());
            queue.launch("add_slices", blocks(size, Driver.THREADS), 1, List.of(parts.start(), sum), size, slices);
        }
    }

    /** Returns how many thread blocks of a kernel the card runs at once. */
    private int fullGrid(String kernel) {
        return multiprocessors * driver.blocksPerMultiprocessor(kernel);
    }

    private static int slice(int length, int mostSlices) {
        return Shapes.roundUp(blocks(length, mostSlices), TILE);
    }

    private static int tiles(int rows, int columns, int side) {
        return blocks(rows, side) * blocks(columns, side);
    }

    private Memory borrow(int entries) {
        return pool.borrow(entries, smallSize());
    }

    private Memory upload(List<double[]> parts) {
        return fill(borrow(parts.stream().mapToInt(part -> part.length).sum()), parts);
    }

    private Memory fill(Memory memory, List<double[]> parts) {
        return memory.filledBy(() -> queue.upload(parts, memory.start()));
    }

    /** Integers travel as the bits of doubles. None is large enough to be a NaN, whose bits Java may change. */
    private static double[] words(LongStream integers) {
        return integers.mapToDouble(Double::longBitsToDouble).toArray();
    }

    private static double[] words(int[] integers) {
        return words(Arrays.stream(integers).asLongStream());
    }

    /** A row-major matrix. */
    record Matrix(Memory memory, int rows, int columns) implements Device.Block {

        int size() {
            return rows * columns;
        }

        CUdeviceptr start() {
            return memory.start();
        }

        @Override
        public void close() {
            memory.close();
        }
    }
}
