package org.zonoreach.kernel;

import java.util.Arrays;

/**
 * A row-major matrix on a flat array, as kernels exchange it.
 *
 * <p>The array is shared, not copied. A kernel never writes to an argument, and returns arrays that nobody else holds.
 *
 * @param rows the number of rows, possibly 0
 * @param columns the number of columns, possibly 0
 * @param data entry (i, j) at {@code i * columns + j}
 */
public record Dense(int rows, int columns, double[] data) {

    /** Checks that the array has the stated size. */
    public Dense {
        if (rows < 0 || columns < 0 || (long) rows * columns != data.length) {
            throw new IllegalArgumentException(
                    "a " + rows + " x " + columns + " matrix cannot hold " + data.length + " entries");
        }
    }

    /** Returns a new matrix of zeros. */
    public static Dense zeros(int rows, int columns) {
        return new Dense(rows, columns, new double[Math.multiplyExact(rows, columns)]);
    }

    /** Copies rows that all have length {@code columns}. */
    public static Dense of(int columns, double[]... rows) {
        Dense result = zeros(rows.length, columns);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns) {
                throw new IllegalArgumentException(
                        "row " + (i + 1) + " has " + rows[i].length + " entries, but " + columns + " are needed");
            }
            System.arraycopy(rows[i], 0, result.data, i * columns, columns);
        }
        return result;
    }

    /** Returns entry (i, j), counted from 0. */
    public double get(int i, int j) {
        return data[i * columns + j];
    }

    /** Overwrites entry (i, j), counted from 0. */
    public void set(int i, int j, double value) {
        data[i * columns + j] = value;
    }

    /** Returns a copy of row i. */
    public double[] row(int i) {
        return Arrays.copyOfRange(data, i * columns, (i + 1) * columns);
    }

    /** Returns a copy with one array per row. */
    public double[][] toArrays() {
        double[][] result = new double[rows][];
        for (int i = 0; i < rows; i++) {
            result[i] = row(i);
        }
        return result;
    }
}
