package org.zonoreach;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/**
 * A set that uncertainty comes from: the start, an input or the noise.
 *
 * @param generators with {@code center}, a zonotope around it
 * @param constrained the set itself over those generators, if it is not the zonotope
 * @param given the set as the caller wrote it, if there is one
 */
record Source(
        double[] center,
        Dense generators,
        double[] lower,
        double[] upper,
        @Nullable ConstrainedZonotope constrained,
        @Nullable ConvexSet given)
        implements Reached {

    /** Rescaling takes two linear programs for each generator. */
    private static final int RESCALE_UP_TO = 100;

    static Source of(String key, ConvexSet set) {
        ConstrainedZonotope general = set.toConstrained();
        if (general.isEmpty()) {
            throw new InvalidProblemException(key, "is empty: no factors in [-1, 1] satisfy A and b; relax them");
        }
        if (general.unconstrained().generatorCount() <= RESCALE_UP_TO) {
            general = general.rescale();
        }
        Dense packed = general.unconstrained().packed();
        Interval hull = set.intervalHull();
        return new Source(
                packed.row(0),
                generatorsOf(packed),
                hull.lower(),
                hull.upper(),
                general.constraintCount() > 0 ? general : null,
                set);
    }

    /** Takes a packed zonotope, which need not be finite. */
    static Source ofPacked(Dense packed) {
        double[] center = packed.row(0);
        Dense generators = generatorsOf(packed);
        double[] radius = Matrices.absSum(generators);
        return new Source(center, generators, Vectors.minus(center, radius), Vectors.plus(center, radius), null, null);
    }

    /** Returns the input of each step; equal neighbours are one object. */
    static List<Source> inputsOf(Query query) {
        if (!query.inputPerStep) {
            Source only = query.inputs.isEmpty() ? ofPacked(Dense.zeros(1, 0)) : of("input", query.inputs.get(0));
            return Collections.nCopies(query.steps, only);
        }
        List<Source> inputs = new ArrayList<>();
        for (int k = 0; k < query.steps; k++) {
            boolean repeated = k > 0 && query.inputs.get(k).equals(query.inputs.get(k - 1));
            inputs.add(repeated ? inputs.get(k - 1) : of(query.inputKey(k), query.inputs.get(k)));
        }
        return inputs;
    }

    static Dense generatorsOf(Zonotope set) {
        return generatorsOf(set.packed());
    }

    static Dense generatorsOf(Dense packed) {
        return Matrices.rows(packed, 1, packed.rows());
    }

    /** Returns the packed zonotope of (x, u), for x in a packed zonotope and u in this set. */
    Dense after(Dense state) {
        return Matrices.stack(
                Matrices.rowVector(Vectors.concat(state.row(0), center)),
                Matrices.blockDiagonal(generatorsOf(state), generators));
    }

    /** Returns a point of the set that maximises {@code direction}. */
    double[] extremePoint(double[] direction) {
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
        return given != null ? given.support(direction) : Reached.super.support(direction);
    }

    @Override
    public ConstrainedZonotope set(int generatorLimit) {
        return given != null ? given.toConstrained() : Reached.super.set(generatorLimit);
    }
}
