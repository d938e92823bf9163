package org.zonoreach.app.internal.validate;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How the predictions a given number of steps ahead fared. */
final class Coverage {
    /**
     * A logged state outside its set.
     *
     * @param state the one that is furthest outside the hull, or nearest its edge
     * @param ratio its distance from the hull's middle, in half-widths: above 1 if it is outside the hull
     */
    record Miss(String row, int stepsAhead, int state, double value, double lower, double upper, double ratio) {}

    private final double[] widthSums;
    private int total;
    private int contained;
    private int inHull;
    private @Nullable Miss worst;

    Coverage(int states) {
        widthSums = new double[states];
    }

    void add(Stretch.Check check) {
        Optional<Miss> miss = check.miss();
        double[] radius = check.hull().radius();
        total++;
        contained += miss.isEmpty() ? 1 : 0;
        inHull += miss.isEmpty() || miss.get().ratio() <= 1 ? 1 : 0;
        for (int i = 0; i < radius.length; i++) {
            widthSums[i] += 2 * radius[i];
        }
        if (miss.isPresent() && (worst == null || miss.get().ratio() > worst.ratio())) {
            worst = miss.get();
        }
    }

    Validation.Count count() {
        return new Validation.Count(contained, total);
    }

    int inHull() {
        return inHull;
    }

    double meanWidth(int state) {
        return widthSums[state] / total;
    }

    Optional<Miss> worst() {
        return Optional.ofNullable(worst);
    }
}
