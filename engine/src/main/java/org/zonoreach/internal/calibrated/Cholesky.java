package org.zonoreach.internal.calibrated;

import java.util.Arrays;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/**
 * The factor L of G + diag(ridge) = L Lᵀ, for a Gram matrix G. It is kept in halves, so that nearly all the work is
 * matrix products on the kernel.
 */
sealed interface Cholesky {

    /** Up to this size, plain loops are faster than the copies that a product needs. */
    int SMALL = 48;

    /** No pivot is under its ridge in exact arithmetic, so one that rounding takes there is raised to it. */
    static Cholesky of(Dense gram, double[] ridge, Kernel kernel) {
        int size = gram.rows();
        if (size <= SMALL) {
            return Whole.of(gram, ridge);
        }
        int half = size / 2;
        Cholesky first = of(Dense.of(half, topRows(gram, half, 0, half)), Arrays.copyOf(ridge, half), kernel);
        double[][] solved = topRows(gram, half, half, size);
        first.forward(solved, kernel);
        Dense above = Dense.of(size - half, solved);
        Dense below = Matrices.transpose(above);
        Dense rest = kernel.multiply(below, above);
        for (int i = half; i < size; i++) {
            for (int j = half; j < size; j++) {
                rest.set(i - half, j - half, gram.get(i, j) - rest.get(i - half, j - half));
            }
        }
        return new Halves(first, below, above, of(rest, Arrays.copyOfRange(ridge, half, size), kernel));
    }

    private static double[][] topRows(Dense a, int count, int left, int right) {
        double[][] rows = new double[count][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(a.data(), i * a.columns() + left, i * a.columns() + right));
        return rows;
    }

    /** Overwrites the rows of b with those of L⁻¹ b. */
    void forward(double[][] b, Kernel kernel);

    /** Overwrites them with those of L⁻ᵀ b. */
    void backward(double[][] b, Kernel kernel);

    /**
     * Solves the normal equations for each column of {@code b} in its first {@code leading[column]} unknowns, with the
     * others 0. The factor of a leading block is the leading block of the factor, so one factor serves them all.
     *
     * @param b is overwritten
     * @return a row of unknowns for each column
     */
    default Dense solveLeading(double[][] b, int[] leading, Kernel kernel) {
        forward(b, kernel);
        for (int i = 0; i < b.length; i++) {
            for (int j = 0; j < leading.length; j++) {
                b[i][j] = i < leading[j] ? b[i][j] : 0;
            }
        }
        backward(b, kernel);
        Dense solutions = Dense.zeros(leading.length, b.length);
        for (int j = 0; j < leading.length; j++) {
            for (int i = 0; i < leading[j]; i++) {
                solutions.set(j, i, b[i][j]);
            }
        }
        return solutions;
    }

    /** L = [first, 0; below, second], and {@code above} is the transpose of {@code below}. */
    record Halves(Cholesky first, Dense below, Dense above, Cholesky second) implements Cholesky {

        @Override
        public void forward(double[][] b, Kernel kernel) {
            double[][] top = Arrays.copyOf(b, above.rows());
            double[][] bottom = Arrays.copyOfRange(b, above.rows(), b.length);
            first.forward(top, kernel);
            subtract(bottom, kernel.multiply(below, Dense.of(b[0].length, top)));
            second.forward(bottom, kernel);
        }

        @Override
        public void backward(double[][] b, Kernel kernel) {
            double[][] top = Arrays.copyOf(b, above.rows());
            double[][] bottom = Arrays.copyOfRange(b, above.rows(), b.length);
            second.backward(bottom, kernel);
            subtract(top, kernel.multiply(above, Dense.of(b[0].length, bottom)));
            first.backward(top, kernel);
        }

        private static void subtract(double[][] rows, Dense product) {
            double[] row = new double[product.columns()];
            for (int i = 0; i < rows.length; i++) {
                System.arraycopy(product.data(), i * row.length, row, 0, row.length);
                Vectors.addScaled(rows[i], -1, row);
            }
        }
    }

    /** A small factor, stored as it is. */
    record Whole(Dense lower) implements Cholesky {

        static Whole of(Dense gram, double[] ridge) {
            int size = gram.rows();
            Dense lower = Dense.zeros(size, size);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    double rest = gram.get(i, j) - Vectors.dot(lower.data(), i * size, lower.data(), j * size, j);
                    lower.set(i, j, j < i ? rest / lower.get(j, j) : Math.sqrt(Math.max(0, rest) + ridge[i]));
                }
            }
            return new Whole(lower);
        }

        @Override
        public void forward(double[][] x, Kernel kernel) {
            for (int i = 0; i < x.length; i++) {
                for (int j = 0; j < i; j++) {
                    Vectors.addScaled(x[i], -lower.get(i, j), x[j]);
                }
                divide(x[i], lower.get(i, i));
            }
        }

        @Override
        public void backward(double[][] x, Kernel kernel) {
            for (int i = x.length - 1; i >= 0; i--) {
                for (int j = i + 1; j < x.length; j++) {
                    Vectors.addScaled(x[i], -lower.get(j, i), x[j]);
                }
                divide(x[i], lower.get(i, i));
            }
        }

        private static void divide(double[] row, double pivot) {
            for (int j = 0; j < row.length; j++) {
                row[j] /= pivot;
            }
        }
    }
}
