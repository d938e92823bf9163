package org.zonoreach.internal.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Workers;

/**
 * Runs a flow that linearises, and cuts a set into pieces where that loses much.
 *
 * <p>Each step is taken for the pieces and for the unsplit set, in one batch. The pieces that lose most are then halved and
 * stepped again, while the budget lasts. The unsplit set and the pieces narrow each other's boxes, and the pieces are
 * dropped once they no longer help.
 */
public final class SplittingFlow<S extends StateSet> implements Flow<Union<S>> {

    /** Past this share of the affordable pieces, a cut must gain more and more. That saves some for the worst steps. */
    private static final double FREELY = 0.5;

    private static final int MAX_PIECES = 128;

    /** A piece is cut if one step loses more than this share of the whole set's radius. */
    private static final double TOLERANCE = 0.003;

    /** Pieces help if they narrow a state by this share. */
    private static final double GAIN = 0.005;

    /** The pieces are dropped after so many steps in which they have not helped. */
    private static final int IDLE_STEPS = 4;

    private static final double TIE = 1e-4;

    private static final int MAX_ROUNDS = 8;

    /** A flow that can go on from a part of one of its sets. */
    public interface Splittable<S extends StateSet> extends Flow<S> {

        /** Returns where to cut a piece before its next step, given the radius of the whole set after that step. */
        Optional<Cut> cut(S piece, GivenSet input, double[] radius);

        /** Returns the cut of each piece of one set. A flow may weigh them against each other. */
        default List<Optional<Cut>> cuts(List<S> pieces, GivenSet input, double[] radius) {
            return pieces.stream().map(piece -> cut(piece, input, radius)).toList();
        }

        /** Returns a new set that takes the place of a piece. */
        S part(S piece, BoxedZonotope part);
    }

    private final Splittable<S> inner;
    private final int pieceSteps;
    private final int mostPieces;

    /** Takes how many steps of pieces one start can afford over its horizon. */
    public SplittingFlow(Splittable<S> inner, int pieceSteps) {
        this.inner = inner;
        this.pieceSteps = pieceSteps;
        // A step takes its pieces through several rounds, so a short run must not spend all its budget in one.
        mostPieces = Math.min(MAX_PIECES, pieceSteps / (2 * MAX_ROUNDS));
    }

    @Override
    public Union<S> start(GivenSet initial, Horizon horizon) {
        return Union.of(inner.start(initial, horizon), List.of(), new Union.Budget(pieceSteps, horizon.steps(), 0));
    }

    @Override
    public List<Union<S>> advance(List<Union<S>> sets, List<GivenSet> inputs) {
        List<Attempt> attempts = new ArrayList<>();
        for (int i = 0; i < sets.size(); i++) {
            attempts.add(new Attempt(sets.get(i), inputs.get(i)));
        }
        List<Attempt> open = attempts;
        for (int round = 0; !open.isEmpty(); round++) {
            Workers.checkCancelled();
            List<Piece> due =
                    open.stream().flatMap(attempt -> attempt.due.stream()).toList();
            Iterator<S> next = inner.advance(
                            due.stream().map(piece -> piece.set).toList(),
                            due.stream().map(piece -> piece.input).toList())
                    .iterator();
            due.forEach(piece -> piece.next = next.next());
            open = round == MAX_ROUNDS
                    ? List.of()
                    : open.stream().filter(Attempt::cutWorst).toList();
        }
        return attempts.stream().map(Attempt::result).toList();
    }

    @Override
    public double bytesPerStep(int states, Horizon horizon) {
        return inner.bytesPerStep(states, horizon)
                * (1 + Math.min(MAX_PIECES, (double) pieceSteps / (1 + horizon.steps())));
    }

    @Override
    public void close() {
        inner.close();
    }

    /** A set, and its successor once that has been found. */
    private final class Piece {
        final S set;
        final GivenSet input;
        S next;

        Piece(S set, GivenSet input) {
            this.set = set;
            this.input = input;
            next = set;
        }
    }

    /** One step of one start. */
    private final class Attempt {
        private final Union<S> from;
        private final Piece whole;
        private final List<Piece> pieces = new ArrayList<>();

        /** Those that have not been stepped yet. */
        private final List<Piece> due = new ArrayList<>();

        Attempt(Union<S> from, GivenSet input) {
            this.from = from;
            whole = new Piece(from.whole(), input);
            from.pieces().forEach(piece -> pieces.add(new Piece(piece, input)));
            due.add(whole);
            due.addAll(pieces);
        }

        /** Returns whether any piece was cut. */
        boolean cutWorst() {
            due.clear();
            int most = Math.min(mostPieces, from.budget().pieces());
            int room = most - Math.max(1, pieces.size());
            if (room <= 0) {
                return false;
            }
            Union<S> reached = Union.of(whole.next, successors(), from.budget());
            StateSet measure = reached.isFinite() ? reached : from;
            double[] radius = Vectors.scaled(0.5, Vectors.minus(measure.upper(), measure.lower()));
            record Wish<P>(P piece, Cut cut) {}
            List<Wish<Piece>> wishes = new ArrayList<>();
            List<Piece> candidates = pieces.isEmpty() ? List.of(whole) : pieces;
            Iterator<Optional<Cut>> cuts = inner.cuts(
                            candidates.stream().map(piece -> piece.set).toList(), whole.input, radius)
                    .iterator();
            for (Piece piece : candidates) {
                cuts.next().filter(cut -> cut.loss() > TOLERANCE).ifPresent(cut -> wishes.add(new Wish<>(piece, cut)));
            }
            wishes.sort(Comparator.comparingDouble(wish -> -wish.cut.loss()));
            double[] losses =
                    wishes.stream().mapToDouble(wish -> wish.cut.loss()).toArray();
            for (Wish<Piece> wish : wishes.subList(0, granted(losses, most - room, most))) {
                for (BoxedZonotope half : wish.cut.parts().apply(wish.piece.set)) {
                    pieces.remove(wish.piece);
                    due.add(new Piece(inner.part(wish.piece.set, half), wish.piece.input));
                }
            }
            pieces.addAll(due);
            return !due.isEmpty();
        }

        private List<S> successors() {
            return pieces.stream().map(piece -> piece.next).toList();
        }

        Union<S> result() {
            Union<S> next = Union.of(whole.next, successors(), from.budget());
            if (next.pieces().isEmpty()) {
                return Union.of(whole.next, List.of(), from.budget().after(pieces.size(), 0));
            }
            int idle = gains(next, whole.next) ? 0 : from.budget().idleSteps() + 1;
            List<S> kept = new ArrayList<>();
            for (S piece : idle < IDLE_STEPS ? next.pieces() : List.<S>of()) {
                if (next.mayMeet(piece)) {
                    BoxedZonotope overlap = new BoxedZonotope(piece.enclosure(), piece).within(next);
                    kept.add(gains(overlap, piece) ? inner.part(piece, overlap) : piece);
                }
            }
            S narrowed = inner.part(whole.next, next.around());
            return Union.of(narrowed, kept, from.budget().after(pieces.size(), kept.isEmpty() ? 0 : idle));
        }
    }

    /** Returns how many of the falling losses to cut. Equal ones go together, or rounding would choose among them. */
    private static int granted(double[] losses, int pieces, int most) {
        int count = 0;
        while (count < Math.min(losses.length, most - pieces)
                && losses[count] > TOLERANCE * Math.pow((pieces + count) / (FREELY * most), 5)) {
            count++;
        }
        while (count > 0 && count < losses.length && losses[count - 1] - losses[count] < TIE * losses[count]) {
            count--;
        }
        return count;
    }

    private static boolean gains(StateSet narrow, StateSet wide) {
        for (int o = 0; o < narrow.lower().length; o++) {
            if (!(wide.upper()[o] - wide.lower()[o] <= (1 + GAIN) * (narrow.upper()[o] - narrow.lower()[o]))) {
                return true;
            }
        }
        return false;
    }
}
