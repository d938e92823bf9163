package org.zonoreach.app.internal.log;

import static org.zonoreach.app.internal.BadInputException.quote;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Exclusions;
import org.zonoreach.app.internal.log.table.Format;
import tools.jackson.databind.JsonNode;

/** The keys of a {@code data} section, checked as they are asked for. */
final class DataSection {
    static final List<String> FILE_KEYS = List.of("file", "inputFile", "timeFile", "nextFile");
    static final List<String> KEYS = List.of(
            "file",
            "inputFile",
            "timeFile",
            "nextFile",
            "states",
            "inputs",
            "nextStates",
            "trajectory",
            "time",
            "period",
            "exclude",
            "unwrap",
            "precision",
            "samples",
            "sheet",
            "skip",
            "delimiter",
            "decimal",
            "encoding",
            "trajectories");

    private final JsonNode node;

    DataSection(JsonNode node) {
        if (!node.isObject()) {
            throw new BadInputException("data must hold keys, as in data: {file: log.csv, states: [x1, x2]}.");
        }
        this.node = node;
        Spelling.requireKnownKeys("data", node.propertyNames(), KEYS);
        if (has("file") == has("trajectories")) {
            throw new BadInputException("data needs either file, which names a log, or trajectories"
                    + (has("file") ? ", but not both." : "."));
        }
    }

    boolean has(String key) {
        return node.hasNonNull(key);
    }

    /** The files under a key, with globs expanded. */
    List<String> files(String key, FileSource source) {
        List<String> names = new ArrayList<>();
        for (JsonNode pattern : items(key)) {
            if (!pattern.isString() || pattern.asString().isBlank()) {
                throw wrong(key, "a file name, a pattern such as runs/*.csv, or a list of them");
            }
            try {
                names.addAll(source.match(pattern.asString().strip()));
            } catch (BadInputException e) {
                throw new BadInputException("data." + key + ": " + e.getMessage(), e);
            }
            if (names.size() > LogLimits.FILES) {
                throw LogLimits.passed("data." + key, LogLimits.FILES, "files");
            }
        }
        if (has(key) && names.isEmpty()) {
            throw wrong(key, "at least one file name");
        }
        return names;
    }

    List<ColumnRef> columns(String key) {
        List<ColumnRef> columns = new ArrayList<>();
        for (JsonNode item : items(key)) {
            if (item.isString() && !item.asString().isBlank()) {
                columns.add(new ColumnRef("data." + key, item.asString().strip(), 0));
            } else if (isWhole(item) && item.asInt() >= 1) {
                columns.add(new ColumnRef("data." + key, "", item.asInt()));
            } else {
                throw new BadInputException(
                        "data." + key + " holds " + quote(item.toString()) + ". Give a name, or a number from 1.");
            }
        }
        LogLimits.requireSize("data." + key, 0, columns.size());
        return columns;
    }

    @Nullable
    ColumnRef column(String key) {
        List<ColumnRef> columns = columns(key);
        if (has(key) && columns.size() != 1) {
            throw wrong(key, "one name or number");
        }
        return columns.isEmpty() ? null : columns.get(0);
    }

    /** The period to resample to, or 0. */
    double period() {
        if (!has("period")) {
            return 0;
        }
        double period =
                node.get("period").isNumber() ? node.get("period").numberValue().doubleValue() : 0;
        if (!(period > 0 && Double.isFinite(period))) {
            throw wrong("period", "a positive number, in the unit of the time, or of rows if there is none");
        }
        if (has("nextStates") || has("nextFile")) {
            throw new BadInputException(
                    "data.period has no use beside the next states, since each row is then a whole step. Remove it.");
        }
        return period;
    }

    /** A pair in brackets of its own is a range too. */
    Exclusions exclusions() {
        List<Exclusions.Entry> entries = new ArrayList<>();
        for (JsonNode item : items("exclude")) {
            boolean pair = item.isArray() && item.size() == 2 && isWhole(item.get(0)) && isWhole(item.get(1));
            entries.add(new Exclusions.Entry(
                    pair
                            ? item.get(0).asInt() + "-" + item.get(1).asInt()
                            : isWhole(item)
                                    ? String.valueOf(item.asInt())
                                    : item.isString() ? item.asString() : item.toString()));
            if (entries.size() > LogLimits.EXCLUSIONS) {
                throw wrong("exclude", "at most " + LogLimits.EXCLUSIONS + " entries, which is the limit. Use ranges");
            }
        }
        return new Exclusions(entries);
    }

    Format format() {
        return new Format(samples(), column("sheet"), skip(), delimiter(), decimal(), encoding());
    }

    private Format.@Nullable Samples samples() {
        if (!has("samples")) {
            return null;
        }
        return switch (text("samples").strip().toLowerCase(Locale.ROOT)) {
            case "rows" -> Format.Samples.ROWS;
            case "columns" -> Format.Samples.COLUMNS;
            default -> throw wrong("samples", "rows or columns");
        };
    }

    private int skip() {
        if (has("skip") && !(isWhole(node.get("skip")) && node.get("skip").asInt() >= 0)) {
            throw wrong("skip", "a number of lines");
        }
        return has("skip") ? node.get("skip").asInt() : 0;
    }

    private char delimiter() {
        if (!has("delimiter")) {
            return 0;
        }
        String text = text("delimiter");
        if (text.equals("tab") || text.equals("space")) {
            return text.equals("tab") ? '\t' : ' ';
        }
        if (text.length() != 1 || "\"#.0123456789\n\r\0".contains(text)) {
            throw wrong("delimiter", "tab, space, or one character such as \";\"");
        }
        return text.charAt(0);
    }

    private char decimal() {
        if (has("decimal") && !List.of(".", ",").contains(text("decimal"))) {
            throw wrong("decimal", "\".\" or \",\"");
        }
        return has("decimal") ? text("decimal").charAt(0) : 0;
    }

    private @Nullable Charset encoding() {
        try {
            return has("encoding") ? Charset.forName(text("encoding").strip()) : null;
        } catch (IllegalArgumentException unknown) {
            throw wrong("encoding", "the name of a code page, such as windows-1251, GBK or Shift_JIS");
        }
    }

    private String text(String key) {
        return node.get(key).isString() ? node.get(key).asString() : "";
    }

    /** A single value stands for a list of one. */
    private Iterable<JsonNode> items(String key) {
        if (!has(key)) {
            return List.of();
        }
        return node.get(key).isArray() ? node.get(key) : List.of(node.get(key));
    }

    private static boolean isWhole(JsonNode value) {
        return value.isNumber() && value.canConvertToExactIntegral() && value.canConvertToInt();
    }

    private static BadInputException wrong(String key, String expected) {
        return new BadInputException("data." + key + " must be " + expected + ".");
    }
}
