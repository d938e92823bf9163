package org.zonoreach.internal.calibrated;

import org.zonoreach.internal.formula.Formulas;

/**
 * The models that the user allows.
 *
 * @param lags {@link #AUTO} to choose up to {@code mostLags}
 * @param degree {@link #AUTO} to choose; unused with {@code monomials}
 * @param constant whether the model has one beside all its lower terms, so that the origin does not matter
 * @param monomials exponents over the start of the window, or none
 * @param formulas further regressors; where the degree is chosen, they are kept only if they help
 */
public record Family(int lags, int mostLags, int degree, boolean constant, int[][] monomials, Formulas formulas) {

    public static final int AUTO = 0;

    /** A longer history lets no more lags be chosen. */
    public static final int MOST_CHOSEN_LAGS = 48;

    /** Only the newest rows enter nonlinear terms, whose number would otherwise explode. */
    static final int NONLINEAR_ROWS = 2;

    /** Returns the stated monomials at these lags; the linear ones if the degree is to be chosen. */
    Terms terms(int count, int signals) {
        return monomials.length > 0
                ? Terms.ofExponents(count, signals, monomials)
                : Terms.linear(count, signals, constant).withMonomials(degree, NONLINEAR_ROWS, true);
    }

    /** Counts {@link #terms} without making them, and the formulas. */
    double termCount(int count, int signals) {
        Terms linear = Terms.linear(count, signals, constant);
        double products = monomials.length > 0
                ? monomials.length
                : linear.count() + linear.monomialCount(Math.max(1, degree), NONLINEAR_ROWS, true);
        return products + formulas.count();
    }

    int fewestLags() {
        return lags == AUTO ? formulas.lags() : lags;
    }
}
