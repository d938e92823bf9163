package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/**
 * Generators G that enter the state, and what they become a steps later: Aᵃ G, whenever they entered.
 *
 * <p>Noise and inputs bring the same generators at every step, so each age is worked out once and serves them all. That
 * makes the cost of a step independent of how many generators the set has gathered. Only the propagating thread adds
 * ages, and a finished set reads no others.
 */
final class GeneratorImages {

    /** The generators as regressors, in the step before they reach the state. Only inputs have these. */
    final @Nullable Dense entering;

    /** The constraints on the factors, if any. */
    final @Nullable ConstrainedZonotope constrained;

    /** The model error of {@link #entering}; null until found. */
    @Nullable
    ErrorRanges enteringRanges;

    /** The model error of each image; empty for a family too large to keep it. */
    final List<ErrorRanges> ranges = new ArrayList<>();

    /** The largest model error of each image, summed over the generators. */
    final List<double[]> totalSpreads = new ArrayList<>();

    private final Dense first;
    private final LinearSystem system;
    private final boolean keepsImages;
    private final List<Dense> images = new ArrayList<>();
    private final List<double[]> below = new ArrayList<>();
    private final List<double[]> above = new ArrayList<>();
    private Dense latest;

    GeneratorImages(
            LinearSystem system, Dense first, @Nullable Dense entering, @Nullable ConstrainedZonotope constrained) {
        this.system = system;
        this.first = first;
        this.entering = entering;
        this.constrained = constrained;
        keepsImages = first.rows() <= 8 * (first.columns() + 8);
        latest = first;
    }

    int size() {
        return first.rows();
    }

    /** Makes the images and hulls up to {@code age} available. */
    void growTo(int age) {
        while (below.size() <= age) {
            latest = below.isEmpty() ? first : system.advance(latest);
            if (keepsImages) {
                images.add(latest);
            }
            double[] radius = Matrices.absSum(latest);
            if (constrained == null || !Vectors.isFinite(radius)) {
                above.add(radius);
                below.add(Vectors.scaled(-1, radius));
            } else {
                Interval hull = withConstraints(constrained, latest).intervalHull();
                below.add(hull.lower());
                above.add(hull.upper());
            }
        }
    }

    /** Records the model error of the next age. */
    void addRanges(ErrorRanges found) {
        totalSpreads.add(Matrices.absSum(found.spread()));
        if (keepsImages) {
            ranges.add(found);
        }
    }

    /** Returns Aᵃ G, one generator per row. */
    Dense image(int age) {
        if (keepsImages || age == 0) {
            return age == 0 ? first : images.get(age);
        }
        return age == below.size() - 1 ? latest : Matrices.multiply(first, system.power(age));
    }

    double[] below(int age) {
        return below.get(age);
    }

    double[] above(int age) {
        return above.get(age);
    }

    /** Adds the least and the greatest value of {@code direction} over the image to {@code range}. */
    void addRange(int age, double[] direction, double[] range) {
        if (constrained == null) {
            double radius = Vectors.norm1(Matrices.times(image(age), direction));
            range[0] -= radius;
            range[1] += radius;
        } else {
            ConstrainedZonotope set = withConstraints(constrained, image(age));
            range[0] -= set.support(Vectors.scaled(-1, direction));
            range[1] += set.support(direction);
        }
    }

    static ConstrainedZonotope withConstraints(ConstrainedZonotope source, Dense generators) {
        return ConstrainedZonotope.of(
                Zonotope.of(new double[generators.columns()], generators.toArrays()),
                source.constraintMatrix(),
                source.constraintVector());
    }

    boolean startsAs(Dense generators) {
        return first.rows() == generators.rows() && Arrays.equals(first.data(), generators.data());
    }
}
