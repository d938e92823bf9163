package org.zonoreach.sets;

import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.CentralFactors;
import org.zonoreach.internal.lp.FactorPolytope;
import org.zonoreach.internal.lp.FactorPolytope.Feasibility;

/** Whether a point or a set lies in another set, by the rule of {@link Tolerance}. */
final class Containment {

    private Containment() {}

    /** Seeks factors with G β = point − c and A β = b: by least squares, and by a linear program if that cannot tell. */
    static boolean ofPoint(double[] point, ConstrainedZonotope set) {
        Zonotope base = set.unconstrained();
        double[] offset = Vectors.minus(point, base.center);
        double[] rounding = rounding(point, base.center);
        int count = point.length + set.constraintCount();
        if (count == 0 || !Vectors.isFinite(offset)) {
            return count == 0;
        }
        if (count <= CentralFactors.MAX_ROWS) {
            Feasibility quick = CentralFactors.feasibility(
                    Lifted.of(set).rows(),
                    Vectors.concat(offset, set.factors.targets()),
                    Vectors.concat(rounding, set.factors.errors()));
            if (quick != Feasibility.UNKNOWN) {
                return quick == Feasibility.FEASIBLE;
            }
        }
        SparseRows reaching = SparseRows.of(base.generatorCount(), base.coordinateRows());
        return set.factors
                        .and(0, new FactorPolytope(reaching, offset, rounding))
                        .feasibility()
                == Feasibility.FEASIBLE;
    }

    /** Returns how far the difference of two points may be off through their rounding. */
    static double[] rounding(double[] first, double[] second) {
        double[] rounding = new double[first.length];
        for (int i = 0; i < rounding.length; i++) {
            rounding[i] = Tolerance.ROUNDING * Math.abs(first[i]) + Tolerance.ROUNDING * Math.abs(second[i]);
        }
        return rounding;
    }

    /** Compares supports, with a linear program only where the set without its constraints sticks out. */
    static boolean ofSet(ConvexSet set, HalfSpaces region, double[] regionSpread) {
        ConvexSet loose = set instanceof ConstrainedZonotope general ? general.unconstrained() : set;
        if (set instanceof ConstrainedZonotope general && general.isEmpty()) {
            return true;
        }
        double[] spread = Vectors.plus(regionSpread, spread(set));
        double[] center = loose instanceof Zonotope base ? Vectors.abs(base.center) : new double[spread.length];
        for (int f = 0; f < region.offsets.length; f++) {
            double[] normal = region.normals.row(f);
            double[] weights = Vectors.abs(normal);
            double[] corner = loose instanceof Interval box ? Vectors.abs(box.corner(normal)) : center;
            // Both sets were rounded when they were made, and so was this support.
            double size = 2 * (Vectors.dot(weights, corner) + Math.abs(region.offsets[f]));
            double most = region.offsets[f] + Tolerance.allowance(Vectors.dot(weights, spread), size);
            if (!(Double.isFinite(most) && (loose.support(normal) <= most || set.support(normal) <= most))) {
                return false;
            }
        }
        return true;
    }

    /** Returns, for each coordinate, the sum of the absolute coefficients of the factors that the set was made from. */
    static double[] spread(ConvexSet set) {
        return set instanceof Interval box ? box.spread : set.toConstrained().unconstrained().radius;
    }

    static boolean isShown(ConvexSet inner, ConvexSet outer) {
        ConstrainedZonotope general = outer.toConstrained();
        if (outer instanceof Interval || general.isEmpty() || !new FacetList(general).isTooLong()) {
            return outer.contains(inner);
        }
        if (!general.unconstrained().intervalHull().contains(inner)) {
            return false;
        }
        ConstrainedZonotope within = inner.toConstrained();
        double[] weights = Vectors.filled(general.unconstrained().generatorCount(), 1);
        return within.isEmpty()
                || new FactorMap(general, within).spareShares(weights).isPresent();
    }
}
