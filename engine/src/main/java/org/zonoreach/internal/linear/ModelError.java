package org.zonoreach.internal.linear;

import java.util.List;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.kernel.Dense;

/**
 * A set of models as a nominal Θ₀ and its error: (Θ − Θ₀) z = Σ y_i g_i for a few fixed directions g_i, where each
 * coefficient y_i is linear in the whitened regressors q = W z. The methods differ only in how they bound the y_i.
 */
public interface ModelError {

    Dense nominal();

    /** Returns how many of the states, from the first, are shown to the user. Only their bounds need be narrow. */
    default int loggedStates() {
        return nominal().rows();
    }

    /** Returns the g_i, one per row. */
    Dense directions();

    /** Returns W. */
    Dense whitener();

    /** Returns L ≥ 0 with |y| ≤ L |q|. It serves only for the tiniest q, and may be crude. */
    Dense largest();

    /**
     * Returns R ≥ 0, shaped like Θ₀, such that what rounding in the fit and in the bounds leaves out of (Θ − Θ₀) z is at
     * most R |z| in each state.
     */
    default Dense rounding() {
        return Dense.zeros(nominal().rows(), nominal().columns());
    }

    Bounder open(ComputeContext context);

    /** Returns what bounds a direction more narrowly than the zonotope does, for the sets of one system. */
    default Sharpener sharpener(LinearSystem system) {
        return (set, direction, range) -> range;
    }

    /** Bounds the error for one call. */
    interface Bounder extends AutoCloseable {

        /** Bounds the error at the generators that are due, and then finishes each step. */
        List<LinearState> advance(List<GeneratorImages.Due> due, List<PendingStep> steps);

        @Override
        default void close() {}
    }

    /** Uses that the errors of all steps come from one model. Any thread may call it, after the call has ended too. */
    interface Sharpener {

        /** Returns a part of {@code range}, the zonotope's, that still holds {@code direction · x}. */
        Range narrow(LinearState set, double[] direction, Range range);
    }

    /** Returns the single model. */
    static ModelError none(Dense model) {
        return new NoError(model);
    }
}
