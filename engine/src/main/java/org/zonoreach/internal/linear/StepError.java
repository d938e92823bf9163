package org.zonoreach.internal.linear;

import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.kernel.Dense;

/**
 * The model error y of one step, with an entry for each direction.
 *
 * @param middle with {@code radius}, the range of y that later steps go on from; the middle joins the next center
 * @param ofGenerators the part of the radius that comes from the generators of the set, and not from its center
 * @param shown a narrower range about {@code middle} that only the sets use, if the method has one
 */
public record StepError(
        double[] middle,
        double[] radius,
        double[] ofGenerators,
        @Nullable ErrorRanges shown) {

    /** Adds the range at the center, given as one row, to the error at the generators. */
    public StepError plus(ErrorRanges center) {
        return new StepError(
                center.middle().data(), Rounding.sumUp(radius, center.radius().data()), ofGenerators, null);
    }

    /** Returns the error with narrower ranges. */
    public StepError narrowed(Range[] ranges) {
        double[] newMiddle = new double[ranges.length];
        double[] newRadius = new double[ranges.length];
        for (int i = 0; i < ranges.length; i++) {
            newMiddle[i] = (ranges[i].low() + ranges[i].high()) / 2;
            newRadius[i] = ranges[i].radius() + Rounding.gamma(2) * (Math.abs(newMiddle[i]) + ranges[i].radius());
        }
        return new StepError(newMiddle, newRadius, ofGenerators, null);
    }

    double[] shownRadius() {
        return shown == null ? radius : shown.radius().data();
    }

    /** Adds the error to a set, where its directions have become {@code images}. */
    void addTo(Extent extent, Dense images) {
        if (shown == null) {
            Extent.addAbsolute(radius, images, extent.radius);
            return;
        }
        double[] whole = new double[images.columns()];
        double[] part = new double[whole.length];
        Extent.addAbsolute(radius, images, whole);
        Extent.addAbsolute(shown.radius().data(), images, part);
        double[] shift = Matrices.combine(shown.middle().data(), images);
        Vectors.addScaled(extent.radius, 1, whole);
        extent.trim(whole, Vectors.minus(shift, part), Vectors.plus(shift, part));
    }
}
