package org.zonoreach.bridge.internal.tiled;

import static org.zonoreach.bridge.internal.Shapes.roundUp;
import static org.zonoreach.bridge.internal.tiled.Tiles.HEIGHT;
import static org.zonoreach.bridge.internal.tiled.Tiles.WIDTH;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/**
 * Products with matrices that are packed once, as right panels. A task is a band of rows of one factor, and all the
 * bands of a call share one waking of the threads. Each entry is one sum, in order, whatever band it is in.
 */
final class TiledMaps implements Kernel.Maps {

    /** Bands are short, so that a helper that wakes late still gets its share, and the threads finish together. */
    private static final int SHORT_BAND = 2 * HEIGHT;

    /** A small matrix needs a longer band to repay a task, and one that outgrows the cache to repay its reading. */
    private static final int LONG_BAND = 16 * HEIGHT;

    private static final int SMALL_ENTRIES = 1 << 12;
    private static final int CACHED_ENTRIES = 1 << 16;

    private final Dispatch dispatch;
    private final List<Packed> matrices = new ArrayList<>();

    TiledMaps(List<Dense> matrices, Dispatch dispatch) {
        this.dispatch = dispatch;
        for (Dense matrix : matrices) {
            double[] panels = Panels.columnsOf(matrix).pack(WIDTH, 0, matrix.columns());
            this.matrices.add(new Packed(panels, matrix.rows(), matrix.columns()));
        }
    }

    @Override
    public List<Dense> apply(List<Dense> vectors) {
        Shapes.requireFactors(vectors, matrices.size());
        List<Dense> products = new ArrayList<>(matrices.size());
        List<Band> bands = new ArrayList<>();
        long work = 0;
        for (int i = 0; i < matrices.size(); i++) {
            Packed matrix = matrices.get(i);
            Dense factor = vectors.get(i);
            Shapes.requireInner(factor.columns(), matrix.depth());
            Dense product = Dense.zeros(factor.rows(), matrix.columns());
            products.add(product);
            work += (long) product.data().length * matrix.depth();
            int band = matrix.band();
            for (int row = 0; row < factor.rows(); row += band) {
                bands.add(new Band(factor, matrix, product, row, Math.min(band, factor.rows() - row)));
            }
        }
        if (work > 0) {
            Tiles tiles = dispatch.tiles(work);
            dispatch.workers(work).forEach(bands.size(), band -> bands.get(band).multiply(tiles));
        }
        return products;
    }

    private record Packed(double[] panels, int depth, int columns) {
        int band() {
            return panels.length > SMALL_ENTRIES && panels.length <= CACHED_ENTRIES ? SHORT_BAND : LONG_BAND;
        }
    }

    private record Band(Dense factor, Packed matrix, Dense product, int first, int rows) {

        /** Whole tiles go straight into the product, and those at its edges by way of a spare one. */
        void multiply(Tiles tiles) {
            int depth = matrix.depth();
            int columns = matrix.columns();
            Scratch scratch = Scratch.get();
            double[] left = scratch.left(roundUp(rows, HEIGHT) * depth);
            double[] spare = scratch.product(HEIGHT * WIDTH);
            Panels.rowsOf(factor).pack(HEIGHT, first, rows, 0, depth, left);
            for (int j = 0; j < columns; j += WIDTH) {
                int width = Math.min(WIDTH, columns - j);
                for (int i = 0; i < rows; i += HEIGHT) {
                    int height = Math.min(HEIGHT, rows - i);
                    int at = (first + i) * columns + j;
                    boolean whole = width == WIDTH && height == HEIGHT;
                    tiles.multiply(
                            left,
                            i * depth,
                            matrix.panels(),
                            j * depth,
                            depth,
                            width,
                            whole ? product.data() : spare,
                            whole ? at : 0,
                            whole ? columns : WIDTH,
                            false);
                    for (int row = 0; !whole && row < height; row++) {
                        System.arraycopy(spare, row * WIDTH, product.data(), at + row * columns, width);
                    }
                }
            }
        }
    }
}
