package org.zonoreach.bridge.internal.nd4j;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;
import org.bytedeco.javacpp.DoublePointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.reduce.same.Max;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;
import org.zonoreach.bridge.internal.device.Device;
import org.zonoreach.kernel.Dense;

/**
 * Blocks as ND4J arrays. Each is closed as soon as it is spent, and never left to the garbage collector.
 *
 * <p>ND4J's own threads are switched off, and blocks run on ours. That keeps it under each kernel's bound, which a
 * setting for the whole process could not, and makes the bits independent of the bound.
 */
final class Nd4jDevice implements Device<Nd4jDevice.Matrix> {

    private static final int BLOCK_SIZE = 1 << 18;

    /** Held matrices are always multiplied by this many vectors, because BLAS picks its order of summation by shape. */
    private static final int VECTORS = 64;

    /** OpenBLAS has a fixed number of buffers for its callers, and ends the process when they run out. */
    private static final Semaphore BLAS_CALLERS = new Semaphore(32);

    /** Loads the native libraries, which takes about a second. */
    static void start() {
        Nd4j.getEnvironment().setMaxThreads(1);
        Nd4j.getEnvironment().setMaxMasterThreads(1);
        Nd4j.factory().blas().setMaxThreads(1);
    }

    @Override
    public int blockSize() {
        return BLOCK_SIZE;
    }

    /** Sums over a part of a block would multiply the rest by zero, and so spread one set's overflow to the others. */
    @Override
    public int setsPerBlock() {
        return 1;
    }

    @Override
    public int smallSize() {
        return 0;
    }

    @Override
    public Matrix upload(Dense matrix) {
        return Matrix.of(matrix.data(), matrix.rows(), matrix.rows(), matrix.columns());
    }

    /** ND4J caches tables for each shape that it reduces, for ever, so these are padded to a power of two. */
    @Override
    public Matrix uploadVectors(Dense vectors) {
        int height = Integer.highestOneBit(2 * vectors.rows() - 1);
        return Matrix.of(vectors.data(), vectors.rows(), height, vectors.columns());
    }

    @Override
    public double[] download(Matrix block) {
        double[] entries = new double[block.rows() * block.columns()];
        block.pointer().get(entries);
        return entries;
    }

    @Override
    public Matrix multiply(Matrix left, Matrix right, boolean transposed) {
        Matrix product = Matrix.uninitialized(left.rows(), left.height(), transposed ? right.rows() : right.columns());
        try {
            multiplyInto(product, left, right, transposed);
            return product;
        } catch (RuntimeException | Error e) {
            product.close();
            throw e;
        }
    }

    @Override
    public double[] multiplyEach(List<Dense> factors, List<Matrix> matrices) {
        int size = 0;
        for (int i = 0; i < factors.size(); i++) {
            size += factors.get(i).rows() * matrices.get(i).columns();
        }
        DoubleBuffer result = DoubleBuffer.allocate(size);
        for (int i = 0; i < factors.size(); i++) {
            result.put(mapRows(factors.get(i), matrices.get(i), matrices.get(i).columns(), products -> products));
        }
        return result.array();
    }

    @Override
    public double[] spread(Dense vectors, Matrix samples, Matrix weights) {
        try (Matrix sums = Matrix.uninitialized(VECTORS, VECTORS, weights.rows())) {
            return mapRows(vectors, samples, weights.rows(), products -> {
                Transforms.abs(products.array(), false);
                multiplyInto(sums, products, weights, true);
                return sums;
            });
        }
    }

    /** Multiplies {@link #VECTORS} rows at a time, and collects the rows of {@code width} that are made of each product. */
    private static double[] mapRows(Dense vectors, Matrix right, int width, UnaryOperator<Matrix> finish) {
        int p = vectors.columns();
        double[] result = new double[vectors.rows() * width];
        try (Matrix some = Matrix.of(vectors.data(), 0, VECTORS, p);
                Matrix products = Matrix.uninitialized(VECTORS, VECTORS, right.columns())) {
            for (int first = 0; first < vectors.rows(); first += VECTORS) {
                int count = Math.min(VECTORS, vectors.rows() - first);
                some.pointer().put(vectors.data(), first * p, count * p);
                multiplyInto(products, some, right, false);
                finish.apply(products).pointer().get(result, first * width, count * width);
            }
        }
        return result;
    }

    @Override
    public double[] scores(Matrix block, int n) {
        int runs = block.height() * block.columns() / n;
        Transforms.abs(block.array(), false);
        Matrix byRun =
                new Matrix(Nd4j.create(block.array().data(), new long[] {n, runs}, new long[] {1, n}, 0, 'f'), runs);
        try (Matrix ones = ones(n);
                Matrix sums = multiply(byRun, ones, true);
                INDArray largest = Nd4j.createUninitialized(DataType.DOUBLE, runs)) {
            Nd4j.getExecutioner().exec(new Max(byRun.array(), largest, 0));
            double[] scores = download(sums);
            double[] subtracted = new double[runs];
            new DoublePointer(largest.data().addressPointer()).get(subtracted);
            Arrays.setAll(scores, run -> scores[run] - subtracted[run]);
            return scores;
        }
    }

    @Override
    public double[] takeAndSum(Matrix block, int n, int[] runs, int[] starts) {
        double[] taken = new double[runs.length * n + block.columns()];
        double[] zeros = new double[n];
        DoublePointer entries = block.pointer();
        for (int k = 0; k < runs.length; k++) {
            entries.position((long) runs[k] * n).get(taken, k * n, n).put(zeros);
        }
        Transforms.abs(block.array(), false);
        try (Matrix ones = ones(block.height());
                Matrix sums = multiply(ones, block, false)) {
            sums.pointer().get(taken, runs.length * n, block.columns());
        }
        return taken;
    }

    private Matrix ones(int length) {
        Dense ones = Dense.zeros(1, length);
        Arrays.fill(ones.data(), 1);
        return upload(ones);
    }

    /** The arrays hold the transposes, and (A B)ᵀ = Bᵀ Aᵀ. */
    private static void multiplyInto(Matrix product, Matrix left, Matrix right, boolean transposed) {
        BLAS_CALLERS.acquireUninterruptibly();
        try {
            Nd4j.getBlasWrapper().level3().gemm(right.array(), left.array(), product.array(), transposed, false, 1, 0);
        } finally {
            BLAS_CALLERS.release();
        }
    }

    /**
     * A row-major matrix, held as its transpose in the column-major order that BLAS takes without a copy.
     *
     * @param rows how many of its {@link #height} rows are not padding
     */
    record Matrix(INDArray array, int rows) implements Device.Block {

        static Matrix uninitialized(int rows, int height, int columns) {
            return new Matrix(Nd4j.createUninitializedDetached(DataType.DOUBLE, 'f', columns, height), rows);
        }

        static Matrix of(double[] data, int rows, int height, int columns) {
            Matrix matrix = uninitialized(rows, height, columns);
            DoublePointer entries = matrix.pointer().put(data, 0, rows * columns);
            if (rows < height) {
                entries.position((long) rows * columns)
                        .limit((long) height * columns)
                        .zero();
            }
            return matrix;
        }

        int columns() {
            return (int) array.size(0);
        }

        int height() {
            return (int) array.size(1);
        }

        DoublePointer pointer() {
            return new DoublePointer(array.data().addressPointer());
        }

        @Override
        public void close() {
            array.close();
        }
    }
}
