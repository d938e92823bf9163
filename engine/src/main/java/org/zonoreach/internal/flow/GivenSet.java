package org.zonoreach.internal.flow;

import org.jspecify.annotations.Nullable;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Interval;

/**
 * A set that uncertainty comes from: the start, an input or the noise.
 *
 * @param generators with {@code center}, a zonotope around it
 * @param constrained the set itself over those generators, if it is not the zonotope
 * @param given the set as the caller wrote it, if there is one
 */
public record GivenSet(
        double[] center,
        Dense generators,
        double[] lower,
        double[] upper,
        @Nullable ConstrainedZonotope constrained,
        @Nullable ConvexSet given)
        implements StateSet {

    /** Rescaling takes two linear programs for each generator. */
    private static final int RESCALE_UP_TO = 100;

    public static GivenSet of(String key, ConvexSet set) {
        ConstrainedZonotope general = set.toConstrained();
        if (general.isEmpty()) {
            throw new InvalidProblemException(key, "is empty: no factors in [-1, 1] satisfy A and b; relax them");
        }
        if (general.unconstrained().generatorCount() <= RESCALE_UP_TO) {
            general = general.rescale();
        }
        Dense packed = general.unconstrained().packed();
        Interval hull = set.intervalHull();
        return new GivenSet(
                packed.row(0),
                Packed.generators(packed),
                hull.lower(),
                hull.upper(),
                general.constraintCount() > 0 ? general : null,
                set);
    }

    /** Takes a packed zonotope, which need not be finite. */
    public static GivenSet ofPacked(Dense packed) {
        double[] center = packed.row(0);
        Dense generators = Packed.generators(packed);
        double[] radius = Matrices.absSum(generators);
        return new GivenSet(
                center, generators, Vectors.minus(center, radius), Vectors.plus(center, radius), null, null);
    }

    /** Returns the packed zonotope of (x, u), for x in a packed zonotope and u in this set. */
    public Dense after(Dense state) {
        return Matrices.stack(
                Matrices.rowVector(Vectors.concat(state.row(0), center)),
                Matrices.blockDiagonal(Packed.generators(state), generators));
    }

    /** Returns a point of the set that maximises {@code direction}. */
    public double[] extremePoint(double[] direction) {
        if (constrained != null) {
            return constrained.extremePoint(direction);
        }
        double[] signs = Matrices.times(generators, direction);
        for (int j = 0; j < signs.length; j++) {
            signs[j] = Math.signum(signs[j]);
        }
        double[] point = Vectors.plus(center, Matrices.combine(signs, generators));
        for (int i = 0; i < point.length; i++) {
            point[i] = Math.max(lower[i], Math.min(upper[i], point[i]));
        }
        return point;
    }

    @Override
    public Dense enclosure() {
        return Matrices.stack(Matrices.rowVector(center), generators);
    }

    @Override
    public double support(double[] direction) {
        return given != null ? given.support(direction) : StateSet.super.support(direction);
    }

    @Override
    public ConstrainedZonotope set(int generatorLimit) {
        return given != null ? given.toConstrained() : StateSet.super.set(generatorLimit);
    }
}
