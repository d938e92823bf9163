package org.zonoreach.internal.calibrated;

import java.util.function.IntPredicate;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.message.Text;

/**
 * How much coverage a log can show. The worst of S stretches that do not overlap is beaten by one future stretch in S +
 * 1, however wide the sets are made to hold it.
 *
 * @param coverage as asked
 * @param stretches of {@code lags} + {@code steps} rows each, with no row in two of them
 */
public record Support(double coverage, int lags, int steps, int stretches) {

    static Support of(Transitions log, int lags, int steps, double coverage) {
        int stretches = 0;
        for (int run = 0; run + 1 < log.firsts().length; run++) {
            stretches += (log.firsts()[run + 1] - log.firsts()[run] + 1) / (lags + steps);
        }
        return new Support(coverage, lags, steps, stretches);
    }

    /** Returns the last horizon, up to {@code steps}, that passes a test which all shorter ones pass too; or 0. */
    static int longestHorizon(int steps, IntPredicate test) {
        int passes = 0;
        int fails = steps + 1;
        while (fails - passes > 1) {
            int middle = (passes + fails) / 2;
            if (test.test(middle)) {
                passes = middle;
            } else {
                fails = middle;
            }
        }
        return passes;
    }

    public double supported() {
        return stretches / (stretches + 1.0);
    }

    public boolean isEnough() {
        return supported() >= coverage;
    }

    /** Returns the rows that the coverage takes, in runs that waste none. */
    long rowsNeeded() {
        return stretchesNeeded() * (lags + steps);
    }

    private long stretchesNeeded() {
        return (long) Math.ceil(coverage / (1 - coverage) * (1 - 1e-9));
    }

    /** Says what the log does support, and what it would take to support more. */
    String shortfall(Transitions log) {
        int horizon = longestHorizon(
                steps - 1, shorter -> of(log, lags, shorter, coverage).isEnough());
        long missing = Math.max(1, stretchesNeeded() - stretches);
        return "The log supports a coverage of " + Text.percent(supported()) + " over " + Text.count(steps, "step")
                + ", not the " + Text.percent(coverage) + " asked for: it holds " + stretches
                + (stretches == 1 ? " stretch" : " stretches") + " of " + (lags + steps)
                + " rows without overlap. For " + Text.percent(coverage) + ", log " + missing + " more, which is "
                + missing * (lags + steps) + " rows"
                + (horizon > 0 ? ", or ask for at most " + Text.count(horizon, "step") + "." : ".");
    }
}
