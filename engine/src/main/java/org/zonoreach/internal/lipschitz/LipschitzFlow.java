package org.zonoreach.internal.lipschitz;

import java.util.List;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.flow.BoxedZonotope;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/**
 * Steps a Lipschitz system soundly: R₊ = M (R × U) + a box around f − M z + Z_w, cut by a box around f itself.
 *
 * <p>Both boxes come from the samples near R × U, so a set that leaves the data grows. A covering radius δ also bounds
 * f − M z by the range of all residuals, widened by (L + ‖M‖) δ.
 */
public final class LipschitzFlow implements Flow.OneByOne {

    /**
     * What every call shares.
     *
     * @param slack how far f can be from a logged successor
     * @param covered for each state, the range of f − M z that the covering radius gives, without the slack
     */
    private record Model(LipschitzBound function, double[] slack, Dense slopes, double[][] covered, GivenSet noise) {}

    private final Model model;
    private final ComputeContext context;
    private final int generatorLimit;

    private LipschitzFlow(Model model, ComputeContext context, int generatorLimit) {
        this.model = model;
        this.context = context;
        this.generatorLimit = generatorLimit;
    }

    /** Opens flows that also step a whole point. */
    public interface Factory extends Flow.Factory {
        @Override
        LipschitzFlow open(ComputeContext context, int generatorLimit);
    }

    public static Factory factory(LipschitzBound function, double[] slack, Dense fit, Zonotope process) {
        Dense slopes = Matrices.columns(fit, 1, fit.columns());
        double[] largest = Regression.largestOfRows(function.points);
        double[][] covered = new double[slack.length][];
        for (int o = 0; o < slack.length; o++) {
            double[] row = slopes.row(o);
            covered[o] = Vectors.range(Vectors.minus(function.targets.row(o), Matrices.combine(row, function.points)));
            double margin = (function.euclidean(o) + Vectors.norm2(row)) * function.coveringRadius;
            double terms = margin + function.largestTargets[o] + Vectors.dot(Vectors.abs(row), largest);
            margin += Rounding.gamma(row.length + 4) * terms;
            covered[o][0] -= margin;
            covered[o][1] += margin;
        }
        Model model = new Model(function, slack, slopes, covered, GivenSet.ofPacked(process.packed()));
        return (context, limit) -> new LipschitzFlow(model, context, limit);
    }

    @Override
    public StateSet step(StateSet set, GivenSet input) {
        StateSet next = successor(
                input.after(set.enclosure()),
                Vectors.concat(set.lower(), input.lower()),
                Vectors.concat(set.upper(), input.upper()));
        Dense image = Rounding.padded(next.enclosure(), Rounding.ofReduction(next.enclosure()));
        BoxedZonotope reduced = new BoxedZonotope(
                context.kernel().reduce(List.of(image), generatorLimit).get(0), next);
        return new BoxedZonotope(reduced.smallerOfBoth(), reduced);
    }

    /** Returns the successor of a set of (x, u), unreduced. Its first generators go with that set's, one for one. */
    public StateSet successor(StateSet point) {
        return successor(point.enclosure(), point.lower(), point.upper());
    }

    private StateSet successor(Dense z, double[] lower, double[] upper) {
        int n = model.slack.length;
        CellSearch search = new CellSearch(model.function, z, lower, upper);
        // The least and greatest f − M z, then the least and greatest f.
        double[][] bounds = new double[4][n];
        context.scheduler().forEach("bounding the dynamics", 4 * n, 1e6 * n, task -> {
            int o = task / 4;
            int sign = task % 2 == 0 ? -1 : 1;
            double[] slopes = task % 4 < 2 ? model.slopes.row(o) : new double[z.columns()];
            bounds[task % 4][o] = sign * search.maximum(o, sign, slopes);
        });
        double[] center = model.noise.center().clone();
        double[] residual = new double[n];
        for (int o = 0; o < n; o++) {
            StateSet.narrow(bounds[0], bounds[1], o, model.covered[o][0], model.covered[o][1]);
            center[o] += (bounds[0][o] + bounds[1][o]) / 2;
            residual[o] = Math.abs((bounds[1][o] - bounds[0][o]) / 2 + model.slack[o]);
        }
        double[] terms = Matrices.times(Matrices.abs(model.slopes), Matrices.absSum(z));
        Vectors.addScaled(terms, 1, Vectors.plus(Vectors.abs(center), Vectors.abs(model.noise.center())));
        Vectors.addScaled(residual, Rounding.gamma(z.columns() + 4), Vectors.plus(terms, residual));
        Dense image = Matrices.stack(
                Matrices.multiplyTransposed(z, model.slopes), Matrices.diagonal(residual), model.noise.generators());
        Vectors.addScaled(image.data(), 1, center);
        GivenSet hull = GivenSet.ofPacked(image);
        for (int o = 0; o < n; o++) {
            double low =
                    Rounding.sumDown(bounds[2][o], Rounding.sumDown(model.noise.lower()[o], -model.slack[o]));
            double high =
                    Rounding.sumUp(bounds[3][o], Rounding.sumUp(model.noise.upper()[o], model.slack[o]));
            StateSet.narrow(hull.lower(), hull.upper(), o, low, high);
        }
        return new BoxedZonotope(
                image, hull.lower(), hull.upper(), residual, Matrices.absSum(model.noise.generators()));
    }
}
