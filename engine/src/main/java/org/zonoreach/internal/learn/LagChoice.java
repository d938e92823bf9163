package org.zonoreach.internal.learn;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.DataException;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * Chooses the lags from the log. It fits 1, 2 … lags to the same transitions, and takes the fewest whose residuals are
 * nearly as small as any: each further lag costs width, as the log then leaves more models.
 */
final class LagChoice {

    private static final int MOST = 8;

    /** A noise estimate means little with fewer samples than this for each regressor. */
    private static final int SAMPLES_EACH = 5;

    /** More lags are taken only where fewer leave residuals this many times as large. */
    private static final double WORTHWHILE = 1.15;

    private LagChoice() {}

    static int of(Settings settings, Transitions log, ComputeContext context) {
        int fewest = settings.formulas().lags();
        int most = fewest;
        while (most < Math.min(MOST, settings.mostLags) && hasSamplesFor(most + 1, settings, log)) {
            most++;
        }
        Transitions common = log.lagged(most);
        List<Double> sizes = new ArrayList<>();
        for (int lags = fewest; most > fewest && lags <= most; lags++) {
            try {
                Lesson lesson = Lesson.of(settings, lags, context);
                Dense points = Matrices.rows(common.points(), 0, lesson.points().rows());
                sizes.add(logSize(lesson.regress(points, common.successors(), new double[lesson.states()])));
            } catch (DataException | InvalidProblemException tooMany) {
                // The further lags repeat what the others hold, or take the model past its limits.
                break;
            }
        }
        double least = sizes.stream().reduce(Double.POSITIVE_INFINITY, Math::min);
        int more = 0;
        while (more + 1 < sizes.size() && sizes.get(more) > least + Math.log(WORTHWHILE)) {
            more++;
        }
        return fewest + more;
    }

    private static boolean hasSamplesFor(int lags, Settings settings, Transitions log) {
        try {
            Lesson.regressors(settings, lags, log.starts(lags, 1).length / SAMPLES_EACH);
            return true;
        } catch (DataException | InvalidProblemException tooMany) {
            return false;
        }
    }

    /** Returns the mean logarithm of the states' expected errors on new samples (Akaike's final prediction error). */
    private static double logSize(Regression regression) {
        double samples = regression.samples();
        int count = regression.fit.columns();
        double sum = 0;
        for (int o = 0; o < regression.fit.rows(); o++) {
            double size = Vectors.norm2(regression.residuals.row(o)) / Math.sqrt(samples);
            sum += Math.log(size + regression.rounding[o] + Double.MIN_NORMAL);
        }
        return sum / regression.fit.rows() + Math.log((samples + count) / (samples - count)) / 2;
    }
}
