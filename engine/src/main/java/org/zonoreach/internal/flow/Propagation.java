package org.zonoreach.internal.flow;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.kernel.Workers;

/** The one loop that every method and model class runs through. */
public final class Propagation {
    /** The share of the heap that the sets may take. */
    private static final double USABLE = 0.85;

    private static final double MEGABYTE = 1 << 20;

    private Propagation() {}

    /** Returns the tube from each start over its own horizon. The horizons share one generator limit. */
    public static List<Tube> run(
            Flow.Factory flows, List<GivenSet> starts, List<Horizon> horizons, ComputeContext context) {
        List<Tube> tubes = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            tubes.add(new Tube(starts.get(i), horizons.get(i), new ArrayList<>(), new ArrayList<>()));
            extend(tubes.get(i), starts.get(i));
        }
        try (Flow<?> flow = flows.open(context, horizons.get(0).generatorLimit())) {
            requireRoom(flow, tubes);
            grow(flow, tubes, context);
        }
        return tubes;
    }

    /** Refuses a run whose sets cannot all be kept, before it has taken any time. */
    private static void requireRoom(Flow<?> flow, List<Tube> tubes) {
        double bytes = 0;
        int longest = 0;
        for (Tube tube : tubes) {
            Horizon horizon = tube.horizon();
            bytes += horizon.steps()
                    * (flow.bytesPerStep(tube.start().center().length, horizon)
                            + 100
                            + 8.0 * horizon.directions().size());
            longest = Math.max(longest, horizon.steps());
        }
        double heap = (double) Runtime.getRuntime().maxMemory();
        if (bytes > USABLE * heap) {
            throw new InvalidProblemException(
                    "steps",
                    "the sets of " + longest + " steps" + (tubes.size() > 1 ? " from " + tubes.size() + " starts" : "")
                            + " need about " + Math.round(bytes / MEGABYTE) + " MB, but the heap has "
                            + Math.round(heap / MEGABYTE)
                            + " MB. Ask for at most " + (int) (longest * USABLE * heap / bytes)
                            + " steps, for fewer directions or,"
                            + " with a nonlinear model, a lower order; or allow more memory, as in ZONOREACH_OPTS=-Xmx"
                            + (long) Math.ceil(2 * bytes / MEGABYTE / 1024) + "g");
        }
    }

    private static <S extends StateSet> void grow(Flow<S> flow, List<Tube> tubes, ComputeContext context) {
        List<Tube> growing = new ArrayList<>();
        List<S> sets = new ArrayList<>();
        int longest = 0;
        for (Tube tube : tubes) {
            if (tube.horizon().steps() > 0) {
                growing.add(tube);
                sets.add(flow.start(tube.start(), tube.horizon()));
                longest = Math.max(longest, tube.horizon().steps());
            }
        }
        for (int k = 1; !sets.isEmpty(); k++) {
            Workers.checkCancelled();
            List<GivenSet> inputs = new ArrayList<>();
            for (Tube tube : growing) {
                inputs.add(tube.horizon().inputs().get(k - 1));
            }
            List<S> next = flow.advance(sets, inputs);
            List<Tube> unfinished = new ArrayList<>();
            sets = new ArrayList<>();
            for (int i = 0; i < next.size(); i++) {
                if (next.get(i).isFinite()) {
                    extend(growing.get(i), next.get(i));
                    if (k < growing.get(i).horizon().steps()) {
                        unfinished.add(growing.get(i));
                        sets.add(next.get(i));
                    }
                } else {
                    next.get(i).undefinedTerm().ifPresent(growing.get(i).undefinedTerms()::add);
                }
            }
            growing = unfinished;
            context.scheduler().report("propagating", k, longest);
        }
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
