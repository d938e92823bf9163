package org.zonoreach.internal.linalg;

import java.util.Arrays;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;

/**
 * The eigenvectors of a symmetric matrix: Householder's reflections make it tridiagonal, and implicit QL steps diagonal.
 * They are products of reflections and rotations, so they are orthonormal however far the iteration has got.
 */
public final class Eigenvectors {

    /** An entry beside the diagonal is dropped below this share of its neighbours. It moves an axis by about as much. */
    private static final double CONVERGED = Tolerance.CANCELLED;

    private static final int MOST_STEPS = 30;

    private final Lanes lanes;
    private final int n;
    private final double[] diagonal;

    /** Entry i joins rows i − 1 and i. */
    private final double[] beside;

    /** The reflection I − u uᵀ that clears row i, where there is one. */
    private final double[][] reflections;

    private Eigenvectors(int n, Lanes lanes) {
        this.lanes = lanes;
        this.n = n;
        diagonal = new double[n];
        beside = new double[n + 1];
        reflections = new double[n][0];
    }

    /** Returns them one per row, in no particular order, for a matrix whose entries can be squared. */
    public static Dense of(Dense symmetric, Lanes lanes) {
        Eigenvectors solver = new Eigenvectors(symmetric.rows(), lanes);
        solver.tridiagonalise(symmetric);
        double[][] axes = solver.reflected();
        solver.diagonalise(axes);
        return Dense.of(solver.n, axes);
    }

    /** Works from the last row up. A reflection turns A into A − u qᵀ − q uᵀ, with p = A u and q = p − (u·p / 2) u. */
    private void tridiagonalise(Dense symmetric) {
        Dense corner = corner(symmetric, width(n - 1));
        double[] pairs = new double[2 * n];
        double[] both = new double[2 * width(n - 1)];
        for (int i = n - 1; i >= 0; i--) {
            Workers.checkCancelled();
            int stride = width(i);
            corner = corner.columns() == stride ? corner : corner(corner, stride);
            double[] a = corner.data();
            diagonal[i] = a[i * stride + i];
            double squares = Vectors.dot(a, i * stride, a, i * stride, i);
            if (squares < Double.MIN_NORMAL / Vectors.EPSILON) {
                continue;
            }
            double last = a[i * stride + i - 1];
            beside[i] = -Math.copySign(Math.sqrt(squares), last);
            double scale = 1 / Math.sqrt(squares - last * beside[i]);
            double[] u = new double[stride];
            for (int j = 0; j < i; j++) {
                u[j] = scale * a[i * stride + j];
            }
            u[i - 1] = scale * (last - beside[i]);
            reflections[i] = u;
            Arrays.fill(both, 0, stride, 0);
            lanes.addProduct(u, 0, 1, i, a, 0, stride, both, 0);
            double half = Vectors.dot(u, 0, both, 0, i) / 2;
            for (int j = 0; j < i; j++) {
                both[j] -= half * u[j];
                pairs[2 * j] = -u[j];
                pairs[2 * j + 1] = -both[j];
            }
            System.arraycopy(u, 0, both, stride, stride);
            lanes.addProduct(pairs, 0, i, 2, both, 0, stride, a, 0);
        }
    }

    /** Returns the columns of the product of the reflections. */
    private double[][] reflected() {
        Dense q = Dense.zeros(0, 0);
        for (int i = 0; i < n; i++) {
            Workers.checkCancelled();
            int stride = width(i);
            q = q.columns() == stride ? q : corner(q, stride);
            q.set(i, i, 1);
            if (reflections[i].length > 0) {
                double[] along = new double[stride];
                lanes.addProduct(reflections[i], 0, 1, i, q.data(), 0, stride, along, 0);
                lanes.addProduct(Vectors.scaled(-1, reflections[i]), 0, i, 1, along, 0, stride, q.data(), 0);
            }
        }
        return Matrices.transpose(corner(q, n)).toArrays();
    }

    /** Returns the size of the corner that reflection i acts within, in the pairs of vectors that are quickest. */
    private static int width(int i) {
        return 2 * Lanes.padded(i / 2 + 1);
    }

    /** Cuts a square matrix down to a size, or fills it up with zeros. */
    private static Dense corner(Dense a, int size) {
        Dense corner = Dense.zeros(size, size);
        int shared = Math.min(size, a.rows());
        for (int i = 0; i < shared; i++) {
            System.arraycopy(a.data(), i * a.columns(), corner.data(), i * size, shared);
        }
        return corner;
    }

    private void diagonalise(double[][] axes) {
        double floor = Vectors.EPSILON * Math.max(Vectors.normInf(diagonal), Vectors.normInf(beside));
        for (int first = 0; first < n; first++) {
            Workers.checkCancelled();
            for (int step = 0; step < MOST_STEPS; step++) {
                int last = first;
                while (last < n - 1
                        && Math.abs(beside[last + 1])
                                > floor + CONVERGED * (Math.abs(diagonal[last]) + Math.abs(diagonal[last + 1]))) {
                    last++;
                }
                if (last == first) {
                    break;
                }
                chase(first, last, axes);
            }
        }
    }

    /** One step with Wilkinson's shift on the rows from first to last, which chases a bulge from the bottom to the top. */
    private void chase(int first, int last, double[][] axes) {
        double gap = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first + 1]);
        double shift = diagonal[first] - beside[first + 1] / (gap + Math.copySign(Math.sqrt(gap * gap + 1), gap));
        double x = diagonal[last] - shift;
        double bulge = beside[last];
        for (int i = last - 1; i >= first; i--) {
            double squares = x * x + bulge * bulge;
            if (squares < Double.MIN_NORMAL / Vectors.EPSILON) {
                return;
            }
            double length = Math.sqrt(squares);
            double cosine = x / length;
            double sine = bulge / length;
            beside[i + 2] = i + 1 < last ? length : 0;
            double mixed = sine * (diagonal[i] - diagonal[i + 1]) + 2 * cosine * beside[i + 1];
            diagonal[i] -= sine * mixed;
            diagonal[i + 1] += sine * mixed;
            x = cosine * mixed - beside[i + 1];
            beside[i + 1] = x;
            bulge = i > first ? sine * beside[i] : 0;
            beside[i] *= cosine;
            rotate(axes[i], axes[i + 1], cosine, sine);
        }
    }

    private static void rotate(double[] upper, double[] lower, double cosine, double sine) {
        for (int j = 0; j < upper.length; j++) {
            double u = upper[j];
            double l = lower[j];
            upper[j] = cosine * u - sine * l;
            lower[j] = sine * u + cosine * l;
        }
    }
}
