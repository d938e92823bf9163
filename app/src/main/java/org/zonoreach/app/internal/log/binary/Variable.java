package org.zonoreach.app.internal.log.binary;

/**
 * A named matrix in a MAT or NumPy file.
 *
 * @param single whether it was saved in single precision
 * @param fault why it cannot be read, with the mend, or empty
 */
record Variable(String name, int rows, int columns, Entries entries, boolean single, String fault) {
    @FunctionalInterface
    interface Entries {
        double get(int row, int column);
    }

    static Variable unreadable(String name, String fault) {
        return new Variable(name, 0, 0, (row, column) -> Double.NaN, false, fault);
    }

    /** A number alone is a setting, not a signal. */
    boolean holdsSamples() {
        return rows > 0 && columns > 0 && Math.max(rows, columns) > 1;
    }
}
