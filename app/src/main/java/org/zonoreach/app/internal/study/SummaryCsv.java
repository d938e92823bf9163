package org.zonoreach.app.internal.study;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.zonoreach.app.internal.output.InertText;
import org.zonoreach.app.internal.output.Trees;
import tools.jackson.databind.JsonNode;

/** The file summary.csv, written as its rows arrive. */
final class SummaryCsv implements Closeable {
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    /** A heading, and the key of a {@link ResultRow} that fills it. */
    private record Column(String heading, String key) {}

    private static final List<Column> RESULT = List.of(
            new Column("status", "status"),
            new Column("code", "code"),
            new Column("method", "method"),
            new Column("guarantee", "guarantee"),
            new Column("verdict", "verdict"),
            new Column("last_step", "width.step"),
            new Column("mean_width", "width.mean"),
            new Column("largest_width", "width.largest"),
            new Column("seconds", "timing.seconds"));
    private static final List<Column> TRUTH =
            List.of(new Column("contained", "truth.contained"), new Column("true_width", "truth.width"));

    private final JobGrid grid;
    private final List<Column> columns = new ArrayList<>(RESULT);
    private final CsvWriter csv;

    SummaryCsv(Study study, OutputStream out) throws IOException {
        grid = study.grid();
        List<String> heading = new ArrayList<>(List.of("job"));
        grid.parameters().forEach(parameter -> heading.add(parameter.name()));
        columns.removeIf(column -> heading.contains(column.heading()));
        columns.addAll(study.isSimulated() ? TRUTH : List.of());
        columns.add(new Column("error", "error.message"));
        columns.forEach(column -> heading.add(column.heading()));
        if (grid.parameters().stream()
                .anyMatch(parameter -> Trees.text(parameter.written()).chars().anyMatch(c -> c > 127))) {
            // Excel would take the parameters for text in a legacy code page.
            out.write(BYTE_ORDER_MARK);
        }
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(heading);
    }

    /** A text as it is, and anything else as JSON. */
    static String label(JsonNode value) {
        return value.isString() ? InertText.printable(value.asString()) : Trees.text(value);
    }

    void add(ResultRow row) {
        List<String> cells = new ArrayList<>(List.of(row.text("job")));
        int job = row.job();
        for (int p = 0; p < grid.parameters().size(); p++) {
            JsonNode value = grid.value(job, p);
            cells.add(value.isNumber() ? label(value) : InertText.text(label(value)));
        }
        for (Column column : columns) {
            cells.add(InertText.text(InertText.printable(row.text(column.key()))));
        }
        csv.writeRecord(cells);
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
