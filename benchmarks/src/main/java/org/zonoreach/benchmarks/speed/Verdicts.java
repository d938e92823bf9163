package org.zonoreach.benchmarks.speed;

import java.io.PrintWriter;
import java.math.BigDecimal;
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

    /** Adds a figure that has no target. */
    void report(Line line) {
        print(line, "", "", "");
    }

    private void add(Line line, double ratio, String relation, double target, boolean met) {
        missed += met ? 0 : 1;
        BigDecimal bound = BigDecimal.valueOf(target).stripTrailingZeros();
        print(
                line,
                // A ratio near its target needs a digit more than the target has.
                bound.precision() > 2 ? String.format(Locale.ROOT, "%.4f", ratio) : figure(ratio),
                relation
                        + (bound.scale() > 0
                                ? bound.toString().toLowerCase(Locale.ROOT)
                                : String.format(Locale.ROOT, "%,.0f", target)),
                met ? "yes" : "NO");
    }

    private static String figure(double value) {
        return value > 0 && value < 1e-4 ? String.format(Locale.ROOT, "%.1e", value) : Table.number(value);
    }

    private void print(Line line, String ratio, String target, String met) {
        table.row(line.row().label(), line.workload(), line.ours(), line.against(), ratio, target, met, line.widths());
    }
}
