package org.zonoreach.internal.explain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Vectors;

/**
 * Fits the model class that was learned to the log, alone and with more lags or more monomials.
 *
 * @param own the regressors of that class, over its {@code lags}
 * @param ranges of each signal
 */
record ModelProbe(LogRows rows, Regressors own, int lags, List<Range> ranges) {
    /** These two keep a fit to some tens of millions of multiplications, however long the log. */
    static final int MOST_SAMPLES = 2_000;

    private static final int MOST_REGRESSORS = 100;

    private static final int SAMPLES_PER_REGRESSOR = 6;
    private static final int FEWEST_SAMPLES = 40;

    /** Past so many products of signals, only their powers are tried. */
    private static final int MOST_PRODUCTS = 40;

    /** An error under this share of a state's range is the fit's own rounding. */
    private static final double EXACT = 1e-6;

    /**
     * The class with a window of so many rows, and with the monomials of the newest row up to a degree.
     *
     * @param degree 1 to add none
     */
    record Extension(int lags, int degree) {}

    Extension asLearned() {
        return new Extension(lags, 1);
    }

    /** Returns whether the log has the samples for a fit, and it is cheap. */
    boolean affords(Extension model) {
        int size = model.lags * rows.signals + (own.polynomial ? own.count() : 0);
        if (size > MOST_REGRESSORS) {
            return false;
        }
        size += monomials(new double[rows.signals], model.degree).length;
        return size <= MOST_REGRESSORS
                && samples(model).length >= Math.max(FEWEST_SAMPLES, SAMPLES_PER_REGRESSOR * size);
    }

    int[] samples(Extension model) {
        return rows.usable(model.lags, MOST_SAMPLES);
    }

    QuickFit fit(Extension model, int[] samples) {
        return new QuickFit(samples, t -> regressors(model, t), t -> rows.change(t, 1));
    }

    /** Returns the size under which a state's error says nothing. */
    double floor(int state) {
        return Math.max(Double.MIN_NORMAL, EXACT * span(state));
    }

    double span(int signal) {
        return 2 * ranges.get(signal).radius();
    }

    private double[] regressors(Extension model, int t) {
        double[] window = rows.window(t, model.lags);
        double[] newest = new double[rows.signals];
        Arrays.setAll(newest, j -> span(j) > 0 ? (window[j] - ranges.get(j).low()) / span(j) - 0.5 : 0);
        double[] stated = own.polynomial ? own.at(Arrays.copyOf(window, lags * rows.signals)) : new double[0];
        return Vectors.concat(Vectors.concat(window, stated), monomials(newest, model.degree));
    }

    /** Returns those of degree 2 and up. */
    private static double[] monomials(double[] z, int degree) {
        int pairs = z.length * (z.length + 1) / 2;
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < z.length && degree > 1; i++) {
            for (int j = i; j < (pairs <= MOST_PRODUCTS ? z.length : i + 1); j++) {
                values.add(z[i] * z[j]);
            }
            if (degree > 2) {
                values.add(z[i] * z[i] * z[i]);
            }
        }
        return values.build().toArray();
    }
}
