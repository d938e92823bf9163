package org.zonoreach;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.kernel.Workers;

/** The one loop that every method and model class runs through. */
final class Propagation {

    private Propagation() {}

    /** Returns the finite steps from each start. */
    static List<List<Step>> run(
            Knowledge knowledge, List<Source> starts, List<Source> inputs, Query query, Resources resources) {
        int limit = query.generatorLimit(knowledge.stateNames.size());
        try (Flow<?> flow = knowledge.flows.open(resources, limit)) {
            return run(flow, starts, inputs, query, limit, resources);
        }
    }

    private static <S extends Reached> List<List<Step>> run(
            Flow<S> flow, List<Source> starts, List<Source> inputs, Query query, int limit, Resources resources) {
        List<List<Step>> tubes = new ArrayList<>();
        List<S> sets = new ArrayList<>();
        for (Source start : starts) {
            tubes.add(new ArrayList<>(List.of(step(0, start, query, limit))));
            sets.add(flow.start(start));
        }
        List<List<Step>> growing = tubes;
        for (int k = 1; k <= query.steps && !sets.isEmpty(); k++) {
            Workers.checkCancelled();
            List<S> next = flow.advance(sets, inputs.get(k - 1));
            List<List<Step>> finite = new ArrayList<>();
            sets = new ArrayList<>();
            for (int i = 0; i < next.size(); i++) {
                if (next.get(i).isFinite()) {
                    growing.get(i).add(step(k, next.get(i), query, limit));
                    finite.add(growing.get(i));
                    sets.add(next.get(i));
                }
            }
            growing = finite;
            resources.scheduler().report("propagating", k, query.steps);
        }
        return tubes;
    }

    private static Step step(int k, Reached reached, Query query, int limit) {
        double[] supports = new double[query.directions.size()];
        for (int d = 0; d < supports.length; d++) {
            supports[d] = reached.support(query.directions.get(d));
        }
        return new Step(k, reached, limit, supports, null);
    }
}
