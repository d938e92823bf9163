package org.zonoreach.app.internal.log.table;

import org.zonoreach.app.internal.BadInputException;

/**
 * A column or a sheet as the user gave it.
 *
 * @param key where it was given, such as {@code data.states}
 * @param number from 1, or 0 if it goes by {@code name}
 */
public record ColumnRef(String key, String name, int number) {
    public boolean byName() {
        return number == 0;
    }

    @Override
    public String toString() {
        return byName() ? BadInputException.quote(name) : String.valueOf(number);
    }
}
