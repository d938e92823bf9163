package org.zonoreach.internal.known;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.Extent;
import org.zonoreach.internal.linear.GeneratorImages;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Interval;

/**
 * How far the start, the inputs and the noise reach along some directions, step after step. A <em>gain</em> has a column
 * for each direction, and a row for what a unit of each state, or input, does to it after some steps.
 */
final class SupportSums {

    /** A set about its center; {@code box} is its radius if it is one. */
    record Shape(GivenSet set, double @Nullable [] box) {
        static Shape of(GivenSet set) {
            return new Shape(set, set.isBox() ? Matrices.absSum(set.generators()) : null);
        }
    }

    /** The steps {@code from} until {@code to}, whose inputs have one shape. */
    record Stretch(int from, int to, Shape shape) {}

    /** What enters a run. */
    record Sources(Shape start, Shape noise, List<Stretch> inputs) {
        static Sources of(GivenSet start, GivenSet noise, List<GivenSet> inputs) {
            List<Stretch> stretches = new ArrayList<>();
            for (int from = 0, to = 1; to <= inputs.size(); to++) {
                if (to == inputs.size() || !inputs.get(to).hasShapeOf(inputs.get(from))) {
                    stretches.add(new Stretch(from, to, Shape.of(inputs.get(from))));
                    from = to;
                }
            }
            return new Sources(Shape.of(start), Shape.of(noise), stretches);
        }
    }

    private final Powers powers;
    private final Sources sources;
    private final Extent gathered;

    /** The sum of all terms, whatever their signs, and a bound on their number. */
    private final double[] gross;

    private double terms;
    private int steps;

    SupportSums(Powers powers, Sources sources, int directions) {
        this.powers = powers;
        this.sources = sources;
        gathered = new Extent(directions);
        gross = new double[directions];
    }

    /** Returns the range of each direction about the center, one step on. Takes the state's gains at the last two ages. */
    Range[] advance(Dense before, Dense after, IntFunction<Dense> inputGains) {
        gather(1, sources.noise, before);
        for (Stretch stretch : sources.inputs) {
            if (stretch.from > steps) {
                break;
            }
            // A stretch gains an oldest age, and once it has ended loses its youngest.
            gather(1, stretch.shape, inputGains.apply(steps - stretch.from));
            if (steps >= stretch.to) {
                gather(-1, stretch.shape, inputGains.apply(steps - stretch.to));
            }
        }
        steps++;
        Extent total = extent(sources.start, after);
        double gamma = Rounding.gamma(terms + sources.start.set.generators().rows() + 4);
        double[] rounding = Vectors.scaled(gamma, Vectors.plus(gross, total.radius));
        total.add(1, gathered);
        Range[] ranges = new Range[gross.length];
        Arrays.setAll(ranges, d -> total.range(d, rounding[d]));
        return ranges;
    }

    private void gather(int sign, Shape shape, Dense gains) {
        Extent part = extent(shape, gains);
        gathered.add(sign, part);
        Vectors.addScaled(gross, 1, part.radius);
        terms = Math.max(terms, shape.set.generators().rows()) + 1;
    }

    private Extent extent(Shape shape, Dense gains) {
        Extent extent = new Extent(gross.length);
        if (shape.box != null && (gains.equals(powers.before) || gains.equals(powers.after))) {
            Vectors.addScaled(extent.radius, 1, powers.radius(shape.box, gains));
            return extent;
        }
        if (shape.box != null) {
            powers.addAbsolute(shape.box, gains, extent.radius);
            return extent;
        }
        Dense images = powers.context.multiply(shape.set.generators(), gains);
        Vectors.addScaled(extent.radius, 1, Matrices.absSum(images));
        ConstrainedZonotope constraints = shape.set.constrained();
        if (constraints != null && Vectors.isFinite(extent.radius)) {
            Interval hull = GeneratorImages.withConstraints(constraints, images).intervalHull();
            extent.trim(extent.radius, hull.lower(), hull.upper());
        }
        return extent;
    }
}
