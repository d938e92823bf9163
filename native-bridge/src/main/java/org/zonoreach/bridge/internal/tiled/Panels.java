package org.zonoreach.bridge.internal.tiled;

import static org.zonoreach.bridge.internal.tiled.Tiles.HEIGHT;
import static org.zonoreach.bridge.internal.tiled.Tiles.WIDTH;

import java.util.Arrays;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;

/**
 * One factor of a product, seen as lines to be multiplied along their common depth, and its copying into panels.
 *
 * <p>A panel interleaves {@code size} lines, {@link Tiles#HEIGHT} of a left factor or {@link Tiles#WIDTH} of a right
 * one, so that a tile reads it in order: entry k of line i is at {@code k * size + i}. Zeros fill the last panel.
 *
 * @param data entry k of line i at {@code i * lineStep + k * depthStep}, where one of the steps is 1
 */
record Panels(double[] data, int lines, int depth, int lineStep, int depthStep) {

    static Panels rowsOf(Dense matrix) {
        return new Panels(matrix.data(), matrix.rows(), matrix.columns(), matrix.columns(), 1);
    }

    static Panels columnsOf(Dense matrix) {
        return new Panels(matrix.data(), matrix.columns(), matrix.rows(), 1, matrix.columns());
    }

    /** Returns the panels of {@code count} whole lines. */
    double[] pack(int size, int first, int count) {
        double[] packed = new double[Math.multiplyExact(Shapes.roundUp(count, size), depth)];
        pack(size, first, count, 0, depth, packed);
        return packed;
    }

    /** Writes the panels of {@code count} lines, over {@code length} entries from {@code from}, one after another. */
    void pack(int size, int first, int count, int from, int length, double[] packed) {
        for (int line = 0; line < count; line += size) {
            int source = (first + line) * lineStep + from * depthStep;
            int target = line * length;
            int present = Math.min(size, count - line);
            if (present < size) {
                Arrays.fill(packed, target, target + size * length, 0);
            }
            if (lineStep == 1 && present == WIDTH) {
                for (int k = 0; k < length; k++) {
                    System.arraycopy(data, source + k * depthStep, packed, target + k * WIDTH, WIDTH);
                }
                continue;
            }
            int i = 0;
            for (; i + HEIGHT <= present; i += HEIGHT) {
                copySix(source + i * lineStep, length, packed, target + i, size);
            }
            for (; i < present; i++) {
                for (int k = 0; k < length; k++) {
                    packed[target + i + k * size] = data[source + i * lineStep + k * depthStep];
                }
            }
        }
    }

    private void copySix(int source, int length, double[] packed, int target, int size) {
        for (int k = 0; k < length; k++, source += depthStep, target += size) {
            packed[target] = data[source];
            packed[target + 1] = data[source + lineStep];
            packed[target + 2] = data[source + 2 * lineStep];
            packed[target + 3] = data[source + 3 * lineStep];
            packed[target + 4] = data[source + 4 * lineStep];
            packed[target + 5] = data[source + 5 * lineStep];
        }
    }

    /** Multiplies packed left lines by packed right lines into {@code c}, which has room for whole tiles. */
    static void multiply(
            Tiles tiles, double[] left, int rows, double[] right, int columns, int depth, double[] c, boolean add) {
        int stride = Shapes.roundUp(columns, WIDTH);
        for (int j = 0; j < columns; j += WIDTH) {
            int width = Math.min(WIDTH, columns - j);
            for (int i = 0; i < rows; i += HEIGHT) {
                tiles.multiply(left, i * depth, right, j * depth, depth, width, c, i * stride + j, stride, add);
            }
        }
    }
}
