package org.zonoreach.app.internal.log.trajectories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.zonoreach.app.internal.log.table.Column;

/** Cuts recordings into runs in which every row leads to the next and no value is missing. */
public final class Runs {
    private final List<Log.Run> runs = new ArrayList<>();
    private final Sampling sampling = new Sampling();
    private final Tally incomplete = new Tally();
    private int dropped;

    public void add(Recording recording) {
        BitSet starts = starts(recording);
        boolean paired = !recording.next().isEmpty();
        List<double[]> x = new ArrayList<>();
        List<double[]> u = new ArrayList<>();
        int first = 0;
        int lastNoted = -1;
        double[] following = row(recording.states(), 0);
        for (int k = 0; k < recording.rows() - (paired ? 0 : 1); k++) {
            double[] state = following;
            following = row(recording.states(), k + 1);
            double[] next = paired ? row(recording.next(), k) : following;
            double[] input = row(recording.inputs(), k);
            boolean step = paired || !starts.get(k + 1);
            boolean lacksStart = hasGap(state) || hasGap(input) || lacksTime(recording, k);
            boolean complete = !lacksStart && !hasGap(next) && !lacksTime(recording, k + 1);
            if (step && !complete) {
                dropped++;
                int row = lacksStart || paired ? k : k + 1;
                if (row != lastNoted) {
                    incomplete.add(recording.states().get(0), row);
                    lastNoted = row;
                }
            }
            // Transitions given one by one are joined where one ends exactly at the start of the next.
            if (!step || !complete || starts.get(k) || (!x.isEmpty() && !Arrays.equals(x.get(x.size() - 1), state))) {
                finish(recording, first, x, u);
            }
            if (step && complete) {
                if (x.isEmpty()) {
                    first = k;
                    x.add(state);
                }
                x.add(next);
                u.add(input);
            }
        }
        finish(recording, first, x, u);
    }

    public List<Log.Run> list() {
        return runs;
    }

    public void report(List<String> notes) {
        if (dropped > 0) {
            notes.add("Values are missing in " + incomplete.describe("row") + ", which drops "
                    + Tally.plural(dropped, "transition") + ".");
        }
        sampling.report(notes);
    }

    private BitSet starts(Recording recording) {
        BitSet starts = new BitSet();
        for (int row : recording.restarts()) {
            starts.set(row);
        }
        Column label = recording.label();
        for (int k = 1; label != null && k < recording.rows(); k++) {
            if (label.values()[k] != label.values()[k - 1]) {
                starts.set(k);
            }
        }
        Column time = recording.time();
        if (time != null) {
            sampling.split(time, starts);
        }
        return starts;
    }

    private void finish(Recording recording, int first, List<double[]> x, List<double[]> u) {
        if (!x.isEmpty()) {
            runs.add(new Log.Run(
                    x.toArray(new double[0][]),
                    u.toArray(new double[0][]),
                    new Places(
                            recording.states().get(0).place(),
                            first,
                            recording.next().isEmpty() ? u.size() : u.size() - 1)));
            x.clear();
            u.clear();
        }
    }

    private static boolean lacksTime(Recording recording, int row) {
        Column time = recording.time();
        return time != null && Double.isNaN(time.values()[row]);
    }

    /** NaN past the end of a column. */
    private static double[] row(List<Column> columns, int k) {
        double[] row = new double[columns.size()];
        for (int i = 0; i < row.length; i++) {
            double[] values = columns.get(i).values();
            row[i] = k < values.length ? values[k] : Double.NaN;
        }
        return row;
    }

    private static boolean hasGap(double[] row) {
        for (double value : row) {
            if (Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    /** A final next state shares its row with the state before it, hence {@code last}. */
    private record Places(IntFunction<String> inFile, int first, int last) implements IntFunction<String> {
        @Override
        public String apply(int row) {
            return inFile.apply(first + Math.min(row, last));
        }
    }
}
