package org.zonoreach.internal.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zonoreach.internal.flow.BoxedZonotope;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Cut;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.flow.Unbounded;
import org.zonoreach.internal.formula.Expansion;
import org.zonoreach.internal.formula.Region;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.internal.linear.LinearModel;
import org.zonoreach.internal.linear.LinearState;
import org.zonoreach.internal.linear.StepError;
import org.zonoreach.kernel.Dense;

/**
 * Takes sets of z to sets of x₊ = Θ h(z) + w, a batch at a time.
 *
 * <p>The expansion of h gives the zonotope. Its hull is narrowed by the range of the central model over the box of z, and,
 * where that can still gain, by the step from the intervals of h.
 */
public final class NonlinearStep implements AutoCloseable {

    private final NonlinearModel model;
    private final LinearModel linear;
    private final LinearFlow flow;
    private final ComputeContext context;

    /**
     * A set of z, and its h.
     *
     * @param regressors the packed zonotope of h, whose first generators go with those of z
     * @param lost how far rounding in that can move each state
     */
    private record Expanded(StateSet point, Expansion expansion, Dense regressors, double[] lost) {
        boolean isFinite() {
            return Vectors.isFinite(regressors.data()) && Vectors.isFinite(lost);
        }
    }

    public NonlinearStep(NonlinearModel model, ComputeContext context, int generatorLimit) {
        this.model = model;
        this.context = context;
        linear = model.linear;
        flow = new LinearFlow(linear, context, generatorLimit);
    }

    /** Algorithm 5: takes each regressor over the box of z alone. Needs a model without terms. */
    public List<LinearState> byIntervals(List<? extends StateSet> points) {
        return flow.images(points.stream()
                .map(point -> model.monomials.ranges(point.lower(), point.upper()))
                .map(ends -> GivenSet.ofPacked(Rounding.aroundBox(ends[0], ends[1])))
                .toList());
    }

    /** Returns each successor, unreduced. If it is finite, its first generators go with those of z, one for one. */
    public List<StateSet> successors(List<? extends StateSet> points) {
        if (!model.expands) {
            Iterator<LinearState> images = byIntervals(points).iterator();
            return points.stream().map(point -> untied(images.next(), point)).toList();
        }
        List<Expanded> all = points.stream().map(this::expand).toList();
        Iterator<LinearState> images = flow.images(all.stream()
                        .filter(Expanded::isFinite)
                        .map(set -> GivenSet.ofPacked(set.regressors))
                        .toList())
                .iterator();
        List<StateSet> next = new ArrayList<>();
        List<LinearState> steps = new ArrayList<>();
        List<Integer> finite = new ArrayList<>();
        for (Expanded set : all) {
            LinearState image = set.isFinite() ? images.next() : null;
            boolean bounded = image != null && image.isFinite();
            if (bounded) {
                finite.add(next.size());
                steps.add(image);
            }
            next.add(image != null && bounded ? successor(set, image) : unbounded(set));
        }
        context.scheduler()
                .forEach(
                        "bounding the dynamics",
                        finite.size() * linear.states,
                        100.0 * finite.size() * linear.states * model.range.cellWork(),
                        task -> {
                            int i = task / linear.states;
                            narrow(next.get(finite.get(i)), task % linear.states, all.get(finite.get(i)), steps.get(i));
                        });
        cutByIntervals(all, next);
        return next;
    }

    private Expanded expand(StateSet point) {
        Dense z = point.enclosure();
        Region region = Region.of(point.lower(), point.upper(), z);
        Expansion expansion = model.over(region);
        Dense about = Matrices.stack(Matrices.rowVector(Vectors.minus(z.row(0), region.about())), Packed.generators(z));
        Dense regressors = Matrices.stack(context.multiply(about, expansion.slopes()), expansion.remainders());
        Vectors.addScaled(regressors.data(), 1, expansion.center());
        double[] size = Matrices.combine(
                Vectors.plus(Matrices.absSum(about), Vectors.abs(z.row(0))), Matrices.abs(expansion.slopes()));
        double[] rounding =
                Vectors.scaled(Rounding.gamma(z.columns() + 4), Vectors.plus(size, Vectors.abs(expansion.center())));
        return new Expanded(
                point,
                expansion,
                regressors,
                Matrices.times(model.largestModel, Vectors.plus(rounding, expansion.rounding())));
    }

    private StateSet unbounded(Expanded set) {
        int monomials = linear.map.rows() - model.terms.count();
        int term = set.expansion.firstUndefined(monomials) - monomials;
        return new Unbounded(
                linear.states,
                term < 0 ? Optional.empty() : Optional.of(model.terms.texts().get(term)));
    }

    /** Lists the generators of the linear step in the order of those of h. */
    private BoxedZonotope successor(Expanded set, LinearState image) {
        Dense added = Matrices.stack(
                Matrices.rowVector(new double[linear.states]),
                Matrices.nonZeroRows(Matrices.scaleRows(errorOf(image).radius(), linear.directions)),
                linear.noise.generators());
        Dense packed = Matrices.stack(
                Matrices.rowVector(image.center()),
                context.multiply(Packed.generators(set.regressors), linear.map),
                Packed.generators(Rounding.padded(added, rounding(set, image))));
        return new BoxedZonotope(
                packed,
                Rounding.sumDown(image.lower(), Vectors.scaled(-1, set.lost)),
                Rounding.sumUp(image.upper(), set.lost),
                image.modelRadius(),
                image.noiseRadius());
    }

    private static StepError errorOf(LinearState image) {
        return image.steps().get(0).error();
    }

    private static double[] rounding(Expanded set, LinearState image) {
        double[] box = Vectors.plus(image.drift(), set.lost);
        Vectors.addScaled(box, Rounding.gamma(4), image.size());
        return box;
    }

    /** Returns a successor that shares no generator with z. */
    private StateSet untied(LinearState image, StateSet point) {
        if (!image.isFinite()) {
            return image;
        }
        Dense packed = image.enclosure();
        Dense none = Dense.zeros(point.enclosure().rows() - 1, linear.states);
        return new BoxedZonotope(Matrices.stack(Matrices.rows(packed, 0, 1), none, Packed.generators(packed)), image);
    }

    /** The step from the intervals costs as much as the other, and reaches at least as far as its central model does. */
    private boolean intervalsMayGain(Expansion h, StateSet next) {
        if (h.firstUndefined(0) >= 0) {
            return false;
        }
        Dense image = Matrices.multiply(Rounding.aroundBox(h.lower(), h.upper()), linear.map);
        GivenSet central = GivenSet.ofPacked(image);
        return IntStream.range(0, linear.states)
                .anyMatch(o -> central.lower()[o] + linear.noise.lower()[o] > next.lower()[o]
                        || central.upper()[o] + linear.noise.upper()[o] < next.upper()[o]);
    }

    private void cutByIntervals(List<Expanded> all, List<StateSet> next) {
        List<Integer> chosen = IntStream.range(0, all.size())
                .filter(i -> intervalsMayGain(all.get(i).expansion, next.get(i)))
                .boxed()
                .toList();
        Iterator<LinearState> images = flow.images(chosen.stream()
                        .map(i -> all.get(i).expansion)
                        .map(h -> GivenSet.ofPacked(Rounding.aroundBox(h.lower(), h.upper())))
                        .toList())
                .iterator();
        for (int i : chosen) {
            LinearState image = images.next();
            StateSet set = next.get(i);
            if (set.isFinite()) {
                for (int o = 0; o < linear.states; o++) {
                    StateSet.narrow(set.lower(), set.upper(), o, image.lower()[o], image.upper()[o]);
                }
            } else {
                next.set(i, untied(image, all.get(i).point));
            }
        }
    }

    /** Bounds one state by the range of the central model over the box, plus the model error and the noise. */
    private void narrow(StateSet next, int o, Expanded set, LinearState image) {
        StepError error = errorOf(image);
        double[] along = Matrices.column(linear.directions, o);
        double middle = Vectors.dot(error.middle(), along);
        double radius = Vectors.dot(error.radius(), Vectors.abs(along)) + rounding(set, image)[o];
        double below = Rounding.sumDown(linear.noise.lower()[o], Rounding.sumDown(middle, -radius));
        double above = Rounding.sumUp(linear.noise.upper()[o], Rounding.sumUp(middle, radius));
        double[] weights = Matrices.column(linear.map, o);
        double[] lower = set.point.lower();
        double[] upper = set.point.upper();
        double width = next.upper()[o] - next.lower()[o];
        double most = model.range.maximum(weights, lower, upper, next.upper()[o] - above, width);
        double least = -model.range.maximum(Vectors.scaled(-1, weights), lower, upper, below - next.lower()[o], width);
        StateSet.narrow(next.lower(), next.upper(), o, Rounding.sumDown(least, below), Rounding.sumUp(most, above));
    }

    /**
     * Returns where to halve a set of z so that its remainders shrink most, as a cut of its first {@code entries}.
     *
     * @param radius the size of each state of x₊, which losses are shares of
     */
    public Optional<Cut> cut(StateSet point, int entries, double[] radius) {
        Region region = Region.of(point.lower(), point.upper(), point.enclosure());
        Expansion expansion = model.over(region);
        int monomials = linear.map.rows() - model.terms.count();
        int undefined = expansion.firstUndefined(monomials) - monomials;
        double[] shares = new double[entries];
        if (undefined >= 0) {
            // Intervals can leave a domain that the set is within. A cut in any entry of the term may mend that.
            for (int j : model.terms.entriesOf(undefined)) {
                if (j < entries) {
                    shares[j] = (point.upper()[j] - point.lower()[j])
                            / (j < radius.length ? radius[j] + Double.MIN_NORMAL : 1);
                }
            }
        } else {
            Dense losses = Matrices.multiply(
                    Matrices.transpose(expansion.causes()),
                    Matrices.abs(Matrices.multiply(expansion.remainders(), linear.map)));
            Arrays.setAll(
                    shares,
                    j -> IntStream.range(0, linear.states)
                            .mapToDouble(o -> radius[o] > 0 ? losses.get(j, o) / radius[o] : 0)
                            .max()
                            .orElse(0));
        }
        double loss = undefined >= 0 ? Double.POSITIVE_INFINITY : Vectors.norm1(shares);
        for (int j = 0; j < Math.min(entries, radius.length); j++) {
            // The factors of a product tie. The one that has been cut less goes first, whatever their order.
            double width = point.upper()[j] - point.lower()[j];
            shares[j] *= 1 + 0.1 * width / (width + radius[j] + Double.MIN_NORMAL);
        }
        return Vectors.normInf(shares) > 0 && Vectors.isFinite(shares)
                ? Optional.of(Cut.across(shares, loss))
                : Optional.empty();
    }

    @Override
    public void close() {
        flow.close();
    }
}
