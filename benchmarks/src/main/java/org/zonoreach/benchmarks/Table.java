package org.zonoreach.benchmarks;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Locale;

/** A Markdown table, printed a row at a time because rows can take minutes. */
public final class Table {

    private static final String[] TIME_UNITS = {"s", "ms", "µs", "ns"};

    private final PrintWriter out;

    /** Prints the heading. */
    public Table(PrintWriter out, String... columns) {
        this.out = out;
        row(columns);
        out.println("|" + String.join("|", Collections.nCopies(columns.length, "---")) + "|");
    }

    public void row(String... cells) {
        out.println("| " + String.join(" | ", cells) + " |");
        out.flush();
    }

    /** Returns three significant digits, with commas between thousands. */
    public static String number(double value) {
        if (!Double.isFinite(value) || Math.abs(value) >= 1e9) {
            return String.format(Locale.ROOT, "%.3g", value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(3));
        int decimals = Math.max(0, rounded.scale() + 3 - rounded.precision());
        return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
    }

    public static String time(double seconds) {
        int unit = 0;
        double value = seconds;
        for (; value < 0.9995 && unit < TIME_UNITS.length - 1; unit++) {
            value *= 1000;
        }
        return number(value) + " " + TIME_UNITS[unit];
    }

    public static String bytes(double bytes) {
        return bytes < 1e6 ? number(bytes / 1e3) + " kB" : number(bytes / 1e6) + " MB";
    }
}
