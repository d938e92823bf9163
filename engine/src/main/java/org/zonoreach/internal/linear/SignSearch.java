package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.lp.Simplex;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.kernel.Dense;

/**
 * Bounds constant + ⟨slope, X⟩ + Σ |a_g + ⟨b_g, X⟩| from above, over X = Ψ − Ψ₀ for the models that explain the data.
 *
 * <p>A term whose sign is the same for all models is linear. Any other lies under its secant, so one linear program for
 * each polytope bounds the sum. Branching on the sign of the term whose secant is loosest then lowers the bound, which
 * holds wherever the search stops.
 */
final class SignSearch {

    /** A term of either sign, and its secant intercept + rise · ⟨b, X⟩. */
    private record Open(double a, double[] b, double intercept, double rise) {}

    /** {@code next} is the open term to branch on, and {@code attained} the true value at the program's solution. */
    private record Node(byte[] signs, double constant, double[] slope, double bound, double attained, int next) {}

    private final ModelRanges ranges;
    private final List<Open> open = new ArrayList<>();
    private final double[] slope;
    private final Simplex[] solvers;
    private final double precision;
    private final double gap;
    private final int effort;
    private int narrowed;
    private double constant;
    private int programs;

    /**
     * Starts an empty sum.
     *
     * @param precision an error in the bound that is not worth a linear program
     * @param gap a distance from the maximum that is not worth a branch
     * @param effort the most branches, and the most ranges to narrow
     */
    SignSearch(ModelRanges ranges, double precision, double gap, int effort) {
        this.ranges = ranges;
        this.precision = precision;
        this.gap = gap;
        this.effort = effort;
        slope = new double[ranges.models.shape.rank() * ranges.nominal.columns()];
        solvers = new Simplex[ranges.polytopes.size()];
    }

    void addConstant(double value) {
        constant += value;
    }

    /** Adds offset + factor · ⟨b, X⟩. */
    void addLinear(double offset, double factor, double[] b) {
        constant += offset;
        Vectors.addScaled(slope, factor, b);
    }

    /** Adds scale · |a + ⟨b, X⟩|, where ⟨b, X⟩ lies between low and high. */
    void addAbsolute(double scale, double a, double[] b, double low, double high) {
        if (a + low >= 0 || a + high <= 0) {
            double sign = a + low >= 0 ? scale : -scale;
            addLinear(sign * a, sign, b);
            return;
        }
        double rise = (2 * a + low + high) / (high - low);
        double intercept = scale * (-a - low - rise * low);
        addLinear(intercept, scale * rise, b);
        if (matters(scale * (high - low))) {
            open.add(new Open(scale * a, Vectors.scaled(scale, b), intercept, rise));
        }
    }

    /** Returns whether a term that varies this much deserves more than a rough bound. Those of old steps seldom do. */
    boolean matters(double variation) {
        return !(variation <= precision / 16);
    }

    /** Narrows a range of ⟨b, X⟩ to the true one, if a term of this scale would gain from that. */
    void narrow(double scale, double[] b, double[] range) {
        if (scale * (range[1] - range[0]) > gap && narrowed++ < effort) {
            double[] point = new double[b.length];
            range[0] = Math.max(range[0], -maximise(Vectors.scaled(-1, b), precision / scale, point));
            range[1] = Math.min(range[1], maximise(b, precision / scale, point));
        }
    }

    /** Returns the bound. */
    double maximum(Scheduler scheduler) {
        PriorityQueue<Node> nodes = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound));
        Node worst = solve(new byte[open.size()], constant, slope, Double.POSITIVE_INFINITY);
        double attained = worst.attained;
        for (int branch = 0; branch < effort && worst.next >= 0 && worst.bound - attained > gap; branch++) {
            Open term = open.get(worst.next);
            for (int sign = -1; sign <= 1; sign += 2) {
                byte[] signs = worst.signs.clone();
                signs[worst.next] = (byte) sign;
                double[] steeper = worst.slope.clone();
                Vectors.addScaled(steeper, sign - term.rise, term.b);
                Node child = solve(signs, worst.constant + sign * term.a - term.intercept, steeper, worst.bound);
                attained = Math.max(attained, child.attained);
                nodes.add(child);
            }
            worst = nodes.remove();
        }
        scheduler.count(programs);
        return worst.bound;
    }

    /** Bounds ⟨objective, X⟩, and writes where that is reached to {@code point}. */
    private double maximise(double[] objective, double tolerance, double[] point) {
        int p = ranges.nominal.columns();
        double bound = 0;
        for (int b = 0; b < solvers.length; b++) {
            double[] part = ranges.part(new Dense(objective.length / p, p, objective), b);
            double[] center = ranges.centers.get(b);
            double most = ranges.boxMaximum(b, part) - Vectors.dot(part, center);
            if (most * solvers.length > tolerance) {
                if (solvers[b] == null) {
                    solvers[b] = new Simplex(ranges.polytopes.get(b));
                }
                most = Math.min(most, solvers[b].maximise(part) - Vectors.dot(part, center));
                programs++;
                double[] moved = Vectors.minus(solvers[b].point(), center);
                int[] rows = ranges.models.blocks.get(b).rows();
                for (int i = 0; i < rows.length; i++) {
                    System.arraycopy(moved, i * p, point, rows[i] * p, p);
                }
            }
            bound += most;
        }
        return bound;
    }

    private Node solve(byte[] signs, double offset, double[] objective, double parentBound) {
        double[] point = new double[objective.length];
        double bound = offset + maximise(objective, precision, point);
        int next = -1;
        double loosest = 0;
        double attained = bound;
        for (int g = 0; g < signs.length; g++) {
            Open term = open.get(g);
            double y = Vectors.dot(term.b, point);
            double loss =
                    (signs[g] == 0 ? term.intercept + term.rise * y : signs[g] * (term.a + y)) - Math.abs(term.a + y);
            attained -= loss;
            if (signs[g] == 0 && loss > loosest) {
                loosest = loss;
                next = g;
            }
        }
        return new Node(signs, offset, objective, bound < parentBound ? bound : parentBound, attained, next);
    }
}
