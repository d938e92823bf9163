package org.zonoreach.app.internal.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.table.Column;
import org.zonoreach.app.internal.log.table.ColumnNames;
import org.zonoreach.app.internal.log.table.Declared;
import org.zonoreach.app.internal.log.table.Table;
import tools.jackson.databind.JsonNode;

/**
 * Every column of the first log of a data section, whether it is used or not.
 *
 * @param file as the {@link FileSource} names it
 * @param restarts the rows at which the file itself starts a new run
 * @param unread a sentence on each part of the file that cannot be read
 */
public record LogSurvey(String file, List<Signal> signals, List<Integer> restarts, List<String> unread) {
    /**
     * One column.
     *
     * @param number from 1
     * @param column its values are NaN for text and where they are missing
     */
    public record Signal(int number, Column column, Declared declared) {
        /** Empty if it has none. */
        public String name() {
            return column.name();
        }

        public double[] values() {
            return column.values();
        }
    }

    /** Uses the keys on the form of the file, and the column names that the section has so far, to find the header. */
    public static LogSurvey of(JsonNode section, FileSource source) {
        DataSection data = new DataSection(section);
        String file = data.files("file", source).get(0);
        try (Tables tables = new Tables(source, data.format(), new ArrayList<>())) {
            Table table = tables.open(file, data.columns("states"));
            List<Integer> all = IntStream.range(0, table.names().size()).boxed().toList();
            List<Column> columns = table.read(all, Collections.nCopies(all.size(), Column.Kind.ANY), data.exclusions());
            return new LogSurvey(
                    file,
                    all.stream()
                            .map(i -> new Signal(i + 1, columns.get(i), table.declared(i)))
                            .toList(),
                    table.restarts(),
                    table.unread());
        } catch (IOException e) {
            throw BadInputException.cannot("read " + file, e);
        }
    }

    /** The columns that a name or number in a data section means: y stands for y(1) and y(2). None if none fits. */
    public List<Signal> find(JsonNode column) {
        if (column.isNumber()) {
            return signals.stream()
                    .filter(signal -> signal.number() == column.asDouble())
                    .toList();
        }
        if (!column.isString()) {
            return List.of();
        }
        List<Integer> named = new ColumnNames(signals.stream().map(Signal::name).toList()).matches(column.asString());
        return named.isEmpty()
                ? signals.stream()
                        .filter(signal -> signal.declared().aliases().contains(column.asString()))
                        .toList()
                : named.stream().map(signals::get).toList();
    }
}
