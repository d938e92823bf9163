package org.zonoreach.benchmarks.speed;

import java.io.PrintWriter;
import java.util.Locale;
import org.zonoreach.benchmarks.Table;

/** The table of ratios and targets. */
final class Verdicts {

    private final Table table;
    private int missed;

    Verdicts(PrintWriter out) {
        table = new Table(out, "Row", "Workload", "Ours", "Against", "Ratio", "Target", "Met", "Width, ours / theirs");
    }

    /** What a row measured, as the table shows it. The widths are empty where they mean nothing. */
    record Line(Row row, String workload, String ours, String against, String widths) {}

    void atLeast(double target, double ratio, Line line) {
        add(line, ratio, "≥ ", target, ratio >= target);
    }

    void atMost(double target, double ratio, Line line) {
        add(line, ratio, "≤ ", target, ratio <= target);
    }

    int missed() {
        return missed;
    }

    private void add(Line line, double ratio, String relation, double target, boolean met) {
        missed += met ? 0 : 1;
        String bound = String.format(Locale.ROOT, target == Math.rint(target) ? "%,.0f" : "%.1f", target);
        table.row(
                line.row().name(),
                line.workload(),
                line.ours(),
                line.against(),
                Table.number(ratio),
                relation + bound,
                met ? "yes" : "NO",
                line.widths());
    }
}
