package org.zonoreach;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Numbers and lists as messages write them. */
final class Text {

    private static final int LONGEST_LIST = 8;

    private Text() {}

    /** Three significant digits. */
    static String number(double value) {
        return rounded(value, 3).replace('E', 'e');
    }

    /** Three significant digits, or as many as tell it from 1. */
    static String factor(double value) {
        int digits = 3;
        while (digits < 12 && Double.parseDouble(rounded(value, digits)) == 1) {
            digits++;
        }
        return rounded(value, digits).replace('E', 'e');
    }

    private static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
        return Math.abs(value) < 1e6 && Math.abs(value) > 1e-5 ? rounded.toPlainString() : rounded.toString();
    }

    static String numbers(double[] values) {
        List<String> parts = new ArrayList<>();
        for (double value : values) {
            parts.add(number(value));
        }
        return "[" + list(parts) + "]";
    }

    static String list(List<String> items) {
        return items.size() <= LONGEST_LIST
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, LONGEST_LIST)) + " and " + (items.size() - LONGEST_LIST) + " more";
    }
}
