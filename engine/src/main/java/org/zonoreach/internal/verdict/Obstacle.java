package org.zonoreach.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.HalfSpaces;

/**
 * A convex piece {x : normals · x ≤ offsets} of the states that break a requirement: a region to avoid, or the far side of
 * one face of a region to stay in.
 *
 * @param requirement as the problem file names it
 * @param avoided whether it is a region to avoid, which the state must not even touch
 * @param written the set that the user wrote, if the faces were computed from one. It then has the last word.
 */
record Obstacle(
        String requirement,
        Dense normals,
        double[] offsets,
        boolean avoided,
        @Nullable ConvexSet written) {

    /** The most faces that enter a linear program; leaving faces out only enlarges the obstacle. */
    private static final int MAX_FACES = 200;

    /** Returns none for a region that is proved empty. */
    static List<Obstacle> avoiding(String requirement, HalfSpaces region) {
        ConvexSet written = region.source().orElse(null);
        if (written != null && written.toConstrained().isEmpty()) {
            return List.of();
        }
        return List.of(new Obstacle(
                requirement, Dense.of(region.dimension(), region.normals()), region.offsets(), true, written));
    }

    static List<Obstacle> leaving(HalfSpaces region) {
        ConvexSet written = region.source().orElse(null);
        HalfSpaces inner = written == null ? region : InnerFacets.of(written, region);
        double[][] normals = inner.normals();
        double[] offsets = inner.offsets();
        List<Obstacle> outside = new ArrayList<>();
        for (int f = 0; f < offsets.length; f++) {
            outside.add(new Obstacle(
                    "stayIn",
                    Matrices.rowVector(Vectors.scaled(-1, normals[f])),
                    new double[] {-offsets[f]},
                    false,
                    written));
        }
        return outside;
    }

    /** Keeps the faces that the middle of a set is farthest outside of, the farthest first. */
    Obstacle facing(StateSet set) {
        if (offsets.length < 2) {
            return this;
        }
        double[] outside = Vectors.minus(Matrices.times(normals, set.hull().center()), offsets);
        double[] reach = Matrices.times(Matrices.abs(normals), set.hull().radius());
        for (int f = 0; f < outside.length; f++) {
            outside[f] = reach[f] > 0 ? outside[f] / reach[f] : Math.signum(outside[f]) * Float.MAX_VALUE;
        }
        int[] kept = Arrays.copyOf(Vectors.largestFirst(outside), Math.min(MAX_FACES, outside.length));
        return new Obstacle(requirement, Matrices.rows(normals, kept), Vectors.pick(offsets, kept), avoided, written);
    }

    /** Returns the obstacle with faces that lie within the region to avoid that was written, and not around it. */
    Obstacle inner() {
        if (written == null || !avoided) {
            return this;
        }
        HalfSpaces inner = InnerFacets.of(written, HalfSpaces.of(normals.toArrays(), offsets));
        return new Obstacle(requirement, Dense.of(normals.columns(), inner.normals()), inner.offsets(), true, null);
    }

    /** Says whether an {@link #inner} obstacle holds the end of a trajectory, wherever its error puts that. */
    boolean certainlyHolds(Replay replay) {
        double[] end = replay.end();
        if (written != null && !avoided) {
            double[] outwards = Vectors.scaled(-1, normals.row(0));
            return written.toConstrained().isEmpty()
                    || isBeyond(replay.least(outwards), written.supportBound(outwards), outwards, end);
        }
        double[] error = offsets.length > 1 ? replay.error() : null;
        for (int f = 0; f < offsets.length; f++) {
            double[] inwards = Vectors.scaled(-1, normals.row(f));
            double least = error == null
                    ? replay.least(inwards)
                    : RoundedSum.dot(inwards, end)
                            .add(-Vectors.dot(Vectors.abs(inwards), error))
                            .lower();
            if (Vectors.normInf(inwards) == 0 ? !isEverywhere(f) : !isBeyond(least, -offsets[f], inwards, end)) {
                return false;
            }
        }
        return true;
    }

    /** Says whether a face with no normal holds every point. Otherwise it holds none. */
    boolean isEverywhere(int face) {
        return avoided ? offsets[face] >= 0 : offsets[face] > 0;
    }

    /** Numbers that differ by no more than decimals do from their doubles count as touching. */
    private boolean isBeyond(double value, double limit, double[] direction, double[] point) {
        double terms = Vectors.dot(Vectors.abs(direction), Vectors.abs(point)) + Math.abs(limit);
        double spread = written == null
                ? 0
                : Vectors.dot(
                        Vectors.abs(direction),
                        written.toConstrained().unconstrained().intervalHull().radius());
        return value - limit > Tolerance.ROUNDING * (terms + spread);
    }
}
