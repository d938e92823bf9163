package org.zonoreach.app.internal.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.table.Changes;
import org.zonoreach.app.internal.log.table.Column;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Exclusions;
import org.zonoreach.app.internal.log.table.Table;
import org.zonoreach.app.internal.log.trajectories.Recording;

/** Reads each log of a data section, with its companion files, into a {@link Recording}. */
final class LogFiles {
    /** What a column is used for, the key that names it, and the key of the file that may hold it apart. */
    private enum Role {
        LABEL("trajectory", "file", Column.Kind.LABEL),
        TIME("time", "timeFile", Column.Kind.TIME),
        INPUT("inputs", "inputFile", Column.Kind.NUMBER),
        NEXT("nextStates", "nextFile", Column.Kind.NUMBER),
        STATE("states", "file", Column.Kind.NUMBER);

        final String key;
        final String fileKey;
        final Column.Kind kind;

        Role(String key, String fileKey, Column.Kind kind) {
            this.key = key;
            this.fileKey = fileKey;
            this.kind = kind;
        }
    }

    private final DataSection data;
    private final Tables tables;
    private final Exclusions exclusions;
    private final Map<String, List<String>> files = new HashMap<>();

    LogFiles(DataSection data, FileSource source, Tables tables, Exclusions exclusions) {
        this.exclusions = exclusions;
        this.data = data;
        this.tables = tables;
        for (String key : DataSection.FILE_KEYS) {
            files.put(key, data.files(key, source));
            if (data.has(key) && files(key).size() != count()) {
                throw new BadInputException(
                        "data." + key + " names " + files(key).size() + " files, but data.file " + count()
                                + ". Give one for each log, in the same order.");
            }
        }
        if ((data.has("nextStates") || data.has("nextFile")) && (data.has("time") || data.has("timeFile"))) {
            throw new BadInputException(
                    "data.time has no use beside the next states, since each row is then a whole step. Remove it.");
        }
    }

    int count() {
        return files("file").size();
    }

    Recording read(int log) {
        Map<Role, List<Column>> columns = new EnumMap<>(Role.class);
        List<Integer> restarts = new ArrayList<>();
        List<Changes> unused = new ArrayList<>();
        for (String key : DataSection.FILE_KEYS) {
            if (data.has(key)) {
                String file = files(key).get(log);
                try (tables) {
                    Table table = readFile(file, key, columns);
                    restarts.addAll(table.restarts());
                    unused.addAll(key.equals("file") ? table.unused() : List.of());
                } catch (IOException e) {
                    throw BadInputException.cannot("read " + file, e);
                }
            }
        }
        requireMatchingLengths(columns, files("file").get(log));
        return new Recording(
                get(columns, Role.STATE),
                get(columns, Role.INPUT),
                get(columns, Role.NEXT),
                single(columns, Role.TIME),
                single(columns, Role.LABEL),
                restarts,
                excluded(columns),
                unused);
    }

    private BitSet excluded(Map<Role, List<Column>> columns) {
        BitSet rows = new BitSet();
        for (Role role : Role.values()) {
            if (!get(columns, role).isEmpty() && (role == Role.STATE || isApart(role))) {
                rows.or((isApart(role) ? exclusions.byFileName() : exclusions)
                        .among(get(columns, role).get(0)));
            }
        }
        return rows;
    }

    private boolean isApart(Role role) {
        return !role.fileKey.equals("file") && data.has(role.fileKey);
    }

    private Table readFile(String file, String fileKey, Map<Role, List<Column>> result) throws IOException {
        List<Role> roles = new ArrayList<>();
        List<ColumnRef> refs = new ArrayList<>();
        for (Role role : Role.values()) {
            if (fileKey.equals(data.has(role.fileKey) ? role.fileKey : "file")) {
                roles.add(role);
                refs.addAll(data.columns(role.key));
            }
        }
        Table table = tables.open(file, refs);
        List<Integer> chosen = new ArrayList<>();
        List<Role> uses = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Role role : roles) {
            for (ColumnRef ref : refsOf(role, file, table, chosen)) {
                List<Integer> found = table.find(ref);
                for (int column : found) {
                    chosen.add(column);
                    uses.add(role);
                    names.add(
                            ref.byName() && found.size() == 1
                                    ? ref.name()
                                    : table.names().get(column));
                }
            }
        }
        List<Column.Kind> kinds = new ArrayList<>();
        for (Role use : uses) {
            kinds.add(use.kind);
        }
        requireDistinct(file, chosen, uses);
        List<Column> columns = table.read(chosen, kinds, fileKey.equals("file") ? exclusions : exclusions.byFileName());
        for (int i = 0; i < columns.size(); i++) {
            result.putIfAbsent(uses.get(i), new ArrayList<>());
            get(result, uses.get(i)).add(columns.get(i).named(names.get(i)));
        }
        return table;
    }

    /** A file that is given for one purpose needs no list of columns: all that are not otherwise used serve it. */
    private List<ColumnRef> refsOf(Role role, String file, Table table, List<Integer> used) {
        List<ColumnRef> refs = data.columns(role.key);
        boolean ownFile = role == Role.STATE
                ? data.has("inputFile") || data.has("nextFile")
                : role != Role.LABEL && data.has(role.fileKey);
        if (refs.isEmpty() && ownFile && !data.has(role.key)) {
            for (int column = 0; column < table.names().size(); column++) {
                if (!used.contains(column)) {
                    refs.add(new ColumnRef("data." + role.key, "", column + 1));
                }
            }
        }
        if (refs.isEmpty() && (role == Role.STATE || ownFile)) {
            throw new BadInputException("data." + role.key + " must say which columns of " + file + " to use. "
                    + (String.join("", table.names()).isEmpty()
                            ? "Give numbers from 1 to " + table.names().size() + "."
                            : "Choose from " + Spelling.list(table.names()) + "."));
        }
        return refs;
    }

    private static void requireDistinct(String file, List<Integer> chosen, List<Role> uses) {
        Set<Integer> seen = new HashSet<>();
        for (int i = 0; i < chosen.size(); i++) {
            // A state may be another's next value, as in a delay line, and time may be a regressor.
            if ((uses.get(i) == Role.STATE || uses.get(i) == Role.INPUT) && !seen.add(chosen.get(i))) {
                throw new BadInputException("data.states and data.inputs use column " + (chosen.get(i) + 1) + " of "
                        + file + " twice. List it once.");
            }
        }
    }

    private void requireMatchingLengths(Map<Role, List<Column>> columns, String file) {
        List<Column> states = get(columns, Role.STATE);
        int rows = states.get(0).values().length;
        int next = get(columns, Role.NEXT).size();
        if (next > 0 && next != states.size()) {
            throw new BadInputException(
                    file + " has " + states.size() + " states but " + next + " next states. Give one for each.");
        }
        for (Role role : Role.values()) {
            boolean mayLackLast = role == Role.INPUT && next == 0;
            for (Column column : get(columns, role)) {
                int length = column.values().length;
                if (length != rows && !(mayLackLast && length == rows - 1)) {
                    throw new BadInputException(file + " has " + rows + " samples of the first state, but data."
                            + role.key + " has " + length + ", ending at "
                            + column.place().apply(length - 1)
                            + ". They must be as many" + (mayLackLast ? ", or the inputs one fewer." : "."));
                }
            }
        }
    }

    private static @Nullable Column single(Map<Role, List<Column>> columns, Role role) {
        List<Column> found = get(columns, role);
        if (found.size() > 1) {
            throw new BadInputException(
                    "data." + role.key + " must be one column, but there are " + found.size() + ". Name one.");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private static List<Column> get(Map<Role, List<Column>> columns, Role role) {
        return columns.getOrDefault(role, List.of());
    }

    private List<String> files(String key) {
        return files.getOrDefault(key, List.of());
    }
}
