package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.BoxCut;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Zonotope;

/**
 * A reachable set as the sum of its sources, with no reduction: the start, and for each step since then an input, the
 * noise and the model error, each some {@link GeneratorImages} at its age.
 *
 * @param start null once the steps before {@code first} have been forgotten
 * @param first with {@code end}, the part of the run's steps that this set is made of
 * @param size bounds the absolute sum of all the terms of each state, which rounding is a share of
 * @param drift the radius of a box that holds all that is not listed: rounding, and what was forgotten
 */
public record LinearState(
        LinearRun run,
        @Nullable GeneratorImages start,
        int first,
        int end,
        double[] center,
        double[] lower,
        double[] upper,
        double[] size,
        double[] drift)
        implements StateSet {

    /** The most constraints that a set keeps from its start and inputs. */
    private static final int MAX_CONSTRAINTS = 200;

    static LinearState starting(LinearRun run, GivenSet initial) {
        int n = initial.center().length;
        GeneratorImages start = run.system.ofStart(initial);
        start.growTo(0);
        Extent extent = new Extent(n);
        start.addTo(extent, 0, null);
        int now = run.steps.size();
        LinearState set = new LinearState(
                run, start, now, now, initial.center(), new double[n], new double[n], new double[n], new double[n]);
        set.fillHull(extent);
        return set;
    }

    /** Completes a new set. */
    void fillHull(Extent extent) {
        double gamma = Rounding.gamma(terms());
        for (int o = 0; o < center.length; o++) {
            double reach = extent.radius[o] + extent.hidden[o] + drift[o];
            drift[o] += gamma * reach;
            size[o] = Math.abs(center[o]) + reach;
            Range range = extent.range(o, drift[o]).about(center[o]);
            lower[o] = range.low();
            upper[o] = range.high();
        }
    }

    /** Intersects one state's bounds with a second range, before the set is handed out. */
    public void narrow(int state, Range range) {
        StateSet.narrow(lower, upper, state, range.low(), range.high());
    }

    /** Returns the same zonotope in a box that is known to hold the state. */
    public LinearState within(double[] boxLower, double[] boxUpper) {
        return new LinearState(run, start, first, end, center, boxLower, boxUpper, size, drift);
    }

    public List<LinearStep> steps() {
        return List.copyOf(run.steps.subList(first, end));
    }

    /** Bounds the number of additions behind any sum over this set's generators. */
    public double terms() {
        LinearSystem system = run.system;
        return (start == null ? 0 : start.size())
                + system.noise.size()
                + run.inputGenerators
                + (end - first + 1.0) * (system.errors.size() + system.model.map.rows() + center.length + 6);
    }

    double[] reach() {
        return Rounding.radiusAbout(center, lower, upper);
    }

    /** Bounds what is left in the next set of everything up to the oldest step of a full window. */
    double[] forgotten() {
        double[] left = new double[center.length];
        Extent.addAbsolute(run.steps.get(first + 1).reach(), run.system.power(end - first), left);
        return left;
    }

    /** Bounds a direction over the sum of the sources. */
    Range zonotopeRange(double[] direction) {
        LinearSystem system = run.system;
        List<Range> parts = new ArrayList<>();
        if (start != null) {
            parts.add(start.range(end - first, null, direction));
        }
        for (int j = first; j < end; j++) {
            LinearStep step = run.steps.get(j);
            int age = end - 1 - j;
            parts.add(step.input().range(age, step.inputScales(), direction));
            parts.add(system.noise.range(age, null, direction));
            parts.add(system.errors.range(age, step.error().shownRadius(), direction));
            ErrorRanges shown = step.error().shown();
            if (shown != null) {
                double shift = Vectors.dot(
                        Matrices.times(system.errors.image(age), direction),
                        shown.middle().data());
                parts.add(new Range(shift, shift));
            }
        }
        double[] magnitudes = Vectors.abs(direction);
        double slack =
                Vectors.dot(magnitudes, drift) + Rounding.gamma(center.length + 1) * Vectors.dot(magnitudes, size);
        double low = -slack;
        double high = slack;
        for (Range part : parts) {
            low += part.low();
            high += part.high();
        }
        return new Range(low, high).about(Vectors.dot(direction, center));
    }

    /** Returns the part of a direction's radius that the model errors make in the zonotope. */
    public double errorRadius(double[] direction) {
        double radius = 0;
        for (int j = first; j < end; j++) {
            radius += run.system
                    .errors
                    .range(end - 1 - j, run.steps.get(j).error().shownRadius(), direction)
                    .high();
        }
        return radius;
    }

    @Override
    public double support(double[] direction) {
        return Math.min(
                run.system
                        .sharpener
                        .narrow(this, direction, zonotopeRange(direction))
                        .high(),
                boxSupport(direction));
    }

    @Override
    public Dense enclosure() {
        return packed(0, new ArrayList<>());
    }

    @Override
    public ConstrainedZonotope set(int generatorLimit) {
        List<ConstrainedZonotope> kept = new ArrayList<>();
        ConstrainedZonotope set =
                Zonotope.ofPacked(packed(MAX_CONSTRAINTS, kept)).mergeParallel().toConstrained();
        for (ConstrainedZonotope part : kept) {
            set = set.plus(part);
        }
        return BoxCut.of(set, lower, upper, generatorLimit);
    }

    /** Packs the sources, but moves constrained ones to {@code kept} while their constraints number at most {@code room}. */
    private Dense packed(int room, List<ConstrainedZonotope> kept) {
        LinearSystem system = run.system;
        double[] middle = center.clone();
        List<Dense> parts = new ArrayList<>(List.of(Matrices.rowVector(middle)));
        int left = start == null ? room : add(start, start.image(end - first), room, parts, kept);
        double[] shift = new double[middle.length];
        for (int j = end - 1; j >= first; j--) {
            LinearStep step = run.steps.get(j);
            int age = end - 1 - j;
            left = add(step.input(), step.input().scaled(age, step.inputScales()), left, parts, kept);
            ErrorRanges shown = step.error().shown();
            if (shown != null) {
                Vectors.addScaled(shift, 1, Matrices.combine(shown.middle().data(), system.errors.image(age)));
            }
            double[] scales = step.error().shownRadius();
            if (system.errors.equals(system.noise)) {
                scales = Vectors.plus(scales, Vectors.filled(scales.length, 1));
            } else {
                parts.add(system.noise.image(age));
            }
            parts.add(system.errors.scaled(age, scales));
        }
        Vectors.addScaled(middle, 1, shift);
        double[] box = drift.clone();
        Vectors.addScaled(box, Rounding.gamma(2), size);
        return Rounding.padded(Matrices.stack(parts), box);
    }

    private static int add(
            GeneratorImages source, Dense image, int room, List<Dense> parts, List<ConstrainedZonotope> kept) {
        if (source.constraints == null || source.constraints.constraintCount() > room) {
            parts.add(image);
            return room;
        }
        kept.add(GeneratorImages.withConstraints(source.constraints, image));
        return room - source.constraints.constraintCount();
    }

    @Override
    public double[] modelRadius() {
        Extent given = new Extent(center.length);
        if (start != null) {
            start.addTo(given, end - first, null);
        }
        for (int j = first; j < end; j++) {
            run.steps.get(j).input().addTo(given, end - 1 - j, run.steps.get(j).inputScales());
        }
        double[] noise = noiseRadius();
        double[] radius = new double[center.length];
        Arrays.setAll(
                radius,
                o -> (upper[o] - lower[o]) / 2
                        - noise[o]
                        - given.range(o, drift[o]).radius());
        return radius;
    }

    @Override
    public double[] noiseRadius() {
        Extent extent = new Extent(center.length);
        for (int age = 0; age < end - first; age++) {
            run.system.noise.addTo(extent, age, null);
        }
        return extent.radius;
    }
}
