package org.zonoreach.app.internal.validate;

import java.util.List;
import java.util.Optional;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.validate.Coverage.Miss;
import org.zonoreach.sets.Interval;

/**
 * One prediction, beside what was logged.
 *
 * @param checks one for each step from 1, and fewer if the sets overflow
 * @param outside whether its start, history or inputs leave what was learned from
 */
record Stretch(Start start, List<Check> checks, boolean outside) {

    /** A row to predict from, and how far. */
    record Start(Log.Run run, int row, int steps) {
        String label() {
            return run.rowLabel().apply(row);
        }
    }

    /**
     * One step.
     *
     * @param hull of the set that the reading must lie in
     * @param ratio the reading's distance from the hull's middle in half-widths, in the state where that is largest
     */
    record Check(Interval hull, double ratio, Optional<Miss> miss) {}

    boolean overflowed() {
        return checks.size() < start.steps;
    }

    boolean contained() {
        return !overflowed() && checks.stream().allMatch(check -> check.miss.isEmpty());
    }

    /** Orders stretches by how far out their readings get. Any miss is worse than all that are contained. */
    double severity() {
        return checks.stream().mapToDouble(Check::ratio).max().orElse(0) + (contained() ? 0 : 1);
    }
}
