package org.zonoreach.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Minimax;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.lp.Slabs;
import org.zonoreach.internal.message.Text;

/**
 * The smallest box of noise, state by state, with which some model explains the data.
 *
 * @param notes name the states whose bound a few transitions set
 */
public record NoiseEstimate(double[] radius, List<String> notes) {

    private static final int FEW = 5;

    /** A few transitions "set the bound" if it falls below this share without them. */
    private static final double NOTABLE = 0.7;

    public static NoiseEstimate of(Regression regression, Transitions data, Scheduler scheduler) {
        int n = regression.fit.rows();
        int p = regression.fit.columns();
        int count = regression.samples();
        double[][] samples = regression.whitening.samples.toArrays();
        double[] largest = Regression.largestOfRows(regression.residuals);
        double[] radius = new double[n];
        String[] notes = new String[n];
        scheduler.forEach("estimating the noise", n, 100.0 * n * p * (count + p * p), o -> {
            if (largest[o] > regression.rounding[o]) {
                double[] middle = Vectors.scaled(1 / largest[o], regression.residuals.row(o));
                Slabs slabs =
                        Slabs.of(Matrices.identity(1), samples, middle, Vectors.filled(count, 1), Vectors.filled(p, 2));
                Minimax fit = Minimax.of(slabs, 1e-6);
                scheduler.count(1);
                radius[o] = largest[o] * fit.attained();
                notes[o] = count < 10 * FEW + 2 * p ? "" : outliers(slabs, fit, largest[o], o, data, scheduler);
            }
        });
        List<String> found = new ArrayList<>();
        for (String note : notes) {
            if (note != null && !note.isEmpty()) {
                found.add(note);
            }
        }
        return new NoiseEstimate(radius, found);
    }

    /** Frees the most decisive transition, a few times over, and keeps those whose removal paid. */
    private static String outliers(
            Slabs slabs, Minimax whole, double scale, int state, Transitions data, Scheduler scheduler) {
        double[] half = slabs.halves();
        int[] freed = new int[FEW];
        int count = 0;
        double without = whole.attained();
        Minimax fit = whole;
        for (int i = 0; i < FEW && fit.rows().length > 0; i++) {
            freed[i] = fit.rows()[0];
            half[freed[i]] = 1e3;
            fit = Minimax.of(slabs.withHalves(half.clone()), 1e-3 * whole.attained());
            scheduler.count(1);
            if (fit.attained() < 0.9 * without) {
                without = fit.attained();
                count = i + 1;
            }
        }
        return without > NOTABLE * whole.attained()
                ? ""
                : "A few rows set the noise bound of " + data.stateNames().get(state) + ": without "
                        + data.describe(Arrays.copyOf(freed, count)) + " the data would need "
                        + Text.number(scale * without)
                        + ", not " + Text.number(scale * whole.attained()) + ". Check whether they are outliers.";
    }
}
