package org.zonoreach.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * The subspace that some vectors span, judged after scaling each coordinate, so that units do not matter.
 *
 * @param basis the indices, ascending, of r of the vectors that span it, the largest preferred
 * @param coordinates r x n; maps a vector of the subspace to its coefficients in the basis
 * @param normals (n − r) x n; rows that vanish on the subspace
 */
public record Span(int[] basis, Dense coordinates, Dense normals) {

    /** Finds the span of the rows of {@code vectors}. */
    public static Span of(Dense vectors) {
        int n = vectors.columns();
        double[] scale = Matrices.absSum(vectors);
        for (int j = 0; j < n; j++) {
            scale[j] = scale[j] < Double.MIN_NORMAL ? 1 : 1 / scale[j];
        }
        Dense scaled = Matrices.scaleColumns(vectors, scale);
        List<double[]> orthonormal = new ArrayList<>();
        int[] basis = extend(orthonormal, scaled, n);
        int[] complement = extend(orthonormal, Matrices.identity(n), n);
        Dense square = Matrices.stack(Matrices.rows(scaled, basis), Matrices.rows(Matrices.identity(n), complement));
        Dense dual = Matrices.scaleColumns(Matrices.inverse(Matrices.transpose(square)), scale);
        return new Span(basis, Matrices.rows(dual, 0, basis.length), Matrices.rows(dual, basis.length, n));
    }

    /** Returns the indices, ascending, of rows that span all the rows, whatever the scale of each. Columns are not scaled. */
    public static int[] independent(Dense rows) {
        double[] scale = new double[rows.rows()];
        Arrays.setAll(scale, i -> Math.scalb(1.0, -Math.getExponent(Vectors.normInf(rows.row(i)))));
        Dense scaled = Matrices.scaleRows(scale, rows);
        Arrays.setAll(scale, i -> 1 / Math.max(Vectors.norm2(scaled.row(i)), Double.MIN_NORMAL));
        return extend(new ArrayList<>(), Matrices.scaleRows(scale, scaled), rows.columns());
    }

    public int rank() {
        return basis.length;
    }

    /**
     * Pivoted Gram-Schmidt: adds the independent candidates to {@code orthonormal}, and returns their indices. Together
     * they have a size of about 1, so one that is no more than rounding beside that is never scaled up into an axis.
     */
    private static int[] extend(List<double[]> orthonormal, Dense candidates, int n) {
        if (orthonormal.size() == n) {
            return new int[0];
        }
        double[][] rest = candidates.toArrays();
        double[] least = new double[rest.length];
        for (int i = 0; i < rest.length; i++) {
            least[i] = Math.max(Tolerance.CANCELLED * Vectors.norm2(rest[i]), Tolerance.ROUNDING);
            project(rest[i], orthonormal);
        }
        int[] chosen = new int[n];
        int count = 0;
        while (orthonormal.size() < n) {
            Workers.checkCancelled();
            int best = -1;
            double largest = 0;
            for (int i = 0; i < rest.length; i++) {
                double size = Vectors.norm2(rest[i]);
                // The earlier wins a tie, so that rounding does not choose.
                if (size > least[i] && size > largest * (1 + Tolerance.CANCELLED)) {
                    best = i;
                    largest = size;
                }
            }
            if (best < 0) {
                break;
            }
            project(rest[best], orthonormal);
            double[] axis = Vectors.scaled(1 / Vectors.norm2(rest[best]), rest[best]);
            orthonormal.add(axis);
            chosen[count++] = best;
            least[best] = Double.POSITIVE_INFINITY;
            for (double[] vector : rest) {
                Vectors.addScaled(vector, -Vectors.dot(vector, axis), axis);
            }
        }
        chosen = Arrays.copyOf(chosen, count);
        Arrays.sort(chosen);
        return chosen;
    }

    private static void project(double[] vector, List<double[]> axes) {
        for (double[] axis : axes) {
            Vectors.addScaled(vector, -Vectors.dot(vector, axis), axis);
        }
    }
}
