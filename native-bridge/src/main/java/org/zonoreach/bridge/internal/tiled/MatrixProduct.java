package org.zonoreach.bridge.internal.tiled;

import static org.zonoreach.bridge.internal.Shapes.blocks;
import static org.zonoreach.bridge.internal.Shapes.roundUp;
import static org.zonoreach.bridge.internal.tiled.Tiles.HEIGHT;
import static org.zonoreach.bridge.internal.tiled.Tiles.WIDTH;

import java.util.function.IntConsumer;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * One matrix product, in blocks that fit the cache. A task is a block of the result, or, when the result is small and
 * the depth great as in a Gram matrix, that block over a slice of the depth.
 */
final class MatrixProduct implements IntConsumer {

    private static final int ROWS = 20 * HEIGHT;
    private static final int COLUMNS = 16 * WIDTH;
    private static final int DEPTH = 128;
    private static final int LEAST_SLICE = 4 * DEPTH;
    private static final int WANTED_TASKS = 32;

    /** Copying an entry takes about as long as this many multiplications in a tile. */
    private static final int COPY_WORK = 16;

    private final Panels left;
    private final Panels right;
    private final Tiles tiles;
    private final int columnBlocks;
    private final int blocks;
    private final int slice;
    private final double[][] partials;

    private MatrixProduct(Panels left, Panels right, Tiles tiles) {
        this.left = left;
        this.right = right;
        this.tiles = tiles;
        columnBlocks = blocks(right.lines(), COLUMNS);
        blocks = blocks(left.lines(), ROWS) * columnBlocks;
        slice = Math.max(LEAST_SLICE, blocks(left.depth(), blocks(WANTED_TASKS, blocks)));
        partials = new double[blocks(left.depth(), slice)][];
        for (int s = 0; s < partials.length; s++) {
            partials[s] = new double[Math.multiplyExact(left.lines(), right.lines())];
        }
    }

    /** Returns the matrix of inner products of each left line with each right line. */
    static Dense of(Panels left, Panels right, Dispatch dispatch) {
        Shapes.requireInner(left.depth(), right.depth());
        long entries = (long) left.lines() * right.lines();
        long work = entries * left.depth();
        if (work == 0) {
            return Dense.zeros(left.lines(), right.lines());
        }
        MatrixProduct product = new MatrixProduct(left, right, dispatch.tiles(work));
        long copies = entries + left.data().length + right.data().length;
        dispatch.workers(work + COPY_WORK * copies).forEach(product.blocks * product.partials.length, product);
        double[] total = product.partials[0];
        for (int s = 1; s < product.partials.length; s++) {
            double[] partial = product.partials[s];
            for (int i = 0; i < total.length; i++) {
                total[i] += partial[i];
            }
        }
        return new Dense(left.lines(), right.lines(), total);
    }

    @Override
    public void accept(int task) {
        int row = task % blocks / columnBlocks * ROWS;
        int column = task % columnBlocks * COLUMNS;
        int rows = Math.min(ROWS, left.lines() - row);
        int columns = Math.min(COLUMNS, right.lines() - column);
        int start = task / blocks * slice;
        int end = start + Math.min(slice, left.depth() - start);
        int stride = roundUp(columns, WIDTH);

        Scratch scratch = Scratch.get();
        double[] a = scratch.left(roundUp(rows, HEIGHT) * Math.min(DEPTH, end - start));
        double[] b = scratch.right(stride * Math.min(DEPTH, end - start));
        double[] c = scratch.product(roundUp(rows, HEIGHT) * stride);
        for (int k = start; k < end; k += DEPTH) {
            Workers.checkCancelled();
            int length = Math.min(DEPTH, end - k);
            left.pack(HEIGHT, row, rows, k, length, a);
            right.pack(WIDTH, column, columns, k, length, b);
            Panels.multiply(tiles, a, rows, b, columns, length, c, k > start);
        }
        double[] result = partials[task / blocks];
        for (int i = 0; i < rows; i++) {
            System.arraycopy(c, i * stride, result, (row + i) * right.lines() + column, columns);
        }
    }
}
