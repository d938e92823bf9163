package org.zonoreach.internal.calibrated;

import java.util.Arrays;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.formula.Expansion;
import org.zonoreach.internal.formula.Formulas;
import org.zonoreach.internal.formula.Region;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * The user's terms as regressors. Each is computed in the units of the log, and then scaled as a signal is.
 *
 * @param scale the units of the terms
 * @param logged the least and the greatest logged value of each entry of the window
 */
record ScaledFormulas(Formulas formulas, Units scale, double[][] logged) {

    static final ScaledFormulas NONE =
            new ScaledFormulas(Formulas.NONE, Units.of(new double[0][], false), new double[0][]);

    /** Scaling moves a signal by less than this share of its size. */
    private static final double ROUNDING = 1e-12;

    static ScaledFormulas of(Formulas formulas, ScaledLog log) {
        if (formulas.count() == 0) {
            return NONE;
        }
        Transitions data = log.source().lagged(formulas.lags());
        Dense points = data.points();
        data.requireValues(formulas, points, new double[points.rows()]);
        return new ScaledFormulas(
                formulas,
                Units.of(
                        formulas.ofColumns(points::row, points.columns()).toArrays(),
                        log.units().centred()),
                Arrays.stream(points.toArrays()).map(Vectors::range).toArray(double[][]::new));
    }

    int count() {
        return formulas.count();
    }

    /**
     * Returns a row for each term of a batch of windows. Where a prediction has left a term's domain, the term takes the
     * nearest logged values, or else its mean, so that the error of that prediction can still be measured.
     */
    Dense evaluate(double[][] window, Units units) {
        int batch = window[0].length;
        int signals = units.size().length;
        Dense values = formulas.ofColumns(
                j -> Arrays.stream(window[j])
                        .map(value -> units.unscaled(j % signals, value))
                        .toArray(),
                batch);
        for (int at = 0; at < values.data().length; at++) {
            int term = at / batch;
            double value = values.data()[at];
            if (Double.isNaN(value)) {
                double[] z = new double[logged.length];
                for (int j = 0; j < z.length; j++) {
                    z[j] = Math.max(
                            logged[j][0], Math.min(logged[j][1], units.unscaled(j % signals, window[j][at % batch])));
                }
                value = formulas.at(z)[term];
            }
            values.data()[at] = Double.isNaN(value) ? scale.mean()[term] : scale.scaled(term, value);
        }
        return values;
    }

    /** Returns a {@linkplain Forms form} for each term of a window of forms. Their remainders become factors of the course. */
    double[][] enclose(double[][] window, Units units, Course course) {
        if (count() == 0) {
            return new double[0][];
        }
        Dense z = Dense.zeros(course.formLength(), logged.length);
        double[] lower = new double[logged.length];
        double[] upper = new double[logged.length];
        for (int j : formulas.entries()) {
            int signal = j % units.size().length;
            z.set(0, j, units.unscaled(signal, window[j][0]));
            for (int f = 1; f < window[j].length; f++) {
                z.set(f, j, units.size()[signal] * window[j][f]);
            }
            double radius = units.size()[signal] * Forms.radius(window[j]);
            // A set that starts on the edge of a domain must not be rounded out of it.
            double slack =
                    Math.min(radius, ROUNDING * (radius + Math.abs(z.get(0, j)) + Math.abs(units.origin()[signal])));
            lower[j] = z.get(0, j) - radius + slack;
            upper[j] = z.get(0, j) + radius - slack;
        }
        Region region = Region.of(lower, upper, z);
        Expansion expansion = formulas.over(region);
        int undefined = expansion.firstUndefined(0);
        if (undefined >= 0) {
            course.leavesDomainOf(formulas.texts().get(undefined));
        }
        Vectors.addScaled(z.data(), -1, region.about());
        Dense linear = Matrices.multiply(z, expansion.slopes());
        Vectors.addScaled(linear.data(), 1, expansion.center());
        for (int r = 0; r < expansion.remainders().rows(); r++) {
            course.widened(new double[0], 1);
        }
        double[][] forms = Matrices.transpose(Matrices.stack(linear, expansion.remainders()))
                .toArrays();
        for (int term = 0; term < forms.length; term++) {
            forms[term][0] -= scale.origin()[term];
            forms[term] = Vectors.scaled(1 / scale.size()[term], forms[term]);
        }
        return forms;
    }
}
