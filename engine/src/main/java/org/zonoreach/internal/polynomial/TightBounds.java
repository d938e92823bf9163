package org.zonoreach.internal.polynomial;

import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.internal.models.ModelPrograms;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.internal.models.RangeRequest;
import org.zonoreach.kernel.Dense;

/**
 * What goes with an expansion about the center: its rounding, and a bound for where its higher powers lose much. That
 * bound adds the range of the central model over the box, that of the model error over the expansion, and the noise.
 */
final class TightBounds {

    /** A gain of less than this share of a state's width is not pursued. */
    private static final double NEGLIGIBLE = 5e-4;

    private final ModelRanges ranges;
    private final MonomialSets monomials;
    private final PolynomialRange range;
    private final GivenSet noise;
    private final Dense largestModel;
    private final Dense leftOut;

    TightBounds(ModelRanges ranges, MonomialSets monomials, GivenSet noise) {
        this.ranges = ranges;
        this.monomials = monomials;
        this.noise = noise;
        range = new PolynomialRange(monomials);
        largestModel = ranges.models.fitRounding.largestModel();
        leftOut = ranges.models.rounding();
    }

    /** Returns how far rounding in the expansion of a packed zonotope, cut by a box, can move each state. */
    double[] rounding(Dense zonotope, double[] lower, double[] upper) {
        double[] size = Vectors.plus(Matrices.absSum(zonotope), Rounding.radiusAbout(zonotope.row(0), lower, upper));
        return Matrices.times(largestModel, monomials.rounding(size));
    }

    /** Narrows the hull of the successors of the box from {@code lower} to {@code upper}. */
    void narrow(StateSet next, Dense expansion, double[] lower, double[] upper, double[] lost, ComputeContext context) {
        int n = lost.length;
        double[] width = Vectors.minus(next.upper(), next.lower());
        double[] below = new double[n];
        double[] above = new double[n];
        context.scheduler().forEach("bounding the dynamics", n, 100.0 * n * monomials.terms(), o -> {
            double[] weights = ranges.nominal.row(o);
            above[o] = range.maximum(weights, lower, upper, NEGLIGIBLE * width[o]);
            below[o] = -range.maximum(Vectors.scaled(-1, weights), lower, upper, NEGLIGIBLE * width[o]);
        });
        double[] low = Rounding.sumDown(below, noise.lower());
        double[] high = Rounding.sumUp(above, noise.upper());
        double[] shares = new double[n];
        for (int o = 0; o < n; o++) {
            boolean gains = Math.max(low[o] - next.lower()[o], next.upper()[o] - high[o]) > NEGLIGIBLE * width[o];
            shares[o] = gains && width[o] > 0 ? 1 / width[o] : 0;
        }
        if (Vectors.normInf(shares) == 0) {
            return;
        }
        Dense basis = ranges.models.shape.basis();
        Dense sizes = Matrices.abs(basis);
        ModelPrograms programs = ModelPrograms.onHost(ranges, context);
        RangeRequest request = new RangeRequest(
                programs,
                ranges.models.regression.whitening.apply(expansion),
                Matrices.times(sizes, shares),
                NEGLIGIBLE);
        programs.solve(request.programs());
        ErrorRanges errors = request.ranges();
        double[] middle = Matrices.combine(errors.middle().row(0), basis);
        double[] radius = Matrices.combine(
                Vectors.plus(errors.radius().row(0), Matrices.absSum(Packed.generators(errors.spread()))), sizes);
        double[] largest = Matrices.absSum(expansion);
        Vectors.addScaled(radius, 1, Vectors.plus(lost, Matrices.times(leftOut, largest)));
        Vectors.addScaled(
                radius,
                Rounding.gamma(expansion.rows() + 4 * largest.length + n),
                Matrices.times(largestModel, largest));
        for (int o = 0; o < n; o++) {
            if (shares[o] > 0) {
                StateSet.narrow(
                        next.lower(),
                        next.upper(),
                        o,
                        Rounding.sumDown(low[o], middle[o] - radius[o]),
                        Rounding.sumUp(high[o], middle[o] + radius[o]));
            }
        }
    }
}
