package org.zonoreach.internal.formula;

import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * Some functions h over a set of z, about a point m: h(z) = center + slopesᵀ (z − m) + remaindersᵀ η ± rounding, for some η
 * in a unit box. Functions that share a remainder can cancel it. Each matrix but the last has a column for each function.
 *
 * @param lower with {@code upper}, the range of each function; not finite if some z gives it no value
 * @param causes for each remainder, the share of it that the width of each entry of z makes
 */
public record Expansion(
        double[] center,
        Dense slopes,
        Dense remainders,
        double[] rounding,
        double[] lower,
        double[] upper,
        Dense causes) {

    /** Appends further functions, expanded about the same point. */
    public Expansion and(Expansion other) {
        return other.center.length == 0
                ? this
                : new Expansion(
                        Vectors.concat(center, other.center),
                        Matrices.beside(slopes, other.slopes),
                        Matrices.blockDiagonal(remainders, other.remainders),
                        Vectors.concat(rounding, other.rounding),
                        Vectors.concat(lower, other.lower),
                        Vectors.concat(upper, other.upper),
                        Matrices.stack(causes, other.causes));
    }

    /** Returns the first function from {@code from} on that has no finite range, or −1. */
    public int firstUndefined(int from) {
        for (int i = from; i < lower.length; i++) {
            if (!Double.isFinite(upper[i] - lower[i])) {
                return i;
            }
        }
        return -1;
    }
}
