package org.zonoreach.app.internal.log.table;

import java.io.IOException;
import java.util.List;

/** An open log, seen as columns with a sample in each row. */
public interface Table {
    /** One for each column, and empty where it has none. */
    List<String> names();

    /** The column that {@code ref} means, or all those of a matrix that it names. */
    List<Integer> find(ColumnRef ref);

    /** Reads these columns, in this order. A table is read once. An excluded row is missing, whatever it holds. */
    List<Column> read(List<Integer> columns, List<Column.Kind> kinds, Exclusions exclusions) throws IOException;

    /** The rows at which the file itself shows a new start, such as a repeated header. Known after reading. */
    default List<Integer> restarts() {
        return List.of();
    }

    default Declared declared(int column) {
        return Declared.NOTHING;
    }

    /** A sentence on each part of the file that cannot be read, with the mend. */
    default List<String> unread() {
        return List.of();
    }

    /** The columns that were not read and that seldom change. Known after reading. */
    List<Changes> unused();
}
