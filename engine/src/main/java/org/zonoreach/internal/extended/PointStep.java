package org.zonoreach.internal.extended;

import java.util.List;
import java.util.Optional;
import org.zonoreach.internal.flow.Cut;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.polynomial.NonlinearStep;

/** One step of a nonlinear model, from sets of its whole point to sets of x₊. It serves one call on one thread. */
interface PointStep extends AutoCloseable {

    /** Returns each successor. If it is finite, its first generators go with those of its point, one for one. */
    List<StateSet> successors(List<StateSet> points);

    /** Returns how to cut the x of a point, given the radius of each state after the step. */
    default Optional<Cut> cut(StateSet point, double[] radius) {
        return Optional.empty();
    }

    @Override
    default void close() {}

    static PointStep of(NonlinearStep step) {
        return new PointStep() {
            @Override
            public List<StateSet> successors(List<StateSet> points) {
                return step.successors(points);
            }

            @Override
            public Optional<Cut> cut(StateSet point, double[] radius) {
                return step.cut(point, radius.length, radius);
            }

            @Override
            public void close() {
                step.close();
            }
        };
    }
}
