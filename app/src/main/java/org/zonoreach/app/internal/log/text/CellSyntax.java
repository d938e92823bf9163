package org.zonoreach.app.internal.log.text;

import java.util.Locale;
import java.util.Set;
import org.zonoreach.app.internal.log.table.Typography;

/** Tells numbers from missing values and from words, and writes a number in the one form that Java parses. */
public final class CellSyntax {
    private static final Set<String> MISSING = Set.of(
            "",
            "-",
            "--",
            "?",
            ".",
            "nan",
            "-nan",
            "+nan",
            "nan(ind)",
            "-nan(ind)",
            "na",
            "n/a",
            "<na>",
            "nat",
            "null",
            "none",
            "missing",
            "#n/a",
            "#na",
            "#nv",
            "#div/0!",
            "#value!",
            "#num!",
            "#ref!",
            "#name?",
            "#null!");

    private CellSyntax() {}

    static boolean isMissing(String cell) {
        return cell.length() <= 9 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** A number with either decimal mark, or a time. */
    static boolean isValue(String cell) {
        return isNumber(cell) || Timestamps.looksLikeOne(cell);
    }

    public static boolean isNumber(String cell) {
        return !standard(cell, '.', true).isEmpty()
                || !standard(cell, ',', true).isEmpty();
    }

    /** The decimal mark that this cell must have, or 0 if it is no number or reads both ways, as 1,234 does. */
    static char provenMark(String cell) {
        boolean point = !standard(cell, '.', true).isEmpty();
        boolean comma = !standard(cell, ',', true).isEmpty();
        return point == comma ? 0 : point ? '.' : ',';
    }

    /**
     * The number as {@code [sign]digits[.digits][e[sign]digits]}, or empty if the cell is not one.
     *
     * @param otherMarkGroups whether the mark that is not {@code mark} may separate thousands, as spaces always may
     */
    public static String standard(String cell, char mark, boolean otherMarkGroups) {
        String text = Typography.plain(cell);
        int start = skipSign(text, 0);
        int at = skipDigits(text, start);
        boolean grouped = false;
        if (at > start && at - start <= 3 && text.charAt(start) != '0' && at < text.length()) {
            char separator = text.charAt(at);
            boolean allowed = separator == ' '
                    || separator == '\''
                    || (otherMarkGroups && separator == (mark == '.' ? ',' : '.'));
            while (allowed
                    && at < text.length()
                    && text.charAt(at) == separator
                    && skipDigits(text, at + 1) == at + 4) {
                at += 4;
                grouped = true;
            }
        }
        int wholeEnd = at;
        boolean marked = at < text.length() && text.charAt(at) == mark;
        at = marked ? skipDigits(text, at + 1) : at;
        // "1," is a number and a delimiter.
        if ((wholeEnd == start && at <= wholeEnd + 1) || (marked && mark == ',' && at == wholeEnd + 1)) {
            return "";
        }
        int fractionEnd = at;
        if (at < text.length()) {
            int digits = skipSign(text, at + 1);
            char letter = Character.toLowerCase(text.charAt(at));
            // Fortran's exponent always has a sign, which keeps "3D1" a word.
            boolean exponent = letter == 'e' || (letter == 'd' && digits > at + 1);
            int length = text.length() - digits;
            if (!exponent || grouped || length < 1 || length > 4 || skipDigits(text, digits) < text.length()) {
                return "";
            }
        }
        if (!grouped && mark == '.' && (at == text.length() || Character.toLowerCase(text.charAt(at)) == 'e')) {
            return text;
        }
        StringBuilder number = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (i < start || i >= wholeEnd || isDigit(c)) {
                number.append(i == fractionEnd ? 'e' : c == mark ? '.' : c);
            }
        }
        return number.toString();
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static int skipSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && isDigit(text.charAt(at))) {
            at++;
        }
        return at;
    }
}
