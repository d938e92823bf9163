package org.zonoreach.internal.learn;

import java.util.Arrays;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.lipschitz.StatedConstants;

/** The class of functions that the dynamics are assumed to belong to. */
public sealed interface ModelForm {
    /** Returns the functions that a model combines, for points of this width. Refuses more than there are samples. */
    Regressors regressors(int width, int samples);

    /** A x + B u, and with {@code affine} a constant. */
    record Linear(boolean affine) implements ModelForm {
        @Override
        public Regressors regressors(int width, int samples) {
            return Regressors.linear(width, affine, samples);
        }
    }

    /** Every monomial up to a total degree, or where that is 0 the listed ones. */
    record Polynomial(int degree, int[][] monomials) implements ModelForm {

        /** Gives monomials that are over the newest row alone an exponent of 0 for the rest of a lagged point. */
        Polynomial widened(int signals, int width) {
            int[][] wide = new int[monomials.length][];
            Arrays.setAll(
                    wide, i -> monomials[i].length == signals ? Arrays.copyOf(monomials[i], width) : monomials[i]);
            return new Polynomial(degree, wide);
        }

        @Override
        public Regressors regressors(int width, int samples) {
            return degree > 0
                    ? Regressors.upToDegree(degree, width, samples)
                    : Regressors.monomials(monomials, width, samples);
        }
    }

    /** An affine or polynomial model, as the log decides. Affine is the least that it can be. */
    record Chosen() implements ModelForm {
        @Override
        public Regressors regressors(int width, int samples) {
            return Regressors.linear(width, true, samples);
        }
    }

    /** Any function with these constants. Its affine fit only shapes the sets, so any number of samples will do. */
    record LipschitzContinuous(StatedConstants stated) implements ModelForm {
        @Override
        public Regressors regressors(int width, int samples) {
            return Regressors.linear(width, true, Math.max(width + 1, samples));
        }
    }
}
