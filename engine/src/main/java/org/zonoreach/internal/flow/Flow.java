package org.zonoreach.internal.flow;

import java.util.List;

/** One step of some dynamics, applied to a batch of sets. It serves one call on one thread. */
public interface Flow<S extends StateSet> extends AutoCloseable {

    /** The learned dynamics, which open a flow for each call. */
    interface Factory {
        Flow<?> open(ComputeContext context, int generatorLimit);
    }

    S start(GivenSet initial);

    /** Returns the successor of each set, which may have overflowed. */
    List<S> advance(List<S> sets, GivenSet input);

    @Override
    default void close() {}

    /** Dynamics that keep no history, and take the sets of a batch one at a time. */
    interface OneByOne extends Flow<StateSet> {

        StateSet step(StateSet set, GivenSet input);

        @Override
        default StateSet start(GivenSet initial) {
            return initial;
        }

        @Override
        default List<StateSet> advance(List<StateSet> sets, GivenSet input) {
            return sets.stream().map(set -> step(set, input)).toList();
        }
    }
}
