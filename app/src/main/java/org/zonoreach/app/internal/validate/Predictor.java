package org.zonoreach.app.internal.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zonoreach.History;
import org.zonoreach.LearnedModel;
import org.zonoreach.Query;
import org.zonoreach.Reachability;
import org.zonoreach.Step;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.validate.Coverage.Miss;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/**
 * Predicts logged states from an earlier row and the history before it, and tests them against the sets themselves, not their hulls.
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

    /** A row to predict from, and how far. */
    record Start(Log.Run run, int row, int steps) {}

    /** The first row of a run that has its history before it. */
    int firstRow() {
        return model.lags() - 1;
    }

    /** For each start, one check for each step from 1, and fewer if the sets overflow. */
    List<List<Check>> check(List<Start> starts) {
        List<Reachability> results = model.reachEach(
                starts.stream().map(start -> state(start.run, start.row)).toList(),
                starts.stream().map(this::query).toList());
        List<List<Check>> all = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            List<Step> sets = results.get(i).steps();
            List<Check> checks = new ArrayList<>();
            for (Step step : sets.subList(1, sets.size())) {
                checks.add(check(step, starts.get(i).run, starts.get(i).row + step.index()));
            }
            all.add(checks);
        }
        return all;
    }

    private Zonotope state(Log.Run run, int row) {
        double[] center = error.center();
        Arrays.setAll(center, i -> run.x()[row][i] - center[i]);
        return Zonotope.of(center, error.generators());
    }

    private Query query(Start start) {
        Query query = Query.steps(start.steps).order(order);
        int oldest = start.row - firstRow();
        if (oldest < start.row) {
            query = query.history(History.of(
                    IntStream.range(oldest, start.row)
                            .mapToObj(row -> state(start.run, row))
                            .toList(),
                    inputs(start.run, oldest, start.row)));
        }
        return inputError.length == 0 ? query : query.inputs(inputs(start.run, start.row, start.row + start.steps));
    }

    private List<Zonotope> inputs(Log.Run run, int from, int to) {
        return inputError.length == 0
                ? List.of()
                : Arrays.stream(run.u(), from, to)
                        .map(u -> Zonotope.box(u, inputError))
                        .toList();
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
