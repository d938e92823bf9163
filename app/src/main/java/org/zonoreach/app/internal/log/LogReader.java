package org.zonoreach.app.internal.log;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.files.Fingerprint;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.Column;
import org.zonoreach.app.internal.log.table.ColumnNames;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Exclusions;
import org.zonoreach.app.internal.log.text.CellSyntax;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.log.trajectories.Recording;
import org.zonoreach.app.internal.log.trajectories.Runs;
import org.zonoreach.app.internal.log.trajectories.Tally;
import tools.jackson.databind.JsonNode;

/** Reads the {@code data} section of a problem. Its key {@code precision} is left to the caller. */
public final class LogReader {
    private static final int MOST_FILE_NOTES = 8;

    private final DataSection data;
    private final Runs runs;
    private final Exclusions exclusions;
    private final List<String> notes = new ArrayList<>();
    private final List<String> states = new ArrayList<>();
    private final List<String> inputs = new ArrayList<>();
    private double[] precision = {};
    private String firstPlace = "";
    private long rows;

    private LogReader(DataSection data) {
        this.data = data;
        this.runs = new Runs(data.period());
        this.exclusions = data.exclusions();
    }

    /**
     * Reads every file that the section names, one at a time.
     *
     * @throws BadInputException if a key, a file or a value is wrong, or there is not one transition
     */
    public static Log read(JsonNode data, FileSource source) {
        DataSection section = new DataSection(data);
        LogReader reader = new LogReader(section);
        if (section.has("trajectories")) {
            Fingerprint fingerprint = new Fingerprint();
            for (Recording recording :
                    InlineData.read(section, data.get("trajectories"), reader.exclusions, fingerprint)) {
                reader.add(recording);
            }
            return reader.finish(fingerprint.toString());
        }
        Tables tables = new Tables(source, section.format(), reader.notes);
        LogFiles files = new LogFiles(section, source, tables, reader.exclusions);
        for (int log = 0; log < files.count(); log++) {
            reader.add(files.read(log));
        }
        return reader.finish(tables.fingerprint());
    }

    /** Every file that {@link #read} would open. */
    public static List<String> files(JsonNode data, FileSource source) {
        DataSection section = new DataSection(data);
        List<String> files = new ArrayList<>();
        for (String key : DataSection.FILE_KEYS) {
            files.addAll(section.files(key, source));
        }
        return files;
    }

    private void add(Recording recording) {
        String place = recording.states().get(0).place().apply(0);
        int n = recording.states().size();
        int m = recording.inputs().size();
        if (states.isEmpty()) {
            Set<String> taken = new HashSet<>();
            name(recording.states(), "x", taken, states);
            name(recording.inputs(), "u", taken, inputs);
            precision = new double[n + m];
            firstPlace = place;
        } else if (n != states.size() || m != inputs.size()) {
            throw new BadInputException(place + " has " + n + " states and " + m + " inputs, but " + firstPlace
                    + " has " + states.size() + " and " + inputs.size() + ". All logs must have the same.");
        }
        rows += recording.rows();
        LogLimits.requireSize("data", rows, n + m);
        for (int i = 0; i < n + m; i++) {
            Column column =
                    i < n ? recording.states().get(i) : recording.inputs().get(i - n);
            double ofNext =
                    i < recording.next().size() ? recording.next().get(i).precision() : 0;
            precision[i] = Math.max(precision[i], Math.max(column.precision(), ofNext));
        }
        runs.add(recording, angles());
    }

    private static void name(List<Column> columns, String letter, Set<String> taken, List<String> names) {
        for (Column column : columns) {
            boolean usable = !column.name().isEmpty() && !CellSyntax.isNumber(column.name());
            String name = usable ? column.name() : letter + (names.size() + 1);
            while (!taken.add(name)) {
                name = name + "_" + (names.size() + 1);
            }
            names.add(name);
        }
    }

    private Log finish(String fingerprint) {
        if (notes.size() > MOST_FILE_NOTES) {
            int more = notes.size() - MOST_FILE_NOTES;
            notes.subList(MOST_FILE_NOTES, notes.size()).clear();
            notes.add(Tally.plural(more, "more note") + " on the layout of the files left out.");
        }
        exclusions.requireAllUsed(firstPlace);
        List<Log.Run> finished = runs.finish(states, angles(), notes);
        if (finished.isEmpty()) {
            throw new BadInputException("the data from " + firstPlace + " on hold no transition. One needs two complete"
                    + " rows in succession" + (data.has("period") ? ", data.period apart" : "")
                    + (data.has("trajectory") ? " with the same data.trajectory. " : ". ")
                    + String.join(" ", notes));
        }
        return new Log(
                finished,
                List.copyOf(states),
                List.copyOf(inputs),
                precision,
                List.copyOf(notes),
                fingerprint,
                runs.caveats());
    }

    /** The states under {@code unwrap}: by their name in the result, or by the number that they have under states. */
    private Set<Integer> angles() {
        Set<Integer> angles = new HashSet<>();
        for (ColumnRef ref : data.columns("unwrap")) {
            List<Integer> numbers =
                    data.columns("states").stream().map(ColumnRef::number).toList();
            List<Integer> found = ref.byName()
                    ? new ColumnNames(states).matches(ref.name())
                    : List.of(numbers.isEmpty() ? ref.number() - 1 : numbers.indexOf(ref.number()));
            if (found.size() != 1 || found.get(0) < 0 || found.get(0) >= states.size()) {
                throw new BadInputException(
                        "data.unwrap: " + ref + " is not one of the states. " + Spelling.suggest(ref.name(), states));
            }
            angles.add(found.get(0));
        }
        return angles;
    }
}
