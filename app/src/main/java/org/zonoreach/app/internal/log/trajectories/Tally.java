package org.zonoreach.app.internal.log.trajectories;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.zonoreach.app.internal.log.table.Column;

/** Counts something that happens at rows of a log, and keeps the first few places for a note. */
public final class Tally {
    private static final int PLACES_SHOWN = 3;

    private final List<String> places = new ArrayList<>();
    private int count;

    void add(Column column, int row) {
        if (count++ < PLACES_SHOWN) {
            places.add(column.place().apply(row));
        }
    }

    int count() {
        return count;
    }

    /** Such as "2 gaps (log.csv line 5, log.csv line 9)". */
    String describe(String noun) {
        return plural(count, noun) + " (" + String.join(", ", places) + (count > PLACES_SHOWN ? ", ...)" : ")");
    }

    public static String plural(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String rounded(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
