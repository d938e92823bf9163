package org.zonoreach.internal.flow;

import java.util.Arrays;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Reduction;
import org.zonoreach.sets.Zonotope;

/** Reduces a set and intersects it with a box. Each state that the box cuts takes one generator and one constraint. */
public final class BoxCut {

    private BoxCut() {}

    public static ConstrainedZonotope of(ConstrainedZonotope set, double[] lower, double[] upper, int generatorLimit) {
        int n = lower.length;
        Interval loose = set.unconstrained().intervalHull();
        double[] looseLower = loose.lower();
        double[] looseUpper = loose.upper();
        int[] cut = new int[n];
        int count = 0;
        for (int i = 0; i < n; i++) {
            double rounding = 1e-12 * (upper[i] - lower[i]) + 8 * Vectors.EPSILON * Math.abs(upper[i]);
            if (looseLower[i] < lower[i] - rounding || looseUpper[i] > upper[i] + rounding) {
                cut[count++] = i;
            }
        }
        int free = generatorLimit - count;
        if (free < n) {
            return Zonotope.ofPacked(Rounding.aroundBox(lower, upper)).toConstrained();
        }
        ConstrainedZonotope reduced = set.unconstrained().generatorCount() <= free ? set : reduce(set, free);
        if (count == 0) {
            return reduced;
        }
        // x_i = middle_i + radius_i β for each cut state, with a new factor β.
        int[] states = Arrays.copyOf(cut, count);
        Dense packed = reduced.unconstrained().packed();
        int m = packed.rows() - 1;
        double[] middle = Interval.of(lower, upper).center();
        double[] offsets = Vectors.minus(middle, packed.row(0));
        double[] radius = Rounding.sumUp(
                Rounding.radiusAbout(middle, lower, upper), Vectors.scaled(Rounding.gamma(1), Vectors.abs(offsets)));
        Dense ties = Matrices.beside(
                Matrices.transpose(Matrices.columns(Packed.generators(packed), states)),
                Matrices.diagonal(Vectors.pick(radius, states)));
        return ConstrainedZonotope.of(
                Zonotope.ofPacked(Matrices.stack(packed, Dense.zeros(count, n))),
                Matrices.stack(Matrices.pad(0, Dense.of(m, reduced.constraintMatrix()), count), ties)
                        .toArrays(),
                Vectors.concat(reduced.constraintVector(), Vectors.pick(offsets, states)));
    }

    /** Adds beforehand what the reduction can lose to rounding. */
    private static ConstrainedZonotope reduce(ConstrainedZonotope set, int generators) {
        Dense packed = set.unconstrained().packed();
        ConstrainedZonotope roomy = GivenSet.padded(set, Rounding.ofReduction(packed));
        double order = (double) generators / set.dimension();
        return set.constraintCount() == 0
                ? roomy.unconstrained().reduce(order, Reduction.GIRARD).toConstrained()
                : roomy.reduce(order, set.constraintCount());
    }
}
