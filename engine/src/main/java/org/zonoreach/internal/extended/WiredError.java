package org.zonoreach.internal.extended;

import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linear.LinearSystem;
import org.zonoreach.internal.linear.ModelError;
import org.zonoreach.kernel.Dense;

/**
 * A set of linear models as one of the extended state. With the regressors P (1, s, e), the nominal model is Θ₀ P above
 * the known rows, the whitener is W P, and the errors leave the known rows alone. So the method bounds them as ever.
 */
record WiredError(ModelError plain, Dense nominal, Dense directions, Dense whitener, Dense rounding)
        implements ModelError {

    /** Takes an {@code offset} of 1 if the regressors start with a constant. */
    static WiredError of(ModelError plain, int offset, Wiring wiring) {
        AffineMap point = wiring.point();
        int columns = point.matrix().columns();
        Dense regressors = Matrices.stack(Matrices.rows(Matrices.identity(columns), 0, offset), point.matrix());
        Dense sizes = Matrices.abs(regressors);
        // Rounding in P, Θ₀ P and W P acts like this much error in the regressors, under the largest of the models.
        Dense blur = Matrices.plus(
                Matrices.stack(Dense.zeros(offset, columns), point.error()),
                Matrices.scaled(Rounding.gamma(regressors.rows() + 1), sizes));
        Dense largest = Matrices.plus(
                Matrices.abs(plain.nominal()),
                Matrices.multiply(
                        Matrices.transpose(Matrices.abs(plain.directions())),
                        Matrices.multiply(plain.largest(), Matrices.abs(plain.whitener()))));
        Dense lost = Matrices.plus(
                Matrices.multiply(largest, blur), Matrices.multiply(plain.rounding(), Matrices.plus(sizes, blur)));
        return new WiredError(
                plain,
                Matrices.stack(
                        Matrices.multiply(plain.nominal(), regressors),
                        wiring.known().matrix()),
                Matrices.pad(0, plain.directions(), wiring.size() - wiring.states()),
                Matrices.multiply(plain.whitener(), regressors),
                Matrices.stack(lost, wiring.known().error()));
    }

    @Override
    public int loggedStates() {
        return plain.loggedStates();
    }

    @Override
    public Dense largest() {
        return plain.largest();
    }

    @Override
    public Bounder open(ComputeContext context) {
        return plain.open(context);
    }

    @Override
    public Sharpener sharpener(LinearSystem system) {
        return plain.sharpener(system);
    }
}
