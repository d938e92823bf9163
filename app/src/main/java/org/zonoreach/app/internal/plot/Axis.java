package org.zonoreach.app.internal.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.zonoreach.app.internal.output.Digits;

/** A linear axis that grows to hold what it is shown. */
public final class Axis {
    /** Differences of values up to this size do not overflow. */
    private static final double LARGEST = 1e306;

    private static final double MARGIN = 0.04;
    /** A narrower range, as a share of its values, would have ticks that doubles cannot tell apart. */
    private static final double FINEST = 1e-12;

    private final String label;
    private final boolean whole;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    private Axis(String label, boolean whole) {
        this.label = label;
        this.whole = whole;
    }

    public static Axis of(String label) {
        return new Axis(label, false);
    }

    /** An axis with ticks at whole numbers only. */
    public static Axis counting(String label) {
        return new Axis(label, true);
    }

    String label() {
        return label;
    }

    static double limited(double value) {
        return Math.max(-LARGEST, Math.min(LARGEST, value));
    }

    /** Grows to hold these values. */
    public void include(double... values) {
        for (double value : values) {
            least = Math.min(least, limited(value));
            most = Math.max(most, limited(value));
        }
    }

    /** Grows to hold those of the values that are within {@code lengths} times its present length of it. */
    public void includeNear(double lengths, double... values) {
        double from = low() - lengths * (high() - low());
        double to = high() + lengths * (high() - low());
        for (double value : values) {
            if (from <= value && value <= to) {
                include(value);
            }
        }
    }

    /** Grows towards the values, by at most {@code lengths} times its present length on each side. */
    public void approach(double lengths, double... values) {
        double from = low() - lengths * (high() - low());
        double to = high() + lengths * (high() - low());
        for (double value : values) {
            include(Math.max(from, Math.min(to, value)));
        }
    }

    /** The lower end, margin included. */
    public double low() {
        return least > most ? 0 : least - margin();
    }

    /** The upper end, margin included. */
    public double high() {
        return least > most ? 1 : most + margin();
    }

    private double margin() {
        double size = Math.max(Math.abs(least), Math.abs(most));
        if (most - least <= Math.max(FINEST * size, 1 / LARGEST)) {
            return whole || size < 1 / LARGEST ? 0.5 : MARGIN * size;
        }
        return MARGIN * (most - least);
    }

    /** Where a value is, from 0 at the lower end to 1 at the upper. */
    double share(double value) {
        return (value - low()) / (high() - low());
    }

    record Tick(double value, String text) {}

    /** At most {@code count} + 1 ticks, at multiples of 1, 2 or 5 times a power of ten. */
    List<Tick> ticks(int count) {
        double rough = Math.max(whole ? 1 : 0, (high() - low()) / count);
        int exponent = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, exponent);
        int digit = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
        BigDecimal step = BigDecimal.valueOf(digit, -exponent).stripTrailingZeros();
        BigDecimal at =
                BigDecimal.valueOf(low()).divide(step, 0, RoundingMode.CEILING).multiply(step);
        List<Tick> ticks = new ArrayList<>();
        for (; at.doubleValue() <= high(); at = at.add(step)) {
            ticks.add(new Tick(at.doubleValue(), Digits.text(at).replaceFirst("^-", "−")));
        }
        return ticks;
    }
}
