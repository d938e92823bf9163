package org.zonoreach.app.internal.log.text;

/**
 * Works out how coarsely a column was rounded when it was written.
 *
 * <p>A format keeps either a number of decimals (%.3f) or of significant digits (%g), and may drop final zeros. The
 * most of each that any cell shows is no more than the format keeps, so the coarser of the two bounds covers both.
 */
final class WrittenDigits {
    private int decimals = Integer.MIN_VALUE;
    private int significant;
    private int highestPlace = Integer.MIN_VALUE;

    /** Takes a number in the form of {@link CellSyntax#standard}. */
    void add(String number) {
        int afterPoint = 0;
        int digits = 0;
        boolean fraction = false;
        for (int i = 0; i < number.length(); i++) {
            char c = number.charAt(i);
            if (c == 'e' || c == 'E') {
                afterPoint -= Integer.parseInt(number, i + 1, number.length(), 10);
                break;
            } else if (c == '.') {
                fraction = true;
            } else if (CellSyntax.isDigit(c)) {
                afterPoint += fraction ? 1 : 0;
                digits += digits > 0 || c != '0' ? 1 : 0;
            }
        }
        decimals = Math.max(decimals, afterPoint);
        if (digits > 0) {
            significant = Math.max(significant, digits);
            highestPlace = Math.max(highestPlace, digits - afterPoint);
        }
    }

    /** Half a unit of the last written digit, or 0 if there were no numbers. */
    double halfUnit() {
        if (decimals == Integer.MIN_VALUE) {
            return 0;
        }
        int place = significant == 0 ? -decimals : Math.max(-decimals, highestPlace - significant);
        return Math.min(Double.MAX_VALUE, 0.5 * Math.pow(10, place));
    }
}
