package org.zonoreach.app.internal.log.files;

import java.util.Locale;
import org.zonoreach.app.internal.BadInputException;

/** The most that we read. docs/logs.md states the same figures. */
public final class LogLimits {
    /** Rows, over all files of a problem. */
    public static final int ROWS = 10_000_000;
    /** Rows times used columns, over all files of a problem. */
    public static final long VALUES = 100_000_000;

    public static final int COLUMNS = 16_384;
    public static final int FILES = 10_000;
    public static final int EXCLUSIONS = 2_000;
    static final int FOLDER_ENTRIES = 200_000;
    /** Levels of folders under a pattern, and of structs in a MAT file. */
    public static final int NESTING = 16;

    public static final int LINE_CHARS = 32 << 20;
    /** Text, also after it is unpacked. */
    static final long FILE_BYTES = 4L << 30;
    /** MAT, NumPy and Excel files, which are held in memory, both as saved and unpacked. */
    public static final int BINARY_BYTES = 1 << 30;

    private LogLimits() {}

    public static void requireSize(String file, long rows, long columns) {
        if (rows > ROWS) {
            throw passed(file, ROWS, "rows");
        }
        if (columns > COLUMNS) {
            throw passed(file, COLUMNS, "columns");
        }
        if (rows * columns > VALUES) {
            throw passed(file, VALUES, "values");
        }
    }

    public static BadInputException tooLarge(String file, long limit) {
        return passed(file, limit >> 20, "MiB, as saved or unpacked");
    }

    public static BadInputException passed(String file, long limit, String unit) {
        return new BadInputException(String.format(
                Locale.ROOT, "%s passes the limit of %,d %s. Use a part of the data.", file, limit, unit));
    }
}
