package org.zonoreach.internal.lp;

import java.util.Arrays;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.kernel.internal.Lanes;

/**
 * The primal simplex with steepest edges, over {@link NearFacets}. Not thread-safe.
 *
 * <p>It needs a vertex to start from, which {@link Simplex} does not. In return it stays on the polytope, so it takes few
 * pivots from a vertex that is nearly right, and knows at each how much is left to gain. The bound is certified as there:
 * for any y ≥ 0, c · x ≤ Σ y_i b_i + the largest value of c − Σ y_i a_i over the box.
 */
public final class VertexWalk {
    /** The share of the box's bound that rounding may leave between the two ends. */
    private static final double RESOLUTION = 1e-7;

    private final NearFacets polytope;
    private final Lanes lanes;
    private final int d;

    private final int[] basis;
    private final double[] edges;
    private final double[] squares;
    private final double[] slacks;
    private final double[] y;
    private final double[] move;
    private final double[] rates;
    private final double[] ratios;
    private final double[] alpha;

    private boolean onVertex;

    public VertexWalk(NearFacets polytope, Lanes lanes) {
        this.polytope = polytope;
        this.lanes = lanes;
        d = polytope.dimension;
        basis = new int[d];
        edges = new double[d * polytope.width];
        squares = new double[polytope.width];
        slacks = new double[polytope.count];
        y = new double[polytope.width];
        move = new double[d];
        rates = new double[polytope.count];
        ratios = new double[polytope.count];
        alpha = new double[polytope.width];
    }

    /** Goes to one of the known vertices. */
    public void jumpTo(int vertex) {
        NearFacets.Corner corner = polytope.corner(vertex);
        onVertex = corner != null;
        if (corner != null) {
            System.arraycopy(corner.basis(), 0, basis, 0, d);
            System.arraycopy(corner.edges(), 0, edges, 0, edges.length);
            System.arraycopy(corner.squares(), 0, squares, 0, squares.length);
            System.arraycopy(corner.slacks(), 0, slacks, 0, slacks.length);
        }
    }

    /** Returns whether the walk stands on a vertex: the one jumped to, or the end of a solve that met its tolerance. */
    public boolean isOnVertex() {
        return onVertex;
    }

    /** Walks on until it is within {@code tolerance} of the maximum, and returns a certified upper bound in any case. */
    public double maximise(double[] objective, double tolerance) {
        if (!onVertex) {
            return Double.POSITIVE_INFINITY;
        }
        Arrays.fill(y, 0);
        for (int i = 0; i < d; i += Lanes.WIDTH) {
            lanes.addProduct(objective, 0, 1, d, edges, i * d, Lanes.WIDTH, y, i);
        }

        for (int pivot = 0; pivot < 20 + 10 * d; pivot++) {
            int leaving = steepestEdge(tolerance);
            if (leaving < 0 || !follow(leaving)) {
                break;
            }
        }
        return certify(objective, tolerance);
    }

    /** Returns the basis row whose release gains most per distance, or −1 if all together gain too little. */
    private int steepestEdge(double tolerance) {
        int best = -1;
        double steepest = 0;
        double gain = 0;
        for (int i = 0; i < d; i++) {
            double pull = 0.5 * (Math.abs(y[i]) - y[i]);
            double slope = pull * pull / squares[i];
            gain += pull * polytope.depths[basis[i]];
            if (slope > steepest) {
                steepest = slope;
                best = i;
            }
        }
        return gain > tolerance ? best : -1;
    }

    /** Moves along the edge that leaves a row, up to the first row in its way. */
    private boolean follow(int leaving) {
        for (int j = 0; j < d; j++) {
            move[j] = -edges[entry(leaving, j)];
        }
        int entering = lanes.nearestRow(move, polytope.panels, slacks, rates, ratios);
        if (entering < 0) {
            return false;
        }
        double inverse = -1 / rates[entering];
        lanes.addScaled(slacks, slacks[entering] > 0 ? slacks[entering] * inverse : 0, rates);
        slacks[entering] = 0;

        Arrays.fill(alpha, 0);
        alpha[leaving] = -1;
        lanes.pivot(polytope.rows, entering * d, inverse, move, alpha, edges, squares);
        lanes.addScaled(y, -y[leaving], alpha);
        basis[leaving] = entering;
        return true;
    }

    private int entry(int edge, int j) {
        return (edge / Lanes.WIDTH * d + j) * Lanes.WIDTH + edge % Lanes.WIDTH;
    }

    private double certify(double[] objective, double tolerance) {
        System.arraycopy(objective, 0, move, 0, d);
        double bound = 0;
        double value = 0;
        double size = 0;
        for (int i = 0; i < d; i++) {
            int row = basis[i];
            value += y[i] * polytope.limits[row];
            if (y[i] > 0) {
                bound += y[i] * polytope.limits[row];
                size += y[i] * polytope.sizes[row];
                for (int j = 0; j < d; j++) {
                    move[j] -= y[i] * polytope.rows[row * d + j];
                }
            }
        }
        double swing = polytope.box.swing(objective);
        bound += polytope.box.maximum(move) + Rounding.gamma(2 * d + 4) * (size + 2 * swing);
        onVertex = bound - value <= tolerance + RESOLUTION * swing;

        return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
    }

    /** Returns the vertex. */
    public double[] point() {
        double[] point = new double[d];
        for (int j = 0; j < d; j++) {
            for (int i = 0; i < d; i++) {
                point[j] += edges[entry(i, j)] * polytope.limits[basis[i]];
            }
        }
        return point;
    }
}
