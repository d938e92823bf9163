package org.zonoreach.internal.flow;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.kernel.Workers;

/** The one loop that every method and model class runs through. */
public final class Propagation {
    private Propagation() {}

    /** Returns the tube from each start. */
    public static List<Tube> run(Flow.Factory flows, List<GivenSet> starts, Horizon horizon, ComputeContext context) {
        try (Flow<?> flow = flows.open(context, horizon.generatorLimit())) {
            return run(flow, starts, horizon, context);
        }
    }

    private static <S extends StateSet> List<Tube> run(
            Flow<S> flow, List<GivenSet> starts, Horizon horizon, ComputeContext context) {
        List<Tube> tubes = new ArrayList<>();
        List<S> sets = new ArrayList<>();
        for (GivenSet start : starts) {
            Tube tube = new Tube(start, horizon, new ArrayList<>(), new ArrayList<>());
            extend(tube, start);
            tubes.add(tube);
            sets.add(flow.start(start));
        }
        List<Tube> growing = tubes;
        for (int k = 1; k <= horizon.steps() && !sets.isEmpty(); k++) {
            Workers.checkCancelled();
            List<S> next = flow.advance(sets, horizon.inputs().get(k - 1));
            List<Tube> finite = new ArrayList<>();
            sets = new ArrayList<>();
            for (int i = 0; i < next.size(); i++) {
                if (next.get(i).isFinite()) {
                    extend(growing.get(i), next.get(i));
                    finite.add(growing.get(i));
                    sets.add(next.get(i));
                }
            }
            growing = finite;
            context.scheduler().report("propagating", k, horizon.steps());
        }
        return tubes;
    }

    private static void extend(Tube tube, StateSet set) {
        List<double[]> directions = tube.horizon().directions();
        double[] supports = new double[directions.size()];
        for (int d = 0; d < supports.length; d++) {
            supports[d] = set.support(directions.get(d));
        }
        tube.sets().add(set);
        tube.supports().add(supports);
    }
}
