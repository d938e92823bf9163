package org.zonoreach.bridge.internal.tiled;

import static org.zonoreach.bridge.internal.Shapes.blocks;
import static org.zonoreach.bridge.internal.Shapes.roundUp;
import static org.zonoreach.bridge.internal.tiled.Tiles.HEIGHT;
import static org.zonoreach.bridge.internal.tiled.Tiles.WIDTH;

import java.util.List;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/**
 * The dense matrix-zonotope product. A few matrices at a time are the right factor and a few rows of the zonotope the
 * left one, and each such block is consumed while it is in the cache.
 */
final class TiledProduct implements Kernel.Product {

    private static final int BLOCK_ROWS = 8 * HEIGHT;
    private static final int BLOCK_COLUMNS = 5 * WIDTH;
    private static final int MOST_PARTS = 64;

    private final Dispatch dispatch;
    private final int n;
    private final int depth;
    private final int matrices;
    private final int perGroup;
    private final double[][] groups;

    TiledProduct(Dense stack, int rows, Dispatch dispatch) {
        this.dispatch = dispatch;
        matrices = Shapes.stacked(stack, rows);
        n = rows;
        depth = stack.columns();
        perGroup = Math.max(1, BLOCK_COLUMNS / n);
        groups = new double[blocks(matrices, perGroup)][];
        for (int group = 0; group < groups.length; group++) {
            groups[group] = Panels.rowsOf(stack).pack(WIDTH, group * perGroup * n, size(group) * n);
        }
    }

    @Override
    public List<Dense> apply(List<Dense> zonotopes) {
        return applyReduced(zonotopes, Integer.MAX_VALUE);
    }

    @Override
    public List<Dense> applyReduced(List<Dense> zonotopes, int limit) {
        Shapes.requireColumns(zonotopes, depth);
        long workPerEntry = (long) matrices * n * (depth + Batch.VISIT_WORK) / Math.max(1, depth);
        return Batch.map(
                zonotopes,
                workPerEntry,
                dispatch,
                (z, tiles, workers) -> Girard.reduce(new Products(z, tiles), limit, tiles, workers));
    }

    @Override
    public void close() {}

    private int size(int group) {
        return Math.min(perGroup, matrices - group * perGroup);
    }

    /** The rows M_i v_j, computed on each visit. */
    private final class Products implements Rows {
        private final Tiles tiles;
        private final int vectors;
        private final double[][] chunks;
        private final int blocks;
        private final int blocksPerPart;

        Products(Dense zonotope, Tiles tiles) {
            this.tiles = tiles;
            vectors = zonotope.rows();
            chunks = new double[blocks(vectors, BLOCK_ROWS)][];
            for (int chunk = 0; chunk < chunks.length; chunk++) {
                chunks[chunk] = Panels.rowsOf(zonotope).pack(HEIGHT, chunk * BLOCK_ROWS, height(chunk));
            }
            blocks = Math.multiplyExact(groups.length, chunks.length);
            blocksPerPart = Math.max(1, blocks(blocks, MOST_PARTS));
        }

        @Override
        public int count() {
            return Math.multiplyExact(matrices, vectors);
        }

        @Override
        public int dimension() {
            return n;
        }

        @Override
        public int parts() {
            return blocks(blocks, blocksPerPart);
        }

        @Override
        public void visit(int part, Visitor visitor) {
            double[] c = Scratch.get().product(BLOCK_ROWS * roundUp(size(0) * n, WIDTH));
            int first = part * blocksPerPart;
            for (int block = first; block < Math.min(blocks, first + blocksPerPart); block++) {
                Workers.checkCancelled();
                int group = block / chunks.length;
                int chunk = block % chunks.length;
                int columns = size(group) * n;
                Panels.multiply(tiles, chunks[chunk], height(chunk), groups[group], columns, depth, c, false);
                for (int i = 0; i < size(group); i++) {
                    int row = (group * perGroup + i) * vectors + chunk * BLOCK_ROWS;
                    visitor.accept(row, height(chunk), c, i * n, roundUp(columns, WIDTH));
                }
            }
        }

        private int height(int chunk) {
            return Math.min(BLOCK_ROWS, vectors - chunk * BLOCK_ROWS);
        }
    }
}
