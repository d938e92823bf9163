package org.zonoreach.app.internal.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.FileSource;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The keys of a data section as command-line options: {@code data.inputFile} is {@code --input-file}. */
public final class LogOptions {
    /** The keys of a data section, in the order in which a problem file lists them. */
    public static final List<String> KEYS = DataSection.KEYS;

    private static final Pattern KEY =
            Pattern.compile("(?<![\\w/.\"-])data\\.(" + String.join("|", KEYS) + ")\\b(?![.-]\\w)");

    @Option(
            names = "--states",
            split = ",",
            paramLabel = "COLUMN",
            description = "State columns, by name or number from 1.")
    private List<String> states = new ArrayList<>();

    @Option(names = "--inputs", split = ",", paramLabel = "COLUMN", description = "Input columns; \"\" for none.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--next-states",
            split = ",",
            paramLabel = "COLUMN",
            description = "Columns of x(k+1), if each row is a transition.")
    private List<String> nextStates = new ArrayList<>();

    @Option(names = "--time", paramLabel = "COLUMN", description = "Time column; \"\" for none.")
    private @Nullable String time;

    @Option(names = "--trajectory", paramLabel = "COLUMN", description = "Column that tells runs apart; \"\" for none.")
    private @Nullable String trajectory;

    @Option(
            names = "--period",
            paramLabel = "TIME",
            description = "Resample to this period; in rows if there is no time.")
    private @Nullable Double period;

    @Option(names = "--exclude", split = ",", paramLabel = "ROWS", description = "Rows to leave out, such as 17,40-45.")
    private List<String> exclude = new ArrayList<>();

    @Option(names = "--unwrap", split = ",", paramLabel = "COLUMN", description = "States that are wrapped angles.")
    private List<String> unwrap = new ArrayList<>();

    @Option(
            names = "--input-file",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Files of inputs, one for each log.")
    private List<String> inputFile = new ArrayList<>();

    @Option(
            names = "--time-file",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Files of times, one for each log.")
    private List<String> timeFile = new ArrayList<>();

    @Option(
            names = "--next-file",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Files of next states, one for each log.")
    private List<String> nextFile = new ArrayList<>();

    @Option(names = "--samples", paramLabel = "rows|columns", description = "Which way the samples run.")
    private @Nullable String samples;

    @Option(names = "--sheet", paramLabel = "SHEET", description = "Worksheet, by name or number.")
    private @Nullable String sheet;

    @Option(names = "--skip", paramLabel = "N", description = "Lines to pass over at the top.")
    private @Nullable String skip;

    @Option(names = "--delimiter", paramLabel = "CHARACTER", description = "A character, tab or space.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark, . or ,")
    private @Nullable String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Code page, such as windows-1251.")
    private @Nullable String encoding;

    /** A data section with the options that were given. One that was given empty is null in it. */
    public ObjectNode section(List<String> logs) {
        ObjectNode data = JsonNodeFactory.instance.objectNode();
        putFiles(data, "file", logs);
        putFiles(data, "inputFile", inputFile);
        putFiles(data, "timeFile", timeFile);
        putFiles(data, "nextFile", nextFile);
        putColumns(data, "states", states);
        putColumns(data, "inputs", inputs);
        putColumns(data, "nextStates", nextStates);
        putColumns(data, "unwrap", unwrap);
        putColumns(data, "exclude", exclude);
        if (period != null) {
            data.put("period", period);
        }
        put(data, "time", time);
        put(data, "trajectory", trajectory);
        put(data, "samples", samples);
        put(data, "sheet", sheet);
        put(data, "skip", skip);
        put(data, "delimiter", delimiter);
        put(data, "decimal", decimal);
        put(data, "encoding", encoding);
        return data;
    }

    /** Rewords a message about keys for someone who gave options, and the logs as {@code logsArgument}. */
    public static String inTermsOfOptions(@Nullable String message, String logsArgument) {
        return KEY.matcher(String.valueOf(message))
                .replaceAll(key -> key.group(1).equals("precision")
                        ? key.group()
                        : key.group(1).equals("file")
                                ? logsArgument
                                : "--" + key.group(1).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT))
                .replaceAll("(?<=\\bset --[a-z]{1,20}): ", " ");
    }

    /**
     * Sets {@code key} to the files that lie beside the logs under one of {@code names}, as input.csv may lie beside
     * trajectory.csv, if each log has its own.
     */
    public static boolean findBeside(ObjectNode data, String key, List<String> names, FileSource source) {
        List<String> logs = new DataSection(data).files("file", source);
        for (String name : names) {
            List<String> found = new ArrayList<>();
            for (String log : logs) {
                String own = String.valueOf(Path.of(log).getFileName());
                String extension = own.substring(own.contains(".") ? own.lastIndexOf('.') : own.length());
                String beside = log.substring(0, log.length() - own.length()) + name + extension;
                if (!logs.contains(beside) && !found.contains(beside) && exists(beside, source)) {
                    found.add(beside);
                }
            }
            if (found.size() == logs.size()) {
                putFiles(data, key, found);
                return true;
            }
        }
        return false;
    }

    /** As {@link #findBeside}, under the usual names of a file of inputs. */
    public static boolean findInputsBeside(ObjectNode data, FileSource source) {
        return findBeside(data, "inputFile", List.of("input", "inputs", "u"), source);
    }

    /**
     * Gives other logs the period of a problem's {@code own}, once their time column is chosen, unless they state one.
     *
     * @throws BadInputException if the period would be a time for one and a number of rows for the other
     */
    public static void inheritPeriod(ObjectNode data, JsonNode own) {
        if (!own.hasNonNull("period") || data.has("period")) {
            return;
        }
        if (hasTime(data) != hasTime(own)) {
            throw new BadInputException("the problem's period is " + (hasTime(own) ? "a time" : "a number of rows")
                    + ", but these logs have " + (hasTime(own) ? "no" : "a")
                    + " time column. Give data.period for them.");
        }
        data.set("period", own.get("period"));
    }

    private static boolean hasTime(JsonNode data) {
        return data.hasNonNull("time") || data.hasNonNull("timeFile");
    }

    private static boolean exists(String file, FileSource source) {
        try {
            return source.match(file).contains(file);
        } catch (BadInputException absent) {
            return false;
        }
    }

    private static void putFiles(ObjectNode data, String key, List<String> files) {
        if (!files.isEmpty()) {
            files.forEach(data.putArray(key)::add);
        }
    }

    private static void putColumns(ObjectNode data, String key, List<String> columns) {
        if (!columns.isEmpty()) {
            ArrayNode list = data.putArray(key);
            for (String column : columns) {
                if (isNumber(column)) {
                    list.add(Integer.parseInt(column.strip()));
                } else if (!column.isBlank()) {
                    list.add(unquoted(column.strip()));
                }
            }
        }
    }

    private static void put(ObjectNode data, String key, @Nullable String value) {
        if (value != null && isNumber(value)) {
            data.put(key, Integer.parseInt(value.strip()));
        } else if (value != null) {
            data.put(key, value.isEmpty() ? null : unquoted(value));
        }
    }

    /** Quotes make a name of what would be a number. */
    private static String unquoted(String text) {
        return text.matches("\"\\d+\"") ? text.substring(1, text.length() - 1) : text;
    }

    private static boolean isNumber(String text) {
        return text.matches(" *\\d{1,9} *");
    }
}
