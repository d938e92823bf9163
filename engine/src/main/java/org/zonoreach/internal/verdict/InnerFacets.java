package org.zonoreach.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.linalg.ExactFacets;
import org.zonoreach.internal.linalg.IndependentRows;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.HalfSpaces;

/**
 * Half-spaces whose intersection lies within a zonotope, with or without constraints.
 *
 * <p>To stay in a region is to meet all its facets, so a list that rounding has thinned or tilted proves nothing. These
 * come from exact normals of the lifted zonotope ⟨(c, −b), (G, A)⟩, and are drawn in by what rounding them can cost.
 */
final class InnerFacets {

    private static final double MAX_WORK = 2e8;
    private static final double MAX_PAIRS = 5.0 * HalfSpaces.MAX_FACET_PAIRS;

    private final int n;
    private final double[] center;
    private final Dense generators;
    private final double[] radius;
    private final List<double[]> normals = new ArrayList<>();
    private final List<Double> offsets = new ArrayList<>();

    private InnerFacets(ConstrainedZonotope set) {
        n = set.dimension();
        Dense packed = set.unconstrained().packed();
        Dense a = Dense.of(packed.rows() - 1, set.constraintMatrix());
        int[] independent = IndependentRows.of(a).indices();
        center = Vectors.concat(packed.row(0), Vectors.scaled(-1, Vectors.pick(set.constraintVector(), independent)));
        generators = Matrices.beside(Packed.generators(packed), Matrices.transpose(Matrices.rows(a, independent)));
        radius = Matrices.absSum(generators);
    }

    /** Takes a set and the facets that were computed from it, which stand in where exact ones would take too long. */
    static HalfSpaces of(ConvexSet set, HalfSpaces computed) {
        if (set.toConstrained().isEmpty()) {
            return computed;
        }
        InnerFacets inner = new InnerFacets(set.toConstrained());
        for (int[] group : NoiseShape.tiedGroups(inner.generators)) {
            if (group[0] >= inner.n) {
                continue;
            }
            if (group.length == 1) {
                inner.addPair(Vectors.unit(inner.center.length, group[0]), 0);
                continue;
            }
            ExactFacets exact = new ExactFacets(Matrices.columns(inner.generators, group));
            if (exact.work() > MAX_WORK || exact.count() > MAX_PAIRS) {
                return inner.drawnIn(computed);
            }
            if (!inner.addGroup(group, exact.normals())) {
                return inner.flat(computed);
            }
        }
        return HalfSpaces.of(
                inner.normals.toArray(new double[0][]),
                inner.offsets.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The box bounds |x − c|, and so what the error in a normal can do. Returns false if there are no normals. */
    private boolean addGroup(int[] group, Dense local) {
        for (double[] found : local.toArrays()) {
            double[] normal = new double[center.length];
            for (int i = 0; i < group.length; i++) {
                normal[group[i]] = found[i];
            }
            double[] sizes = Vectors.abs(normal);
            double terms = Vectors.dot(sizes, radius);
            // A normal that only combines constraints decides emptiness, which has been done.
            if (Vectors.dot(sizes, 0, radius, 0, n) > Tolerance.ROUNDING * terms) {
                addPair(normal, Rounding.gamma(4) * terms);
            }
        }
        for (int i = 0; i < group.length && group[i] < n; i++) {
            addPair(Vectors.unit(center.length, group[i]), 0);
        }
        return local.rows() > 0;
    }

    private void addPair(double[] normal, double error) {
        RoundedSum reach = new RoundedSum().add(-error);
        for (int j = 0; j < generators.rows(); j++) {
            RoundedSum along = RoundedSum.dot(normal, generators.row(j));
            reach.add(Math.max(0, Math.max(along.lower(), -along.upper())));
        }
        for (int sign = 1; sign >= -1; sign -= 2) {
            double[] signed = Vectors.scaled(sign, normal);
            normals.add(Arrays.copyOf(signed, n));
            offsets.add(Math.max(
                    -Double.MAX_VALUE,
                    RoundedSum.dot(signed, center).add(reach.lower()).lower()));
        }
    }

    /** A flat set that is not along the axes holds no polytope made of doubles. Its facets still guide a search. */
    private HalfSpaces flat(HalfSpaces computed) {
        HalfSpaces guides = drawnIn(computed);
        return HalfSpaces.of(
                Matrices.stack(Dense.of(n, guides.normals()), Dense.zeros(1, n)).toArrays(),
                Vectors.concat(guides.offsets(), new double[] {-1}));
    }

    private HalfSpaces drawnIn(HalfSpaces computed) {
        double[] room = new double[n];
        Arrays.setAll(room, o -> Tolerance.allowance(radius[o], 4 * Math.abs(center[o])));
        double[][] rows = computed.normals();
        return HalfSpaces.of(
                rows, Vectors.minus(computed.offsets(), Matrices.times(Matrices.abs(Dense.of(n, rows)), room)));
    }
}
