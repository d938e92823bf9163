package org.zonoreach.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    /** Along each normal w, Σ λ_j |w·g_j| may fill the room that the other set leaves. */
    private static Optional<double[]> withinFacets(double[][] normals, Zonotope set, Zonotope taken, double[] lengths) {
        List<Facet> facets = new ArrayList<>();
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
                facets.add(new Facet(along, reach, room));
            }
        }
        return Optional.of(longestShares(facets, lengths));
    }

    /** Few of the facets bind, so they join the program a batch at a time, the most overfilled first. */
    private static double[] longestShares(List<Facet> facets, double[] lengths) {
        List<Facet> joined = new ArrayList<>();
        List<Facet> waiting = facets;
        double[] shares = Vectors.filled(lengths.length, 1);
        while (true) {
            double[] excess = new double[waiting.size()];
            for (int f = 0; f < excess.length; f++) {
                excess[f] = waiting.get(f).excess(shares);
            }
            int before = joined.size();
            List<Facet> rest = new ArrayList<>();
            for (int f : Vectors.largestFirst(excess)) {
                boolean joins = excess[f] > Tolerance.CANCELLED && joined.size() < before + lengths.length;
                (joins ? joined : rest).add(waiting.get(f));
            }
            if (joined.size() == before) {
                return shares;
            }
            waiting = rest;
            shares = solve(joined, lengths);
        }
    }

    /** Here λ_j = (1 + β_j) / 2, and each facet has one more factor for the room that is left. */
    private static double[] solve(List<Facet> facets, double[] lengths) {
        int m = lengths.length;
        SparseRows.Builder rows = new SparseRows.Builder(m + facets.size());
        double[] targets = new double[facets.size()];
        for (int f = 0; f < targets.length; f++) {
            Facet facet = facets.get(f);
            rows.add(0, 1, facet.along).add(m + f, facet.room).endRow();
            targets[f] = facet.room - facet.reach;
        }
        double[] factors = new FactorPolytope(rows.build(), targets, new double[targets.length])
                .solver()
                .maximise(Arrays.copyOf(lengths, m + targets.length))
                .point();
        double[] shares = new double[m];
        Arrays.setAll(shares, j -> factors == null ? 0 : (1 + factors[j]) / 2);
        return shares;
    }

    /** The |w·g_j| of one normal, their sum, and how much of that may stay. */
    private record Facet(double[] along, double reach, double room) {
        double excess(double[] shares) {
            return (Vectors.dot(along, shares) - room) / reach;
        }
    }
}
