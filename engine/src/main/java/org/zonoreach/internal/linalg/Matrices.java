package org.zonoreach.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.kernel.Dense;

/** Arithmetic on matrices too small for a kernel. Nothing here writes to an argument. */
public final class Matrices {

    private Matrices() {}

    /** Copies a caller's non-empty, rectangular, finite matrix, or throws a message that calls it {@code name}. */
    public static Dense checked(String name, double[][] rows) {
        if (rows.length == 0) {
            throw new IllegalArgumentException(name + " has no rows");
        }
        return checked(name, rows[0].length, rows);
    }

    /** Copies a caller's finite rows of known length, or throws a message that calls them {@code name}. */
    public static Dense checked(String name, int columns, double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns || !Vectors.isFinite(rows[i])) {
                String row = "row " + (i + 1) + " of " + name;
                Vectors.requireSize(row, rows[i].length, columns);
                Vectors.requireFinite(row, rows[i]);
            }
        }
        return Dense.of(columns, rows);
    }

    public static Dense of(int columns, List<double[]> rows) {
        return Dense.of(columns, rows.toArray(new double[0][]));
    }

    public static Dense rowVector(double[] entries) {
        return new Dense(1, entries.length, entries);
    }

    public static Dense identity(int n) {
        return diagonal(Vectors.filled(n, 1));
    }

    public static Dense diagonal(double[] entries) {
        Dense result = Dense.zeros(entries.length, entries.length);
        for (int i = 0; i < entries.length; i++) {
            result.set(i, i, entries[i]);
        }
        return result;
    }

    public static Dense transpose(Dense a) {
        Dense result = Dense.zeros(a.columns(), a.rows());
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.columns(); j++) {
                result.set(j, i, a.get(i, j));
            }
        }
        return result;
    }

    public static Dense abs(Dense a) {
        return new Dense(a.rows(), a.columns(), Vectors.abs(a.data()));
    }

    public static Dense scaled(double factor, Dense a) {
        return new Dense(a.rows(), a.columns(), Vectors.scaled(factor, a.data()));
    }

    public static Dense plus(Dense a, Dense b) {
        return new Dense(a.rows(), a.columns(), Vectors.plus(a.data(), b.data()));
    }

    /** Returns the matrix {@code share} of the way from one to another. */
    public static Dense between(Dense from, Dense to, double share) {
        return plus(from, scaled(share, plus(to, scaled(-1, from))));
    }

    /** Returns {@code diag(factors) a}. */
    public static Dense scaleRows(double[] factors, Dense a) {
        Dense result = Dense.zeros(a.rows(), a.columns());
        for (int i = 0; i < a.rows(); i++) {
            for (int at = i * a.columns(); at < (i + 1) * a.columns(); at++) {
                result.data()[at] = factors[i] * a.data()[at];
            }
        }
        return result;
    }

    /** Returns {@code a diag(factors)}. */
    public static Dense scaleColumns(Dense a, double[] factors) {
        Dense result = Dense.zeros(a.rows(), a.columns());
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.columns(); j++) {
                result.set(i, j, a.get(i, j) * factors[j]);
            }
        }
        return result;
    }

    /** Returns {@code a x}. */
    public static double[] times(Dense a, double[] x) {
        double[] result = new double[a.rows()];
        for (int i = 0; i < result.length; i++) {
            result[i] = Vectors.dot(a.data(), i * a.columns(), x, 0, a.columns());
        }
        return result;
    }

    /** Returns {@code xᵀ a}: the rows of a, combined. */
    public static double[] combine(double[] x, Dense a) {
        double[] result = new double[a.columns()];
        addCombination(result, 0, x, 0, a);
        return result;
    }

    /** Returns {@code a b}. */
    public static Dense multiply(Dense a, Dense b) {
        Dense result = Dense.zeros(a.rows(), b.columns());
        for (int i = 0; i < a.rows(); i++) {
            addCombination(result.data(), i * b.columns(), a.data(), i * a.columns(), b);
        }
        return result;
    }

    private static void addCombination(double[] out, int to, double[] x, int from, Dense a) {
        double[] data = a.data();
        int columns = a.columns();
        for (int k = 0; k < a.rows(); k++) {
            double factor = x[from + k];
            if (factor != 0) {
                for (int j = 0; j < columns; j++) {
                    out[to + j] += factor * data[k * columns + j];
                }
            }
        }
    }

    /** Returns {@code a bᵀ}. */
    public static Dense multiplyTransposed(Dense a, Dense b) {
        return multiply(a, transpose(b));
    }

    /** Returns the sum of the absolute values of the rows: the radius of a zonotope with those generators. */
    public static double[] absSum(Dense a) {
        double[] sum = new double[a.columns()];
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < sum.length; j++) {
                sum[j] += Math.abs(a.get(i, j));
            }
        }
        return sum;
    }

    public static Dense rows(Dense a, int from, int to) {
        return new Dense(to - from, a.columns(), Arrays.copyOfRange(a.data(), from * a.columns(), to * a.columns()));
    }

    public static Dense rows(Dense a, int[] indices) {
        Dense result = Dense.zeros(indices.length, a.columns());
        for (int i = 0; i < indices.length; i++) {
            System.arraycopy(a.data(), indices[i] * a.columns(), result.data(), i * a.columns(), a.columns());
        }
        return result;
    }

    public static Dense columns(Dense a, int from, int to) {
        Dense result = Dense.zeros(a.rows(), to - from);
        for (int i = 0; i < a.rows(); i++) {
            System.arraycopy(a.data(), i * a.columns() + from, result.data(), i * (to - from), to - from);
        }
        return result;
    }

    public static Dense columns(Dense a, int[] indices) {
        Dense result = Dense.zeros(a.rows(), indices.length);
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < indices.length; j++) {
                result.set(i, j, a.get(i, indices[j]));
            }
        }
        return result;
    }

    public static double[] column(Dense a, int j) {
        double[] result = new double[a.rows()];
        for (int i = 0; i < result.length; i++) {
            result[i] = a.get(i, j);
        }
        return result;
    }

    /** Returns the rows that are not all zero. */
    public static Dense nonZeroRows(Dense a) {
        List<double[]> kept = new ArrayList<>();
        for (double[] row : a.toArrays()) {
            if (Vectors.norm1(row) != 0) {
                kept.add(row);
            }
        }
        return of(a.columns(), kept);
    }

    /** Returns {@code a} with {@code before} and {@code after} columns of zeros around it. */
    public static Dense pad(int before, Dense a, int after) {
        Dense result = Dense.zeros(a.rows(), before + a.columns() + after);
        for (int i = 0; i < a.rows(); i++) {
            System.arraycopy(a.data(), i * a.columns(), result.data(), i * result.columns() + before, a.columns());
        }
        return result;
    }

    /** Returns the parts, at least one, on top of each other. */
    public static Dense stack(List<Dense> parts) {
        int rows = 0;
        for (Dense part : parts) {
            rows += part.rows();
        }
        Dense result = Dense.zeros(rows, parts.get(0).columns());
        int at = 0;
        for (Dense part : parts) {
            System.arraycopy(part.data(), 0, result.data(), at, part.data().length);
            at += part.data().length;
        }
        return result;
    }

    public static Dense stack(Dense... parts) {
        return stack(Arrays.asList(parts));
    }

    /** Returns {@code [a b]}. */
    public static Dense beside(Dense a, Dense b) {
        return plus(pad(0, a, b.columns()), pad(a.columns(), b, 0));
    }

    public static Dense blockDiagonal(Dense a, Dense b) {
        return stack(pad(0, a, b.columns()), pad(a.columns(), b, 0));
    }

    /** Returns {@code a bᵀ} for two vectors, row by row. */
    public static double[] outer(double[] a, double[] b) {
        double[] result = new double[a.length * b.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                result[i * b.length + j] = a[i] * b[j];
            }
        }
        return result;
    }

    /** Inverts by Gauss-Jordan elimination with row pivoting. A singular matrix gives entries that are not finite. */
    public static Dense inverse(Dense a) {
        int n = a.rows();
        double[][] rows = beside(a, identity(n)).toArrays();
        for (int j = 0; j < n; j++) {
            int best = j;
            for (int i = j + 1; i < n; i++) {
                if (Math.abs(rows[i][j]) > Math.abs(rows[best][j])) {
                    best = i;
                }
            }
            double[] pivot = Vectors.scaled(1 / rows[best][j], rows[best]);
            rows[best] = rows[j];
            rows[j] = pivot;
            for (int i = 0; i < n; i++) {
                if (i != j && rows[i][j] != 0) {
                    Vectors.addScaled(rows[i], -rows[i][j], pivot);
                }
            }
        }
        return columns(Dense.of(2 * n, rows), n, 2 * n);
    }
}
