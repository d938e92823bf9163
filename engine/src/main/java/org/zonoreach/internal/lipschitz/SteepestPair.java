package org.zonoreach.internal.lipschitz;

import java.util.Arrays;

/**
 * Searches a {@link SampleTree} for the pair of greatest slope (|Δy| − slack) / distance. Not thread-safe.
 *
 * <p>Nodes that cannot hold a steeper pair are skipped. Near a tight constant few can be, so the remaining blocks are
 * compared in loops that the JIT vectorises.
 */
final class SteepestPair {

    /**
     * What is measured.
     *
     * @param coincident whether a pair at distance zero counts, as infinitely steep
     */
    record Slope(int state, Metric metric, double slack, boolean coincident) {}

    /** The steepest slope so far, and the places of its pair, or −1. */
    double slope;

    int first = -1;
    int second = -1;

    private final SampleTree tree;
    private final Slope of;
    private final double[] totals = new double[SampleTree.BLOCK];
    private final double[] excesses = new double[SampleTree.BLOCK];

    SteepestPair(SampleTree tree, Slope of, double atLeast) {
        this.tree = tree;
        this.of = of;
        slope = atLeast;
    }

    /** Compares one sample with those at later places. */
    void include(int place) {
        search(tree.root, place, tree.point(place), tree.target(place, of.state));
    }

    private void search(SampleTree.Node node, int place, double[] z, double y) {
        int column = z.length + of.state;
        double rise = Math.max(node.upper()[column] - y, y - node.lower()[column]) - of.slack;
        if (node.to() <= place + 1 || rise <= slope * node.gap(z, of.metric)) {
            return;
        }
        double[][] columns = node.columns();
        if (columns != null) {
            compare(node.from(), columns, place, z, y);
        } else if (node.left() != null && node.right() != null) {
            search(node.left(), place, z, y);
            search(node.right(), place, z, y);
        }
    }

    private void compare(int from, double[][] columns, int place, double[] z, double y) {
        double[] targets = columns[z.length + of.state];
        Arrays.fill(totals, 0);
        for (int j = 0; j < z.length; j++) {
            of.metric.addAll(totals, j, z[j], columns[j]);
        }
        if (of.metric.euclidean()) {
            squaredExcesses(excesses, totals, targets, y, of.slack, Math.min(slope * slope, Double.MAX_VALUE));
        } else {
            excesses(excesses, totals, targets, y, of.slack, slope);
        }
        for (int k = anyPositive(excesses, targets.length) ? 0 : targets.length; k < targets.length; k++) {
            double change = Math.abs(targets[k] - y) - of.slack;
            double distance = of.metric.finish(totals[k]);
            if (change > slope * distance && (of.coincident || distance > 0)) {
                slope = Math.min(change / distance, Double.MAX_VALUE);
                first = place;
                second = from + k;
            }
        }
    }

    private static void excesses(
            double[] out, double[] distances, double[] targets, double y, double slack, double slope) {
        for (int k = 0; k < targets.length; k++) {
            out[k] = Math.abs(targets[k] - y) - slack - slope * distances[k];
        }
    }

    /** Compares squares, so that only a block with a steeper pair takes roots. */
    private static void squaredExcesses(
            double[] out, double[] squares, double[] targets, double y, double slack, double squaredSlope) {
        for (int k = 0; k < targets.length; k++) {
            double change = Math.abs(targets[k] - y) - slack;
            out[k] = change * Math.abs(change) - squaredSlope * squares[k];
        }
    }

    private static boolean anyPositive(double[] values, int length) {
        for (int k = 0; k < length; k++) {
            if (values[k] > 0) {
                return true;
            }
        }
        return false;
    }
}
