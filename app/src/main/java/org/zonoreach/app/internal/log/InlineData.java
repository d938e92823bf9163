package org.zonoreach.app.internal.log;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;
import org.zonoreach.app.internal.log.files.Fingerprint;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.Column;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Exclusions;
import org.zonoreach.app.internal.log.table.Places;
import org.zonoreach.app.internal.log.trajectories.Recording;
import tools.jackson.databind.JsonNode;

/** Trajectories written in the problem itself. Their values count as exact, and null is a missing one. */
final class InlineData {
    private static final List<String> KEYS =
            List.of("trajectories", "states", "inputs", "precision", "unwrap", "period", "exclude");

    private static final List<String> COLUMNS = List.of("x", "u", "t", "run");

    private InlineData() {}

    static List<Recording> read(
            DataSection data, JsonNode trajectories, Exclusions exclusions, Fingerprint fingerprint) {
        for (String key : DataSection.KEYS) {
            if (data.has(key) && !KEYS.contains(key)) {
                throw new BadInputException("data." + key + " is for files, not for data.trajectories. Remove it.");
            }
        }
        if (!trajectories.isArray() || trajectories.isEmpty()) {
            throw new BadInputException("data.trajectories must be a list such as [{x: [[1], [0.5]], u: [[0]]}].");
        }
        List<Recording> recordings = new ArrayList<>();
        for (JsonNode trajectory : trajectories) {
            String path = "data.trajectories[" + recordings.size() + "]";
            if (!trajectory.path("x").isArray() || trajectory.path("x").isEmpty()) {
                Spelling.requireKnownKeys(path, trajectory.propertyNames(), COLUMNS);
                throw new BadInputException(path + " needs x, a list with a row of states for each time.");
            }
            Spelling.requireKnownKeys(path, trajectory.propertyNames(), COLUMNS);
            List<Column> x = columns(path, "x", trajectory.path("x"), data.columns("states"), fingerprint);
            List<Column> u = columns(path, "u", trajectory.path("u"), data.columns("inputs"), fingerprint);
            int rows = trajectory.path("x").size();
            int inputRows = trajectory.path("u").size();
            if (x.isEmpty()) {
                throw new BadInputException(path + ".x has no values. Give a row of states for each time.");
            }
            if (!u.isEmpty() && inputRows != rows && inputRows != rows - 1) {
                throw new BadInputException(
                        path + ".u has " + inputRows + " rows, but x has " + rows + ". Give as many, or one fewer.");
            }
            Column time = single(path, "t", trajectory, fingerprint);
            Column run = single(path, "run", trajectory, fingerprint);
            recordings.add(new Recording(x, u, List.of(), time, run, List.of(), exclusions.among(x.get(0)), List.of()));
        }
        return recordings;
    }

    private static @Nullable Column single(String path, String key, JsonNode trajectory, Fingerprint fingerprint) {
        if (!trajectory.hasNonNull(key)) {
            return null;
        }
        List<Column> columns = columns(path, key, trajectory.get(key), List.of(), fingerprint);
        if (columns.size() != 1
                || trajectory.get(key).size() != trajectory.get("x").size()) {
            throw new BadInputException(path + "." + key + " must have one number for each row of x.");
        }
        return columns.get(0).named(key);
    }

    private static List<Column> columns(
            String path, String key, JsonNode rows, List<ColumnRef> names, Fingerprint fingerprint) {
        if (!rows.isArray() && !rows.isMissingNode() && !rows.isNull()) {
            throw new BadInputException(path + "." + key + " must be a list with a row for each time.");
        }
        int width = 0;
        for (JsonNode row : rows) {
            width = width > 0 || row.isNull() ? width : row.isArray() ? row.size() : 1;
        }
        LogLimits.requireSize(path, rows.size(), width);
        if (!names.isEmpty() && (names.size() != width || !names.stream().allMatch(ColumnRef::byName))) {
            throw new BadInputException(names.get(0).key() + " must be " + width + " names, one for each value in "
                    + path + "." + key + ".");
        }
        double[][] values = new double[width][rows.size()];
        fingerprint.add((long) width << 32 | rows.size());
        for (int k = 0; k < rows.size(); k++) {
            JsonNode row = rows.get(k);
            boolean absent = row.isNull() || (row.isArray() && row.isEmpty());
            if (!absent && (row.isArray() ? row.size() : 1) != width) {
                throw new BadInputException(
                        path + "." + key + "[" + k + "] must have " + width + " values, as the first row has.");
            }
            for (int i = 0; i < width; i++) {
                JsonNode cell = row.isArray() && !absent ? row.get(i) : row;
                boolean missing = absent || cell.isNull();
                values[i][k] = missing || !cell.isNumber()
                        ? Double.NaN
                        : cell.numberValue().doubleValue();
                if (!missing && !Double.isFinite(values[i][k])) {
                    throw new BadInputException(path + "." + key + "[" + k + "] holds "
                            + BadInputException.quote(cell.isString() ? cell.asString() : cell.toString())
                            + ". Give a finite number, or null for a missing one.");
                }
                fingerprint.add(Double.doubleToLongBits(values[i][k]));
            }
        }
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            String name = names.isEmpty() ? "" : names.get(i).name();
            columns.add(new Column(name, values[i], 0, new Indexes(path + "." + key)));
        }
        return columns;
    }

    private record Indexes(String list) implements Places {
        @Override
        public String unit(int sample) {
            return list;
        }

        @Override
        public int number(int sample) {
            return sample;
        }

        @Override
        public String apply(int sample) {
            return list + "[" + sample + "]";
        }
    }
}
