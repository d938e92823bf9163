package org.zonoreach;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * A k-d tree over the samples z_t that also bounds their successors y_t in each node. That lets it search for steep
 * pairs as well as for neighbours, in a different {@link Metric} for each state.
 */
final class SampleTree {

    private static final int LEAF = 12;

    /** Bounds z and then y over the samples at places {@code from} to {@code to} of the order. */
    private record Node(
            int from,
            int to,
            double[] lower,
            double[] upper,
            @Nullable Node left,
            @Nullable Node right) {}

    /** The steepest pair so far: its slope is (|Δy| − slack) / distance. */
    static final class Pair {
        double slope;
        int first = -1;
        int second = -1;

        Pair(double atLeast) {
            slope = atLeast;
        }
    }

    private final int width;

    /** The transition at each place. */
    private final int[] order;

    /** (z, y) at each place. */
    private final Dense rows;

    private final Node root;

    /** Splits where the samples are widest once each axis is multiplied by its {@code scale}. */
    SampleTree(Dense points, Dense targets, double[] scale) {
        width = points.rows();
        Dense all = Matrices.transpose(Matrices.stack(points, targets));
        order = new int[all.rows()];
        Arrays.setAll(order, t -> t);
        root = build(all, scale, 0, order.length);
        rows = Matrices.rows(all, order);
    }

    private Node build(Dense all, double[] scale, int from, int to) {
        Workers.checkCancelled();
        double[] lower = all.row(order[from]);
        double[] upper = lower.clone();
        for (int at = from; at < to; at++) {
            for (int j = 0; j < lower.length; j++) {
                lower[j] = Math.min(lower[j], all.get(order[at], j));
                upper[j] = Math.max(upper[j], all.get(order[at], j));
            }
        }
        if (to - from <= LEAF) {
            return new Node(from, to, lower, upper, null, null);
        }
        int axis = 0;
        for (int j = 1; j < width; j++) {
            axis = scale[j] * (upper[j] - lower[j]) > scale[axis] * (upper[axis] - lower[axis]) ? j : axis;
        }
        double[] keys = new double[to - from];
        int[] before = Arrays.copyOfRange(order, from, to);
        for (int i = 0; i < keys.length; i++) {
            keys[i] = (all.get(before[i], axis) - lower[axis]) / (upper[axis] - lower[axis]);
        }
        int[] sorted = Vectors.largestFirst(keys);
        for (int i = 0; i < sorted.length; i++) {
            order[from + i] = before[sorted[i]];
        }
        int middle = (from + to) >>> 1;
        return new Node(from, to, lower, upper, build(all, scale, from, middle), build(all, scale, middle, to));
    }

    int size() {
        return order.length;
    }

    int transition(int place) {
        return order[place];
    }

    double[] point(int place) {
        return Arrays.copyOfRange(rows.data(), place * rows.columns(), place * rows.columns() + width);
    }

    double target(int place, int state) {
        return rows.get(place, width + state);
    }

    /** Returns the distance from a sample to the farthest point of the box center ± radius. */
    double farthest(int place, double[] center, double[] radius, Metric metric) {
        double total = 0;
        for (int j = 0; j < width; j++) {
            total = metric.add(total, j, Math.abs(center[j] - rows.get(place, j)) + radius[j]);
        }
        return metric.finish(total);
    }

    private double distance(int place, double[] z, Metric metric) {
        double total = 0;
        for (int j = 0; j < width; j++) {
            total = metric.add(total, j, Math.abs(z[j] - rows.get(place, j)));
        }
        return metric.finish(total);
    }

    private double gap(Node node, double[] z, Metric metric) {
        double total = 0;
        for (int j = 0; j < width; j++) {
            double below = node.lower[j] - z[j];
            double above = z[j] - node.upper[j];
            total = metric.add(total, j, below > 0 ? below : above > 0 ? above : 0);
        }
        return metric.finish(total);
    }

    /** Returns the places of the {@code count} samples nearest to z, nearest first. */
    int[] nearest(double[] z, int count, Metric metric) {
        int[] places = new int[Math.min(count, size())];
        nearest(root, z, metric, places, Vectors.filled(places.length, Double.POSITIVE_INFINITY));
        return places;
    }

    private void nearest(Node node, double[] z, Metric metric, int[] places, double[] distances) {
        int last = places.length - 1;
        if (node.left == null || node.right == null) {
            for (int place = node.from; place < node.to; place++) {
                double distance = distance(place, z, metric);
                int at = last;
                if (distance < distances[last]) {
                    for (; at > 0 && distances[at - 1] > distance; at--) {
                        distances[at] = distances[at - 1];
                        places[at] = places[at - 1];
                    }
                    distances[at] = distance;
                    places[at] = place;
                }
            }
            return;
        }
        double toLeft = gap(node.left, z, metric);
        double toRight = gap(node.right, z, metric);
        if (Math.min(toLeft, toRight) < distances[last]) {
            nearest(toLeft <= toRight ? node.left : node.right, z, metric, places, distances);
        }
        if (Math.max(toLeft, toRight) < distances[last]) {
            nearest(toLeft <= toRight ? node.right : node.left, z, metric, places, distances);
        }
    }

    /**
     * Raises {@code best} to the steepest pair of the sample at {@code place} with a later one.
     *
     * @param coincident whether a pair at distance zero counts, as infinitely steep
     */
    void steepest(int place, int state, double slack, boolean coincident, Metric metric, Pair best) {
        steepest(root, place, point(place), state, slack, coincident, metric, best);
    }

    private void steepest(
            Node node, int place, double[] z, int state, double slack, boolean coincident, Metric metric, Pair best) {
        double y = target(place, state);
        double rise = Math.max(node.upper[width + state] - y, y - node.lower[width + state]) - slack;
        if (node.to <= place + 1 || rise <= best.slope * gap(node, z, metric)) {
            return;
        }
        if (node.left != null && node.right != null) {
            steepest(node.left, place, z, state, slack, coincident, metric, best);
            steepest(node.right, place, z, state, slack, coincident, metric, best);
            return;
        }
        for (int other = Math.max(node.from, place + 1); other < node.to; other++) {
            double change = Math.abs(target(other, state) - y) - slack;
            double distance = distance(other, z, metric);
            if (change > best.slope * distance && (coincident || distance > 0)) {
                best.slope = Math.min(change / distance, Double.MAX_VALUE);
                best.first = place;
                best.second = other;
            }
        }
    }
}
