package org.zonoreach.internal.lipschitz;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Span;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * Bounds a Lipschitz function over a set by branch and bound.
 *
 * <p>Each sample gives f(z) ≤ y_t + L ‖z − z_t‖ on a cell, whatever the distance. The cell with the worst bound is
 * halved until that no longer pays, and cells that miss the set are dropped.
 */
final class CellSearch {

    private static final int NEIGHBOURS = 12;
    private static final int MAX_SPLITS = 600;

    /** Splitting stops once it can gain less than this share of the function's possible change over the set. */
    private static final double ENOUGH = 2e-3;

    private record Cell(double[] center, double[] radius, double bound, double atCenter) {}

    private final LipschitzBound function;
    private final double[] center;
    private final double[] radius;

    /** A parallelotope around the zonotope: |axes (z − c)| ≤ reach. */
    private final Dense axes;

    private final Dense absoluteAxes;
    private final double[] middle;
    private final double[] reach;

    /** Searches the part of a packed zonotope that lies in a box. */
    CellSearch(LipschitzBound function, Dense zonotope, double[] lower, double[] upper) {
        this.function = function;
        center = Vectors.plus(lower, Vectors.scaled(0.5, Vectors.minus(upper, lower)));
        radius = Rounding.radiusAbout(center, lower, upper);
        Dense generators = Packed.generators(zonotope);
        Span span = Span.of(generators);
        axes = Matrices.stack(span.coordinates(), span.normals());
        absoluteAxes = Matrices.abs(axes);
        middle = zonotope.row(0);
        reach = Matrices.absSum(Matrices.multiplyTransposed(generators, axes));
        double[] terms = Vectors.plus(Vectors.abs(Vectors.minus(center, middle)), Matrices.absSum(generators));
        Vectors.addScaled(terms, 2, radius);
        Vectors.addScaled(
                reach, Rounding.gamma(zonotope.rows() + 2 * center.length), Matrices.times(absoluteAxes, terms));
    }

    /** Bounds sign · (f_state(z) − slopes · z) from above, as if the logged successors were exact. */
    double maximum(int state, int sign, double[] slopes) {
        Metric metric = function.metrics.get(state);
        double enough = ENOUGH * metric.norm(radius);
        PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.bound));
        Cell worst = cell(center, radius, Double.POSITIVE_INFINITY, state, sign, slopes);
        for (int split = 0; split < MAX_SPLITS && worst.bound - worst.atCenter > enough; split++) {
            int axis = 0;
            double widest = 0;
            for (int j = 0; j < radius.length; j++) {
                double width = (metric.weights()[j] + Math.abs(slopes[j])) * worst.radius[j];
                axis = width > widest ? j : axis;
                widest = Math.max(widest, width);
            }
            for (int side = -1; side <= 1; side += 2) {
                double[] at = worst.center.clone();
                double[] half = worst.radius.clone();
                at[axis] += side * half[axis] / 2;
                half[axis] = Rounding.sumUp(half[axis] / 2, Math.ulp(at[axis]) / 2);
                if (!misses(at, half)) {
                    cells.add(cell(at, half, worst.bound, state, sign, slopes));
                }
            }
            if (cells.isEmpty()) {
                break;
            }
            worst = cells.remove();
        }
        double terms = function.largestTargets[state]
                + Vectors.dot(Vectors.abs(slopes), Vectors.plus(Vectors.abs(center), radius));
        return worst.bound + Rounding.gamma(center.length + 6) * (terms + Math.abs(worst.bound));
    }

    private Cell cell(double[] at, double[] half, double parentBound, int state, int sign, double[] slopes) {
        Metric metric = function.metrics.get(state);
        SampleTree tree = function.tree;
        double[] none = new double[at.length];
        double onCell = Double.POSITIVE_INFINITY;
        double atCenter = Double.POSITIVE_INFINITY;
        for (int place : tree.nearest(at, NEIGHBOURS, metric)) {
            double value = sign * (tree.target(place, state) - Vectors.dot(slopes, at));
            onCell = Math.min(onCell, value + tree.farthest(place, at, half, metric));
            atCenter = Math.min(atCenter, value + tree.farthest(place, at, none, metric));
        }
        return new Cell(at, half, Math.min(parentBound, onCell + Vectors.dot(Vectors.abs(slopes), half)), atCenter);
    }

    private boolean misses(double[] at, double[] half) {
        double[] offset = Matrices.times(axes, Vectors.minus(at, middle));
        double[] swing = Matrices.times(absoluteAxes, half);
        for (int i = 0; i < offset.length; i++) {
            if (Math.abs(offset[i]) > reach[i] + swing[i]) {
                return true;
            }
        }
        return false;
    }
}
