package org.zonoreach.internal.polynomial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.zonoreach.internal.formula.Expansion;
import org.zonoreach.internal.formula.Formulas;
import org.zonoreach.internal.formula.Region;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;

/**
 * Bounds one known combination of monomials and terms over a box by branch and bound. Each cell is bounded by the expansion
 * about its own center, so the parts can cancel, and the result does not depend on the origin, as their intervals do.
 */
final class FunctionRange {

    private static final int MAX_SPLITS = 100;

    /** A search ends once it has closed most of its gap, but not above the second share of the width, nor goes below the first. */
    private static final double NEGLIGIBLE = 3e-4;

    private static final double NOTABLE = 2e-3;

    /** The most products to sum for one bound, and how many of them one term is worth. */
    private static final int MAX_WORK = 1_000_000;

    private static final int PER_TERM = 200;

    /** {@code attained} is the value at the corner that the gradient points to, and {@code axis} the one to halve. */
    private record Cell(double[] lower, double[] upper, double bound, double attained, int axis) {}

    private final MonomialSets monomials;
    private final Formulas terms;
    private final List<int[]> powers;
    private final int[] degrees;

    FunctionRange(MonomialSets monomials, Formulas terms) {
        this.monomials = monomials;
        this.terms = terms;
        powers = monomials.powers();
        degrees = powers.stream().mapToInt(power -> Arrays.stream(power).sum()).toArray();
    }

    /** Estimates the products of one cell. */
    int cellWork() {
        return monomials.terms() + PER_TERM * terms.count();
    }

    /**
     * Bounds weights · h(z) from above, rounding included.
     *
     * @param known a bound that only a lower one improves on
     * @param width what a gain is measured against
     */
    double maximum(double[] weights, double[] lower, double[] upper, double known, double width) {
        PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.bound));
        Cell worst = cell(weights, lower, upper);
        double attained = worst.attained;
        double enough = Math.max(NEGLIGIBLE * width, Math.min(NOTABLE * width, (worst.bound - attained) / 16));
        int splits = Math.min(MAX_SPLITS, MAX_WORK / (2 * cellWork()));
        for (int split = 0; split < splits && Math.min(known, worst.bound) - attained > enough; split++) {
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
        double[] lost = monomials.rounding(Rounding.radiusAbout(new double[lower.length], lower, upper));
        return worst.bound + 2 * Vectors.dot(Vectors.abs(weights), 0, lost, 0, lost.length);
    }

    private Cell cell(double[] weights, double[] lower, double[] upper) {
        Region region = Region.of(lower, upper, null);
        double[] radius = Rounding.radiusAbout(region.about(), lower, upper);
        double[] expansion = monomials.expand(weights, region.about());
        double[] ofTerms = Arrays.copyOfRange(weights, weights.length - terms.count(), weights.length);
        Expansion expanded = terms.over(region);
        double[] slopes = Matrices.times(expanded.slopes(), ofTerms);
        for (int d = 0; d < expansion.length; d++) {
            for (int j = 0; j < slopes.length && degrees[d] == 1; j++) {
                slopes[j] += powers.get(d)[j] * expansion[d];
            }
        }
        double[] toCorner = new double[slopes.length];
        Arrays.setAll(toCorner, j -> Math.copySign(radius[j], slopes[j]));
        double[] remainders = Vectors.abs(Matrices.times(expanded.remainders(), ofTerms));
        double[] losses = Matrices.combine(remainders, expanded.causes());
        double bound = Vectors.dot(ofTerms, expanded.center())
                + Vectors.dot(slopes, toCorner)
                + Vectors.norm1(remainders)
                + Vectors.dot(Vectors.abs(ofTerms), rounding(expanded, radius));
        double attained = Vectors.dot(ofTerms, terms.at(Vectors.plus(region.about(), toCorner)));
        for (int d = 0; d < expansion.length; d++) {
            int[] power = powers.get(d);
            double atCorner = expansion[d];
            boolean even = true;
            for (int j = 0; j < power.length; j++) {
                even &= power[j] % 2 == 0;
                for (int k = 0; k < power[j]; k++) {
                    atCorner *= toCorner[j];
                }
            }
            attained += atCorner;
            if (degrees[d] != 1) {
                double most = degrees[d] == 0 ? atCorner : even ? Math.max(0, atCorner) : Math.abs(atCorner);
                bound += most;
                for (int j = 0; j < power.length; j++) {
                    losses[j] += power[j] * (most - atCorner) / Math.max(1, degrees[d]);
                }
            }
        }
        double linear = Vectors.dot(slopes, toCorner);
        for (int j = 0; j < losses.length; j++) {
            // Of two axes that lose alike, the one along which the function changes more is worth more.
            losses[j] *= 1 + 0.01 * slopes[j] * toCorner[j] / (linear + Double.MIN_NORMAL);
        }
        return new Cell(
                lower,
                upper,
                Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound,
                attained,
                Vectors.largestFirst(Vectors.scaled(1 / Vectors.normInf(losses), losses))[0]);
    }

    /** Bounds what a unit of each term loses in a cell's sums. */
    private double[] rounding(Expansion expanded, double[] radius) {
        double[] size = Vectors.plus(Vectors.abs(expanded.center()), Matrices.absSum(expanded.remainders()));
        Vectors.addScaled(size, 1, Matrices.combine(radius, Matrices.abs(expanded.slopes())));
        int sums = powers.size()
                + size.length
                + radius.length
                + expanded.remainders().rows()
                + 8;
        return Vectors.plus(expanded.rounding(), Vectors.scaled(Rounding.gamma(sums), size));
    }
}
