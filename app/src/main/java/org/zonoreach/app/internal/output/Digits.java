package org.zonoreach.app.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people to read. */
public final class Digits {
    private static final int OF_WIDTH = 3;
    private static final int MOST = 15;
    private static final int ALLOWANCE = 10;

    private Digits() {}

    /** Three significant digits. */
    public static String brief(double value) {
        return rounded(value, OF_WIDTH);
    }

    /** Three significant digits of a lower bound that is not negative, which stays one. */
    static String atLeast(double value) {
        BigDecimal shown = BigDecimal.valueOf(value).round(new MathContext(OF_WIDTH, RoundingMode.FLOOR));
        return text(shown.stripTrailingZeros());
    }

    /** Six significant digits. */
    public static String precise(double value) {
        return rounded(value, 6);
    }

    private static String rounded(double value, int digits) {
        return Double.isFinite(value)
                ? text(BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros())
                : Double.toString(value);
    }

    /**
     * Rounds outwards, to three digits of the width. Digits past the fifteenth, or past the thirteenth of the width, are the
     * allowance for rounding, and do not widen it.
     */
    public static String interval(double lower, double upper) {
        BigDecimal low = BigDecimal.valueOf(lower).round(new MathContext(MOST));
        BigDecimal high = BigDecimal.valueOf(upper).round(new MathContext(MOST));
        BigDecimal size = low.abs().max(high.abs());
        if (size.signum() == 0) {
            return "[0, 0]";
        }
        int finest = MOST - magnitude(size);
        BigDecimal width = high.subtract(low);
        int scale = width.signum() == 0 ? finest : Math.min(finest, OF_WIDTH - magnitude(width));
        low = low.setScale(scale + ALLOWANCE, RoundingMode.HALF_EVEN).setScale(scale, RoundingMode.FLOOR);
        high = high.setScale(scale + ALLOWANCE, RoundingMode.HALF_EVEN).setScale(scale, RoundingMode.CEILING);
        return width.signum() == 0
                ? "[" + text(low.stripTrailingZeros()) + ", " + text(high.stripTrailingZeros()) + "]"
                : "[" + text(low) + ", " + text(high) + "]";
    }

    /** Plain where that is short, and otherwise with an exponent. */
    public static String text(BigDecimal value) {
        if (value.signum() == 0) {
            return value.scale() > 0 && value.scale() < 7 ? value.toPlainString() : "0";
        }
        int magnitude = magnitude(value);
        if (magnitude > -4 && (magnitude < 7 || (value.scale() >= 0 && magnitude <= MOST))) {
            return value.toPlainString();
        }
        return value.scaleByPowerOfTen(1 - magnitude).toPlainString() + "e" + (magnitude - 1);
    }

    /** The number of digits before the decimal point: 1 for 2.5, and -1 for 0.025. */
    private static int magnitude(BigDecimal value) {
        return value.precision() - value.scale();
    }

    /** Rounds down, so that no share reads as more than it is. */
    public static String percent(double share) {
        MathContext digits = new MathContext(share > 0.999 ? 6 : OF_WIDTH, RoundingMode.DOWN);
        return text(BigDecimal.valueOf(share).movePointRight(2).round(digits).stripTrailingZeros()) + "%";
    }

    /** For example "1 step" and "6 steps". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
