package org.zonoreach.app.internal.log.text;

import static org.zonoreach.app.internal.BadInputException.quote;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.table.Column;
import org.zonoreach.app.internal.log.table.Places;

/** Collects the values of one column of a grid. */
final class CellReader {
    private final int column;
    private final String name;
    private final Column.Kind kind;
    private final String place;
    private final String suffix;
    private final char mark;
    private final boolean markProven;
    private final boolean markDisputed;
    private final WrittenDigits digits = new WrittenDigits();
    private @Nullable Timestamps timestamps;
    private String label = "";
    private int labels;
    private double[] values = new double[64];
    private int count;

    /**
     * The decimal mark is the stated one, or else the one that the column's first rows prove. Only then may the other
     * mark separate thousands: failing that, 1,234 is refused unless other columns have decimal commas, and 1.234 if
     * they do.
     */
    CellReader(
            int column, String name, Column.Kind kind, String place, List<CellRow> sample, char stated, char ofFile) {
        this.column = column;
        this.name = name;
        this.kind = kind;
        this.place = place;
        this.suffix = unitIn(name);
        char proven = stated;
        for (int i = 0; i < sample.size() && proven == 0; i++) {
            proven = CellSyntax.provenMark(sample.get(i).cell(column));
        }
        this.markProven = proven != 0;
        this.markDisputed = !markProven && ofFile == 0;
        this.mark = markProven ? proven : ofFile == ',' ? ',' : '.';
    }

    /** The decimal mark of a file: a point unless a cell proves a comma, and 0 if cells prove both. */
    static char markOfFile(List<CellRow> sample) {
        boolean point = false;
        boolean comma = false;
        for (CellRow row : sample) {
            for (String cell : row.cells()) {
                comma |= cell.indexOf(',') >= 0 && CellSyntax.provenMark(cell) == ',';
                point = point || CellSyntax.provenMark(cell) == '.';
            }
        }
        return !comma ? '.' : point ? 0 : ',';
    }

    void add(CellRow row, boolean excluded) {
        if (count == values.length) {
            values = Arrays.copyOf(values, count + count / 2);
        }
        values[count++] = kind == Column.Kind.LABEL ? label(row.cell(column)) : excluded ? Double.NaN : number(row);
    }

    /** {@code days} is whether its numbers are a spreadsheet's dates, which become seconds as written ones do. */
    Column finish(Places places, boolean days) {
        values = Arrays.copyOf(values, count);
        if (days && timestamps == null && (kind == Column.Kind.TIME || kind == Column.Kind.ANY)) {
            double firstDay = Math.floor(
                    Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0));
            // Fifteen digits of a date leave an error of microseconds.
            Arrays.setAll(values, k -> Math.rint((values[k] - firstDay) * Timestamps.DAY * 1e4) / 1e4);
            return new Column(name, values, 0, true, places);
        }
        return new Column(name, values, digits.halfUnit(), timestamps != null, places);
    }

    /** An empty cell continues the label above it, as a merged cell does. */
    private double label(String cell) {
        if (!cell.isEmpty() && !cell.equals(label)) {
            String before = CellSyntax.standard(label, mark, markProven);
            String now = CellSyntax.standard(cell, mark, markProven);
            boolean respelt = !before.isEmpty()
                    && !now.isEmpty()
                    && before.length() != now.length()
                    && Double.parseDouble(before) == Double.parseDouble(now);
            labels += respelt ? 0 : 1;
            label = cell;
        }
        return labels;
    }

    private double number(CellRow row) {
        String cell = withoutUnit(row.cell(column));
        String number = CellSyntax.standard(cell, mark, markProven);
        if (!number.isEmpty() && !(markDisputed && number.indexOf('.') >= 0 && CellSyntax.provenMark(cell) == 0)) {
            double value = Double.parseDouble(number);
            if (Double.isFinite(value)) {
                digits.add(number);
                return value;
            }
        } else if (CellSyntax.isMissing(cell)) {
            return Double.NaN;
        } else if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
            return cell.equalsIgnoreCase("true") ? 1 : 0;
        } else if (kind != Column.Kind.NUMBER && Timestamps.looksLikeOne(cell)) {
            timestamps = timestamps == null ? new Timestamps() : timestamps;
            double seconds = timestamps.seconds(cell);
            if (!Double.isNaN(seconds)) {
                return seconds;
            }
        }
        if (kind == Column.Kind.ANY && (!number.isEmpty() || !CellSyntax.isNumber(cell))) {
            return Double.NaN;
        }
        throw new BadInputException(place + " " + row.line() + ": " + quote(cell) + " in "
                + (name.isEmpty() ? "column " + (column + 1) : quote(name)) + fault(cell, number));
    }

    /** Takes off the unit that the header gives in brackets, as the % of 20% under "valve (%)". */
    private String withoutUnit(String cell) {
        return cell.length() > suffix.length()
                        && !suffix.isEmpty()
                        && cell.endsWith(suffix)
                        && !CellSyntax.isMissing(cell)
                ? cell.substring(0, cell.length() - suffix.length()).strip()
                : cell;
    }

    private static String unitIn(String name) {
        int open = Math.max(name.lastIndexOf('('), name.lastIndexOf('['));
        boolean closed = open >= 0 && (name.endsWith(")") || name.endsWith("]"));
        String unit = closed ? name.substring(open + 1, name.length() - 1) : "";
        // The 2 of y(2) is an index.
        return unit.isEmpty() || CellSyntax.isDigit(unit.charAt(0)) || CellSyntax.isMissing(unit) ? "" : unit;
    }

    private String fault(String cell, String number) {
        String lower = cell.toLowerCase(Locale.ROOT).replace("-", "").replace("+", "");
        if (lower.equals("inf")
                || lower.equals("infinity")
                || (!number.isEmpty() && Double.isInfinite(Double.parseDouble(number)))) {
            return " is not finite. Correct it, or empty the cell to drop the sample.";
        }
        if (CellSyntax.isNumber(cell)) {
            return " leaves the decimal mark in doubt. Write all numbers alike, and set data.decimal to \".\" or \",\".";
        }
        if (kind == Column.Kind.TIME) {
            return " is not a time. Use a number, a time of day, or a form like 2026-01-31 14:05:00.25.";
        }
        return " is not a number. Correct it, empty the cell to drop the sample, or list the row under data.exclude.";
    }
}
