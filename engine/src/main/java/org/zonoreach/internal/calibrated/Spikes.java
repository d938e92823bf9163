package org.zonoreach.internal.calibrated;

import java.util.Arrays;

/** Finds readings that jump away from their neighbours and come straight back. */
final class Spikes {

    /** The median of so many rows ignores a spike that lasts two. */
    private static final int WINDOW = 5;

    /** A spike is this many times as high as the signal's large steps, and as the scatter of its neighbours. */
    private static final double HEIGHT = 6;

    /** The share of a signal's steps that are not large. */
    private static final double ORDINARY = 0.95;

    private Spikes() {}

    /**
     * Returns the signal with each spike replaced by the median of its neighbourhood.
     *
     * @param firsts the first row of each run, and then the number of rows
     */
    static double[] mended(double[] signal, int[] firsts) {
        double[] mended = signal.clone();
        double least = HEIGHT * largeStep(signal, firsts);
        for (int run = 0; run + 1 < firsts.length; run++) {
            int first = firsts[run];
            int lastWindow = firsts[run + 1] - WINDOW;
            for (int t = first; t < firsts[run + 1] && first <= lastWindow; t++) {
                int from = Math.max(first, Math.min(t - WINDOW / 2, lastWindow));
                if (isFarFromAny(signal, t, from, least)) {
                    double[] window = Arrays.copyOfRange(signal, from, from + WINDOW);
                    double median = Quantiles.of(window, 0.5);
                    Arrays.setAll(window, j -> Math.abs(window[j] - median));
                    if (Math.abs(signal[t] - median) > Math.max(least, HEIGHT * Quantiles.of(window, 0.5))) {
                        mended[t] = median;
                    }
                }
            }
        }
        return mended;
    }

    private static boolean isFarFromAny(double[] signal, int row, int from, double distance) {
        for (int t = from; t < from + WINDOW; t++) {
            if (Math.abs(signal[row] - signal[t]) > distance) {
                return true;
            }
        }
        return false;
    }

    /** Steps of 0 do not count, or the flicker of a coarse sensor would be all spikes. */
    private static double largeStep(double[] signal, int[] firsts) {
        double[] steps = new double[signal.length];
        int count = 0;
        for (int run = 0; run + 1 < firsts.length; run++) {
            for (int t = firsts[run] + 1; t < firsts[run + 1]; t++) {
                if (signal[t] != signal[t - 1]) {
                    steps[count++] = Math.abs(signal[t] - signal[t - 1]);
                }
            }
        }
        return count == 0 ? 0 : Quantiles.of(Arrays.copyOf(steps, count), ORDINARY);
    }
}
