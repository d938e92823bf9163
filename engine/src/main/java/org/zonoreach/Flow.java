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
}
