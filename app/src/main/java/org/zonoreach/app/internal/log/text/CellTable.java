package org.zonoreach.app.internal.log.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.Changes;
import org.zonoreach.app.internal.log.table.Column;
import org.zonoreach.app.internal.log.table.ColumnNames;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Exclusions;
import org.zonoreach.app.internal.log.table.Format;
import org.zonoreach.app.internal.log.table.Places;
import org.zonoreach.app.internal.log.table.Table;

/** A table of text cells. The first rows are held to find its layout, and the rest stream past. */
public final class CellTable implements Table {
    private static final int HEAD_ROWS = 300;
    private static final int HEAD_CELLS = 200_000;
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "sum", "mean", "average");

    private final String file;
    private final CellRows rows;
    private final char decimal;
    private final List<String> notes;
    private final List<CellRow> head = new ArrayList<>();
    private final Heading heading;
    private final List<String> names = new ArrayList<>();
    private final ColumnNames lookup;
    private final List<Integer> restarts = new ArrayList<>();
    private final UnusedCells unused = new UnusedCells();
    private boolean headIsAll;
    private int position;

    /** {@code wanted} are the column names that will be asked for. */
    public static CellTable of(String file, CellRows rows, Format format, List<String> wanted, List<String> notes)
            throws IOException {
        CellTable grid = new CellTable(file, rows, format.skip(), format.decimal(), wanted, notes);
        if (format.samples() == Format.Samples.COLUMNS || (format.samples() == null && grid.liesOnItsSide(wanted))) {
            grid = new CellTable(file, grid.transposed(), 0, format.decimal(), wanted, notes);
            if (format.samples() == null) {
                notes.add(file + " was read with a sample in each column. Set data.samples to say so, or otherwise.");
            }
        }
        if (grid.heading.start() == grid.head.size()) {
            throw new BadInputException(file + " has no samples: "
                    + (grid.head.isEmpty()
                            ? "it is empty."
                            : grid.headIsAll
                                    ? "no row holds numbers."
                                    : "its first " + grid.head.size() + " rows hold no numbers. Set data.skip."));
        }
        LogLimits.requireSize(file, 0, grid.names.size());
        grid.requireNoShortHeader();
        return grid;
    }

    private CellTable(String file, CellRows rows, int skip, char decimal, List<String> wanted, List<String> notes)
            throws IOException {
        this.file = file;
        this.rows = rows;
        this.decimal = decimal;
        this.notes = notes;
        int cells = 0;
        while (!headIsAll && head.size() < HEAD_ROWS && (cells < HEAD_CELLS || head.size() < 3)) {
            CellRow row = rows.next();
            if (row == null) {
                headIsAll = true;
            } else if (row.line() > skip && row.width() > 0) {
                head.add(row);
                cells += row.cells().size();
            }
        }
        this.heading = Heading.find(head, wanted, rows.collapsesEmptyCells());
        CellRow header = heading.header();
        for (int column = 0; column < heading.width(); column++) {
            names.add(header == null ? "" : header.cell(column));
        }
        this.lookup = new ColumnNames(names);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public List<Integer> find(ColumnRef ref) {
        String hint = "";
        if (heading.header() == null) {
            hint = " No line above the samples has a name for each of their " + names.size()
                    + " values. Add one, or give the columns as numbers from 1.";
        } else if (rows.encodingGuessed()) {
            hint = " The file is not UTF-8: if its names look garbled, set data.encoding to its code page.";
        }
        int column = lookup.require(ref, file, "column", hint);
        int namesake = ref.byName() ? -1 : names.indexOf(String.valueOf(ref.number()));
        if (namesake >= 0 && namesake != column) {
            notes.add(ref.key() + ": " + ref + " means column " + ref + " of " + file + ", which is named "
                    + BadInputException.quote(names.get(column)) + ", but column " + (namesake + 1) + " is named \""
                    + ref
                    + "\". To choose that by its name, put it in quotes: \"" + ref + "\" in a problem, and '\"" + ref
                    + "\"' in an option.");
        }
        return List.of(column);
    }

    @Override
    public List<Integer> restarts() {
        return restarts;
    }

    @Override
    public List<Changes> unused() {
        return unused.changes();
    }

    @Override
    public List<Column> read(List<Integer> columns, List<Column.Kind> kinds, Exclusions exclusions) throws IOException {
        Lines lines = new Lines(rows.unit());
        try {
            return read(columns, kinds, exclusions, lines);
        } catch (OutOfMemoryError e) {
            // More memory is no mend for a file that passes a limit, so count its remaining rows.
            lines.numbers = new int[0];
            for (long count = lines.count; nextSample(lines) != null; count++) {
                LogLimits.requireSize(file, count + 1, columns.size());
            }
            throw e;
        }
    }

    private List<Column> read(List<Integer> columns, List<Column.Kind> kinds, Exclusions exclusions, Lines lines)
            throws IOException {
        List<CellRow> sample = new ArrayList<>(head.subList(heading.start(), head.size()));
        sample.removeIf(CellRow::comment);
        char mark = CellReader.markOfFile(sample);
        List<CellReader> readers = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            int column = columns.get(i);
            readers.add(new CellReader(column, names.get(column), kinds.get(i), rows.unit(), sample, decimal, mark));
        }
        int label = kinds.contains(Column.Kind.LABEL) ? columns.get(kinds.indexOf(Column.Kind.LABEL)) : -1;
        unused.choose(names, columns);
        position = heading.start();
        CellRow row = nextSample(lines);
        while (row != null) {
            boolean excluded = exclusions.covers(lines.unit, row.line());
            for (CellReader reader : readers) {
                reader.add(row, excluded);
            }
            unused.watch(row, lines.count);
            lines.add(row.line());
            LogLimits.requireSize(file, lines.count, readers.size());
            CellRow following = nextSample(lines);
            if (!excluded) {
                requireAligned(
                        row,
                        following == null || (label >= 0 && !row.cell(label).equals(following.cell(label))));
            }
            row = following;
        }
        noteLayout(lines);
        List<Column> result = new ArrayList<>();
        for (int i = 0; i < readers.size(); i++) {
            result.add(readers.get(i).finish(lines, rows.holdsDays(columns.get(i))));
        }
        return result;
    }

    private @Nullable CellRow nextRow() throws IOException {
        return position < head.size() ? head.get(position++) : headIsAll ? null : rows.next();
    }

    private @Nullable CellRow nextSample(Lines lines) throws IOException {
        CellRow header = heading.header();
        for (CellRow row = nextRow(); row != null; row = nextRow()) {
            if (header != null && row.cells().equals(header.cells()) && header.numbers() < header.width()) {
                restarts.add(lines.count);
            } else if (isSummary(row)) {
                notes.add(rows.unit() + " " + row.line() + " sums up the others, so it is not a sample.");
            } else if (row.width() > 0 && !row.comment()) {
                return row;
            }
        }
        return null;
    }

    private boolean isSummary(CellRow row) {
        String first = row.cell(0);
        return first.length() <= 7
                && SUMMARIES.contains(first.toLowerCase(Locale.ROOT))
                && CellSyntax.isValue(head.get(heading.start()).cell(0));
    }

    /** Refuses a row whose values may stand under the wrong names. The last of a run may lack its inputs. */
    private void requireAligned(CellRow row, boolean endsRun) {
        boolean tooLong = row.width() > names.size();
        if (tooLong || (rows.collapsesEmptyCells() && row.width() < names.size() && !endsRun)) {
            throw new BadInputException(rows.unit() + " " + row.line() + " has " + row.width() + " values, but "
                    + (heading.header() == null ? "other rows have " : "the header has ") + names.size() + ". "
                    + (tooLong
                            ? "Give every column a name, and put quotes around a value that holds the delimiter."
                            : "Write NaN for a missing value, and put quotes around a name that holds spaces."));
        }
    }

    /** Too few names above the samples may be a title, or show that decimal commas have split the values. */
    private void requireNoShortHeader() {
        if (heading.header() != null || heading.start() == 0 || rows.collapsesEmptyCells()) {
            return;
        }
        CellRow above = head.get(heading.start() - 1);
        boolean adjacent = above.line() + 1 == head.get(heading.start()).line();
        if (adjacent
                && !above.comment()
                && above.numbers() == 0
                && above.width() > 1
                && above.cells().size() < names.size()) {
            throw new BadInputException(rows.unit() + " " + above.line() + " has " + above.width()
                    + " names, but the samples have " + names.size() + " values. Name every column, and put quotes"
                    + " around decimal commas; or, if the line is a title, set data.skip to " + above.line() + ".");
        }
    }

    private void noteLayout(Lines lines) {
        if (!restarts.isEmpty()) {
            notes.add(file + " repeats its header; a new trajectory starts after each repeat.");
        } else if (lines.interruptions > 0 && 2 * lines.interruptions < lines.count) {
            notes.add("Empty or comment lines between samples were passed over, the first before "
                    + lines.apply(lines.firstInterrupted)
                    + ". If they stand for lost samples or separate runs, set data.time or data.trajectory.");
        }
        if (heading.header() == null && heading.start() > 0) {
            notes.add("The samples start at " + lines.apply(0) + "; no line above it names all their columns.");
        }
    }

    /** Whether the names run down the first column, or there are none and the rows are long. */
    private boolean liesOnItsSide(List<String> wanted) {
        List<String> firstCells = new ArrayList<>();
        for (CellRow row : head) {
            firstCells.add(row.cell(0));
        }
        if (heading.header() != null && heading.header().numbers() == 0) {
            return false;
        }
        if (!wanted.isEmpty()) {
            ColumnNames down = new ColumnNames(firstCells);
            return wanted.stream().noneMatch(name -> down.matches(name).isEmpty());
        }
        int height = head.size() - heading.start();
        if (heading.header() != null || height == 0 || heading.width() <= height || head.size() == HEAD_ROWS) {
            return false;
        }
        if (heading.width() < 2 * height || (!headIsAll && heading.width() <= LogLimits.COLUMNS)) {
            throw Format.ambiguous(file + (headIsAll ? "" : ", so far,"), height, heading.width());
        }
        return true;
    }

    private CellRows transposed() throws IOException {
        List<CellRow> signals = new ArrayList<>();
        int length = 0;
        position = 0;
        for (CellRow row = nextRow(); row != null; row = nextRow()) {
            if (!row.comment() && row.width() > 1) {
                signals.add(row);
                length = Math.max(length, row.width());
                LogLimits.requireSize(file, length, signals.size());
            }
        }
        int samples = length;
        return new CellRows() {
            private int next;

            @Override
            public @Nullable CellRow next() {
                List<String> cells = new ArrayList<>(signals.size());
                for (CellRow signal : signals) {
                    cells.add(signal.cell(next));
                }
                return next++ < samples ? new CellRow(next, cells, false) : null;
            }

            @Override
            public String unit() {
                return file + " column";
            }
        };
    }

    /** The line of each sample. */
    private static final class Lines implements Places {
        private final String unit;
        private int[] numbers = new int[64];
        private int count;
        private int interruptions;
        private int firstInterrupted;

        Lines(String unit) {
            this.unit = unit;
        }

        void add(int line) {
            if (count == numbers.length) {
                numbers = Arrays.copyOf(numbers, 2 * count);
            }
            if (count > 0 && line > numbers[count - 1] + 1 && interruptions++ == 0) {
                firstInterrupted = count;
            }
            numbers[count++] = line;
        }

        @Override
        public String unit(int sample) {
            return unit;
        }

        @Override
        public int number(int sample) {
            return numbers[Math.min(sample, count - 1)];
        }
    }
}
