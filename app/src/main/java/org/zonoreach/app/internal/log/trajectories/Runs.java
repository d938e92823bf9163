package org.zonoreach.app.internal.log.trajectories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.log.table.Column;

/** Cuts recordings into runs in which every row leads to the next and no value is missing. */
public final class Runs {
    /** A failure for lack of data is put down to the transitions that were lost, if they are this share of all. */
    private static final double NOTABLE_LOSS = 0.1;

    private final List<Log.Run> runs = new ArrayList<>();
    private final Sampling sampling;
    private final @Nullable Resampling resampling;
    private final Coincidences coincidences = new Coincidences();
    private final Tally incomplete = new Tally();
    private final Tally excluded = new Tally();
    private final Tally lone = new Tally();
    private final BitSet varied = new BitSet();
    private int dropped;
    private int cut;

    /** {@code period} is the one to resample to, or 0 to keep the log's own. */
    public Runs(double period) {
        sampling = new Sampling(period);
        resampling = period > 0 ? new Resampling(period) : null;
    }

    /** {@code angles} are the states to unwrap. They must be the same for every recording. */
    public void add(Recording recording, Set<Integer> angles) {
        BitSet starts = statedStarts(recording);
        BitSet stated = (BitSet) starts.clone();
        noteVariation(recording);
        for (int k = recording.excluded().nextSetBit(0);
                k >= 0;
                k = recording.excluded().nextSetBit(k + 1)) {
            excluded.add(recording.states().get(0), k);
        }
        Column time = recording.time();
        double[] times = time == null ? null : sampling.split(time, starts);
        cut += starts.cardinality() - stated.cardinality();
        if (resampling == null) {
            collect(recording, starts);
        } else {
            Recording even = resampling.apply(recording, times, starts, stated, angles);
            collect(even, bits(even.restarts()));
        }
    }

    private void collect(Recording recording, BitSet starts) {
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
            boolean left = recording.excluded().get(k)
                    || (!paired && recording.excluded().get(k + 1));
            boolean step = (paired || !starts.get(k + 1)) && !left;
            cut += left ? 1 : 0;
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
                endRun(recording, first, x, u);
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
        endRun(recording, first, x, u);
    }

    /** The runs so far, with the angles unwrapped. Adds what the user should hear to {@code notes}. */
    public List<Log.Run> finish(List<String> states, Set<Integer> angles, List<String> notes) {
        coincidences.judge(runs, notes);
        if (excluded.count() > 0) {
            notes.add("data.exclude leaves out " + excluded.describe("row") + "; no transition reaches across one.");
        }
        if (dropped > 0) {
            notes.add("Values are missing in " + incomplete.describe("row") + ", which drops "
                    + Tally.plural(dropped, "transition") + ".");
        }
        if (lone.count() > 0) {
            notes.add("A trajectory of a single row holds no transition, so nothing is learned from "
                    + lone.describe("row") + ".");
        }
        sampling.report(notes);
        if (resampling != null) {
            notes.add(resampling.note());
        }
        for (int i = 0; i < states.size() && !runs.isEmpty(); i++) {
            if (!angles.contains(i)) {
                Angles.pointOut(runs, i, states.get(i), notes);
            } else if (resampling == null) {
                Angles.unwrap(runs, i);
            }
        }
        return List.copyOf(runs);
    }

    /** Known after {@link #finish}. */
    public Caveats caveats() {
        return new Caveats(
                resampling == null ? List.of() : List.of(resampling.assumption()), coincidences.cause(), shortage());
    }

    private String shortage() {
        int kept = 0;
        for (Log.Run run : runs) {
            kept += run.u().length;
        }
        int lost = dropped + cut;
        if (lost == 0 || (lost < NOTABLE_LOSS * (kept + lost) && !losesVariation())) {
            return "";
        }
        String why = !sampling.mixedRates().isEmpty()
                ? ". " + sampling.mixedRates()
                : dropped >= cut
                        ? ", for values that are missing in " + incomplete.describe("row") + "."
                        : excluded.count() >= cut / 2 && excluded.count() > 0
                                ? " by data.exclude."
                                : ", where the time jumps or repeats. Check data.time and data.period.";
        return lost + " of " + (kept + lost) + " transitions were dropped" + why;
    }

    /** Whether a column that varies in the files is constant in the transitions that are left. */
    private boolean losesVariation() {
        BitSet constant = (BitSet) varied.clone();
        double[] first = Coincidences.regressors(runs.get(0), 0);
        for (Log.Run run : runs) {
            for (int k = 0; k < run.u().length && !constant.isEmpty(); k++) {
                double[] row = Coincidences.regressors(run, k);
                for (int i = 0; i < row.length; i++) {
                    constant.set(i, constant.get(i) && row[i] == first[i]);
                }
            }
        }
        return !constant.isEmpty();
    }

    private void noteVariation(Recording recording) {
        List<Column> columns = new ArrayList<>(recording.states());
        columns.addAll(recording.inputs());
        for (int i = 0; i < columns.size(); i++) {
            double last = Double.NaN;
            double[] values = columns.get(i).values();
            for (int k = 0; k < values.length && !varied.get(i); k++) {
                varied.set(i, Math.abs(values[k] - last) > 0);
                last = Double.isNaN(values[k]) ? last : values[k];
            }
        }
    }

    /** The starts that the file or its labels state. */
    private BitSet statedStarts(Recording recording) {
        BitSet starts = bits(recording.restarts());
        Column label = recording.label();
        for (int k = 1; label != null && k < recording.rows(); k++) {
            if (label.values()[k] != label.values()[k - 1]) {
                starts.set(k);
            }
        }
        for (int k = 0; k < recording.rows() && recording.next().isEmpty(); k++) {
            if ((k == 0 || starts.get(k)) && (k + 1 == recording.rows() || starts.get(k + 1))) {
                lone.add(recording.states().get(0), k);
            }
        }
        return starts;
    }

    private static BitSet bits(List<Integer> rows) {
        BitSet bits = new BitSet();
        for (int row : rows) {
            bits.set(row);
        }
        return bits;
    }

    private void endRun(Recording recording, int first, List<double[]> x, List<double[]> u) {
        if (!x.isEmpty()) {
            coincidences.add(recording.unused(), runs.size(), first, u.size());
            runs.add(new Log.Run(
                    x.toArray(new double[0][]),
                    u.toArray(new double[0][]),
                    new RowLabels(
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
    private record RowLabels(IntFunction<String> inFile, int first, int last) implements IntFunction<String> {
        @Override
        public String apply(int row) {
            return inFile.apply(first + Math.min(row, last));
        }
    }
}
