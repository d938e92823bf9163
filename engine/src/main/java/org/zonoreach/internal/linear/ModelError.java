package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.kernel.Dense;

/**
 * A set of models as a nominal Θ₀ and a bound on (Θ − Θ₀) v along a few fixed directions g_i. The methods differ only in
 * how they bound the coefficient of each g_i.
 */
public interface ModelError {

    Dense nominal();

    /** Returns the g_i, one per row. */
    Dense directions();

    /**
     * Returns R ≥ 0, shaped like Θ₀, such that what rounding in the fit and in the bounds leaves out of (Θ − Θ₀) z is at
     * most R |z| in each state.
     */
    default Dense rounding() {
        return Dense.zeros(nominal().rows(), nominal().columns());
    }

    Bounder open(ComputeContext context);

    /** Returns what narrows the hull beyond the zonotope's, if anything does. */
    default @Nullable Sharpener sharpener(Scheduler scheduler) {
        return null;
    }

    /** Bounds the error for one call. */
    interface Bounder extends AutoCloseable {

        /**
         * Returns the ranges for each group of vectors; those of one group do not depend on the others.
         *
         * @param scale what the input and the noise add to each state's radius in one step
         */
        List<ErrorRanges> ranges(List<Dense> groups, double[] scale);

        /** Returns the move from {@code set}, with its error narrowed where the method can do that. */
        default LinearState.Move finish(LinearState set, LinearState.Move move, double[] scale) {
            return move;
        }

        @Override
        default void close() {}
    }

    /** Bounds directions of a set by using that the error terms share one model. */
    interface Sharpener {

        /** Returns a tracker for these directions, to be shown the successive sets from one start. */
        Tracker track(List<double[]> directions);

        interface Tracker {
            /** Lowers {@code above} and raises {@code below}, the bounds on each direction, where it can. */
            void sharpen(LinearState set, double[] below, double[] above);
        }
    }

    /** Returns the single model. */
    static ModelError none(Dense model) {
        return new ModelError() {
            @Override
            public Dense nominal() {
                return model;
            }

            @Override
            public Dense directions() {
                return Dense.zeros(0, model.rows());
            }

            @Override
            public Bounder open(ComputeContext context) {
                return (groups, scale) -> {
                    List<ErrorRanges> ranges = new ArrayList<>();
                    for (Dense group : groups) {
                        ranges.add(ErrorRanges.centred(Dense.zeros(group.rows(), 0)));
                    }
                    return ranges;
                };
            }
        };
    }
}
