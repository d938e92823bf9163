package org.zonoreach.app.internal.log.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.log.table.ColumnNames;

/**
 * Where the samples start among a grid's first rows, and which row above them names the columns.
 *
 * @param start the index of the first sample, or the number of rows if there is none
 * @param width the number of cells that most samples have
 */
record Heading(@Nullable CellRow header, int start, int width) {

    /** A row that holds the {@code wanted} names is the header; without one, the shape of the rows decides. {@code spaced} is whether spaces separate the cells, as they do the words of a title. */
    static Heading find(List<CellRow> rows, List<String> wanted, boolean spaced) {
        int named = rowWithNames(rows, wanted);
        if (named >= 0) {
            int start = named + 1;
            while (start < rows.size() && !holdsValues(rows.get(start))) {
                start++;
            }
            return new Heading(rows.get(named), start, rows.get(named).cells().size());
        }
        List<CellRow> typical = typicalSamples(rows);
        if (typical.isEmpty()) {
            return new Heading(null, rows.size(), 0);
        }
        int cells = typical.get(0).cells().size();
        boolean[] numeric = new boolean[cells];
        int width = 0;
        for (int column = 0; column < cells; column++) {
            int numbers = 0;
            for (CellRow row : typical) {
                numbers += CellSyntax.isValue(row.cell(column)) ? 1 : 0;
                width = row.cell(column).isEmpty() ? width : column + 1;
            }
            numeric[column] = 2 * numbers > typical.size();
        }
        int start = firstSample(rows, numeric);
        if (start + 1 < rows.size() && countsFromZero(rows.get(start)) && hasFractions(rows.get(start + 1))) {
            return new Heading(rows.get(start), start + 1, cells);
        }
        CellRow header = headerAbove(rows, start, width, cells);
        // The words of a title can outnumber the columns. In a header, only a last name may lack values.
        boolean fits = header != null && header.width() <= (spaced || cells == 1 ? cells : cells + 1);
        return new Heading(
                fits ? header : null, start, header != null && fits ? Math.max(cells, header.width()) : cells);
    }

    private static int rowWithNames(List<CellRow> rows, List<String> wanted) {
        int best = -1;
        int most = 0;
        for (int i = 0; i < rows.size() && !wanted.isEmpty(); i++) {
            CellRow row = rows.get(i);
            if (row.numbers() == row.width() && i > 0) {
                continue;
            }
            ColumnNames names = new ColumnNames(row.cells());
            int found = 0;
            for (String name : wanted) {
                found += names.matches(name).isEmpty() ? 0 : 1;
            }
            // A title or a comment may hold a name too, but then the header follows before any sample does.
            if (found > most || (found == most && found > 0 && !row.comment() && noSamples(rows, best + 1, i))) {
                best = i;
                most = found;
            }
            if (most == wanted.size() && !noSamples(rows, best + 1, Math.min(best + 2, rows.size()))) {
                break;
            }
        }
        // One name that stands among the numbers of a row is that row's label.
        return best >= 0 && most < wanted.size() && rows.get(best).numbers() > 0 ? -1 : best;
    }

    private static boolean noSamples(List<CellRow> rows, int from, int to) {
        for (CellRow row : rows.subList(from, to)) {
            if (holdsValues(row)) {
                return false;
            }
        }
        return true;
    }

    private static boolean holdsValues(CellRow row) {
        return !row.comment() && (row.numbers() > 0 || row.cell(0).equalsIgnoreCase("nan"));
    }

    /** The later rows with numbers, of the commonest length. */
    private static List<CellRow> typicalSamples(List<CellRow> rows) {
        List<CellRow> samples = new ArrayList<>();
        for (CellRow row : rows) {
            if (!row.comment() && row.numbers() > 0) {
                samples.add(row);
            }
        }
        Map<Integer, List<CellRow>> byLength = new HashMap<>();
        List<CellRow> commonest = List.of();
        for (CellRow row : samples.subList(Math.max(0, samples.size() / 2 - 1), samples.size())) {
            List<CellRow> alike = byLength.computeIfAbsent(row.cells().size(), length -> new ArrayList<>());
            alike.add(row);
            boolean longer = !commonest.isEmpty()
                    && row.cells().size() > commonest.get(0).cells().size();
            if (alike.size() + (longer ? 1 : 0) > commonest.size()) {
                commonest = alike;
            }
        }
        return commonest;
    }

    /** The first clean row, and those just above it that only have a slip in them, which is then reported. */
    private static int firstSample(List<CellRow> rows, boolean[] numeric) {
        int start = 0;
        while (start < rows.size() && !isSample(rows.get(start), numeric, false)) {
            start++;
        }
        while (start > 0 && isSample(rows.get(start - 1), numeric, true)) {
            start--;
        }
        return start;
    }

    private static boolean isSample(CellRow row, boolean[] numeric, boolean allowSlips) {
        int numbers = 0;
        int words = 0;
        for (int column = 0; column < numeric.length; column++) {
            String cell = row.cell(column);
            if (numeric[column] && (CellSyntax.isValue(cell) || cell.equalsIgnoreCase("nan"))) {
                numbers++;
            } else if (numeric[column] && !CellSyntax.isMissing(cell)) {
                words++;
            }
        }
        return !row.comment()
                && numbers > 0
                && 2 * row.cells().size() > numeric.length
                && words <= (allowSlips && row.cells().size() == numeric.length ? numbers : 0);
    }

    /** The names that pandas gives to columns that have none. */
    private static boolean countsFromZero(CellRow row) {
        int first = row.cell(0).isEmpty() ? 1 : 0;
        for (int i = first; i < row.width(); i++) {
            if (!row.cell(i).equals(String.valueOf(i - first))) {
                return false;
            }
        }
        return row.width() >= 3;
    }

    private static boolean hasFractions(CellRow row) {
        return row.cells().stream().anyMatch(cell -> CellSyntax.provenMark(cell) != 0);
    }

    /** Of the rows that fit the samples, the one with the most different names: not the title, groups or units. */
    private static @Nullable CellRow headerAbove(List<CellRow> rows, int start, int width, int cells) {
        CellRow best = null;
        int most = 0;
        for (int i = start - 1; i >= Math.max(0, start - 4); i--) {
            CellRow row = rows.get(i);
            Set<String> names = new HashSet<>(row.cells());
            names.removeIf(name -> CellSyntax.isMissing(name) || name.startsWith("[") || name.startsWith("("));
            boolean fits = row.width() >= width && row.cells().size() <= Math.max(cells + 1, row.width());
            boolean tie = names.size() == most && !row.comment() && width > 1;
            if (fits && !names.isEmpty() && (best == null || (!row.comment() && names.size() > most) || tie)) {
                best = row;
                most = names.size();
            }
        }
        return best;
    }
}
