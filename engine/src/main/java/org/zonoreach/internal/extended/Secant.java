package org.zonoreach.internal.extended;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;

/** Encloses a saturation over a range of demands: u = slope · demand + d, with d in the band. */
record Secant(Range demand, double slope, Range band) {

    /** Slopes are rounded to this many steps, so that a loop has few and seldom changes between them. */
    private static final int SLOPES = 16;

    /** Returns the secant of one input. Where the range holds no limit it is exact, with a slope of 0 or 1. */
    static Secant over(ControlLaw law, int input, Range demand) {
        double low = demand.low();
        double high = demand.high();
        double lower = law.lower()[input];
        double upper = law.upper()[input];
        if (low >= lower && high <= upper) {
            return new Secant(demand, 1, new Range(0, 0));
        }
        double atLow = law.limited(input, low);
        double atHigh = law.limited(input, high);
        double slope = Math.rint(SLOPES * (atHigh - atLow) / (high - low)) / SLOPES;
        if (!(slope > 0)) {
            return new Secant(demand, 0, new Range(atLow, atHigh));
        }
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double corner : new double[] {low, high, Math.max(low, lower), Math.min(high, upper)}) {
            RoundedSum gap = new RoundedSum().add(law.limited(input, corner)).addProduct(-slope, corner);
            least = Math.min(least, gap.lower());
            most = Math.max(most, gap.upper());
        }
        return new Secant(demand, slope, new Range(least, most));
    }

    /** Returns the secant of each input over a set of the extended state. The hull decides wherever it holds no limit. */
    static List<Secant> over(ControlLaw law, StateSet set, GivenSet reference) {
        int size = set.lower().length;
        List<Secant> secants = new ArrayList<>();
        for (int i = 0; i < law.lower().length; i++) {
            Secant rough = over(law, i, law.demanded(i, set::boxSupport, size, reference));
            secants.add(
                    rough.band.radius() == 0 ? rough : over(law, i, law.demanded(i, set::support, size, reference)));
        }
        return secants;
    }

    /** Returns the box of the bands. */
    static GivenSet bands(List<Secant> secants) {
        return GivenSet.ofPacked(Rounding.aroundBox(
                secants.stream().mapToDouble(secant -> secant.band.low()).toArray(),
                secants.stream().mapToDouble(secant -> secant.band.high()).toArray()));
    }
}
