package org.zonoreach.app.internal.log.trajectories;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.table.Column;

/** Judges time columns. One model describes one sampling period, taken to be each file's median step. */
final class Sampling {
    /** A step this many periods long is nearer to two than to one. */
    static final double GAP = 1.5;

    private static final double JITTER = 0.05;
    /** This many like steps in a row are a rate of their own, and no gaps. */
    private static final int SHORTEST_RATE = 3;
    /** A log in which this share of the steps would be gaps has no rate: it was written as events came. */
    private static final double IRREGULAR = 0.1;

    private final double wanted;
    private final Tally coarse = new Tally();
    private final Tally otherRate = new Tally();
    private final Tally gaps = new Tally();
    private final Tally repeats = new Tally();
    private final Tally reversals = new Tally();
    private final Tally uneven = new Tally();
    private double shortestStep = Double.POSITIVE_INFINITY;
    private double longestStep;
    private double shortestPeriod = Double.POSITIVE_INFINITY;
    private double longestPeriod;
    private double shortestRate = Double.POSITIVE_INFINITY;
    private double longestRate;

    /** {@code wanted} is the period that the rows will be resampled to, or 0. */
    Sampling(double wanted) {
        this.wanted = wanted;
    }

    /**
     * Adds to {@code starts} each row that does not follow on the row before.
     *
     * @return the times, made even if they were only rounded
     */
    double[] split(Column time, BitSet starts) {
        double[] t = RoundedClock.evened(time, starts).orElse(time.values());
        if (!Arrays.equals(t, time.values())) {
            coarse.add(time, 0);
        }
        double[] steps = new double[t.length];
        for (int k = 0; k < t.length; k++) {
            steps[k] = k == 0 || starts.get(k) ? Double.NaN : t[k] - t[k - 1];
        }
        double period = period(time, steps);
        BitSet ofOtherRate = otherRates(steps, period);
        boolean irregular = isIrregular(steps, period, ofOtherRate);
        for (int k = 1; k < t.length; k++) {
            double step = steps[k];
            boolean usual = step <= GAP * period;
            if (step <= 0) {
                (step == 0 ? repeats : reversals).add(time, k);
                starts.set(k);
            } else if (wanted == 0 && ofOtherRate.get(k)) {
                otherRate.add(time, k);
                shortestRate = Math.min(shortestRate, Math.min(step, period));
                longestRate = Math.max(longestRate, Math.max(step, period));
                starts.set(k, !usual);
            } else if (step > 0
                    && (wanted == 0 ? !usual : step > GAP * wanted || !(usual || irregular || ofOtherRate.get(k)))) {
                gaps.add(time, k);
                starts.set(k);
            } else if (step > 0 && wanted == 0) {
                shortestStep = Math.min(shortestStep, step);
                longestStep = Math.max(longestStep, step);
                if (Math.abs(step - period) > JITTER * period) {
                    uneven.add(time, k);
                }
            }
        }
        return t;
    }

    /** The steps of each stretch that is sampled evenly, but much faster or slower than is usual. */
    private static BitSet otherRates(double[] steps, double period) {
        BitSet found = new BitSet();
        int end;
        for (int first = 1; first < steps.length; first = end) {
            double rate = steps[first];
            end = first + 1;
            while (end < steps.length && Math.abs(steps[end] - rate) <= 2 * JITTER * rate) {
                end++;
            }
            if (end - first >= SHORTEST_RATE && (rate > GAP * period || (rate > 0 && GAP * rate < period))) {
                // The step that leads from one rate to the other may lie between them.
                found.set(steps[first - 1] > GAP * period && steps[first - 1] < rate ? first - 1 : first, end);
                found.set(end, end < steps.length && steps[end] > GAP * period && steps[end] < rate);
            }
        }
        return found;
    }

    private static boolean isIrregular(double[] steps, double period, BitSet ofOtherRate) {
        int offBeat = 0;
        for (int k = 1; k < steps.length; k++) {
            // A step of a whole number of periods is one in which samples were lost.
            double beats = steps[k] / period;
            offBeat += beats > GAP && !ofOtherRate.get(k) && Math.abs(beats - Math.rint(beats)) > 2 * JITTER ? 1 : 0;
        }
        return offBeat > IRREGULAR * steps.length;
    }

    /** Sentences on a log that changes its rate, or nothing. */
    String mixedRates() {
        return otherRate.count() == 0
                ? ""
                : "The sampling rate changes, between steps of " + Tally.rounded(shortestRate) + " and "
                        + Tally.rounded(longestRate) + ", in " + otherRate.describe("row")
                        + ", and one model has one rate. To use every row, set data.period: "
                        + Tally.rounded(longestRate) + ".";
    }

    void report(List<String> notes) {
        if (coarse.count() > 0) {
            notes.add("The time is written with too few digits to show each step, but within them it fits even"
                    + " sampling, which is assumed in " + coarse.describe("log") + ".");
        }
        if (otherRate.count() > 0) {
            notes.add(mixedRates());
        }
        if (gaps.count() > 0) {
            notes.add("The time has " + gaps.describe("gap") + "; a new trajectory starts after a gap.");
        }
        if (repeats.count() > 0) {
            notes.add("The time repeats in " + repeats.describe("row") + "; a new trajectory starts there.");
        }
        if (reversals.count() > 0) {
            notes.add("The time runs backwards in " + reversals.describe("row") + "; a new trajectory starts there.");
        }
        if (wanted == 0 && longestPeriod > (1 + JITTER) * shortestPeriod) {
            notes.add("The logs have different sampling periods, from " + Tally.rounded(shortestPeriod) + " to "
                    + Tally.rounded(longestPeriod)
                    + ", but one model must explain them all. To resample them alike, set data.period: "
                    + Tally.rounded(longestPeriod) + ".");
        }
        if (uneven.count() > 0) {
            notes.add("The time is uneven: steps run from " + Tally.rounded(shortestStep) + " to "
                    + Tally.rounded(longestStep) + ", and are over 5% off the usual " + Tally.rounded(longestPeriod)
                    + " in " + uneven.describe("row") + ". They are kept, so the noise bound must cover the effect,"
                    + " unless data.period resamples them.");
        }
    }

    private double period(Column time, double[] all) {
        double[] steps = new double[all.length];
        int forward = 0;
        int backward = 0;
        int still = 0;
        for (double step : all) {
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
        if (wanted > 0 && steps[forward / 20] > (1 + JITTER) * wanted) {
            throw new BadInputException("data.period: " + Tally.rounded(wanted) + " is shorter than the step of "
                    + Tally.rounded(period) + " from " + time.place().apply(0)
                    + " on, and samples are not made up. Give at least that step, in the unit of the time.");
        }
        shortestPeriod = Math.min(shortestPeriod, period);
        longestPeriod = Math.max(longestPeriod, period);
        return period;
    }
}
