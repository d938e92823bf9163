package org.zonoreach.internal.flow;

import java.util.List;

/** Shows the logged states of a flow of the extended state. */
public final class ProjectedFlow<S extends StateSet> implements Flow<Projection> {

    private final Flow<S> inner;
    private final int states;

    public ProjectedFlow(Flow<S> inner, int states) {
        this.inner = inner;
        this.states = states;
    }

    @Override
    public Projection start(GivenSet initial, Horizon horizon) {
        return Projection.of(inner.start(initial, horizon), states);
    }

    @Override
    @SuppressWarnings("unchecked") // Each projection is of a set that the inner flow made.
    public List<Projection> advance(List<Projection> sets, List<GivenSet> inputs) {
        return inner.advance(sets.stream().map(set -> (S) set.whole()).toList(), inputs).stream()
                .map(set -> Projection.of(set, states))
                .toList();
    }

    @Override
    public double bytesPerStep(int logged, Horizon horizon) {
        return inner.bytesPerStep(logged, horizon) + 100 + 16.0 * logged;
    }

    @Override
    public void close() {
        inner.close();
    }
}
