package org.zonoreach.internal.message;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.InvalidProblemException;

/** Checks of a user's settings that several stages share. Each failure names the key. */
public final class Require {
    private Require() {}

    public static void dimension(String key, int given, int expected, String of) {
        if (given != expected) {
            throw new InvalidProblemException(
                    key, "has dimension " + given + ", but needs " + expected + ", one entry for each " + of);
        }
    }

    public static void bound(String key, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidProblemException(key, "has the value " + value + ", but must be finite and not negative");
        }
    }

    /** Returns {@code count} names: those given, or else the prefix with 1, 2 and so on. */
    public static List<String> names(String key, List<String> given, String prefix, int count) {
        List<String> names = new ArrayList<>(given);
        for (int i = 1; given.isEmpty() && i <= count; i++) {
            names.add(prefix + i);
        }
        dimension(key, names.size(), count, "column");
        return List.copyOf(names);
    }
}
