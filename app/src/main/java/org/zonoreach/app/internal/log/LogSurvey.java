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
import org.zonoreach.app.internal.log.table.Table;
import tools.jackson.databind.JsonNode;

/**
 * Every column of the first log of a data section, whether it is used or not.
 *
 * @param file as the {@link FileSource} names it
 */
public record LogSurvey(String file, List<Signal> signals) {
    /**
     * One column.
     *
     * @param number from 1
     * @param name empty if it has none
     * @param values NaN for text and for missing values; dates and times of day in seconds
     */
    public record Signal(int number, String name, double[] values) {}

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
                            .map(i -> new Signal(
                                    i + 1, columns.get(i).name(), columns.get(i).values()))
                            .toList());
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
        return column.isString()
                ? new ColumnNames(signals.stream().map(Signal::name).toList())
                        .matches(column.asString()).stream().map(signals::get).toList()
                : List.of();
    }
}
