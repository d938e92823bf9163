package org.zonoreach.internal.linalg;

import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/** The polar decomposition, by one-sided Jacobi rotations, which keep their accuracy however the rows differ in size. */
public final class Polar {

    private static final int MAX_SWEEPS = 30;

    /** Rows whose cosine is below this count as orthogonal. */
    private static final double ORTHOGONAL = 1e-9;

    private Polar() {}

    /** Returns the U that makes U a symmetric and positive definite. It is orthogonal to within about 10⁻¹⁵. */
    public static Dense rotation(Dense a) {
        int n = a.rows();
        // Rotations J turn the rows of a into Σ Vᵀ, and then V J a = V Σ Vᵀ.
        double[][] rows = a.toArrays();
        double[][] turns = Matrices.identity(n).toArrays();
        boolean turned = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && turned; sweep++) {
            turned = false;
            for (int i = 0; i < n; i++) {
                Workers.checkCancelled();
                for (int j = i + 1; j < n; j++) {
                    turned |= makeOrthogonal(rows, turns, i, j);
                }
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                Vectors.addScaled(rows[i], -Vectors.dot(rows[i], rows[j]), rows[j]);
            }
            rows[i] = Vectors.scaled(1 / Vectors.norm2(rows[i]), rows[i]);
        }
        return Matrices.multiply(Matrices.transpose(Dense.of(n, rows)), Dense.of(n, turns));
    }

    private static boolean makeOrthogonal(double[][] rows, double[][] turns, int i, int j) {
        double first = Vectors.dot(rows[i], rows[i]);
        double second = Vectors.dot(rows[j], rows[j]);
        double shared = Vectors.dot(rows[i], rows[j]);
        if (!(Math.abs(shared) > ORTHOGONAL * Math.sqrt(first * second))) {
            return false;
        }
        double ratio = (second - first) / (2 * shared);
        double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        rotate(rows[i], rows[j], cosine, cosine * tangent);
        rotate(turns[i], turns[j], cosine, cosine * tangent);
        return true;
    }

    private static void rotate(double[] x, double[] y, double cosine, double sine) {
        for (int k = 0; k < x.length; k++) {
            double first = x[k];
            x[k] = cosine * first - sine * y[k];
            y[k] = sine * first + cosine * y[k];
        }
    }
}
