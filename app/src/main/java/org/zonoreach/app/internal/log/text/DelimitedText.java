package org.zonoreach.app.internal.log.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.Format;

/** The rows of a text file whose cells are separated by one character, or by runs of spaces. */
public final class DelimitedText implements CellRows {
    private static final int SNIFFED_CHARS = 1 << 16;
    /** A noncharacter, so that the CSV parser hands over whole lines. */
    private static final char NEVER = '\uFFFF';

    private final String file;
    private final TextDecoder text;
    private final char delimiter;
    private final int usualWidth;
    private final Iterator<CellRow> rows;
    private final @Nullable LabView labView;
    private final boolean rowNames;
    private int line;

    public DelimitedText(String file, InputStream in, Format format, List<String> notes) throws IOException {
        this.file = file;
        this.text = new TextDecoder(in, format.encoding());
        char[] start = new char[SNIFFED_CHARS];
        for (int skipped = 0; skipped < format.skip() && text.read(start, 0, 1) > 0; ) {
            skipped += start[0] == '\n' ? 1 : 0;
        }
        int length = Math.max(0, text.read(start));
        String sample = new String(start, 0, length);
        requireText(sample);
        this.labView = sample.startsWith(LabView.SIGNATURE) ? new LabView() : null;
        this.delimiter = format.delimiter() != 0
                ? format.delimiter()
                : labView != null ? LabView.delimiter(sample) : Delimiters.detect(sample, format.decimal());
        this.rowNames = labView == null && RowNames.areIn(sample, delimiter);
        if (rowNames && !sample.startsWith("\"")) {
            notes.add(file
                    + " has one name fewer than columns, so the first is taken to hold row names, as R writes them.");
        }
        this.usualWidth = delimiter == ' ' ? Delimiters.usualWidth(sample) : 0;
        PushbackReader reader = new PushbackReader(text, length + 1);
        reader.unread(start, 0, length);
        this.rows = CsvReader.builder()
                .fieldSeparator(delimiter == ' ' || delimiter == Delimiters.NONE ? NEVER : delimiter)
                .quoteCharacter(delimiter == ' ' ? '\uFFFE' : '"')
                .commentStrategy(CommentStrategy.READ)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(sample.contains(" \"") || sample.contains("\" "))
                .maxBufferSize(LogLimits.LINE_CHARS)
                .build(new RowBuilder(format.skip()), reader)
                .iterator();
    }

    @Override
    public @Nullable CellRow next() throws IOException {
        try {
            while (rows.hasNext()) {
                CellRow row = rows.next();
                if (labView == null || labView.keeps(row)) {
                    return row;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw new IOException(e.getCause() == null ? null : e.getCause().getMessage(), e);
        } catch (CsvParseException e) {
            // The parser wraps all that is thrown beneath it: a limit, an interruption, a lack of memory.
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            if (e.getCause() instanceof RuntimeException cause && !(cause instanceof CsvParseException)) {
                throw cause;
            }
            throw new BadInputException(
                    unit() + " " + line + " has a stray quote, or passes the limit of " + (LogLimits.LINE_CHARS >> 20)
                            + " MiB a line. Put quotes around whole cells only.",
                    e);
        }
    }

    @Override
    public String unit() {
        return file + " line";
    }

    @Override
    public boolean collapsesEmptyCells() {
        return delimiter == ' ';
    }

    @Override
    public boolean encodingGuessed() {
        return text.guessed();
    }

    private void requireText(String sample) {
        int controls = 0;
        int length = Math.min(sample.length(), 4096);
        for (int i = 0; i < length; i++) {
            controls += sample.charAt(i) < '\t' || (sample.charAt(i) > '\r' && sample.charAt(i) < 26) ? 1 : 0;
        }
        if (controls > 2 + length / 20) {
            throw new BadInputException(file + " is not text, nor a kind of file that can be read. Save it as CSV,"
                    + " .xlsx, .mat, .npy or .npz.");
        }
    }

    private final class RowBuilder extends AbstractBaseCsvCallbackHandler<CellRow> {
        private final int skipped;
        private List<String> cells = new ArrayList<>();
        private long chars;
        private boolean quotedEmpty;

        RowBuilder(int skipped) {
            this.skipped = skipped;
        }

        @Override
        protected void handleBegin(long startingLine) {
            line = (int) Math.min(Integer.MAX_VALUE, startingLine + skipped);
            cells = new ArrayList<>(Math.min(cells.size() + 1, 64));
            chars = 0;
            quotedEmpty = false;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            chars += length + 1;
            if (chars > LogLimits.LINE_CHARS) {
                throw LogLimits.passed(unit() + " " + line, LogLimits.LINE_CHARS, "characters");
            }
            String cell = new String(buffer, offset, length);
            if (delimiter == ' ') {
                cells.addAll(Delimiters.splitAligned(cell, usualWidth));
            } else {
                cells.add(cell);
            }
            quotedEmpty = index == 0 && quoted && length == 0;
        }

        /** A comment may be the header, so it is split too; but a quote in it never runs on to the next line. */
        @Override
        protected void handleComment(char[] buffer, int offset, int length) {
            cells.addAll(Delimiters.split("#" + new String(buffer, offset, length), delimiter));
        }

        @Override
        protected CellRow buildRecord() {
            if (quotedEmpty) {
                // How a missing value is told from an empty line where there is only one column.
                cells.set(0, "NaN");
            }
            if (delimiter == ' ' && cells.size() > 1 && List.of("#", "%", "//").contains(cells.get(0))) {
                String mark = cells.remove(0);
                cells.set(0, mark + " " + cells.get(0));
            }
            if (rowNames && line == skipped + 1) {
                cells.add(0, "");
            }
            return CellRow.of(line, cells);
        }
    }
}
