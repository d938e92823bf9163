package org.zonoreach.app.internal.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.zonoreach.LearnedModel;
import org.zonoreach.Query;
import org.zonoreach.Step;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.validate.Coverage.Miss;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/**
 * Predicts logged states from an earlier row, and tests them against the sets themselves, not their hulls.
 *
 * <p>The sets hold true states and a log holds measurements y = x + e. So a prediction starts from y − E, and a later
 * measurement must lie in the set plus E.
 *
 * @param error the set E: measurement noise and rounding
 * @param inputError the rounding of each input
 */
record Predictor(LearnedModel model, Zonotope error, double[] inputError, double order) {
    /** Relative to a value's size. Without it, no floating-point state would lie in a flat set. */
    private static final double TOLERANCE = 1e-12;

    record Check(double[] widths, Optional<Miss> miss) {}

    /** One check for each step from 1, and fewer if the sets overflow. */
    List<Check> check(Log.Run run, int start, int steps) {
        Query query = Query.steps(steps).order(order);
        if (inputError.length > 0) {
            query = query.inputs(Arrays.stream(run.u(), start, start + steps)
                    .map(u -> Zonotope.box(u, inputError))
                    .toList());
        }
        double[] center = error.center();
        Arrays.setAll(center, i -> run.x()[start][i] - center[i]);
        List<Step> sets =
                model.reach(Zonotope.of(center, error.generators()), query).steps();
        List<Check> checks = new ArrayList<>();
        for (Step step : sets.subList(1, sets.size())) {
            checks.add(check(step, run, start + step.index()));
        }
        return checks;
    }

    private Check check(Step step, Log.Run run, int row) {
        double[] y = run.x()[row];
        double[] slack =
                Arrays.stream(y).map(value -> TOLERANCE * Math.abs(value)).toArray();
        Zonotope allowance = error.plus(Zonotope.box(new double[y.length], slack));
        Interval hull = step.hull().plus(allowance.intervalHull());
        double[] middle = hull.center();
        double[] radius = hull.radius();
        int worst = 0;
        double ratio = 0;
        for (int i = 0; i < y.length; i++) {
            double distance = Math.min(Double.MAX_VALUE, Math.abs(y[i] - middle[i]) / radius[i]);
            if (distance > ratio) {
                ratio = distance;
                worst = i;
            }
        }
        boolean contained = ratio <= 1 && step.set().plus(allowance).contains(y);
        return new Check(
                Arrays.stream(radius).map(half -> 2 * half).toArray(),
                contained
                        ? Optional.empty()
                        : Optional.of(new Miss(
                                run.rowLabel().apply(row),
                                step.index(),
                                worst,
                                y[worst],
                                hull.lower()[worst],
                                hull.upper()[worst],
                                ratio)));
    }
}
