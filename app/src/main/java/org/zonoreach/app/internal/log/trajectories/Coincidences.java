package org.zonoreach.app.internal.log.trajectories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.table.Changes;

/** Finds an unused column whose changes are where the states jump, as those of a forgotten run number are. */
final class Coincidences {
    private static final int MOST_SIGNALS = 60;
    private static final int MOST_CANDIDATES = 8;
    private static final int MOST_ROWS = 2000;
    /** A jump is an error this many times what nearly all the other transitions stay within. */
    private static final double JUMP = 2;

    private record Transition(int run, int row) {}

    private final Map<String, List<Transition>> changes = new LinkedHashMap<>();
    private String cause = "";

    /** Takes the changes within a run, whose {@code length} transitions start at row {@code first} of its recording. */
    void add(List<Changes> unused, int run, int first, int length) {
        for (Changes column : unused) {
            for (int k = first; k < first + length; k++) {
                if (column.samples().get(k + 1)) {
                    changes.computeIfAbsent(column.column(), name -> new ArrayList<>())
                            .add(new Transition(run, k - first));
                }
            }
        }
    }

    /** Notes the column with the most jumps among its changes, if those are at least half of them. */
    void judge(List<Log.Run> runs, List<String> notes) {
        if (changes.isEmpty() || regressors(runs.get(0), 0).length > MOST_SIGNALS) {
            return;
        }
        List<Transition> spread = spread(runs);
        List<Transition> most = List.of();
        String column = "";
        List<Map.Entry<String, List<Transition>>> candidates = new ArrayList<>(changes.entrySet());
        candidates.sort(Map.Entry.comparingByValue((a, b) -> Integer.compare(a.size(), b.size())));
        for (var candidate : candidates.subList(0, Math.min(MOST_CANDIDATES, candidates.size()))) {
            List<Transition> jumps = jumps(runs, spread, candidate.getValue());
            if (2 * jumps.size() >= candidate.getValue().size() && jumps.size() > most.size()) {
                most = jumps;
                column = candidate.getKey();
            }
        }
        if (!most.isEmpty()) {
            String key = column.matches("\\w+") ? column : BadInputException.quote(column);
            String place =
                    runs.get(most.get(0).run()).rowLabel().apply(most.get(0).row() + 1);
            cause = "the rows that fit worst are where the unused column " + key + " changes, so set data.trajectory: "
                    + key + " if it tells runs apart.";
            notes.add(
                    0,
                    "The states jump in " + Tally.plural(most.size(), "row") + " where the unused column " + key
                            + " changes, first at " + place + ". If it tells runs apart, set data.trajectory: " + key
                            + "; if it acts on the system, add it to data.inputs.");
        }
    }

    /** A sentence on the column that was noted, or nothing. */
    String cause() {
        return cause;
    }

    /** The state and the input of a transition. */
    static double[] regressors(Log.Run run, int row) {
        return joined(run.x()[row], run.u()[row]);
    }

    /** Those of {@code suspects} that an affine model of the other transitions misses by far. */
    private static List<Transition> jumps(List<Log.Run> runs, List<Transition> spread, List<Transition> suspects) {
        Set<Transition> suspected = new HashSet<>(suspects);
        double[][] others = spread.stream()
                .filter(step -> !suspected.contains(step))
                .map(step -> row(runs, step))
                .toArray(double[][]::new);
        int size = regressors(runs.get(0), 0).length;
        if (others.length < 3 * (size + 1)) {
            return List.of();
        }
        LinearFit fit = new LinearFit(others).with(IntStream.range(0, size).toArray());
        double[] limits = new double[others[0].length];
        for (int i = size; i < limits.length; i++) {
            int state = i;
            double[] errors = Arrays.stream(others)
                    .mapToDouble(row -> Math.abs(fit.residual(row, state)))
                    .sorted()
                    .toArray();
            double largest = Arrays.stream(others)
                    .mapToDouble(row -> Math.abs(row[state]))
                    .max()
                    .orElseThrow();
            limits[i] = JUMP * errors[errors.length - 1 - errors.length / 200] + 1e-7 * largest;
        }
        return suspects.stream()
                .filter(step -> {
                    double[] row = row(runs, step);
                    return IntStream.range(size, row.length).anyMatch(i -> Math.abs(fit.residual(row, i)) > limits[i]);
                })
                .toList();
    }

    /** A limited number of transitions from all over the log. */
    private static List<Transition> spread(List<Log.Run> runs) {
        int stride = 1 + runs.stream().mapToInt(run -> run.u().length).sum() / MOST_ROWS;
        List<Transition> spread = new ArrayList<>();
        int row = 0;
        for (int run = 0; run < runs.size(); run++) {
            for (; row < runs.get(run).u().length; row += stride) {
                spread.add(new Transition(run, row));
            }
            row -= runs.get(run).u().length;
        }
        return spread;
    }

    private static double[] row(List<Log.Run> runs, Transition step) {
        Log.Run run = runs.get(step.run());
        return joined(regressors(run, step.row()), run.x()[step.row() + 1]);
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
