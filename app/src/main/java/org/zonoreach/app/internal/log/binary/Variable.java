package org.zonoreach.app.internal.log.binary;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.log.table.Declared;
import org.zonoreach.app.internal.log.table.Format;

/**
 * A named matrix in a MAT or NumPy file, or one for each of several runs.
 *
 * @param samples the way in which the samples run, if the format says
 * @param fault why it cannot be read, with the mend, or empty
 */
record Variable(String name, Declared declared, List<Matrix> runs, Format.@Nullable Samples samples, String fault) {
    @FunctionalInterface
    interface Entries {
        double get(int row, int column);
    }

    /** {@code single} is whether it was saved in single precision. */
    record Matrix(int rows, int columns, Entries entries, boolean single) {
        Matrix column(int column) {
            return new Matrix(rows, 1, (row, only) -> entries.get(row, column), single);
        }

        Matrix negated() {
            return new Matrix(rows, columns, (row, column) -> -entries.get(row, column), single);
        }

        Matrix transposed() {
            return new Matrix(columns, rows, (row, column) -> entries.get(column, row), single);
        }

        boolean isEmpty() {
            return rows == 0 || columns == 0;
        }
    }

    static Variable of(String name, Matrix matrix) {
        return new Variable(name, Declared.NOTHING, List.of(matrix), null, "");
    }

    static Variable unreadable(String name, String fault) {
        return new Variable(name, Declared.NOTHING, List.of(), null, fault);
    }

    Variable named(String newName) {
        return new Variable(newName, declared, runs, samples, fault);
    }

    /** A number alone is a setting, not a signal. */
    boolean holdsSamples() {
        return runs.stream().noneMatch(Matrix::isEmpty)
                && runs.stream().anyMatch(run -> run.rows > 1 || run.columns > 1);
    }
}
