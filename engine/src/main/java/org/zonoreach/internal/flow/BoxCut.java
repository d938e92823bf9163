package org.zonoreach.internal.flow;

import java.util.Arrays;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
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
        Interval box = Interval.of(lower, upper);
        int free = generatorLimit - count;
        if (free < n) {
            return box.toConstrained();
        }
        ConstrainedZonotope reduced = set.constraintCount() == 0
                ? set.unconstrained()
                        .reduce((double) free / n, Reduction.GIRARD)
                        .toConstrained()
                : set.reduce((double) free / n, set.constraintCount());
        if (count == 0) {
            return reduced;
        }
        // x_i = middle_i + radius_i β for each cut state, with a new factor β.
        int[] states = Arrays.copyOf(cut, count);
        Dense packed = reduced.unconstrained().packed();
        int m = packed.rows() - 1;
        Dense ties = Matrices.beside(
                Matrices.transpose(Matrices.columns(Packed.generators(packed), states)),
                Matrices.diagonal(Vectors.pick(box.radius(), states)));
        double[] offsets = Vectors.pick(Vectors.minus(box.center(), packed.row(0)), states);
        return ConstrainedZonotope.of(
                Zonotope.ofPacked(Matrices.stack(packed, Dense.zeros(count, n))),
                Matrices.stack(Matrices.pad(0, Dense.of(m, reduced.constraintMatrix()), count), ties)
                        .toArrays(),
                Vectors.concat(reduced.constraintVector(), offsets));
    }
}
