package org.zonoreach.app.internal.validate;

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
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.problem.Radii;
import org.zonoreach.app.internal.problem.Sets;
import org.zonoreach.app.internal.validate.Coverage.Miss;
import org.zonoreach.app.internal.validate.Stretch.Check;
import org.zonoreach.app.internal.validate.Stretch.Start;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;
import tools.jackson.databind.JsonNode;

/**
 * Predicts logged states from an earlier row and the history before it, and tests them against the sets themselves, not their hulls.
 *
 * <p>The sets hold true states and a log holds measurements y = x + e. So a prediction starts from y − E, and a later
 * measurement must lie in the set plus E.
 *
 * @param error the set E: measurement noise and rounding
 * @param inputError the rounding of each input
 * @param learned of the log that was learned from; empty for a known model
 */
public record Predictor(
        LearnedModel model, Zonotope error, double[] inputError, double order, Optional<LoggedRange> learned) {
    private static final double DEFAULT_ORDER = 100;

    /** Relative to a value's size. Without it, no floating-point state would lie in a flat set. */
    private static final double TOLERANCE = 1e-12;

    /** The held-out logs are allowed the measurement noise and the rounding that the problem's own were. */
    public static Predictor of(JsonNode tree, Learning learning, LearnedModel model) {
        int n = model.stateNames().size();
        int m = model.inputNames().size();
        Field problem = Field.root(Radii.spread(tree, n, m));
        double[] rounding = model.diagnostics().precision().orElse(new double[n + m]);
        Zonotope error = Zonotope.box(new double[n], Arrays.copyOf(rounding, n));
        if (problem.node().path("noise").has("measurement")) {
            error = error.plus(Sets.zonotope(problem.get("noise").get("measurement")));
        }
        return new Predictor(
                model,
                error,
                Arrays.copyOfRange(rounding, n, n + m),
                problem.find("order").map(Field::number).orElse(DEFAULT_ORDER),
                learning.log().map(LoggedRange::of));
    }

    /** The first row of a run that has its history before it. */
    int firstRow() {
        return model.lags() - 1;
    }

    List<Stretch> check(List<Start> starts) {
        List<Reachability> results = model.reachEach(
                starts.stream().map(start -> state(start.run(), start.row())).toList(),
                starts.stream().map(this::query).toList());
        return IntStream.range(0, starts.size())
                .mapToObj(i -> stretch(starts.get(i), results.get(i)))
                .toList();
    }

    private Stretch stretch(Start start, Reachability result) {
        int row = start.row();
        List<Check> checks = result.steps().stream()
                .skip(1)
                .map(step -> check(step, start.run(), row + step.index()))
                .toList();
        boolean inRange =
                learned.isEmpty() || learned.get().holds(start.run(), row - firstRow(), row, row + start.steps());
        return new Stretch(start, checks, !inRange || result.diagnostics().outsideLog());
    }

    private Zonotope state(Log.Run run, int row) {
        double[] center = error.center();
        Arrays.setAll(center, i -> run.x()[row][i] - center[i]);
        return Zonotope.of(center, error.generators());
    }

    private Query query(Start start) {
        Query query = Query.steps(start.steps()).order(order);
        int oldest = start.row() - firstRow();
        if (oldest < start.row()) {
            query = query.history(History.of(
                    IntStream.range(oldest, start.row())
                            .mapToObj(row -> state(start.run(), row))
                            .toList(),
                    inputs(start.run(), oldest, start.row())));
        }
        return inputError.length == 0
                ? query
                : query.inputs(inputs(start.run(), start.row(), start.row() + start.steps()));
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
                hull,
                ratio,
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
