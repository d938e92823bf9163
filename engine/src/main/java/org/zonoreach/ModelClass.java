package org.zonoreach;

import java.util.Arrays;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.learn.ModelForm;

/** The family that the unknown dynamics x(k+1) = f(x(k), u(k)) + w(k) are assumed to belong to. */
public final class ModelClass {

    /** The highest total degree of a monomial. */
    public static final int MAX_DEGREE = Regressors.MAX_DEGREE;

    final ModelForm form;

    private ModelClass(ModelForm form) {
        this.form = form;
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
