package org.zonoreach.internal.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Zonotope;

/**
 * Runs a flow about another origin, so that a far one costs a single rounding of each result and none in the steps.
 *
 * <p>Moving a start or an input rounds its center. The inner flow must allow for one rounding of each.
 */
public final class ShiftedFlow<S extends StateSet> implements Flow<ShiftedFlow.Shifted<S>> {

    private final Flow<S> inner;
    private final double[] stateOrigin;
    private final double[] inputOrigin;
    private final IdentityHashMap<GivenSet, GivenSet> movedInputs = new IdentityHashMap<>();
    private final IdentityHashMap<Horizon, Horizon> movedHorizons = new IdentityHashMap<>();

    private ShiftedFlow(Flow<S> inner, double[] origin, int states) {
        this.inner = inner;
        stateOrigin = Arrays.copyOf(origin, states);
        inputOrigin = Arrays.copyOfRange(origin, states, origin.length);
    }

    /** Takes flows of (x, u) − origin. */
    public static Flow.Factory factory(Flow.Factory flows, double[] origin, int states) {
        return Vectors.normInf(origin) == 0
                ? flows
                : (context, limit) -> new ShiftedFlow<>(flows.open(context, limit), origin, states);
    }

    @Override
    public Shifted<S> start(GivenSet initial, Horizon horizon) {
        Horizon centred = movedHorizons.computeIfAbsent(horizon, this::moved);
        return Shifted.of(inner.start(initial.minus(stateOrigin), centred), stateOrigin);
    }

    @Override
    public List<Shifted<S>> advance(List<Shifted<S>> sets, List<GivenSet> inputs) {
        List<S> centred = new ArrayList<>();
        for (Shifted<S> set : sets) {
            centred.add(set.centred);
        }
        List<Shifted<S>> next = new ArrayList<>();
        for (S set : inner.advance(centred, moved(inputs))) {
            next.add(Shifted.of(set, stateOrigin));
        }
        return next;
    }

    private Horizon moved(Horizon horizon) {
        Past past = horizon.past();
        List<GivenSet> states =
                past.states().stream().map(set -> set.minus(stateOrigin)).toList();
        return new Horizon(
                new Past(states, moved(past.inputs()), past.steady()),
                moved(horizon.inputs()),
                horizon.directions(),
                horizon.generatorLimit());
    }

    private List<GivenSet> moved(List<GivenSet> inputs) {
        List<GivenSet> moved = new ArrayList<>();
        for (GivenSet input : inputs) {
            moved.add(movedInputs.computeIfAbsent(input, set -> set.minus(inputOrigin)));
        }
        return moved;
    }

    @Override
    public double bytesPerStep(int states, Horizon horizon) {
        return inner.bytesPerStep(states, horizon) + 100 + 16.0 * states;
    }

    @Override
    public void close() {
        inner.close();
    }

    /** The set origin + centred. */
    record Shifted<S extends StateSet>(S centred, double[] origin, double[] lower, double[] upper) implements StateSet {

        static <S extends StateSet> Shifted<S> of(S centred, double[] origin) {
            return new Shifted<>(
                    centred,
                    origin,
                    Rounding.sumDown(centred.lower(), origin),
                    Rounding.sumUp(centred.upper(), origin));
        }

        @Override
        public Dense enclosure() {
            return moved(centred.enclosure());
        }

        private Dense moved(Dense packed) {
            Dense moved = Matrices.rows(packed, 0, packed.rows());
            double[] error = new double[origin.length];
            for (int o = 0; o < error.length; o++) {
                RoundedSum center = new RoundedSum().add(packed.get(0, o)).add(origin[o]);
                moved.set(0, o, center.value());
                error[o] = center.error();
            }
            return Rounding.padded(moved, error);
        }

        @Override
        public double[] modelRadius() {
            return centred.modelRadius();
        }

        @Override
        public double[] noiseRadius() {
            return centred.noiseRadius();
        }

        @Override
        public Optional<String> undefinedTerm() {
            return centred.undefinedTerm();
        }

        @Override
        public double support(double[] direction) {
            return RoundedSum.dot(direction, origin)
                    .add(centred.support(direction))
                    .upper();
        }

        @Override
        public ConstrainedZonotope set(int generatorLimit) {
            // The rounding of the new center takes up to one generator for each state.
            if (generatorLimit < 2 * origin.length) {
                return Zonotope.ofPacked(Rounding.aroundBox(lower, upper)).toConstrained();
            }
            ConstrainedZonotope set =
                    centred.set(generatorLimit - origin.length).plus(Zonotope.of(origin));
            return GivenSet.padded(
                    set,
                    Vectors.scaled(
                            Rounding.gamma(1), Vectors.abs(set.unconstrained().center())));
        }
    }
}
