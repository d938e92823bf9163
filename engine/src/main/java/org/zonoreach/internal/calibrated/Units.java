package org.zonoreach.internal.calibrated;

/**
 * The coordinates that all fits work in: each signal, states then inputs, as a share of its logged range.
 *
 * @param centred false for a model class that a shift of the origin would change; {@code origin} is then 0
 * @param lower with {@code mean} and {@code upper}, the logged values in these coordinates, spikes aside
 */
record Units(boolean centred, double[] origin, double[] size, double[] lower, double[] mean, double[] upper) {

    /** Nonlinear terms see a signal no further beyond its logged range than this, so that they cannot run away. */
    private static final double REACH = 0.5;

    /** A signal that varies by less than this share of its size is constant but for rounding. */
    private static final double ROUNDING = 1e-13;

    static Units of(double[][] signals, boolean centred) {
        int count = signals.length;
        Units units = new Units(
                centred, new double[count], new double[count], new double[count], new double[count], new double[count]);
        for (int j = 0; j < count; j++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            double mean = 0;
            for (double value : signals[j]) {
                least = Math.min(least, value);
                most = Math.max(most, value);
                mean += value / signals[j].length;
            }
            double largest = Math.max(Math.abs(least), Math.abs(most));
            boolean idle = most - least <= ROUNDING * largest;
            mean = Math.max(least, Math.min(most, mean));
            units.origin[j] = centred ? mean : 0;
            units.size[j] = largest == 0 ? 1 : idle ? largest : most - least;
            units.lower[j] = units.scaled(j, least);
            units.mean[j] = units.scaled(j, mean);
            units.upper[j] = units.scaled(j, most);
        }
        return units;
    }

    double scaled(int signal, double value) {
        return (value - origin[signal]) / size[signal];
    }

    double unscaled(int signal, double value) {
        return origin[signal] + size[signal] * value;
    }

    /** Returns the entry that stands for the constant, which a model through the origin must not use. */
    double one() {
        return centred ? 1 : 0;
    }

    double floor(int signal) {
        return lower[signal] - REACH;
    }

    double ceiling(int signal) {
        return upper[signal] + REACH;
    }

    double limited(int signal, double value) {
        return Math.max(floor(signal), Math.min(ceiling(signal), value));
    }
}
