package org.zonoreach.app.internal.log.table;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zonoreach.app.internal.BadInputException;

/** The rows under {@code data.exclude}. It remembers which entries have met a row, so it serves one reading. */
public final class Exclusions {
    /** A row or a range of them, as a message names it: "17", "17-20", "run2.csv line 17 to 20". */
    public static final class Entry {
        private static final int LONGEST = 1000;
        private static final Pattern FORM = Pattern.compile("(?:(?<source>.*?\\S)[ \\[])??(?:(?:line|row|column)s? )?"
                + "(?<from>\\d{1,9})]?(?<range> ?(?:-|:|\\.\\.|to) ?(?<to>\\d{1,9})?)?");

        private final String text;
        private final String source;
        private final int from;
        private final int to;
        private boolean used;

        public Entry(String text) {
            Matcher form = FORM.matcher(Typography.plain(text).strip().replaceAll("\\s+", " "));
            if (text.length() > LONGEST || !form.matches()) {
                throw new BadInputException("data.exclude holds " + BadInputException.quote(text)
                        + ". Give rows as the messages number them, such as [17, 40-45, run2.csv line 9].");
            }
            this.text = text;
            source = form.group("source") == null ? "" : form.group("source");
            from = Integer.parseInt(form.group("from"));
            to = form.group("range") == null
                    ? from
                    : form.group("to") == null ? Integer.MAX_VALUE - 1 : Integer.parseInt(form.group("to"));
            if (to < from) {
                throw new BadInputException(
                        "data.exclude holds " + BadInputException.quote(text) + ". Put the earlier row first.");
            }
        }

        public boolean namesFile() {
            return !source.isEmpty();
        }

        /** A file may be named without its folders, sheet or run. */
        private boolean appliesTo(String unit) {
            return source.isEmpty() || ("/" + unit + " ").contains("/" + source + " ");
        }
    }

    private final List<Entry> entries;
    private String lastUnit = "";
    private int validFrom;
    private int validUntil;
    private boolean covered;

    public Exclusions(List<Entry> entries) {
        this.entries = entries;
    }

    /** For a file beside the log, whose lines a bare number does not mean. */
    public Exclusions byFileName() {
        return new Exclusions(entries.stream().filter(Entry::namesFile).toList());
    }

    /** The answer holds up to the next end of a range, so rows that are asked for in order cost little. */
    public boolean covers(String unit, int number) {
        if (entries.isEmpty()) {
            return false;
        }
        if (number < validFrom || number >= validUntil || !unit.equals(lastUnit)) {
            lastUnit = unit;
            validFrom = number;
            validUntil = Integer.MAX_VALUE;
            covered = false;
            for (Entry entry : entries) {
                if (number <= entry.to && entry.appliesTo(unit)) {
                    entry.used |= number >= entry.from;
                    covered |= number >= entry.from;
                    validUntil = Math.min(validUntil, number < entry.from ? entry.from : entry.to + 1);
                }
            }
        }
        return covered;
    }

    /** The samples of a column that are left out. */
    public BitSet among(Column column) {
        BitSet samples = new BitSet();
        for (int k = 0; k < column.values().length && !entries.isEmpty(); k++) {
            samples.set(k, covers(column.place().unit(k), column.place().number(k)));
        }
        return samples;
    }

    /** Refuses an entry that met no row, which is likely a slip. {@code example} is the place of some row. */
    public void requireAllUsed(String example) {
        for (Entry entry : entries) {
            if (!entry.used) {
                throw new BadInputException("data.exclude: there is no sample at " + BadInputException.quote(entry.text)
                        + ". Number the rows as the messages do: the first sample is " + example + ".");
            }
        }
    }
}
