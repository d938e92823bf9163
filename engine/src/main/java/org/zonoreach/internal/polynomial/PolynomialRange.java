package org.zonoreach.internal.polynomial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;

/**
 * Bounds one known polynomial over a box by branch and bound. Each cell is bounded by the expansion about its own center,
 * so the result does not depend on the origin, as intervals of the monomials do.
 */
final class PolynomialRange {

    private static final int MAX_SPLITS = 100;

    /** The most terms to sum for one bound. */
    private static final int MAX_WORK = 1_000_000;

    /** {@code attained} is the value at the corner that the gradient points to, and {@code axis} the one to halve. */
    private record Cell(double[] lower, double[] upper, double bound, double attained, int axis) {}

    private final MonomialSets monomials;
    private final List<int[]> powers;
    private final int[] degrees;
    private final int splits;

    PolynomialRange(MonomialSets monomials) {
        this.monomials = monomials;
        powers = monomials.powers();
        degrees = powers.stream().mapToInt(power -> Arrays.stream(power).sum()).toArray();
        splits = Math.min(MAX_SPLITS, MAX_WORK / (2 * monomials.terms()));
    }

    /** Bounds weights · h(z) from above, rounding included, and stops within {@code enough} of the maximum. */
    double maximum(double[] weights, double[] lower, double[] upper, double enough) {
        PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.bound));
        Cell worst = cell(weights, lower, upper);
        double attained = worst.attained;
        for (int split = 0; split < splits && worst.bound - attained > enough; split++) {
            double[] from = worst.lower.clone();
            double[] to = worst.upper.clone();
            from[worst.axis] = from[worst.axis] / 2 + to[worst.axis] / 2;
            to[worst.axis] = from[worst.axis];
            for (Cell half : List.of(cell(weights, worst.lower, to), cell(weights, from, worst.upper))) {
                attained = Math.max(attained, half.attained);
                cells.add(half);
            }
            worst = cells.remove();
        }
        double[] size = Rounding.radiusAbout(new double[lower.length], lower, upper);
        return worst.bound + 2 * Vectors.dot(Vectors.abs(weights), monomials.rounding(size));
    }

    private Cell cell(double[] weights, double[] lower, double[] upper) {
        double[] center = Vectors.plus(Vectors.scaled(0.5, lower), Vectors.scaled(0.5, upper));
        double[] radius = Rounding.radiusAbout(center, lower, upper);
        double[] expansion = monomials.expand(weights, center);
        double[] signs = Vectors.filled(center.length, 1);
        for (int d = 0; d < expansion.length; d++) {
            for (int j = 0; j < signs.length && degrees[d] == 1; j++) {
                signs[j] = powers.get(d)[j] == 1 && expansion[d] < 0 ? -1 : signs[j];
            }
        }
        double bound = 0;
        double attained = 0;
        double[] losses = new double[center.length];
        for (int d = 0; d < expansion.length; d++) {
            int[] power = powers.get(d);
            double atCorner = expansion[d];
            boolean even = true;
            for (int j = 0; j < power.length; j++) {
                even &= power[j] % 2 == 0;
                for (int k = 0; k < power[j]; k++) {
                    atCorner *= signs[j] * radius[j];
                }
            }
            double most = degrees[d] == 0 ? atCorner : even ? Math.max(0, atCorner) : Math.abs(atCorner);
            bound += most;
            attained += atCorner;
            for (int j = 0; j < power.length; j++) {
                // Of two axes that lose alike, the one along which the polynomial changes more is worth more.
                losses[j] += power[j] * (most - atCorner + 1e-3 * Math.abs(atCorner));
            }
        }
        return new Cell(
                lower,
                upper,
                Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound,
                attained,
                Vectors.largestFirst(Vectors.scaled(1 / Vectors.normInf(losses), losses))[0]);
    }
}
