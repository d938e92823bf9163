package org.zonoreach.internal.polynomial;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zonoreach.internal.flow.BoxedZonotope;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Cut;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.SplittingFlow;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** Takes R × U through a {@link NonlinearStep}. */
public final class PolynomialFlow implements SplittingFlow.Splittable<StateSet> {

    private final NonlinearModel model;
    private final NonlinearStep step;
    private final ComputeContext context;
    private final int generatorLimit;

    /** R × U, whose zonotope the paper's intervals never ask for. */
    private record Point(StateSet state, GivenSet input, double[] lower, double[] upper) implements StateSet {
        Point(StateSet state, GivenSet input) {
            this(
                    state,
                    input,
                    Vectors.concat(state.lower(), input.lower()),
                    Vectors.concat(state.upper(), input.upper()));
        }

        @Override
        public Dense enclosure() {
            return input.after(state.enclosure());
        }
    }

    private PolynomialFlow(NonlinearModel model, ComputeContext context, int generatorLimit) {
        this.model = model;
        this.context = context;
        this.generatorLimit = generatorLimit;
        step = new NonlinearStep(model, context, generatorLimit);
    }

    public static Flow.Factory factory(NonlinearModel model) {
        return (context, limit) -> {
            PolynomialFlow flow = new PolynomialFlow(model, context, limit);
            return model.expands ? new SplittingFlow<>(flow, model.pieceSteps()) : flow;
        };
    }

    @Override
    public StateSet start(GivenSet initial, Horizon horizon) {
        return initial;
    }

    @Override
    public List<StateSet> advance(List<StateSet> sets, List<GivenSet> inputs) {
        List<Point> points = IntStream.range(0, sets.size())
                .mapToObj(i -> new Point(sets.get(i), inputs.get(i)))
                .toList();
        return model.expands
                ? BoxedZonotope.compacted(step.successors(points), context.kernel(), generatorLimit)
                : List.copyOf(step.byIntervals(points));
    }

    @Override
    public Optional<Cut> cut(StateSet piece, GivenSet input, double[] radius) {
        return step.cut(new Point(piece, input), radius.length, radius);
    }

    @Override
    public StateSet part(StateSet piece, BoxedZonotope part) {
        return part;
    }

    @Override
    public void close() {
        step.close();
    }
}
