package org.zonoreach.internal.flow;

import java.util.List;
import java.util.stream.IntStream;

/** One step of some dynamics, applied to a batch of sets. It serves one call on one thread. */
public interface Flow<S extends StateSet> extends AutoCloseable {

    /** The learned dynamics, which open a flow for each call. */
    interface Factory {
        Flow<?> open(ComputeContext context, int generatorLimit);
    }

    /** Takes a start, with what came before it and the inputs that will follow. */
    S start(GivenSet initial, Horizon horizon);

    /** Returns the successor of each set under its own input. It may have overflowed. */
    List<S> advance(List<S> sets, List<GivenSet> inputs);

    /** Estimates the memory that each set of a run keeps. By default that is a zonotope that grows up to the limit. */
    default double bytesPerStep(int states, Horizon horizon) {
        return 8.0 * states * (6 + Math.min(horizon.generatorLimit(), states * (horizon.steps() / 2.0)));
    }

    @Override
    default void close() {}

    /** Dynamics that keep no history, and take the sets of a batch one at a time. */
    interface OneByOne extends Flow<StateSet> {

        StateSet step(StateSet set, GivenSet input);

        @Override
        default StateSet start(GivenSet initial, Horizon horizon) {
            return initial;
        }

        @Override
        default List<StateSet> advance(List<StateSet> sets, List<GivenSet> inputs) {
            return IntStream.range(0, sets.size())
                    .mapToObj(i -> step(sets.get(i), inputs.get(i)))
                    .toList();
        }
    }
}
