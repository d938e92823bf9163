package org.zonoreach.internal.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;

/** A set of a {@link SplittingFlow}: the state lies in {@code whole}, and also in one of the pieces if there are any. */
public record Union<S extends StateSet>(S whole, List<S> pieces, double[] lower, double[] upper, Budget budget)
        implements StateSet {

    /**
     * What is left for the rest of a run.
     *
     * @param idleSteps for how many steps the pieces have not helped
     */
    record Budget(int pieceSteps, int steps, int idleSteps) {

        /** Lets the next steps take more than an even share, as most runs need pieces only for a while. */
        private static final int SHARED_AMONG = 50;

        int pieces() {
            return pieceSteps / Math.max(1, Math.min(SHARED_AMONG, steps));
        }

        Budget after(int used, int idle) {
            return new Budget(pieceSteps - used, steps - 1, idle);
        }
    }

    /** Leaves out the pieces if one of them is not finite. */
    static <S extends StateSet> Union<S> of(S whole, List<S> pieces, Budget budget) {
        if (pieces.isEmpty() || !pieces.stream().allMatch(StateSet::isFinite)) {
            return new Union<>(whole, List.of(), whole.lower(), whole.upper(), budget);
        }
        double[] lower = pieces.get(0).lower().clone();
        double[] upper = pieces.get(0).upper().clone();
        for (S piece : pieces) {
            Arrays.setAll(lower, o -> Math.min(lower[o], piece.lower()[o]));
            Arrays.setAll(upper, o -> Math.max(upper[o], piece.upper()[o]));
        }
        for (int o = 0; o < lower.length; o++) {
            StateSet.narrow(lower, upper, o, whole.lower()[o], whole.upper()[o]);
        }
        return new Union<>(whole, pieces, lower, upper, budget);
    }

    /** Returns one convex set around this one. */
    BoxedZonotope around() {
        Dense box = Rounding.aroundBox(lower, upper);
        StateSet like = whole.isFinite() ? whole : pieces.get(0);
        BoxedZonotope cut = new BoxedZonotope(
                whole.isFinite() ? whole.enclosure() : box, lower, upper, like.modelRadius(), like.noiseRadius());
        return new BoxedZonotope(cut.smallerOfBoth(), cut);
    }

    @Override
    public Dense enclosure() {
        return whole.enclosure();
    }

    @Override
    public double[] modelRadius() {
        return whole.modelRadius();
    }

    @Override
    public double[] noiseRadius() {
        return whole.noiseRadius();
    }

    @Override
    public Optional<String> undefinedTerm() {
        return whole.undefinedTerm();
    }

    @Override
    public double support(double[] direction) {
        double ofPieces = pieces.stream()
                .mapToDouble(piece -> piece.support(direction))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        return Math.min(ofPieces, whole.support(direction));
    }

    @Override
    public ConstrainedZonotope set(int generatorLimit) {
        return whole.set(generatorLimit);
    }
}
