package org.zonoreach.app.internal.log.text;

import java.util.List;

/**
 * One line of a grid.
 *
 * @param line from 1, as an editor or a spreadsheet counts
 * @param cells trimmed, and without the comment mark if there was one
 */
public record CellRow(int line, List<String> cells, boolean comment) {
    private static final List<String> COMMENT_MARKS = List.of("#", "%", "//", "```");

    /** Takes over {@code cells}, which must be mutable. */
    public static CellRow of(int line, List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            cells.set(i, trim(cells.get(i)));
        }
        String first = cells.isEmpty() ? "" : cells.get(0);
        for (String mark : COMMENT_MARKS) {
            if (first.startsWith(mark) && !CellSyntax.isMissing(first)) {
                int end = 0;
                while (first.startsWith(mark, end)) {
                    end += mark.length();
                }
                // A lone mark is the name of a column of row numbers, or of percentages.
                cells.set(0, end == first.length() ? first : trim(first.substring(end)));
                return new CellRow(line, cells, true);
            }
        }
        return new CellRow(line, cells, false);
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** How many cells are numbers or times. */
    public int numbers() {
        int count = 0;
        for (String cell : cells) {
            count += CellSyntax.isValue(cell) ? 1 : 0;
        }
        return count;
    }

    /** Also takes off no-break spaces, the marks left where files were joined, and DOS's end-of-file character. */
    private static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isBlank(cell.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && (c == '\uFEFF' || Character.isSpaceChar(c)));
    }
}
