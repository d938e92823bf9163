package org.zonoreach.app.internal.output;

import java.util.ArrayList;
import java.util.List;

/** Rows of equal length, in left-aligned columns. */
public final class TextTable {
    private static final int GAP = 2;

    private final List<List<String>> rows = new ArrayList<>();

    /** Adds a row, which the caller may go on filling. */
    public List<String> row(String... cells) {
        List<String> row = new ArrayList<>(List.of(cells));
        rows.add(row);
        return row;
    }

    int width() {
        int width = -GAP;
        for (int column : columnWidths()) {
            width += column + GAP;
        }
        return width;
    }

    public List<String> lines() {
        int[] widths = columnWidths();
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append(row.get(i))
                        .append(" ".repeat(widths[i] + GAP - row.get(i).length()));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    private int[] columnWidths() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        return widths;
    }
}
