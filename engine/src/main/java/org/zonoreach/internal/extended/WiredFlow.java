package org.zonoreach.internal.extended;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.zonoreach.internal.flow.BoxedZonotope;
import org.zonoreach.internal.flow.Cut;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.SplittingFlow;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.flow.Unbounded;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** Steps the extended state of a nonlinear model. x₊ and the known rows share their generators, and so stay tied. */
final class WiredFlow implements SplittingFlow.Splittable<StateSet> {

    private final PointStep step;
    private final Wiring wiring;
    private final Kernel kernel;
    private final int generatorLimit;

    WiredFlow(PointStep step, Wiring wiring, Kernel kernel, int generatorLimit) {
        this.step = step;
        this.wiring = wiring;
        this.kernel = kernel;
        this.generatorLimit = generatorLimit;
    }

    @Override
    public StateSet start(GivenSet initial, Horizon horizon) {
        return initial;
    }

    @Override
    public List<StateSet> advance(List<StateSet> sets, List<GivenSet> inputs) {
        List<StateSet> points = new ArrayList<>();
        for (int i = 0; i < sets.size(); i++) {
            points.add(wiring.point().image(sets.get(i), inputs.get(i)));
        }
        List<StateSet> next = new ArrayList<>();
        for (StateSet logged : step.successors(points)) {
            int i = next.size();
            next.add(joined(logged, wiring.known().image(sets.get(i), inputs.get(i))));
        }
        return BoxedZonotope.compacted(next, kernel, generatorLimit);
    }

    private StateSet joined(StateSet logged, StateSet known) {
        int size = wiring.size();
        if (!logged.isFinite()) {
            return new Unbounded(size, logged.undefinedTerm());
        }
        Dense first = logged.enclosure();
        Dense rest = known.enclosure();
        int shared = rest.rows() - rest.columns();
        Dense packed = Matrices.stack(
                Matrices.beside(Matrices.rows(first, 0, shared), Matrices.rows(rest, 0, shared)),
                Matrices.blockDiagonal(
                        Matrices.rows(first, shared, first.rows()), Matrices.rows(rest, shared, rest.rows())));
        return new BoxedZonotope(
                packed,
                Vectors.concat(logged.lower(), known.lower()),
                Vectors.concat(logged.upper(), known.upper()),
                Arrays.copyOf(logged.modelRadius(), size),
                Arrays.copyOf(logged.noiseRadius(), size));
    }

    @Override
    public Optional<Cut> cut(StateSet piece, GivenSet input, double[] radius) {
        return step.cut(wiring.point().image(piece, input), Arrays.copyOf(radius, wiring.states()));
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
