package org.zonoreach.app.internal.log.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;

/** What the user said about the form of the files. Null and 0 leave it to be found out. */
public record Format(
        @Nullable Samples samples,
        @Nullable ColumnRef sheet,
        int skip,
        char delimiter,
        char decimal,
        @Nullable Charset encoding) {

    public enum Samples {
        ROWS,
        COLUMNS
    }

    public static BadInputException ambiguous(String what, int rows, int columns) {
        return new BadInputException(what + " has " + rows + " rows and " + columns
                + " columns, so a sample could be either. Set data.samples to rows or to columns.");
    }
}
