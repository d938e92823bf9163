package org.zonoreach.app.internal.log.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A grid of text cells, read from the top. */
public interface CellRows {
    /** The next row, or null after the last. */
    @Nullable
    CellRow next() throws IOException;

    /** What stands before a row's number in a message: "log.csv line". */
    String unit();

    /** Whether an empty cell leaves no trace, so that the cells after it move left. */
    default boolean collapsesEmptyCells() {
        return false;
    }

    /** Whether the numbers seen so far in a column are shown as dates or times, and so count days. */
    default boolean holdsDays(int column) {
        return false;
    }

    /** Whether letters outside ASCII may have been decoded wrongly. */
    default boolean encodingGuessed() {
        return false;
    }
}
