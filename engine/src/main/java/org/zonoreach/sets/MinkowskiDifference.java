package org.zonoreach.sets;

import java.util.Arrays;
import java.util.Optional;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.FactorPolytope;

/**
 * Shortens each generator g_j of a zonotope to a share λ_j, so that another zonotope can be added within the first. A
 * linear program keeps as much length as it can, which is as much mean width.
 */
final class MinkowskiDifference {

    private MinkowskiDifference() {}

    static Optional<Zonotope> inner(Zonotope set, Zonotope taken) {
        double[] scale = new double[set.dimension()];
        Arrays.setAll(scale, i -> 1 / Math.max(set.radius[i], Double.MIN_NORMAL));
        double[] lengths = Arrays.stream(
                        Matrices.scaleColumns(set.generatorRows(), scale).toArrays())
                .mapToDouble(Vectors::norm2)
                .toArray();
        FacetList facets = new FacetList(set.toConstrained());
        Optional<double[]> found = facets.isTooLong()
                ? new FactorMap(set.toConstrained(), new Zonotope(set.center, taken.generatorRows()).toConstrained())
                        .spareShares(lengths)
                : withinFacets(facets.normals(), set, taken, lengths);
        return found.map(shares -> {
            Arrays.setAll(shares, j -> Tolerance.isCancelled(shares[j], 1) ? 0 : shares[j]);
            return new Zonotope(
                    Vectors.minus(set.center, taken.center),
                    Matrices.nonZeroRows(Matrices.scaleRows(shares, set.generatorRows())));
        });
    }

    /** Along each normal w, Σ λ_j |w·g_j| may fill the room that the other set leaves. Here λ_j = (1 + β_j) / 2. */
    private static Optional<double[]> withinFacets(double[][] normals, Zonotope set, Zonotope taken, double[] lengths) {
        int m = lengths.length;
        SparseRows.Builder rows = new SparseRows.Builder(m + normals.length);
        double[] targets = new double[normals.length];
        int count = 0;
        for (double[] normal : normals) {
            double[] along = Vectors.abs(set.along(normal));
            double reach = Vectors.norm1(along);
            double needed = Vectors.norm1(taken.along(normal));
            double spread = Vectors.dot(Vectors.abs(normal), set.radius);
            if (!(needed <= reach + Tolerance.allowance(spread, 0))) {
                return Optional.empty();
            }
            double room = Math.max(0, reach - needed);
            if (!Tolerance.isCancelled(reach - room, spread)) {
                rows.add(0, 1, along).add(m + count, room).endRow();
                targets[count++] = room - reach;
            }
        }
        double[] factors = new FactorPolytope(rows.build(), Arrays.copyOf(targets, count), new double[count])
                .solver()
                .maximise(Arrays.copyOf(lengths, m + normals.length))
                .point();
        double[] shares = new double[m];
        Arrays.setAll(shares, j -> factors == null ? 0 : (1 + factors[j]) / 2);
        return Optional.of(shares);
    }
}
