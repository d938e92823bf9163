package org.zonoreach.internal.linalg;

import org.zonoreach.kernel.Workers;

/** A symmetric positive definite matrix with few diagonals, which is summed up and then becomes its Cholesky factor L. */
public final class Banded {

    /** Row i holds the columns from i − width to i. */
    private final double[][] rows;

    private final int width;

    /** Starts from zero, with {@code width} diagonals on each side of the main one. */
    public Banded(int size, int width) {
        this.width = width;
        rows = new double[size][width + 1];
    }

    /** Adds weight · v vᵀ, for the v that has these entries from index {@code from} on. */
    public void addOuter(double weight, int from, double[] entries) {
        for (int i = 0; i < entries.length; i++) {
            double[] row = rows[from + i];
            double factor = weight * entries[i];
            for (int j = 0; j <= i && factor != 0; j++) {
                row[width - i + j] += factor * entries[j];
            }
        }
    }

    /** Factors the matrix, after raising each diagonal entry by {@code share} of itself and by {@code least}. */
    public void factor(double share, double least) {
        for (int i = 0; i < rows.length; i++) {
            if (i % 1024 == 0) {
                Workers.checkCancelled();
            }
            double[] row = rows[i];
            int first = Math.max(0, width - i);
            for (int at = first; at < width; at++) {
                double[] earlier = rows[i - width + at];
                row[at] = (row[at] - Vectors.dot(row, first, earlier, width - at + first, at - first)) / earlier[width];
            }
            double rest = row[width] - Vectors.dot(row, first, row, first, width - first);
            row[width] = Math.sqrt(Math.max(0, rest) + share * row[width] + least);
        }
    }

    /** Overwrites a matrix, given by its rows, with L⁻¹ times it. */
    public void forward(double[][] right) {
        for (int i = 0; i < rows.length; i++) {
            for (int at = Math.max(0, width - i); at < width; at++) {
                if (rows[i][at] != 0) {
                    Vectors.addScaled(right[i], -rows[i][at], right[i - width + at]);
                }
            }
            for (int j = 0; j < right[i].length; j++) {
                right[i][j] /= rows[i][width];
            }
        }
    }

    /** Overwrites a vector with L⁻ᵀ times it. */
    public void backward(double[] right) {
        for (int i = rows.length - 1; i >= 0; i--) {
            right[i] /= rows[i][width];
            for (int at = Math.max(0, width - i); at < width; at++) {
                right[i - width + at] -= rows[i][at] * right[i];
            }
        }
    }

    /** Returns (L Lᵀ)⁻¹ times a vector. */
    public double[] solve(double[] right) {
        double[][] column = new double[right.length][];
        for (int i = 0; i < column.length; i++) {
            column[i] = new double[] {right[i]};
        }
        forward(column);
        double[] solution = new double[right.length];
        for (int i = 0; i < column.length; i++) {
            solution[i] = column[i][0];
        }
        backward(solution);
        return solution;
    }
}
