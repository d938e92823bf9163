package org.zonoreach.internal.verdict;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConvexSet;

/**
 * Proves that a step's set and an obstacle lie apart.
 *
 * <p>The proof is a direction ℓ along which the least value over the set exceeds the greatest over the obstacle. Faces
 * and linear programs propose ℓ, and {@link #distance} alone decides. Every method returns a lower bound on the Euclidean
 * distance, or a negative number if it has proved nothing.
 */
final class Separation {

    private static final double NOTHING = -1;

    /** A distance within this share of the true one is good enough. */
    private static final double CLOSE = 1e-3;

    private final StateSet set;
    private final Obstacle obstacle;
    private final int n;

    Separation(StateSet set, Obstacle obstacle) {
        this.set = set;
        this.obstacle = obstacle;
        n = set.lower().length;
    }

    /** Uses the hull alone: with its best face, or with all that it is outside of, which is exact for two boxes. */
    double byHull() {
        double[] offsets = obstacle.offsets();
        double[] weights = new double[offsets.length];
        int best = -1;
        int outside = 0;
        double farthest = 0;
        for (int f = 0; f < offsets.length; f++) {
            double[] normal = obstacle.normals().row(f);
            double length = length(normal);
            if (length == 0 && !obstacle.isEverywhere(f)) {
                return Double.POSITIVE_INFINITY;
            }
            double gap = (-set.boxSupport(Vectors.scaled(-1, normal)) - offsets[f]) / length;
            if (gap >= 0) {
                weights[f] = gap / length;
                outside++;
                best = gap >= farthest ? f : best;
                farthest = Math.max(farthest, gap);
            }
        }
        if (best < 0) {
            return NOTHING;
        }
        double single = distance(Vectors.unit(offsets.length, best), new double[n], set::boxSupport);
        return outside == 1 ? single : Math.max(single, distance(weights, new double[n], set::boxSupport));
    }

    /** Uses the method's own bound along each slanted face that the middle of the hull is outside of. */
    double bySupports(int mostFaces) {
        Separation facing = new Separation(set, obstacle.facing(set));
        double[] offsets = facing.obstacle.offsets();
        double[] middle = set.hull().center();
        for (int f = 0; f < Math.min(mostFaces, offsets.length); f++) {
            double[] normal = facing.obstacle.normals().row(f);
            if (!isAlongAxis(normal) && (offsets.length == 1 || Vectors.dot(normal, middle) > offsets[f])) {
                double distance = facing.distance(Vectors.unit(offsets.length, f), new double[n], set::support);
                if (distance >= 0) {
                    return distance;
                }
            }
        }
        return NOTHING;
    }

    /** Takes the direction from a linear program; with {@code constrained}, one that knows the set's constraints. */
    double byProgram(int generatorLimit, boolean constrained) {
        if (obstacle.offsets().length == 0
                || (obstacle.offsets().length == 1
                        && isAlongAxis(obstacle.normals().row(0)))) {
            return NOTHING;
        }
        Separation facing = new Separation(set, obstacle.facing(set));
        return SeparatingProgram.solve(set, facing.obstacle, generatorLimit, constrained, Dense.zeros(0, n))
                .map(found -> facing.distance(found.faces(), found.hull(), set::support))
                .orElse(NOTHING);
    }

    /**
     * Seeks the direction of the shortest way from the set to the obstacle. Each program measures that way as a sum of
     * moves of one length, and the direction that it finds is one more move for the next (Kelley, 1960).
     *
     * @param known a distance that has been proved
     */
    double byNearestPoints(int generatorLimit, double known, int programs) {
        Separation facing = new Separation(set, obstacle.facing(set));
        Dense axes = Matrices.scaled(known, Matrices.identity(n));
        Dense moves = Matrices.stack(axes, Matrices.scaled(-1, axes));
        double best = known;
        for (int round = 0; round < programs && known > 0 && Double.isFinite(known); round++) {
            SeparatingProgram found = SeparatingProgram.solve(set, facing.obstacle, generatorLimit, false, moves)
                    .orElse(null);
            if (found == null) {
                break;
            }
            best = Math.max(best, facing.distance(found.faces(), found.hull(), set::support));
            if (best > (1 - CLOSE) * known * found.value()) {
                break;
            }
            double[] direction = Matrices.combine(found.faces(), facing.obstacle.normals());
            moves = Matrices.stack(moves, Matrices.rowVector(Vectors.scaled(-known / length(direction), direction)));
        }
        return best;
    }

    private static boolean isAlongAxis(double[] direction) {
        return Arrays.stream(direction).filter(entry -> entry != 0).count() <= 1;
    }

    /**
     * Checks the direction ℓ = Σ weights · normals. For x in the set, ℓ·x = (ℓ + μ)·x − μ·x, where the support bounds the
     * first term and the hull the second.
     *
     * @param weights not negative
     * @param shift μ
     */
    private double distance(double[] weights, double[] shift, ToDoubleFunction<double[]> support) {
        Dense normals = obstacle.normals();
        double[] size = Rounding.radiusAbout(new double[n], set.lower(), set.upper());
        ConvexSet written = obstacle.avoided() ? obstacle.written() : null;
        double[] direction = new double[n];
        double[] back = new double[n];
        RoundedSum gap = new RoundedSum();
        for (int o = 0; o < n; o++) {
            RoundedSum entry = RoundedSum.dot(weights, Matrices.column(normals, o));
            direction[o] = entry.value();
            RoundedSum shifted = new RoundedSum().add(direction[o]).add(shift[o]);
            back[o] = -shifted.value();
            gap.addProduct(-entry.error(), size[o]).addProduct(-shifted.error(), size[o]);
        }
        if (!Vectors.isFinite(back) || !Vectors.isFinite(shift)) {
            return NOTHING;
        }
        double highest =
                written == null ? RoundedSum.dot(weights, obstacle.offsets()).upper() : written.supportBound(direction);
        gap.add(-support.applyAsDouble(back)).add(-set.boxSupport(shift)).add(-highest);
        double proved = gap.lower();
        // Numbers that differ by no more than decimals do from their doubles count as touching.
        double touching = Tolerance.ROUNDING
                * (Vectors.dot(Matrices.combine(weights, Matrices.abs(normals)), size)
                        + Vectors.dot(weights, Vectors.abs(obstacle.offsets())));
        if (!(obstacle.avoided() ? proved > touching : proved >= 0 && Vectors.normInf(direction) > 0)) {
            return NOTHING;
        }
        double distance = proved / length(direction);
        return isAlongAxis(direction) && Vectors.normInf(direction) == 1
                ? distance
                : distance * (1 - Rounding.gamma(n + 4));
    }

    private static double length(double[] direction) {
        double largest = Vectors.normInf(direction);
        return largest < Double.MIN_NORMAL ? largest : largest * Vectors.norm2(Vectors.scaled(1 / largest, direction));
    }
}
