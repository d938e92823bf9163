package org.zonoreach.internal.message;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Numbers and lists as messages write them. */
public final class Text {

    private static final int LONGEST_LIST = 8;

    private Text() {}

    /** At most three significant digits. */
    public static String number(double value) {
        return Double.isFinite(value) ? written(rounded(value, 3).stripTrailingZeros()) : Double.toString(value);
    }

    /** Three significant digits, or as many as tell it from 1. */
    public static String factor(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        int digits = 3;
        while (digits < 12 && rounded(value, digits).doubleValue() == 1) {
            digits++;
        }
        BigDecimal rounded = rounded(value, digits);
        return written(rounded.setScale(rounded.scale() + digits - rounded.precision()));
    }

    private static BigDecimal rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits));
    }

    private static String written(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return exponent >= -4 && exponent < 6
                ? value.toPlainString()
                : value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Rounds down, so that no share reads as more than it is. */
    public static String percent(double share) {
        MathContext digits = new MathContext(share > 0.999 ? 6 : 3, RoundingMode.DOWN);
        return written(BigDecimal.valueOf(share).movePointRight(2).round(digits).stripTrailingZeros()) + "%";
    }

    /** As in "1 step" and "2 steps". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String numbers(double[] values) {
        List<String> parts = new ArrayList<>();
        for (double value : values) {
            parts.add(number(value));
        }
        return "[" + list(parts) + "]";
    }

    /** Returns the first of the known names that takes the fewest edits, a change of case not counted. */
    public static String nearest(String typed, List<String> known) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        return Collections.min(known, Comparator.comparingInt(name -> edits(wanted, name.toLowerCase(Locale.ROOT))));
    }

    /** A name that only goes on, as with a unit, is one edit away. */
    private static int edits(String typed, String name) {
        if (name.startsWith(typed)) {
            return Math.min(1, name.length() - typed.length());
        }
        int[] row = IntStream.rangeClosed(0, name.length()).toArray();
        for (int i = 0; i < typed.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (typed.charAt(i) == name.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[name.length()];
    }

    public static String list(List<String> items) {
        return items.size() <= LONGEST_LIST
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, LONGEST_LIST)) + " and " + (items.size() - LONGEST_LIST) + " more";
    }
}
