package org.zonoreach.internal.lp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * A bounded dual simplex for many objectives over one polytope of {@link Slabs}. Not thread-safe.
 *
 * <p>A basis is d rows a_i. Writing c = Σ y_i a_i gives c·x ≤ Σ y_i middle_i + |y_i| half_i, whatever the signs. So
 * every basis is dual feasible for every objective, and each solve starts from the last one's. The bound returned is
 * that sum, recomputed from the stored rows, plus what the residual c − Σ y_i a_i can add within the polytope's box
 * (Neumaier and Shcherbina, 2004). It holds even when the iteration has stalled or drifted.
 */
public final class Simplex {

    /** A vertex may violate a row by this much. */
    public static final double TOLERANCE = 1e-10;

    private static final double SMALLEST_PIVOT = 1e-9;

    /** Moves each multiplier off zero, so that degenerate objectives cannot cycle. */
    private static final double PERTURBATION = 1e-11;

    private static final int REMEMBERED = 64;

    private final Slabs slabs;
    private final WorkingRows working;
    private final int d;

    /** The index of each basis row, or −1 for a side of the box. */
    private final int[] basis;

    private final double[][] rows;

    /** Column i of the basis inverse: the move that raises row i by one and keeps the others. */
    private final double[][] edges;

    private final double[] middle;
    private final double[] half;
    private final double[] y;
    private final double[] side;
    private final double[] x;
    private final double[] alpha;
    private final Deque<double[]> visited = new ArrayDeque<>();
    private double[] entering;
    private int pivotsSinceInversion;
    private boolean optimal;
    private double gap;

    public Simplex(Slabs slabs) {
        this.slabs = slabs;
        working = new WorkingRows(slabs);
        d = slabs.dimension();
        basis = new int[d];
        rows = new double[d][d];
        edges = new double[d][d];
        middle = new double[d];
        half = new double[d];
        y = new double[d];
        side = new double[d];
        x = new double[d];
        alpha = new double[d];
        entering = new double[d];
        reset();
    }

    /** Returns a certified upper bound on {@code objective · x}, which is the maximum if {@link #isOptimal}. */
    public double maximise(double[] objective) {
        return maximise(objective, 100 + 60 * d);
    }

    /** As {@link #maximise(double[])}, giving up after about {@code pivots} pivots. */
    public double maximise(double[] objective, int pivots) {
        Workers.checkCancelled();
        double scale = Vectors.normInf(objective);
        if (!Vectors.isFinite(objective) || scale < Double.MIN_NORMAL) {
            optimal = false;
            return Vectors.dot(Vectors.abs(objective), slabs.radius);
        }
        double[] cost = Vectors.scaled(1 / scale, objective);
        double bound = solve(cost, pivots, PERTURBATION);
        if (!optimal || !(gap < 1e-7)) {
            reset();
            double second = solve(cost, 4 * pivots, 100 * PERTURBATION);
            bound = bound < second ? bound : second;
        }
        if (optimal) {
            visited.addFirst(x.clone());
            if (visited.size() > REMEMBERED) {
                visited.removeLast();
            }
        }
        double box = Vectors.dot(Vectors.abs(cost), slabs.radius);
        return scale * (bound < box ? bound : box);
    }

    /** Returns whether the last solve ended at a vertex of the polytope. */
    public boolean isOptimal() {
        return optimal;
    }

    /** Returns the latest optimal vertices, which the caller must not change. */
    public Iterable<double[]> visited() {
        return visited;
    }

    /** Returns where the last solve ended. */
    public double[] point() {
        return x.clone();
    }

    /** Returns the rows that hold with equality there; −1 stands for a side of the box. */
    public int[] activeRows() {
        return basis.clone();
    }

    /** Returns the multiplier of each of the {@link #activeRows}, for the objective scaled to a largest entry of 1. */
    public double[] multipliers() {
        return y.clone();
    }

    private void reset() {
        for (int i = 0; i < d; i++) {
            boxRow(i, rows[i]);
            boxRow(i, edges[i]);
            basis[i] = -1;
            middle[i] = 0;
            half[i] = slabs.radius[i];
        }
        pivotsSinceInversion = 0;
    }

    private static void boxRow(int j, double[] out) {
        Arrays.fill(out, 0);
        out[j] = 1;
    }

    private double solve(double[] cost, int pivots, double perturbation) {
        for (int i = 0; i < d; i++) {
            double multiplier = Vectors.dot(cost, edges[i]);
            side[i] = multiplier < 0 ? -1 : 1;
            y[i] = multiplier + side[i] * perturbation * (1 + (i * 0.6180339887) % 1);
        }
        locate();
        optimal = false;
        for (int pivot = 0; pivot < pivots; pivot++) {
            if (pivotsSinceInversion > 200 + 10 * d) {
                invert();
            }
            int k = working.violated(x, TOLERANCE);
            int outside = k < 0 ? outsideBox() : -1;
            if (k < 0 && outside < 0) {
                // The updates of x lose digits when they come from far away.
                System.arraycopy(x, 0, entering, 0, d);
                locate();
                Vectors.addScaled(entering, -1, x);
                optimal = Vectors.norm1(entering) < TOLERANCE;
                if (optimal) {
                    break;
                }
                continue;
            }
            if (k >= 0) {
                slabs.row(k, entering);
            } else {
                boxRow(outside, entering);
            }
            if (!enter(k, k >= 0 ? slabs.middle[k] : 0, k >= 0 ? slabs.half[k] : slabs.radius[outside])) {
                break;
            }
        }
        return certify(cost);
    }

    private int outsideBox() {
        for (int j = 0; j < d; j++) {
            if (Math.abs(x[j]) > slabs.radius[j] + TOLERANCE) {
                return j;
            }
        }
        return -1;
    }

    private void locate() {
        Arrays.fill(x, 0);
        for (int i = 0; i < d; i++) {
            Vectors.addScaled(x, middle[i] + side[i] * half[i], edges[i]);
        }
    }

    /** Raises the entering row's multiplier until another falls to zero, flipping rows to their far side while that pays. */
    private boolean enter(int k, double rowMiddle, double rowHalf) {
        double offset = Vectors.dot(entering, x) - rowMiddle;
        double sign = offset < 0 ? -1 : 1;
        double excess = Math.abs(offset) - rowHalf;
        for (int i = 0; i < d; i++) {
            alpha[i] = sign * Vectors.dot(entering, edges[i]);
        }
        double smallest = SMALLEST_PIVOT * Vectors.normInf(alpha);
        int leaving = firstToVanish(smallest);
        while (leaving >= 0 && excess > 2 * half[leaving] * Math.abs(alpha[leaving]) + TOLERANCE) {
            excess -= 2 * half[leaving] * Math.abs(alpha[leaving]);
            Vectors.addScaled(x, -2 * side[leaving] * half[leaving], edges[leaving]);
            side[leaving] = -side[leaving];
            leaving = firstToVanish(smallest);
        }
        if (leaving < 0) {
            return false;
        }
        double step = Math.max(0, y[leaving] / alpha[leaving]);
        double[] edge = edges[leaving];
        double inverse = 1 / alpha[leaving];
        Vectors.addScaled(x, -excess * inverse, edge);
        for (int i = 0; i < d; i++) {
            if (i != leaving) {
                y[i] -= step * alpha[i];
                Vectors.addScaled(edges[i], -alpha[i] * inverse, edge);
            }
        }
        for (int j = 0; j < d; j++) {
            edge[j] *= sign * inverse;
        }
        double[] spare = rows[leaving];
        rows[leaving] = entering;
        entering = spare;
        basis[leaving] = k;
        middle[leaving] = rowMiddle;
        half[leaving] = rowHalf;
        y[leaving] = sign * step;
        side[leaving] = sign;
        pivotsSinceInversion++;
        return true;
    }

    private int firstToVanish(double smallest) {
        int first = -1;
        double leastY = 1;
        double leastAlpha = 0;
        for (int i = 0; i < d; i++) {
            double rate = side[i] * alpha[i];
            if (rate > smallest && side[i] * y[i] * leastAlpha < leastY * rate) {
                first = i;
                leastY = side[i] * y[i];
                leastAlpha = rate;
            }
        }
        return first;
    }

    private void invert() {
        Workers.checkCancelled();
        Dense inverse = Matrices.inverse(Dense.of(d, rows));
        for (int i = 0; i < d; i++) {
            edges[i] = Matrices.column(inverse, i);
        }
        pivotsSinceInversion = 0;
        locate();
    }

    private double certify(double[] cost) {
        double[] residual = cost.clone();
        double bound = 0;
        double size = 0;
        for (int i = 0; i < d; i++) {
            y[i] = Vectors.dot(cost, edges[i]);
            Vectors.addScaled(residual, -y[i], rows[i]);
            bound += y[i] * middle[i] + Math.abs(y[i]) * half[i];
            size += Math.abs(y[i]) * (Math.abs(middle[i]) + half[i] + Vectors.norm1(rows[i]));
        }
        double widest = 1;
        for (int j = 0; j < d; j++) {
            bound += Math.abs(residual[j]) * slabs.radius[j];
            widest = Math.max(widest, slabs.radius[j]);
        }
        bound += (d + 2) * Vectors.EPSILON * size * widest;
        gap = (bound - Vectors.dot(cost, x)) / widest;
        return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
    }
}
