package org.zonoreach.app.internal.log.trajectories;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.table.Changes;
import org.zonoreach.app.internal.log.table.Column;
import org.zonoreach.app.internal.log.table.Places;

/**
 * Puts each trajectory of a recording on a grid of one period, from its first state. After an excluded row or a gap the
 * grid goes on in step, so that inputs which were set once a period stay so, unless no row falls on it.
 *
 * <p>A state is the logged value at the grid's time, or the line between the two around it. An input is the mean over
 * the period, with each logged value held until the next. Both are means of logged values, so a bound on their rounding
 * or on the sensor noise still holds.
 */
final class Resampling {
    /** The rows from {@code first} to {@code last}, and the {@code points} of their grid, which starts at {@code origin}. */
    private record Stretch(int first, int last, double origin, int points) {}

    private final double period;
    private boolean inRows;
    private long states;
    private long interpolated;
    private long inputs;
    private long averaged;

    Resampling(double period) {
        this.period = period;
    }

    /**
     * Without {@code times} the period counts rows.
     *
     * @param starts the rows that do not follow on the one before
     * @param stated those of them that start a trajectory of their own
     */
    Recording apply(Recording recording, double @Nullable [] times, BitSet starts, BitSet stated, Set<Integer> angles) {
        inRows = times == null;
        if (inRows && period != Math.rint(period)) {
            throw new BadInputException("data.period counts rows where there is no time, so it must be a whole number."
                    + " Give one, or name the time column in data.time.");
        }
        double[] t = times != null
                ? times
                : IntStream.range(0, recording.rows()).asDoubleStream().toArray();
        TimeGrid grid = new TimeGrid(recording, t, starts, stated);
        int[] sources = grid.sourceRows();
        Places places = recording.states().get(0).place().through(k -> sources[Math.min(k, sources.length - 1)]);
        List<Column> x = new ArrayList<>();
        for (Column state : recording.states()) {
            double[] values = angles.contains(x.size()) ? Angles.unwrapped(state.values(), starts) : state.values();
            x.add(new Column(state.name(), grid.states(values), state.precision(), places));
        }
        List<Column> u = new ArrayList<>();
        for (Column input : recording.inputs()) {
            u.add(new Column(
                    input.name(), grid.inputs(Arrays.copyOf(input.values(), t.length)), input.precision(), places));
        }
        List<Changes> unused = recording.unused().stream()
                .map(changes -> changes.between(sources))
                .toList();
        return new Recording(x, u, List.of(), null, null, grid.restarts(), new BitSet(), unused);
    }

    String note() {
        return "The log was resampled to a period of " + length() + ". "
                + (interpolated == 0
                        ? "Every state is a logged value"
                        : interpolated + " of " + states + " state values are interpolated")
                + (inputs == 0
                        ? "."
                        : averaged == 0
                                ? ", and every input was constant through its period."
                                : ", and " + averaged + " of " + inputs + " input values are means of several.");
    }

    String assumption() {
        String errors = interpolated > 0 && averaged > 0
                ? "interpolating the logged states and averaging the logged inputs"
                : interpolated > 0 ? "interpolating the logged states" : "averaging the logged inputs";
        return "The log is resampled, so a step is " + length()
                + ", and the sets say nothing of the time between steps. "
                + (inputs > 0 ? "Each input is held through a step. " : "")
                + "Any noise bound covers a whole step"
                + (interpolated + averaged > 0 ? ", and also the error of " + errors + "." : ".");
    }

    private String length() {
        return inRows
                ? Tally.plural((int) period, "row")
                : BigDecimal.valueOf(period).stripTrailingZeros().toPlainString();
    }

    /** The rows between a column's values: more than one if it is logged more slowly than the others. */
    private static int usualSpacing(double[] values) {
        int[] present = IntStream.range(0, values.length)
                .filter(k -> !Double.isNaN(values[k]))
                .toArray();
        int[] spacings = IntStream.range(1, present.length)
                .map(i -> present[i] - present[i - 1])
                .sorted()
                .toArray();
        return spacings.length == 0 ? 1 : spacings[(spacings.length - 1) / 2];
    }

    private final class TimeGrid {
        private final double[] t;
        /** Times this close count as the same. */
        private final double slack;

        private final List<Stretch> stretches = new ArrayList<>();
        private int size;
        /** A time on the grid of the current trajectory, or NaN. */
        private double anchor = Double.NaN;

        TimeGrid(Recording recording, double[] t, BitSet starts, BitSet stated) {
            this.t = t;
            Column time = recording.time();
            double largest = Arrays.stream(t)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElse(0);
            double step = IntStream.range(1, t.length)
                    .mapToDouble(k -> t[k] - t[k - 1])
                    .filter(d -> d > 0)
                    .min()
                    .orElse(0);
            double written = time == null ? 0 : Math.min(2 * time.precision(), 0.01 * step);
            slack = Math.min(0.01 * period, Math.max(Math.max(1e-6 * step, 8 * Math.ulp(largest)), written));
            int end;
            for (int first = 0; first < t.length; first = end) {
                end = first + 1;
                anchor = stated.get(first) || t[first] < anchor ? Double.NaN : anchor;
                if (isUsable(recording, first)) {
                    while (end < t.length && !starts.get(end) && isUsable(recording, end)) {
                        end++;
                    }
                    add(recording.states(), first, end - 1);
                }
            }
        }

        private boolean isUsable(Recording recording, int row) {
            return !recording.excluded().get(row) && !Double.isNaN(t[row]);
        }

        private void add(List<Column> columns, int first, int last) {
            int origin = first;
            for (Column column : columns) {
                origin = Math.max(origin, nextPresent(column.values(), first, last));
            }
            if (origin > last) {
                return;
            }
            origin = inStep(origin, last);
            anchor = t[origin];
            int points = 1 + (int) ((t[last] - t[origin] + slack) / period);
            if (points > 1) {
                stretches.add(new Stretch(first, last, t[origin], points));
                size += points;
            }
        }

        /** The row within a period of {@code from} that is on the grid so far, or else {@code from}. */
        private int inStep(int from, int last) {
            for (int row = from; row <= last && t[row] - t[from] < period; row++) {
                if (Math.abs(Math.IEEEremainder(t[row] - anchor, period)) <= slack) {
                    return row;
                }
            }
            return from;
        }

        private static int nextPresent(double[] values, int from, int last) {
            int row = from;
            while (row <= last && Double.isNaN(values[row])) {
                row++;
            }
            return row;
        }

        /** The last row at or before a point. */
        private int rowAt(Stretch stretch, int point) {
            int found = Arrays.binarySearch(t, stretch.first(), stretch.last() + 1, time(stretch, point) + slack);
            return found >= 0 ? found : -found - 2;
        }

        private double time(Stretch stretch, int point) {
            return stretch.origin() + point * period;
        }

        int[] sourceRows() {
            return stretches.stream()
                    .flatMapToInt(
                            stretch -> IntStream.range(0, stretch.points()).map(point -> rowAt(stretch, point)))
                    .toArray();
        }

        List<Integer> restarts() {
            List<Integer> restarts = new ArrayList<>();
            int row = 0;
            for (Stretch stretch : stretches) {
                restarts.add(row);
                row += stretch.points();
            }
            return restarts;
        }

        double[] states(double[] values) {
            int reach = (int) (Sampling.GAP * usualSpacing(values));
            double[] result = new double[size];
            int k = 0;
            for (Stretch stretch : stretches) {
                for (int point = 0; point < stretch.points(); point++) {
                    result[k++] = state(values, stretch, point, reach);
                }
            }
            states += size;
            return result;
        }

        /** NaN if the values around the point are more than {@code reach} rows apart. */
        private double state(double[] values, Stretch stretch, int point, int reach) {
            int row = rowAt(stretch, point);
            double time = time(stretch, point);
            if (time - t[row] <= slack && !Double.isNaN(values[row])) {
                return values[row];
            }
            int before = lastPresent(values, row, Math.max(stretch.first(), row - reach + 1));
            int last = Math.min(stretch.last(), before + reach);
            int after = nextPresent(values, row + 1, last);
            if (Double.isNaN(values[before]) || after > last) {
                return Double.NaN;
            }
            interpolated++;
            double share = (time - t[before]) / (t[after] - t[before]);
            return values[before] == values[after]
                    ? values[before]
                    : (1 - share) * values[before] + share * values[after];
        }

        private static int lastPresent(double[] values, int from, int first) {
            int row = from;
            while (row > first && Double.isNaN(values[row])) {
                row--;
            }
            return row;
        }

        double[] inputs(double[] values) {
            int reach = (int) (Sampling.GAP * usualSpacing(values));
            double[] result = new double[size];
            int k = 0;
            for (Stretch stretch : stretches) {
                hold(values, stretch, reach);
                for (int point = 0; point < stretch.points(); point++) {
                    result[k++] = point + 1 < stretch.points() ? mean(values, stretch, point) : Double.NaN;
                }
            }
            return result;
        }

        /** Fills the rows between those of an input that is logged more slowly, unless one of those is missing. */
        private void hold(double[] values, Stretch stretch, int reach) {
            int next;
            for (int row = stretch.first(); row <= stretch.last(); row = next) {
                next = nextPresent(values, row + 1, stretch.last());
                if (next - row <= reach) {
                    Arrays.fill(values, row, next, values[row]);
                }
            }
        }

        private double mean(double[] values, Stretch stretch, int point) {
            double from = time(stretch, point);
            double to = time(stretch, point + 1);
            int first = rowAt(stretch, point);
            double sum = 0;
            double weights = 0;
            boolean constant = true;
            for (int row = first; row < stretch.last() && t[row] < to - slack; row++) {
                double weight = (Math.min(to, t[row + 1]) - Math.max(from, t[row])) / period;
                sum += weight * values[row];
                weights += weight;
                constant &= values[row] == values[first];
            }
            inputs += Double.isNaN(sum) ? 0 : 1;
            averaged += constant || Double.isNaN(sum) ? 0 : 1;
            return constant ? values[first] : sum / weights;
        }
    }
}
