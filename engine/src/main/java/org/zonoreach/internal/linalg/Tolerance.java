package org.zonoreach.internal.linalg;

/**
 * The one rule by which sets read a yes or a no from rounded numbers.
 *
 * <p>Sets are closed, and an equation or inequality holds if it misses by no more than its {@link #allowance}. Every
 * threshold is a share of the terms of the same equation, so no choice of units changes an answer.
 */
public final class Tolerance {

    /** The share by which a number may differ from the one that was meant: a decimal, or a short sum. */
    public static final double ROUNDING = 4 * Vectors.EPSILON;

    /** What is left of some terms after they cancel counts as nothing below this share of them. It decides ranks. */
    public static final double CANCELLED = 1e-11;

    /** The share by which the terms that hold a factor may miss. */
    public static final double BOUNDARY = 1e-9;

    private Tolerance() {}

    /**
     * Returns how far an equation may miss.
     *
     * @param spread the sum of the absolute coefficients of its factors
     * @param size the sum of the absolute values of its other terms
     */
    public static double allowance(double spread, double size) {
        return BOUNDARY * spread + ROUNDING * size;
    }

    /** Tests a ≤ b, where factors with coefficients of size {@code spread} went into either. */
    public static boolean isAtMost(double a, double b, double spread) {
        return a <= b || (Double.isFinite(a - b) && a - b <= allowance(spread, Math.abs(a)) + ROUNDING * Math.abs(b));
    }

    /** Says whether {@code rest} is only what rounding leaves of terms whose absolute values sum to {@code size}. */
    public static boolean isCancelled(double rest, double size) {
        return Math.abs(rest) <= CANCELLED * size;
    }
}
