package org.zonoreach.internal.calibrated;

import org.zonoreach.internal.linalg.Vectors;

/**
 * A form {c, g₁, g₂ …} is the value c + Σ g_j ξ_j, over factors ξ in [−1, 1] that all forms of a {@link Course} share:
 * one coordinate of a zonotope. A form leaves out the factors that came after it.
 */
final class Forms {

    /** Adds a factor of its own to a form. */
    interface Widening {
        double[] widened(double[] form, double radius);
    }

    private Forms() {}

    static double radius(double[] form) {
        double sum = 0;
        for (int j = 1; j < form.length; j++) {
            sum += Math.abs(form[j]);
        }
        return sum;
    }

    /** Encloses the form held to a range: the secant over its values, and a band for the two kinks. */
    static double[] limited(double[] form, double floor, double ceiling, Widening widening) {
        double radius = radius(form);
        double low = form[0] - radius;
        double high = form[0] + radius;
        if (low >= floor && high <= ceiling) {
            return form;
        }
        double atLow = Math.max(floor, Math.min(ceiling, low));
        double atHigh = Math.max(floor, Math.min(ceiling, high));
        if (atLow == atHigh) {
            return new double[] {atLow};
        }
        double slope = (atHigh - atLow) / (high - low);
        double below = slope * (atLow - low);
        double above = slope * (high - atHigh);
        double[] secant = Vectors.scaled(slope, form);
        secant[0] = (atLow + atHigh + above - below) / 2;
        return widening.widened(secant, (above + below) / 2);
    }
}
