package org.zonoreach.app.internal.validate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.log.trajectories.Log;

/** The least, mean and greatest value of each signal of a log. */
public record LoggedRange(List<DoubleSummaryStatistics> states, List<DoubleSummaryStatistics> inputs) {

    public static LoggedRange of(Log log) {
        return new LoggedRange(
                columns(log, log.states().size(), Log.Run::x),
                columns(log, log.inputs().size(), Log.Run::u));
    }

    private static List<DoubleSummaryStatistics> columns(Log log, int count, Function<Log.Run, double[][]> rows) {
        return IntStream.range(0, count)
                .mapToObj(i -> log.runs().stream()
                        .flatMap(run -> Arrays.stream(rows.apply(run)))
                        .mapToDouble(row -> row[i])
                        .summaryStatistics())
                .toList();
    }

    /** How far apart a state's least and greatest value are. */
    public double span(int state) {
        return states.get(state).getMax() - states.get(state).getMin();
    }

    /** A width as a share of its state's span; empty for a state that never moves. */
    public OptionalDouble share(int state, double width) {
        return span(state) > 0
                ? OptionalDouble.of(Math.min(Double.MAX_VALUE, width / span(state)))
                : OptionalDouble.empty();
    }

    /** Whether the states of a run's rows up to {@code start}, and its inputs before {@code end}, are in range. */
    boolean holds(Log.Run run, int oldest, int start, int end) {
        return holds(states, run.x(), oldest, start + 1) && holds(inputs, run.u(), oldest, end);
    }

    private static boolean holds(List<DoubleSummaryStatistics> columns, double[][] rows, int from, int to) {
        for (int i = 0; i < columns.size(); i++) {
            for (int t = from; t < to; t++) {
                if (rows[t][i] < columns.get(i).getMin()
                        || rows[t][i] > columns.get(i).getMax()) {
                    return false;
                }
            }
        }
        return true;
    }
}
