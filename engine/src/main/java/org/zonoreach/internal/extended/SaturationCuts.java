package org.zonoreach.internal.extended;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.flow.Cut;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Vectors;

/**
 * Says which pieces of a set to cut so that their bands shrink. Those whose demands lie farthest out count most: they make
 * the hull, and stay saturated longest.
 */
final class SaturationCuts {

    /** About the share of an error in the demand that a loop passes on to the next state in one step. */
    private static final double PASSED_ON = 0.25;

    private static final int PREFERENCE_FOR_OUTERMOST = 4;

    private SaturationCuts() {}

    /** Takes the secants of each piece, and returns its cut, if it has a band. */
    static List<Optional<Cut>> of(ControlLaw law, List<List<Secant>> pieces, GivenSet reference) {
        List<Optional<Cut>> cuts = new ArrayList<>(Collections.nCopies(pieces.size(), Optional.empty()));
        for (int i = 0; i < law.lower().length; i++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (List<Secant> piece : pieces) {
                low = Math.min(low, piece.get(i).demand().low());
                high = Math.max(high, piece.get(i).demand().high());
            }
            double unsaturated = law.limited(i, low) / 2 + law.limited(i, high) / 2;
            double farthest = Math.max(high - unsaturated, unsaturated - low);
            for (int p = 0; p < pieces.size(); p++) {
                Secant secant = pieces.get(p).get(i);
                double out = Math.max(
                        secant.demand().high() - unsaturated,
                        unsaturated - secant.demand().low());
                double loss = PASSED_ON
                        * secant.band().radius()
                        / ((high - low) / 2)
                        * Math.pow(out / farthest, PREFERENCE_FOR_OUTERMOST);
                if (loss > cuts.get(p).map(Cut::loss).orElse(0.0)) {
                    cuts.set(p, Optional.of(atLimit(law, i, secant.demand(), reference, loss)));
                }
            }
        }
        return cuts;
    }

    /** Cuts across the demand, at the limit that is nearer to its middle. */
    private static Cut atLimit(ControlLaw law, int input, Range demand, GivenSet reference, double loss) {
        double[] row = law.demand().row(input);
        int size = law.states() + law.order();
        double middle = demand.low() / 2 + demand.high() / 2;
        double lower = law.lower()[input];
        double upper = law.upper()[input];
        double[] sensor = law.sensor().center();
        double outside = Vectors.dot(Arrays.copyOfRange(row, size, row.length), reference.center())
                + Vectors.dot(Arrays.copyOf(row, sensor.length), sensor);
        double limit = Math.abs(middle - lower) < Math.abs(middle - upper) ? lower : upper;
        return Cut.along(Arrays.copyOf(row, size), limit - outside, loss);
    }
}
