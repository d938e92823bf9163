package org.zonoreach.internal.calibrated;

import java.util.Arrays;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * Encloses a weighted sum of monomials of {@linkplain Forms forms} c + δ, by its expansion about c.
 *
 * <p>Neighbouring lags are nearly equal, so their monomials get large weights that cancel. The terms of second order are
 * therefore summed first, into δᵀ H δ, and also bounded in coordinates w that are not correlated: δ = R w.
 */
final class PolynomialImage {

    private final Terms terms;
    private final double[][] forms;
    private final double[] radius;
    private final Dense mixing;
    private final double[] mixedRadius;

    /** Takes the entries of the window that the nonlinear terms use. */
    PolynomialImage(Terms terms, double[][] forms) {
        this.terms = terms;
        this.forms = forms;
        radius = Arrays.stream(forms).mapToDouble(Forms::radius).toArray();
        mixing = Matrices.identity(forms.length);
        int length = Arrays.stream(forms).mapToInt(form -> form.length).reduce(1, Math::max);
        double[][] apart = new double[forms.length][];
        double[] squares = new double[forms.length];
        for (int a = 0; a < forms.length; a++) {
            apart[a] = Arrays.copyOf(forms[a], length);
            apart[a][0] = 0;
            for (int b = 0; b < a; b++) {
                if (squares[b] > 1e-20 * radius[b] * radius[b]) {
                    mixing.set(a, b, Vectors.dot(apart[a], apart[b]) / squares[b]);
                    Vectors.addScaled(apart[a], -mixing.get(a, b), apart[b]);
                }
            }
            squares[a] = Vectors.dot(apart[a], apart[a]);
        }
        mixedRadius = Arrays.stream(apart).mapToDouble(Forms::radius).toArray();
    }

    /** Adds the terms that are not linear to a form, and returns the radius of what it cannot hold. */
    double addTo(double[] form, double[] weights) {
        double[] gradient = new double[forms.length];
        Dense second = Dense.zeros(forms.length, forms.length);
        double higher = 0;
        for (int t = 0; t < weights.length; t++) {
            int[] term = terms.factors()[t];
            if (term.length == 1) {
                continue;
            }
            form[0] += weights[t] * centerWithout(term, -1, -1);
            for (int a = 0; a < term.length; a++) {
                gradient[term[a]] += weights[t] * centerWithout(term, a, a);
                for (int b = 0; b < a; b++) {
                    second.data()[term[a] * forms.length + term[b]] += weights[t] * centerWithout(term, a, b);
                }
            }
            higher += Math.abs(weights[t]) * beyondSecondOrder(term);
        }
        double center = form[0];
        for (int a = 0; a < forms.length; a++) {
            Vectors.addScaled(form, gradient[a], forms[a]);
        }
        Dense mixed = Matrices.multiply(Matrices.transpose(mixing), Matrices.multiply(second, mixing));
        double above = Math.min(most(second, radius, 1), most(mixed, mixedRadius, 1));
        double below = Math.min(most(second, radius, -1), most(mixed, mixedRadius, -1));
        form[0] = center + (above - below) / 2;
        return (above + below) / 2 + higher;
    }

    /** Multiplies the centers of a term's factors, but for those at two places. */
    private double centerWithout(int[] term, int first, int second) {
        double product = 1;
        for (int a = 0; a < term.length; a++) {
            product *= a == first || a == second ? 1 : forms[term[a]][0];
        }
        return product;
    }

    /** Bounds the part of Π (c + δ) with three or more δ, keeping a bound on each lower order on the way. */
    private double beyondSecondOrder(int[] term) {
        double[] order = {1, 0, 0, 0};
        for (int entry : term) {
            double center = Math.abs(forms[entry][0]);
            order[3] = order[3] * (center + radius[entry]) + order[2] * radius[entry];
            order[2] = order[2] * center + order[1] * radius[entry];
            order[1] = order[1] * center + order[0] * radius[entry];
            order[0] *= center;
        }
        return order[3];
    }

    /** Bounds sign · vᵀ H v from above, for v in a box about 0. */
    private static double most(Dense h, double[] box, double sign) {
        double most = 0;
        for (int a = 0; a < box.length; a++) {
            most += Math.max(0, sign * h.get(a, a)) * box[a] * box[a];
            for (int b = 0; b < a; b++) {
                most += Math.abs(h.get(a, b) + h.get(b, a)) * box[a] * box[b];
            }
        }
        return most;
    }
}
