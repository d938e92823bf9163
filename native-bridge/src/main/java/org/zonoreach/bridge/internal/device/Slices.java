package org.zonoreach.bridge.internal.device;

import java.util.Arrays;
import org.zonoreach.kernel.Dense;

/** Rectangles of a matrix on the heap. */
final class Slices {

    private Slices() {}

    /** Returns up to {@code rows} by {@code columns} entries from a corner; the matrix itself if that is all of it. */
    static Dense cut(Dense matrix, int row, int rows, int column, int columns) {
        int height = Math.min(rows, matrix.rows() - row);
        int width = Math.min(columns, matrix.columns() - column);
        if (width == matrix.columns()) {
            return height == matrix.rows()
                    ? matrix
                    : new Dense(height, width, Arrays.copyOfRange(matrix.data(), row * width, (row + height) * width));
        }
        Dense slice = Dense.zeros(height, width);
        for (int i = 0; i < height; i++) {
            System.arraycopy(matrix.data(), (row + i) * matrix.columns() + column, slice.data(), i * width, width);
        }
        return slice;
    }

    /** Returns up to {@code count} whole rows. */
    static Dense rows(Dense matrix, int first, int count) {
        return cut(matrix, first, count, 0, matrix.columns());
    }

    /** Adds the entries of a rectangle of the given width to those from a corner. */
    static void add(double[] entries, int width, Dense matrix, int row, int column) {
        double[] data = matrix.data();
        for (int i = 0; i < entries.length / width; i++) {
            int at = (row + i) * matrix.columns() + column;
            for (int j = 0; j < width; j++) {
                data[at + j] += entries[i * width + j];
            }
        }
    }
}
