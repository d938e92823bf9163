package org.zonoreach.bridge.internal.tiled;

import org.zonoreach.bridge.internal.Selection;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * Girard's reduction in two visits to the rows: one to score them, and one to keep or box each.
 *
 * <p>The box is summed afresh. Taking the kept rows from the sum of all would save the second visit, but cancellation
 * could then make the box too small.
 */
final class Girard {

    private Girard() {}

    static Dense reduce(Rows rows, int limit, Tiles tiles, Workers workers) {
        int n = rows.dimension();
        if (!Selection.isNeeded(rows.count(), n, limit)) {
            return store(rows, workers);
        }
        int[] kept = Selection.keptRows(scores(rows, workers), limit - n);
        Dense result = Dense.zeros(1 + limit, n);
        double[][] boxes = new double[rows.parts()][];
        workers.forEach(boxes.length, part -> {
            double[] box = new double[n];
            rows.visit(part, (first, count, data, at, stride) -> {
                int done = 0;
                for (int k = Selection.firstFrom(kept, first); k < kept.length && kept[k] - first < count; k++) {
                    int row = kept[k] - first;
                    if (row > done) {
                        tiles.addAbsoluteRows(data, at + done * stride, stride, row - done, box);
                    }
                    System.arraycopy(data, at + row * stride, result.data(), k * n, n);
                    done = row + 1;
                }
                tiles.addAbsoluteRows(data, at + done * stride, stride, count - done, box);
            });
            boxes[part] = box;
        });
        for (double[] box : boxes) {
            Selection.addBox(box, 0, result);
        }
        return result;
    }

    private static Dense store(Rows rows, Workers workers) {
        int n = rows.dimension();
        Dense result = Dense.zeros(rows.count(), n);
        Rows.Visitor copy = (first, count, data, at, stride) -> {
            if (stride == n) {
                System.arraycopy(data, at, result.data(), first * n, count * n);
                return;
            }
            for (int i = 0; i < count; i++) {
                System.arraycopy(data, at + i * stride, result.data(), (first + i) * n, n);
            }
        };
        workers.forEach(rows.parts(), part -> rows.visit(part, copy));
        return result;
    }

    private static double[] scores(Rows rows, Workers workers) {
        int n = rows.dimension();
        double[] scores = new double[rows.count()];
        Rows.Visitor score = (first, count, data, at, stride) -> {
            for (int i = 0; i < count; i++) {
                scores[first + i] = score(data, at + i * stride, n);
            }
        };
        workers.forEach(rows.parts(), part -> rows.visit(part, score));
        return scores;
    }

    /** Returns ‖g‖₁ − ‖g‖∞. */
    private static double score(double[] data, int at, int n) {
        double sum = 0;
        long largest = 0;
        for (int o = 0; o < n; o++) {
            double size = Math.abs(data[at + o]);
            sum += size;
            largest = Math.max(largest, Double.doubleToRawLongBits(size));
        }
        return sum - Double.longBitsToDouble(largest);
    }
}
