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
    int SMALL = 32;

    /** No pivot is under its ridge in exact arithmetic, so one that rounding takes there is raised to it. */
    static Cholesky of(Dense gram, double[] ridge, Kernel kernel) {
        int size = gram.rows();
        if (size <= SMALL) {
            return Whole.of(gram, ridge);
        }
        int half = size / 2;
        Dense top = Matrices.rows(gram, 0, half);
        Cholesky first = of(Matrices.columns(top, 0, half), Arrays.copyOf(ridge, half), kernel);
        Dense above = first.forward(Matrices.columns(top, half, size), kernel);
        Dense below = Matrices.transpose(above);
        Dense rest = Matrices.columns(Matrices.rows(gram, half, size), half, size);
        Vectors.addScaled(rest.data(), -1, kernel.multiply(below, above).data());
        return new Halves(first, below, above, of(rest, Arrays.copyOfRange(ridge, half, size), kernel));
    }

    /** Returns L⁻¹ b. */
    Dense forward(Dense b, Kernel kernel);

    /** Returns L⁻ᵀ b. */
    Dense backward(Dense b, Kernel kernel);

    /**
     * Solves the normal equations of each column of {@code b} in its first {@code leading[column]} unknowns, with the
     * others 0. The factor of a leading block is the leading block of the factor, so one factor serves them all.
     */
    default Dense solveLeading(Dense b, int[] leading, Kernel kernel) {
        Dense half = forward(b, kernel);
        for (int i = 0; i < half.rows(); i++) {
            for (int j = 0; j < leading.length; j++) {
                if (i >= leading[j]) {
                    half.set(i, j, 0);
                }
            }
        }
        return backward(half, kernel);
    }

    /** L = [first, 0; below, second], and {@code above} is the transpose of {@code below}. */
    record Halves(Cholesky first, Dense below, Dense above, Cholesky second) implements Cholesky {

        @Override
        public Dense forward(Dense b, Kernel kernel) {
            Dense top = first.forward(Matrices.rows(b, 0, above.rows()), kernel);
            Dense rest = Matrices.rows(b, above.rows(), b.rows());
            Vectors.addScaled(rest.data(), -1, kernel.multiply(below, top).data());
            return Matrices.stack(top, second.forward(rest, kernel));
        }

        @Override
        public Dense backward(Dense b, Kernel kernel) {
            Dense bottom = second.backward(Matrices.rows(b, above.rows(), b.rows()), kernel);
            Dense rest = Matrices.rows(b, 0, above.rows());
            Vectors.addScaled(rest.data(), -1, kernel.multiply(above, bottom).data());
            return Matrices.stack(first.backward(rest, kernel), bottom);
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
        public Dense forward(Dense b, Kernel kernel) {
            double[][] x = b.toArrays();
            for (int i = 0; i < x.length; i++) {
                for (int j = 0; j < i; j++) {
                    Vectors.addScaled(x[i], -lower.get(i, j), x[j]);
                }
                divide(x[i], lower.get(i, i));
            }
            return Dense.of(b.columns(), x);
        }

        @Override
        public Dense backward(Dense b, Kernel kernel) {
            double[][] x = b.toArrays();
            for (int i = x.length - 1; i >= 0; i--) {
                for (int j = i + 1; j < x.length; j++) {
                    Vectors.addScaled(x[i], -lower.get(j, i), x[j]);
                }
                divide(x[i], lower.get(i, i));
            }
            return Dense.of(b.columns(), x);
        }

        private static void divide(double[] row, double pivot) {
            for (int j = 0; j < row.length; j++) {
                row[j] /= pivot;
            }
        }
    }
}
