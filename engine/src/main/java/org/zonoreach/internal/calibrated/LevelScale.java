package org.zonoreach.internal.calibrated;

import java.util.stream.IntStream;

/**
 * How the errors of one state grow as its prediction x leaves the logged mean: by the factor 1 + below (mean − x)₊ +
 * above (x − mean)₊. A plant is often gentle where it mostly ran, and not at an end of its range. The factor stops
 * growing where the log stops.
 */
record LevelScale(double lower, double mean, double upper, double below, double above) {

    /** The shares that are tried for each side's part of the mean factor, beside the 1. */
    private static final double[] SHARES = {0, 0.5, 2, 6};

    private static final int TRIED_STEPS = 5;
    private static final int TRIED_STRETCHES = 1_500;

    static LevelScale flat(Units units, int state) {
        return new LevelScale(units.lower()[state], units.mean()[state], units.upper()[state], 0, 0);
    }

    /**
     * Returns the scale that makes a state's sets narrowest, if it beats the flat one by more than luck would.
     *
     * @param independent about how many of the stretches do not overlap
     */
    static LevelScale fit(HeldOutErrors held, Units units, int state, double independent) {
        LevelScale flat = flat(units, state);
        int n = held.layout().states();
        int[] rows = held.layout().rowsOfSteps(TRIED_STEPS);
        int[] stretches = Folds.thinned(IntStream.range(0, held.stretches()).toArray(), TRIED_STRETCHES);
        int tried = rows.length / n;
        double[][] errors = new double[tried][stretches.length];
        double[][] under = new double[tried][stretches.length];
        double[][] over = new double[tried][stretches.length];
        double meanUnder = Double.MIN_NORMAL;
        double meanOver = Double.MIN_NORMAL;
        for (int k = 0; k < tried; k++) {
            int row = rows[k * n + state];
            for (int s = 0; s < stretches.length; s++) {
                double offset = flat.offset(held.predictions()[row][stretches[s]]);
                errors[k][s] = held.errors()[row][stretches[s]];
                under[k][s] = Math.max(0, -offset);
                over[k][s] = Math.max(0, offset);
                meanUnder += under[k][s] / (tried * stretches.length);
                meanOver += over[k][s] / (tried * stretches.length);
            }
        }
        LevelScale best = flat;
        double narrowest = flat.width(errors, under, over) * StrictMath.exp(-2 / Math.sqrt(independent));
        for (double belowShare : SHARES) {
            for (double aboveShare : SHARES) {
                LevelScale scale = new LevelScale(
                        flat.lower, flat.mean, flat.upper, weight(belowShare, meanUnder), weight(aboveShare, meanOver));
                double width = scale.width(errors, under, over);
                if (width < narrowest) {
                    narrowest = width;
                    best = scale;
                }
            }
        }
        return best;
    }

    /** A side that the predictions hardly visit tells nothing. */
    private static double weight(double share, double meanOffset) {
        return meanOffset > 1e-3 ? share / meanOffset : 0;
    }

    /** Sums, over the steps, the tail of the scaled errors times the mean factor. */
    private double width(double[][] errors, double[][] under, double[][] over) {
        double width = 0;
        double[] scaled = new double[errors[0].length];
        for (int k = 0; k < errors.length; k++) {
            double factors = 0;
            for (int s = 0; s < scaled.length; s++) {
                double factor = 1 + below * under[k][s] + above * over[k][s];
                scaled[s] = errors[k][s] / factor;
                factors += factor;
            }
            width += factors * ErrorRadii.tail(scaled, Double.POSITIVE_INFINITY, true);
        }
        return width;
    }

    boolean isFlat() {
        return below == 0 && above == 0;
    }

    /** Returns the factor at a prediction. Over an interval it is largest at an end. */
    double at(double prediction) {
        double offset = offset(prediction);
        return 1 + (offset < 0 ? -below : above) * offset;
    }

    private double offset(double prediction) {
        return (prediction > lower ? Math.min(prediction, upper) : lower) - mean;
    }
}
