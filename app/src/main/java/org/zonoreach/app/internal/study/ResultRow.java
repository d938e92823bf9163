package org.zonoreach.app.internal.study;

import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * The single values in a line of results.jsonl, by keys such as {@code status} and {@code width.mean}.
 *
 * @param values as written; without null, lists, parameters and nested tables
 */
record ResultRow(Map<String, String> values) {
    private static final JsonFactory FACTORY = new JsonFactory();
    private static final Set<String> TABLES = Set.of("width", "truth", "timing", "error", "diagnostics");

    /** Reads a whole line. Empty if it is anything but one row. */
    static Optional<ResultRow> verified(byte[] line) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), line)) {
            ResultRow row = read(parser, true);
            boolean whole = parser.nextToken() == null
                    && row.text("job").matches("\\d{1,9}")
                    && row.text("code").matches("\\d{1,3}")
                    && !row.text("status").isEmpty();
            return whole ? Optional.of(row) : Optional.empty();
        } catch (JacksonException damaged) {
            return Optional.empty();
        }
    }

    /** Reads the row that a stream starts with, and stops short of its steps, which are most of it. */
    static ResultRow head(InputStream in) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), in)) {
            return read(parser, false);
        }
    }

    private static ResultRow read(JsonParser parser, boolean toTheEnd) {
        Map<String, String> values = new HashMap<>();
        parser.nextToken();
        for (String key = parser.nextName(); key != null; key = parser.nextName()) {
            if (!toTheEnd && key.equals("steps") && values.containsKey("timing.seconds")) {
                break;
            }
            if (parser.nextToken() == JsonToken.START_OBJECT && TABLES.contains(key)) {
                for (String inner = parser.nextName(); inner != null; inner = parser.nextName()) {
                    parser.nextToken();
                    take(key + "." + inner, parser, values);
                }
            } else {
                take(key, parser, values);
            }
        }
        return new ResultRow(values);
    }

    private static void take(String key, JsonParser parser, Map<String, String> values) {
        if (parser.currentToken().isStructStart()) {
            parser.skipChildren();
        } else if (parser.currentToken() != JsonToken.VALUE_NULL) {
            values.put(key, parser.getString());
        }
    }

    /** Empty if the row has none. */
    String text(String key) {
        return values.getOrDefault(key, "");
    }

    /** NaN if the row has none. True counts as 1 and false as 0. */
    double number(String key) {
        return switch (text(key)) {
            case "" -> Double.NaN;
            case "true" -> 1;
            case "false" -> 0;
            default -> Double.parseDouble(text(key));
        };
    }

    int job() {
        return (int) number("job");
    }

    int code() {
        return (int) number("code");
    }
}
