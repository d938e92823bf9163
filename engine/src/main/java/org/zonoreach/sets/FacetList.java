package org.zonoreach.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.linalg.Facets;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Span;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * The facets of a constrained zonotope that is not empty, which are slices of those of its {@link Lifted} zonotope.
 *
 * <p>The search for normals only proposes them. Each offset is the support of the lifted zonotope with its rounding
 * added, so every half-space holds the whole set, whatever became of its normal.
 */
final class FacetList {

    private final Lifted lifted;
    private final Zonotope merged;
    private final Span span;

    FacetList(ConstrainedZonotope set) {
        lifted = Lifted.of(set).withIndependentConstraints();
        merged = new Zonotope(lifted.center(), lifted.generators()).mergeParallel();
        span = Span.of(merged.generatorRows());
    }

    boolean isTooLong() {
        return Facets.count(merged.generatorCount(), span.rank()) > HalfSpaces.MAX_FACET_PAIRS;
    }

    /** Returns a lifted normal for each pair of facets, and for each direction in which the set is flat. */
    double[][] normals() {
        if (isTooLong()) {
            throw new IllegalArgumentException("the set has more than " + HalfSpaces.MAX_FACET_PAIRS
                    + " pairs of facets; give it fewer generators, or give half-spaces");
        }
        Dense facets = Facets.normals(Matrices.multiplyTransposed(merged.generatorRows(), span.coordinates()));
        return Arrays.stream(Matrices.stack(Matrices.multiply(facets, span.coordinates()), span.normals())
                        .toArrays())
                .filter(this::boundsTheSet)
                .toArray(double[][]::new);
    }

    /** A normal that only combines constraints says nothing of x, where all that it has is rounding. */
    private boolean boundsTheSet(double[] normal) {
        double own = 0;
        for (int i = 0; i < lifted.dimension(); i++) {
            if (merged.radius[i] == 0 && normal[i] != 0) {
                return true;
            }
            own += Math.abs(normal[i]) * merged.radius[i];
        }
        return !Tolerance.isCancelled(own, Vectors.dot(Vectors.abs(normal), merged.radius));
    }

    /** Returns one row (normal, offset) for each half-space. */
    Dense table() {
        int n = lifted.dimension();
        double[] rounding = lifted.rounding();
        // The generators were merged, and are summed here; a point that is tested has been rounded too.
        Vectors.addScaled(rounding, Rounding.gamma(lifted.generatorCount() + rounding.length + 16), merged.radius);
        Vectors.addScaled(rounding, Vectors.EPSILON, Vectors.abs(lifted.center()));
        List<double[]> ahead = new ArrayList<>();
        List<double[]> behind = new ArrayList<>();
        for (double[] normal : normals()) {
            double reach = Vectors.norm1(merged.along(normal)) + Vectors.dot(Vectors.abs(normal), rounding);
            ahead.add(halfSpace(normal, reach));
            behind.add(halfSpace(Vectors.scaled(-1, normal), reach));
        }
        ahead.addAll(behind);
        return Matrices.of(n + 1, ahead);
    }

    private double[] halfSpace(double[] normal, double reach) {
        double[] row = Arrays.copyOf(normal, lifted.dimension() + 1);
        row[lifted.dimension()] =
                RoundedSum.dot(normal, lifted.center()).add(reach).upper();
        return row;
    }
}
