package org.zonoreach.app.internal.log.table;

import java.util.List;

/**
 * What a file itself says of a signal, beside its name.
 *
 * @param aliases other names that it answers to, such as the path of one that has a label
 */
public record Declared(List<String> aliases, Use use) {
    public static final Declared NOTHING = new Declared(List.of(), Use.UNKNOWN);

    public enum Use {
        UNKNOWN,
        STATE,
        INPUT,
        /** Neither, as a derivative is, or a signal of another data set. */
        NEITHER
    }
}
