package org.zonoreach.internal.linalg;

import java.util.Arrays;
import org.zonoreach.kernel.Dense;

/**
 * A matrix that stores only the entries that are not zero, row by row. Its arrays are shared, and never written to.
 *
 * @param starts row i is stored from {@code starts[i]} up to {@code starts[i + 1]}
 * @param indices the column of each stored entry, ascending within a row
 */
public record SparseRows(int columns, int[] starts, int[] indices, double[] values) {

    public static SparseRows zeros(int rows, int columns) {
        return new SparseRows(columns, new int[rows + 1], new int[0], new double[0]);
    }

    public static SparseRows of(Dense matrix) {
        return of(matrix.columns(), matrix.toArrays());
    }

    /** Copies rows that all have length {@code columns}. */
    public static SparseRows of(int columns, double[][] rows) {
        Builder builder = new Builder(columns);
        for (double[] row : rows) {
            builder.add(0, 1, row).endRow();
        }
        return builder.build();
    }

    /** Copies a caller's rows, with the checks of {@link Matrices#checked}. */
    public static SparseRows checked(String name, int columns, double[][] rows) {
        SparseRows matrix = of(columns, rows);
        boolean fits = Vectors.isFinite(matrix.values);
        for (double[] row : rows) {
            fits &= row.length == columns;
        }
        return fits ? matrix : of(Matrices.checked(name, columns, rows));
    }

    public int rows() {
        return starts.length - 1;
    }

    public double[][] toArrays() {
        double[][] rows = new double[rows()][columns];
        for (int i = 0; i < rows.length; i++) {
            addRow(i, 1, rows[i]);
        }
        return rows;
    }

    /** Adds {@code factor} times row i to {@code target}. */
    public void addRow(int i, double factor, double[] target) {
        for (int at = starts[i], end = starts[i + 1]; at < end; at++) {
            target[indices[at]] += factor * values[at];
        }
    }

    /** Returns the product of row i and x. */
    public double dot(int i, double[] x) {
        double sum = 0;
        for (int at = starts[i], end = starts[i + 1]; at < end; at++) {
            sum += values[at] * x[indices[at]];
        }
        return sum;
    }

    /** Returns {@code target} less the product of row i and x, with its rounding error. */
    public RoundedSum residual(int i, double[] x, double target) {
        RoundedSum sum = new RoundedSum().add(target);
        for (int at = starts[i]; at < starts[i + 1]; at++) {
            sum.addProduct(-values[at], x[indices[at]]);
        }
        return sum;
    }

    public int length(int i) {
        return starts[i + 1] - starts[i];
    }

    public double norm1(int i) {
        double sum = 0;
        for (int at = starts[i]; at < starts[i + 1]; at++) {
            sum += Math.abs(values[at]);
        }
        return sum;
    }

    public double normInf(int i) {
        return Vectors.normInf(values, starts[i], length(i));
    }

    public SparseRows transpose() {
        int[] begins = new int[columns + 1];
        for (int column : indices) {
            begins[column + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            begins[j + 1] += begins[j];
        }
        int[] next = begins.clone();
        int[] rows = new int[indices.length];
        double[] entries = new double[indices.length];
        for (int i = 0; i < rows(); i++) {
            for (int at = starts[i]; at < starts[i + 1]; at++) {
                int to = next[indices[at]]++;
                rows[to] = i;
                entries[to] = values[at];
            }
        }
        return new SparseRows(rows(), begins, rows, entries);
    }

    /** Returns {@code this diag(factors)}. */
    public SparseRows scaleColumns(double[] factors) {
        double[] scaled = new double[values.length];
        Arrays.setAll(scaled, at -> values[at] * factors[indices[at]]);
        return new SparseRows(columns, starts, indices, scaled);
    }

    /** Returns this on top of {@code below}, which starts at column {@code offset}. Zeros fill the rest. */
    public SparseRows above(int offset, SparseRows below) {
        int[] begins = Arrays.copyOf(starts, starts.length + below.rows());
        for (int i = 1; i <= below.rows(); i++) {
            begins[rows() + i] = indices.length + below.starts[i];
        }
        int[] places = Arrays.copyOf(indices, Math.addExact(indices.length, below.indices.length));
        for (int at = 0; at < below.indices.length; at++) {
            places[indices.length + at] = offset + below.indices[at];
        }
        return new SparseRows(
                Math.max(columns, offset + below.columns), begins, places, Vectors.concat(values, below.values));
    }

    /** Takes the entries row by row, from left to right. */
    public static final class Builder {
        private final int columns;
        private int[] starts = new int[16];
        private int[] indices = new int[64];
        private double[] values = new double[64];
        private int rows;
        private int size;

        public Builder(int columns) {
            this.columns = columns;
        }

        public Builder add(int column, double value) {
            if (value != 0) {
                if (size == values.length) {
                    indices = Arrays.copyOf(indices, 2 * size);
                    values = Arrays.copyOf(values, 2 * size);
                }
                indices[size] = column;
                values[size++] = value;
            }
            return this;
        }

        /** Adds {@code factor} times the entries, from column {@code first} on. */
        public Builder add(int first, double factor, double[] entries) {
            for (int j = 0; j < entries.length; j++) {
                add(first + j, factor * entries[j]);
            }
            return this;
        }

        public void endRow() {
            if (++rows == starts.length) {
                starts = Arrays.copyOf(starts, 2 * rows);
            }
            starts[rows] = size;
        }

        public SparseRows build() {
            return new SparseRows(
                    columns,
                    Arrays.copyOf(starts, rows + 1),
                    Arrays.copyOf(indices, size),
                    Arrays.copyOf(values, size));
        }
    }
}
