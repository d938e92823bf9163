package org.zonoreach.internal.formula;

import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Rounding;

/**
 * Interval arithmetic, rounded outwards. A sum, product or quotient that is exact stays so, which lets a set touch the edge
 * of a domain. An end is NaN where some point has no value.
 */
final class Intervals {

    static final Range UNDEFINED = new Range(Double.NaN, Double.NaN);

    /** Math promises 1 ulp for sin, cos, tan, exp, log and pow, and 2.5 for tanh. */
    private static final double OF_LIBRARY = Rounding.gamma(4);

    private Intervals() {}

    static Range point(double value) {
        return new Range(value, value);
    }

    static boolean isFinite(Range a) {
        return Double.isFinite(a.low()) && Double.isFinite(a.high());
    }

    static boolean hasZero(Range a) {
        return a.low() <= 0 && a.high() >= 0;
    }

    static double middle(Range a) {
        return a.low() / 2 + a.high() / 2;
    }

    static double largest(Range a) {
        return Math.max(Math.abs(a.low()), Math.abs(a.high()));
    }

    static Range hull(Range a, Range b) {
        return new Range(Math.min(a.low(), b.low()), Math.max(a.high(), b.high()));
    }

    static Range negated(Range a) {
        return new Range(0 - a.high(), 0 - a.low());
    }

    static Range plus(Range a, Range b) {
        return new Range(Rounding.sumDown(a.low(), b.low()), Rounding.sumUp(a.high(), b.high()));
    }

    static Range minus(Range a, Range b) {
        return plus(a, negated(b));
    }

    static Range times(Range a, Range b) {
        if (a.low() == a.high()) {
            return hull(product(a.low(), b.low()), product(a.low(), b.high()));
        }
        return hull(
                hull(product(a.low(), b.low()), product(a.low(), b.high())),
                hull(product(a.high(), b.low()), product(a.high(), b.high())));
    }

    static Range over(Range a, Range b) {
        return hasZero(b)
                ? UNDEFINED
                : hull(
                        hull(quotient(a.low(), b.low()), quotient(a.low(), b.high())),
                        hull(quotient(a.high(), b.low()), quotient(a.high(), b.high())));
    }

    private static Range product(double a, double b) {
        return rounded(a * b, Math.fma(a, b, -(a * b)));
    }

    private static Range quotient(double a, double b) {
        return rounded(a / b, Math.fma(-(a / b), b, a) * Math.signum(b));
    }

    /** Takes a result, and the sign of what rounding took from it. */
    private static Range rounded(double value, double lost) {
        return new Range(lost < 0 ? Math.nextDown(value) : value, lost > 0 ? Math.nextUp(value) : value);
    }

    /** Holds the exact values between two that the library computed. Their signs stay. */
    static Range between(double first, double second) {
        double low = Math.min(first, second);
        double high = Math.max(first, second);
        return new Range(low * (1 - Math.copySign(OF_LIBRARY, low)), high * (1 + Math.copySign(OF_LIBRARY, high)));
    }

    static Range abs(Range a) {
        return new Range(hasZero(a) ? 0 : Math.min(Math.abs(a.low()), Math.abs(a.high())), largest(a));
    }

    /** An end is infinite at a pole that the range touches. */
    static Range power(Range a, double exponent) {
        if (exponent == 0) {
            return point(1);
        }
        if (exponent < 0 && a.low() < 0 && a.high() >= 0) {
            return UNDEFINED;
        }
        Range base = exponent % 2 == 0 ? abs(a) : a;
        return hull(power(base.low() + 0.0, exponent), power(base.high() + 0.0, exponent));
    }

    private static Range power(double base, double exponent) {
        if (exponent == 2) {
            return product(base, base);
        }
        double value = Math.pow(base, exponent);
        return Math.abs(base) == 1 || exponent == 1 ? point(value) : between(value, value);
    }

    /** Takes the values of a sine or cosine at the ends of a range, and where it has a crest. */
    static Range wave(Range a, double atLow, double atHigh, double crest) {
        Range ends = unit(between(atLow, atHigh));
        if (a.low() == a.high()) {
            return ends;
        }
        return new Range(
                mayHold(a, crest + Math.PI, 2 * Math.PI) ? -1 : ends.low(),
                mayHold(a, crest, 2 * Math.PI) ? 1 : ends.high());
    }

    static Range unit(Range a) {
        return new Range(Math.max(-1, a.low()), Math.min(1, a.high()));
    }

    /** Returns false only if no point + k · period lies in the range. Both may be rounded multiples of π. */
    static boolean mayHold(Range a, double point, double period) {
        double slack = Rounding.gamma(8) * (1 + largest(a) / period);
        return Math.ceil((a.low() - point) / period - slack) <= (a.high() - point) / period + slack;
    }
}
