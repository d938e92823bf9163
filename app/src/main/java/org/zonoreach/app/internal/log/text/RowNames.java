package org.zonoreach.app.internal.log.text;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Recognises a table as R writes it, in which each row starts with a name that the header has no word for. */
final class RowNames {
    private static final int LINES_JUDGED = 20;

    private RowNames() {}

    /** Values that a decimal comma has split look alike, so row names must be in quotes, or count from 1. */
    static boolean areIn(String sample, char delimiter) {
        String[] lines = sample.split("\n", LINES_JUDGED + 2);
        List<String> header = Delimiters.split(lines[0], delimiter);
        boolean quoted = lines[0].startsWith("\"");
        if (lines.length < 4
                || lines[0].isBlank()
                || CellRow.of(1, header).comment()
                || (!quoted && (delimiter == ',' || new CellRow(1, header, false).numbers() > 0))) {
            return false;
        }
        Set<String> names = new HashSet<>();
        for (int i = 1; i < lines.length - 1; i++) {
            List<String> cells = Delimiters.split(lines[i], delimiter);
            if (cells.size() != header.size() + 1
                    || !names.add(cells.get(0))
                    || !(quoted ? lines[i].startsWith("\"") : cells.get(0).equals(String.valueOf(i)))) {
                return false;
            }
        }
        return true;
    }
}
