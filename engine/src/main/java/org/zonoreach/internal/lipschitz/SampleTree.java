package org.zonoreach.internal.lipschitz;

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

    /** The most samples in a node that {@link SteepestPair} compares one by one. */
    static final int BLOCK = 400;

    /**
     * Bounds z and then y over the samples at places {@code from} to {@code to} of the order.
     *
     * @param columns those samples, an array for each entry; only in the largest nodes of at most {@link #BLOCK}
     */
    record Node(
            int from,
            int to,
            double[] lower,
            double[] upper,
            @Nullable Node left,
            @Nullable Node right,
            double @Nullable [][] columns) {

        /** Returns the distance from z to the box of its samples. */
        double gap(double[] z, Metric metric) {
            double total = 0;
            for (int j = 0; j < z.length; j++) {
                double below = lower[j] - z[j];
                double above = z[j] - upper[j];
                total = metric.add(total, j, below > 0 ? below : above > 0 ? above : 0);
            }
            return metric.finish(total);
        }
    }

    private final int width;

    /** The transition at each place. */
    private final int[] order;

    /** (z, y) at each place. */
    private final Dense rows;

    final Node root;

    /** Splits where the samples are widest once each axis is multiplied by its {@code scale}. */
    SampleTree(Dense points, Dense targets, double[] scale) {
        width = points.rows();
        Dense all = Matrices.transpose(Matrices.stack(points, targets));
        order = new int[all.rows()];
        Arrays.setAll(order, t -> t);
        root = build(all, scale, 0, order.length, false);
        rows = Matrices.rows(all, order);
    }

    private Node build(Dense all, double[] scale, int from, int to, boolean inBlock) {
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
            return new Node(from, to, lower, upper, null, null, inBlock ? null : columns(all, from, to));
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
        boolean small = to - from <= BLOCK;
        Node left = build(all, scale, from, middle, small);
        Node right = build(all, scale, middle, to, small);
        return new Node(from, to, lower, upper, left, right, small && !inBlock ? columns(all, from, to) : null);
    }

    private double[][] columns(Dense all, int from, int to) {
        return Matrices.transpose(Matrices.rows(all, Arrays.copyOfRange(order, from, to)))
                .toArrays();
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
        double toLeft = node.left.gap(z, metric);
        double toRight = node.right.gap(z, metric);
        if (Math.min(toLeft, toRight) < distances[last]) {
            nearest(toLeft <= toRight ? node.left : node.right, z, metric, places, distances);
        }
        if (Math.max(toLeft, toRight) < distances[last]) {
            nearest(toLeft <= toRight ? node.right : node.left, z, metric, places, distances);
        }
    }
}
