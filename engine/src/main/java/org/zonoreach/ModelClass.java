package org.zonoreach;

import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.learn.ModelForm;
import org.zonoreach.internal.learn.Settings;

/** The family that the unknown dynamics x(k+1) = f(x(k), u(k)) + w(k) are assumed to belong to. */
public final class ModelClass {

    /** The highest total degree of a monomial. */
    public static final int MAX_DEGREE = Regressors.MAX_DEGREE;

    /** The most {@link #lags}. */
    public static final int MAX_LAGS = 200;

    final ModelForm form;
    final int lags;
    final List<String> terms;

    private ModelClass(ModelForm form) {
        this(form, 1, List.of());
    }

    private ModelClass(ModelForm form, int lags, List<String> terms) {
        this.form = form;
        this.lags = lags;
        this.terms = terms;
    }

    /**
     * Sets further regressors, which follow those of the linear, affine or polynomial model. Each is a {@link Formula} in
     * the names of the states and inputs, such as {@code v*cos(yaw)}, and is read when the model is learned.
     */
    public ModelClass terms(String... formulas) {
        return new ModelClass(form, lags, List.of(formulas));
    }

    /**
     * Lets x(k+1) depend on x and u at k, k − 1 … k − {@code count} + 1, so that the states need be only the signals
     * that were measured. With more than one lag, a query needs its {@link History}.
     */
    public ModelClass lags(int count) {
        if (count < 1 || count > MAX_LAGS) {
            throw new InvalidProblemException("model.lags", "is " + count + ", but must be from 1 to " + MAX_LAGS);
        }
        return new ModelClass(form, count, terms);
    }

    /** Has the lags chosen from the log, which needs estimated noise or {@link Method#CALIBRATED}. {@link LearnedModel#lags} tells them. */
    public ModelClass autoLags() {
        return new ModelClass(form, Settings.AUTO_LAGS, terms);
    }

    /**
     * Has {@link Method#CALIBRATED} choose the degree from the log, and the lags too unless {@link #lags} gives them. It
     * picks no more lags than a query's {@link History} serves.
     */
    public static ModelClass auto() {
        return new ModelClass(new ModelForm.Chosen(), Settings.AUTO_LAGS, List.of());
    }

    /** Returns f = A x + B u. A model is the matrix [A B]. */
    public static ModelClass linear() {
        return new ModelClass(new ModelForm.Linear(false));
    }

    /** Returns f = c + A x + B u. A model is the matrix [c A B]. */
    public static ModelClass affine() {
        return new ModelClass(new ModelForm.Linear(true));
    }

    /** Returns the polynomials in x and u up to a total degree. {@link LearnedModel#regressors} lists the monomials. */
    public static ModelClass polynomial(int degree) {
        if (degree < 1) {
            throw new InvalidProblemException("model.degree", "is " + degree + ", but must be at least 1");
        }
        return new ModelClass(new ModelForm.Polynomial(degree, new int[0][]));
    }

    /** Returns the combinations of these monomials, each a list of exponents over x and then u. */
    public static ModelClass monomials(int[]... exponents) {
        if (exponents.length == 0) {
            throw new InvalidProblemException("model.monomials", "is empty; list at least one monomial");
        }
        int[][] copy = new int[exponents.length][];
        Arrays.setAll(copy, i -> exponents[i].clone());
        return new ModelClass(new ModelForm.Polynomial(0, copy));
    }

    /** Returns every function that changes no faster than {@code bound} allows. */
    public static ModelClass lipschitz(Lipschitz bound) {
        return new ModelClass(new ModelForm.LipschitzContinuous(bound.stated));
    }
}
