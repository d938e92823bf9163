package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/**
 * Generators G that enter the state, and what they become a steps later: Aᵃ G, whenever they entered.
 *
 * <p>Noise and inputs bring the same generators at every step, so each age is worked out once and serves them all. Only
 * the propagating thread adds ages, and a finished set reads no others. Where a method takes {@code scales}, there is a
 * factor for each generator, or null for none.
 */
public final class GeneratorImages {

    private static final double LIKE_THE_NOISE = 4;

    /** Whitened generators whose model error has to be bounded before the next step. */
    public record Due(LinearSystem system, Dense whitened, Consumer<ErrorRanges> receiver) {
        public void accept(ErrorRanges ranges) {
            receiver.accept(ranges);
        }
    }

    /** The generators of an input as they were given, one step before they reach the state; null for all others. */
    public final @Nullable Dense entering;

    final @Nullable ConstrainedZonotope constraints;

    private final LinearSystem system;
    private final Dense first;
    private final double[] firstRadius;
    private final boolean large;
    private final List<Dense> images = new ArrayList<>();
    private final List<double[]> radii = new ArrayList<>();
    private final List<Interval> hulls = new ArrayList<>();

    /** The model error by age, from age −1 for an input: as ranges, as their largest sizes, and those summed. */
    private final List<ErrorRanges> ranges = new ArrayList<>();

    private final List<Dense> spreads = new ArrayList<>();
    private final List<double[]> totalSpreads = new ArrayList<>();
    /** The generators as multiples of those of the noise, if they take their model error from there. */
    private @Nullable Dense multiples;

    private int requested;
    private Dense latest;

    private GeneratorImages(
            LinearSystem system, Dense first, @Nullable Dense entering, @Nullable ConstrainedZonotope constraints) {
        this.system = system;
        this.first = first;
        this.entering = entering;
        this.constraints = constraints;
        firstRadius = Matrices.absSum(first);
        // The error's directions are scaled one by one at each step, and the noise may stand for them.
        large = entering == null
                && first.rows() > 8 * (first.columns() + 8)
                && !Arrays.equals(first.data(), system.model.directions.data());
        latest = first;
        requested = entering == null ? 0 : -1;
    }

    static GeneratorImages ofState(LinearSystem system, Dense generators, @Nullable ConstrainedZonotope constraints) {
        return new GeneratorImages(system, generators, null, constraints);
    }

    /** A box that is not much larger than a box of noise needs no bounds of its own. */
    static GeneratorImages ofStart(LinearSystem system, GivenSet start) {
        GeneratorImages images = ofState(system, start.generators(), start.constrained());
        GivenSet noise = system.model.noise;
        double[] sides = Matrices.absSum(noise.generators());
        if (start.isBox()
                && noise.isBox()
                && IntStream.range(0, sides.length).allMatch(o -> images.firstRadius[o] <= LIKE_THE_NOISE * sides[o])) {
            Dense inverse = Matrices.transpose(noise.generators());
            Arrays.setAll(inverse.data(), at -> inverse.data()[at] == 0 ? 0 : 1 / inverse.data()[at]);
            images.multiples = Vectors.isFinite(inverse.data()) ? Matrices.multiply(images.first, inverse) : null;
        }
        return images;
    }

    static GeneratorImages ofInput(LinearSystem system, Dense generators, @Nullable ConstrainedZonotope constraints) {
        return new GeneratorImages(
                system, system.context.multiply(generators, system.model.inputMap), generators, constraints);
    }

    public int size() {
        return first.rows();
    }

    /** Makes the images and hulls up to {@code age} available. A cancelled call leaves no age half made. */
    void growTo(int age) {
        while (radii.size() <= age) {
            Dense image = first;
            if (!radii.isEmpty()) {
                image = large
                        ? system.context.multiply(first, system.power(radii.size()))
                        : system.context.multiply(latest, system.model.stateMap);
            }
            double[] radius = Matrices.absSum(image);
            if (constraints != null) {
                hulls.add(
                        Vectors.isFinite(radius)
                                ? withConstraints(constraints, image).intervalHull()
                                : Interval.of(new double[radius.length], new double[radius.length]));
            }
            if (!large) {
                images.add(image);
            }
            latest = image;
            radii.add(radius);
        }
    }

    /** Returns Aᵃ G, one generator per row. Too many to keep are multiplied out again. */
    public Dense image(int age) {
        if (!large || age == 0) {
            return age == 0 ? first : images.get(age);
        }
        return age == radii.size() - 1 ? latest : system.context.multiply(first, system.power(age));
    }

    /** Lists the ages up to {@code age} whose model error nobody has asked for yet. */
    void request(int age, List<Due> due) {
        growTo(age);
        for (; requested <= age && multiples != null; requested++) {
            int same = requested;
            Dense factors = multiples;
            system.noise.request(same, due);
            due.add(new Due(system, Dense.zeros(0, system.model.whitener.columns()), none -> {
                ErrorRanges ofNoise = system.noise.ranges(same);
                addRanges(new ErrorRanges(
                        Matrices.multiply(factors, ofNoise.middle()),
                        Matrices.multiply(Matrices.abs(factors), ofNoise.radius())));
            }));
        }
        for (; requested <= age; requested++) {
            Dense whitened = requested < 0
                    ? system.context.multiply(Objects.requireNonNull(entering), system.model.inputWhitener)
                    : system.context.multiply(image(requested), system.model.stateWhitener);
            due.add(new Due(system, whitened, this::addRanges));
        }
    }

    private void addRanges(ErrorRanges found) {
        Dense spread = found.spread();
        totalSpreads.add(Matrices.absSum(spread));
        if (!large) {
            ranges.add(found);
            spreads.add(spread);
        }
    }

    /** Returns whether no generator has more than one entry. */
    public boolean isAlongAxes() {
        return IntStream.range(0, first.rows())
                .mapToObj(first::row)
                .allMatch(row -> Vectors.norm1(row) == Vectors.normInf(row));
    }

    public boolean keepsRanges() {
        return !large;
    }

    public ErrorRanges ranges(int age) {
        return ranges.get(entering == null ? age : age + 1);
    }

    /** Adds the largest model error that these generators cause. */
    void addSpread(int age, double @Nullable [] scales, double[] sum) {
        int at = entering == null ? age : age + 1;
        if (scales == null) {
            Vectors.addScaled(sum, 1, totalSpreads.get(at));
        } else {
            Extent.addAbsolute(scales, spreads.get(at), sum);
        }
    }

    void addTo(Extent extent, int age, double @Nullable [] scales) {
        if (scales != null) {
            Extent.addAbsolute(scales, images.get(age), extent.radius);
            return;
        }
        double[] radius = radii.get(age);
        Vectors.addScaled(extent.radius, 1, radius);
        if (constraints != null) {
            extent.trim(radius, hulls.get(age).lower(), hulls.get(age).upper());
        }
        if (large) {
            Extent.addAbsolute(firstRadius, system.power(age), extent.hidden);
        }
    }

    /** Returns the generators as they stand in a set. */
    Dense scaled(int age, double @Nullable [] scales) {
        return scales == null ? image(age) : Matrices.scaleRows(scales, image(age));
    }

    /** Bounds {@code direction} over the image. */
    Range range(int age, double @Nullable [] scales, double[] direction) {
        if (constraints != null) {
            ConstrainedZonotope set = withConstraints(constraints, image(age));
            return new Range(-set.supportBound(Vectors.scaled(-1, direction)), set.supportBound(direction));
        }
        double[] along = Matrices.times(image(age), direction);
        double radius = scales == null ? Vectors.norm1(along) : Vectors.dot(Vectors.abs(along), scales);
        return new Range(-radius, radius);
    }

    public static ConstrainedZonotope withConstraints(ConstrainedZonotope source, Dense generators) {
        return ConstrainedZonotope.of(
                Zonotope.of(new double[generators.columns()], generators.toArrays()),
                source.constraintMatrix(),
                source.constraintVector());
    }
}
