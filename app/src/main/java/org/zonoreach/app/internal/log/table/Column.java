package org.zonoreach.app.internal.log.table;

/**
 * One signal of one file.
 *
 * @param name empty if the file gives none
 * @param values NaN where one is missing
 * @param precision half a unit of the last written digit
 * @param dated whether it was written as dates or times of day, and is now in seconds
 * @param place where a row is, such as "log.csv line 17"
 */
public record Column(String name, double[] values, double precision, boolean dated, Places place) {
    public Column(String name, double[] values, double precision, Places place) {
        this(name, values, precision, false, place);
    }

    /** How a column's cells become values. */
    public enum Kind {
        NUMBER,
        /** A number, or a time of day or a date, in seconds. */
        TIME,
        /** Any text; the value changes where the text does. */
        LABEL,
        /** As {@link #TIME}, but anything else is missing, not an error. For describing a file. */
        ANY
    }

    public Column named(String newName) {
        return new Column(newName, values, precision, dated, place);
    }
}
