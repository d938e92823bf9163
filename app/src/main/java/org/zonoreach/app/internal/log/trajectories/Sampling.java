package org.zonoreach.app.internal.log.trajectories;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.table.Column;

/** Judges time columns. One model describes one sampling period, taken to be each file's median step. */
final class Sampling {
    /** A step this many periods long is nearer to two than to one. */
    private static final double GAP = 1.5;

    private static final double JITTER = 0.05;

    private final Tally gaps = new Tally();
    private final Tally repeats = new Tally();
    private final Tally reversals = new Tally();
    private final Tally uneven = new Tally();
    private double shortestStep = Double.POSITIVE_INFINITY;
    private double longestStep;
    private double shortestPeriod = Double.POSITIVE_INFINITY;
    private double longestPeriod;

    /** Adds to {@code starts} each row that is not one step after the row before. */
    void split(Column time, BitSet starts) {
        double[] t = time.values();
        double period = period(time, starts);
        for (int k = 1; k < t.length; k++) {
            double step = t[k] - t[k - 1];
            if (starts.get(k) || Double.isNaN(step)) {
                continue;
            }
            if (step <= 0 || step > GAP * period) {
                (step > 0 ? gaps : step == 0 ? repeats : reversals).add(time, k);
                starts.set(k);
            } else {
                shortestStep = Math.min(shortestStep, step);
                longestStep = Math.max(longestStep, step);
                if (Math.abs(step - period) > JITTER * period) {
                    uneven.add(time, k);
                }
            }
        }
    }

    void report(List<String> notes) {
        if (gaps.count() > 0) {
            notes.add("The time has " + gaps.describe("gap") + "; a new trajectory starts after a gap.");
        }
        if (repeats.count() > 0) {
            notes.add("The time repeats in " + repeats.describe("row") + "; a new trajectory starts there.");
        }
        if (reversals.count() > 0) {
            notes.add("The time runs backwards in " + reversals.describe("row") + "; a new trajectory starts there.");
        }
        if (longestPeriod > (1 + JITTER) * shortestPeriod) {
            notes.add("The logs have different sampling periods, from " + Tally.rounded(shortestPeriod) + " to "
                    + Tally.rounded(longestPeriod) + ", but one model must explain them all. Resample them alike.");
        }
        if (uneven.count() > 0) {
            notes.add("The time is uneven: steps run from " + Tally.rounded(shortestStep) + " to "
                    + Tally.rounded(longestStep) + ", and are over 5% off the usual " + Tally.rounded(longestPeriod)
                    + " in " + uneven.describe("row") + ". They are kept, so the noise bound must cover the effect.");
        }
    }

    private double period(Column time, BitSet starts) {
        double[] t = time.values();
        double[] steps = new double[t.length];
        int forward = 0;
        int backward = 0;
        int still = 0;
        for (int k = 1; k < t.length; k++) {
            double step = starts.get(k) ? Double.NaN : t[k] - t[k - 1];
            if (step > 0) {
                steps[forward++] = step;
            }
            backward += step < 0 ? 1 : 0;
            still += step == 0 ? 1 : 0;
        }
        if (backward > forward || still > forward) {
            throw new BadInputException("data.time: from " + time.place().apply(0) + " on, the time mostly "
                    + (backward > still
                            ? "runs backwards. Sort the rows, oldest first."
                            : "stands still. If the clock is coarser than the sampling, remove data.time."));
        }
        if (forward == 0) {
            return Double.NaN;
        }
        Arrays.sort(steps, 0, forward);
        double period = steps[(forward - 1) / 2];
        shortestPeriod = Math.min(shortestPeriod, period);
        longestPeriod = Math.max(longestPeriod, period);
        return period;
    }
}
