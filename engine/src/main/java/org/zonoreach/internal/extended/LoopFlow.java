package org.zonoreach.internal.extended;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.BoxedZonotope;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.flow.Cut;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.Past;
import org.zonoreach.internal.flow.Product;
import org.zonoreach.internal.flow.ShiftedFlow;
import org.zonoreach.internal.flow.SplittingFlow;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.kernel.Dense;

/**
 * Steps the extended state. A <em>mode</em> is the plant under one wiring, and has a flow of its own. A loop that cannot
 * saturate stays in one. Otherwise each step takes the mode of its {@link Secant}s, and where that changes, the set is
 * reduced and becomes a start of the new one. A set is stepped once.
 */
final class LoopFlow implements SplittingFlow.Splittable<LoopFlow.Piece> {

    /** The most generators for each entry of s that a set keeps when its mode changes. */
    private static final int ORDER_AT_CHANGE = 24;

    /** One start's question. {@code externals} has the sets of e that a mode must be ready for. */
    record Loop(ExtendedState state, Horizon externals) {}

    /**
     * A set of s.
     *
     * @param mode the flow that made it; null if it has yet to start in one
     * @param secants those of the step from it, filled in when that is taken
     */
    record Piece(Loop loop, StateSet set, @Nullable Flow<?> mode, List<Secant> secants) implements StateSet {

        Piece(Loop loop, StateSet set, @Nullable Flow<?> mode) {
            this(loop, set, mode, new ArrayList<>());
        }

        @Override
        public Optional<String> undefinedTerm() {
            return set.undefinedTerm();
        }

        @Override
        public double[] lower() {
            return set.lower();
        }

        @Override
        public double[] upper() {
            return set.upper();
        }

        @Override
        public Dense enclosure() {
            return set.enclosure();
        }

        @Override
        public double[] modelRadius() {
            return set.modelRadius();
        }

        @Override
        public double[] noiseRadius() {
            return set.noiseRadius();
        }

        @Override
        public double support(double[] direction) {
            return set.support(direction);
        }
    }

    private record Mode(ExtendedState state, List<Double> slopes) {}

    private record Move(int index, Loop loop, StateSet set, GivenSet externals) {}

    private final Plant plant;
    private final ComputeContext context;
    private final int generatorLimit;
    private final Map<Mode, Flow<?>> modes = new HashMap<>();
    private final IdentityHashMap<Horizon, Loop> loops = new IdentityHashMap<>();

    /** The set of e for each set of r. Horizons share no sets. */
    private final IdentityHashMap<GivenSet, GivenSet> externals = new IdentityHashMap<>();

    LoopFlow(Plant plant, ComputeContext context, int generatorLimit) {
        this.plant = plant;
        this.context = context;
        this.generatorLimit = generatorLimit;
    }

    @Override
    public Piece start(GivenSet initial, Horizon horizon) {
        Loop loop = loops.computeIfAbsent(horizon, this::loop);
        return new Piece(loop, loop.state.start(initial, horizon.past()), null);
    }

    private Loop loop(Horizon horizon) {
        ExtendedState state = ExtendedState.of(plant.states, plant.inputs, horizon);
        List<GivenSet> sets =
                horizon.inputs().stream().map(input -> externals(state, input)).toList();
        ControlLaw law = state.law();
        if (law != null && law.saturates() && !sets.isEmpty()) {
            // The bands are not known yet, so one set with room for their generators stands for every step.
            GivenSet largest = Collections.max(
                    sets, Comparator.comparingInt(set -> set.generators().rows()));
            GivenSet bands = GivenSet.ofPacked(Dense.zeros(1 + state.inputs(), state.inputs()));
            sets = List.of(Product.of(largest, bands).joined());
        }
        return new Loop(state, new Horizon(Past.NONE, sets, List.of(), limit(state)));
    }

    private GivenSet externals(ExtendedState state, GivenSet input) {
        return externals.computeIfAbsent(input, set -> state.externals(set).joined());
    }

    private int limit(ExtendedState state) {
        return (int) Math.min(Integer.MAX_VALUE / 2, (long) generatorLimit * state.size() / state.states());
    }

    @Override
    public List<Piece> advance(List<Piece> pieces, List<GivenSet> inputs) {
        Map<Flow<?>, List<Move>> batches = new LinkedHashMap<>();
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            ExtendedState state = piece.loop.state;
            ControlLaw law = state.law();
            GivenSet outside = externals(state, inputs.get(i));
            List<Secant> secants = piece.secants;
            if (law != null && law.saturates()) {
                secants.addAll(Secant.over(law, piece.set, inputs.get(i)));
                outside = Product.of(outside, Secant.bands(secants)).joined();
            }
            Flow<?> mode = modes.computeIfAbsent(
                    new Mode(state, secants.stream().map(Secant::slope).toList()), this::open);
            StateSet set = mode.equals(piece.mode) ? piece.set : mode.start(asStart(piece), piece.loop.externals);
            batches.computeIfAbsent(mode, key -> new ArrayList<>()).add(new Move(i, piece.loop, set, outside));
        }
        Piece[] next = new Piece[pieces.size()];
        batches.forEach((mode, moves) -> advance(mode, moves, next));
        return List.of(next);
    }

    @SuppressWarnings("unchecked") // Each set was made by the flow that it is given to.
    private static <S extends StateSet> void advance(Flow<S> mode, List<Move> moves, Piece[] next) {
        List<S> sets = mode.advance(
                moves.stream().map(move -> (S) move.set).toList(),
                moves.stream().map(Move::externals).toList());
        for (int j = 0; j < sets.size(); j++) {
            next[moves.get(j).index] = new Piece(moves.get(j).loop, sets.get(j), mode);
        }
    }

    private Flow<?> open(Mode mode) {
        Wiring wiring = Wiring.of(
                mode.state,
                mode.slopes.stream().mapToDouble(Double::doubleValue).toArray(),
                plant.origin);
        return ShiftedFlow.factory(plant.wired.apply(wiring), wiring.origin(), wiring.size())
                .open(context, limit(mode.state));
    }

    private GivenSet asStart(Piece piece) {
        if (piece.set instanceof GivenSet given) {
            return given;
        }
        ExtendedState state = piece.loop.state;
        int most = Math.min(limit(state), ORDER_AT_CHANGE * state.size());
        StateSet reduced = BoxedZonotope.compacted(List.of(piece.set), context.kernel(), most)
                .get(0);
        GivenSet start = GivenSet.ofPacked(reduced.enclosure());
        for (int o = 0; o < state.size(); o++) {
            StateSet.narrow(start.lower(), start.upper(), o, reduced.lower()[o], reduced.upper()[o]);
        }
        return start;
    }

    @Override
    public Optional<Cut> cut(Piece piece, GivenSet input, double[] radius) {
        return cuts(List.of(piece), input, radius).get(0);
    }

    @Override
    public List<Optional<Cut>> cuts(List<Piece> pieces, GivenSet input, double[] radius) {
        ControlLaw law = pieces.get(0).loop.state.law();
        return law == null || !law.saturates()
                ? Collections.nCopies(pieces.size(), Optional.empty())
                : SaturationCuts.of(law, pieces.stream().map(Piece::secants).toList(), input);
    }

    @Override
    public Piece part(Piece piece, BoxedZonotope part) {
        return new Piece(piece.loop, part, null);
    }

    @Override
    public double bytesPerStep(int states, Horizon horizon) {
        Loop loop = loops.computeIfAbsent(horizon, this::loop);
        ControlLaw law = loop.state.law();
        List<Double> slopes = Collections.nCopies(law != null && law.saturates() ? plant.inputs : 0, 1.0);
        return modes.computeIfAbsent(new Mode(loop.state, slopes), this::open)
                .bytesPerStep(
                        loop.state.size(), new Horizon(Past.NONE, horizon.inputs(), List.of(), limit(loop.state)));
    }

    @Override
    public void close() {
        modes.values().forEach(Flow::close);
    }
}
