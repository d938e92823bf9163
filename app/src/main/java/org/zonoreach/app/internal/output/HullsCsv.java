package org.zonoreach.app.internal.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.zonoreach.Step;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.sets.Interval;

/** The hulls as a table, with a row for each step of each method. */
public final class HullsCsv {
    private HullsCsv() {}

    public static void write(List<Outcome> outcomes, OutputStream out) throws IOException {
        Outcome first = outcomes.get(0);
        boolean attained =
                first.result().steps().stream().anyMatch(step -> step.attained().isPresent());
        List<String> heading = new ArrayList<>(List.of("k"));
        for (String kind : attained ? List.of("", "_attained") : List.of("")) {
            for (String state : first.states()) {
                heading.add(InertText.text(state + kind + "_lower"));
                heading.add(InertText.text(state + kind + "_upper"));
            }
        }
        for (int d = 1; d <= first.question().directions().size(); d++) {
            heading.add("support" + d);
        }
        List<String> applied = first.question().controller().isPresent()
                ? first.result().model().inputNames()
                : List.of();
        for (String input : applied) {
            heading.add(InertText.text(input + "_lower"));
            heading.add(InertText.text(input + "_upper"));
        }
        if (outcomes.size() > 1) {
            heading.add("method");
        }
        if (String.join("", heading).chars().anyMatch(c -> c > 127)) {
            // Without a byte-order mark, Excel reads the names in a legacy code page.
            out.write(new byte[] {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF});
        }
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
            csv.writeRecord(heading);
            for (Outcome outcome : outcomes) {
                for (Step step : outcome.result().steps()) {
                    List<String> row = row(step, attained);
                    addBounds(row, step.input(), applied.size());
                    if (outcomes.size() > 1) {
                        row.add(outcome.method());
                    }
                    csv.writeRecord(row);
                }
            }
        }
    }

    private static List<String> row(Step step, boolean attained) {
        List<String> row = new ArrayList<>(List.of(Integer.toString(step.index())));
        int states = step.hull().dimension();
        addBounds(row, Optional.of(step.hull()), states);
        if (attained) {
            addBounds(row, step.attained(), states);
        }
        for (double support : step.supports()) {
            row.add(Double.toString(support));
        }
        return row;
    }

    private static void addBounds(List<String> row, Optional<Interval> box, int states) {
        double[][] sides =
                box.isPresent() ? new double[][] {box.get().lower(), box.get().upper()} : new double[0][];
        for (int i = 0; i < 2 * states; i++) {
            row.add(box.isPresent() ? Double.toString(sides[i % 2][i / 2]) : "");
        }
    }
}
