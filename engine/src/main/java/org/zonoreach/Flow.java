package org.zonoreach;

import java.util.List;

/** One step of some dynamics, applied to a batch of sets. It serves one call on one thread. */
interface Flow<S extends Reached> extends AutoCloseable {

    /** The learned dynamics, which open a flow for each call. */
    interface Factory {
        Flow<?> open(Resources resources, int generatorLimit);
    }

    S start(Source initial);

    /** Returns the successor of each set, which may have overflowed. */
    List<S> advance(List<S> sets, Source input);

    @Override
    default void close() {}

    /** Dynamics that keep no history, and take the sets of a batch one at a time. */
    interface OneByOne extends Flow<Reached> {

        Reached step(Reached set, Source input);

        @Override
        default Reached start(Source initial) {
            return initial;
        }

        @Override
        default List<Reached> advance(List<Reached> sets, Source input) {
            return sets.stream().map(set -> step(set, input)).toList();
        }
    }
}
