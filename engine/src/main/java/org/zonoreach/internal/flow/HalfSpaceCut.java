package org.zonoreach.internal.flow;

import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * Encloses the parts of a set on the two sides of a plane a · x = level.
 *
 * <p>In one part, a · x = m + r η for some η in [−1, 1]. So for any λ, x = x + λ (m + r η − a · x), which is a zonotope again.
 * The part's zonotope takes the λ that regresses x on a · x. Each side of its box takes the λ that is best for that side.
 */
final class HalfSpaceCut {

    private final StateSet set;
    private final double[] normal;
    private final Dense packed;

    /** a · x at the center, and at each generator. */
    private final double[] along;

    private final double[] size;

    private HalfSpaceCut(StateSet set, double[] normal) {
        this.set = set;
        this.normal = normal;
        packed = set.enclosure();
        along = Matrices.times(packed, normal);
        size = Matrices.absSum(packed);
    }

    /** Returns two parts that hold the set together, the lower first; none if the plane does not pass through it. */
    static List<BoxedZonotope> of(StateSet set, double[] normal, double level) {
        double low = -set.support(Vectors.scaled(-1, normal));
        double high = set.support(normal);
        if (!(low < level && level < high)) {
            return List.of();
        }
        HalfSpaceCut cut = new HalfSpaceCut(set, normal);
        List<BoxedZonotope> parts = List.of(cut.between(low, level), cut.between(level, high));
        return parts.stream().allMatch(part -> Vectors.isFinite(part.enclosure().data())) ? parts : List.of();
    }

    private BoxedZonotope between(double low, double high) {
        int n = normal.length;
        double middle = low / 2 + high / 2;
        double radius = Math.max(Rounding.sumUp(high, -middle), Rounding.sumUp(middle, -low));
        double offset = middle - along[0];
        double[] unit = along.clone();
        unit[0] = 0;
        double length = Vectors.norm2(unit);
        double[] gain = Vectors.scaled(1 / length, Matrices.combine(Vectors.scaled(1 / length, unit), packed));
        unit[0] = -offset;
        Dense moved =
                Matrices.plus(packed, new Dense(packed.rows(), n, Matrices.outer(unit, Vectors.scaled(-1, gain))));
        double terms = Vectors.dot(Vectors.abs(normal), size) + Math.abs(middle) + radius;
        double gamma = Rounding.gamma(n + packed.rows() + 4);
        double[] lower = set.lower().clone();
        double[] upper = set.upper().clone();
        double[] lost = new double[n];
        for (int o = 0; o < n; o++) {
            lost[o] = gamma * (size[o] + Math.abs(gain[o]) * terms);
            double[] own = Matrices.column(packed, o);
            StateSet.narrow(
                    lower,
                    upper,
                    o,
                    -most(Vectors.scaled(-1, own), offset, radius, gamma * terms) - gamma * size[o],
                    most(own, offset, radius, gamma * terms) + gamma * size[o]);
            if (Arrays.equals(normal, Vectors.unit(n, o))) {
                StateSet.narrow(lower, upper, o, low, high);
            }
        }
        Dense all = Matrices.stack(
                Matrices.rows(moved, 0, 1),
                Matrices.nonZeroRows(Packed.generators(moved)),
                Matrices.rowVector(Vectors.scaled(radius, gain)));
        return new BoxedZonotope(Rounding.padded(all, lost), lower, upper, set.modelRadius(), set.noiseRadius());
    }

    /**
     * Bounds one entry over the part, by the least c + λ offset + Σ |g − λ s| + |λ| radius. That is at a weighted median of
     * the g / s.
     */
    private double most(double[] entry, double offset, double radius, double rounding) {
        double[] kinks = new double[entry.length];
        double slope = offset - radius;
        for (int g = 1; g < kinks.length; g++) {
            kinks[g] = along[g] == 0 ? 0 : -entry[g] / along[g];
            slope -= Math.abs(along[g]);
        }
        double gain = 0;
        for (int g : Vectors.largestFirst(kinks)) {
            if (slope < 0) {
                gain = -kinks[g];
                slope += 2 * (g == 0 ? radius : Math.abs(along[g]));
            }
        }
        double most = entry[0] + gain * offset + Math.abs(gain) * (radius + rounding);
        for (int g = 1; g < kinks.length; g++) {
            most += Math.abs(entry[g] - gain * along[g]);
        }
        return most;
    }
}
