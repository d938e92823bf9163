package org.zonoreach.app.internal.init;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.zonoreach.app.internal.validate.Split;

/**
 * Weighs the width of a trial against its misses and the strength of its claim.
 *
 * @param tolerated by how much a trial's share of missed stretches may pass the least
 * @param worthOfABound how many times as wide as a statistical set a bound with no miss may be
 */
record Ranking(double tolerated, double worthOfABound) {
    /** A trial may miss this share of its stretches, and as many more as two bad rows would spoil. */
    private static final double TOLERATED_MISSES = 0.1;

    private static final int BAD_ROWS = 2;
    private static final double MOST_MISSES = 0.3;

    /** Missing this share of the stretches counts as being twice as wide. */
    private static final double MISSES_THAT_DOUBLE = 0.15;

    private static final double WORTH_OF_A_BOUND = 1.5;

    /** A log with fewer stretches cannot show a coverage of 99%, so only a bound could call anything safe. */
    private static final int STRETCHES_FOR_COVERAGE = 99;

    private static final double WORTH_ON_A_SHORT_LOG = 2.5;

    /** A later candidate, with its larger model, must get under this share of an earlier one's width. */
    private static final double CLEARLY_NARROWER = 0.95;

    /** A width below this share of the range is rounding. */
    private static final double NEGLIGIBLE = 1e-6;

    static Ranking of(Split split, int horizon) {
        int held = split.heldOut().transitions();
        int stretches = (held + split.learning().transitions()) / (horizon + 1);
        return new Ranking(
                Math.min(MOST_MISSES, TOLERATED_MISSES + (double) BAD_ROWS * horizon / held),
                stretches < STRETCHES_FOR_COVERAGE ? WORTH_ON_A_SHORT_LOG : WORTH_OF_A_BOUND);
    }

    /**
     * The cheapest of those that miss few enough stretches. Sets wider than the log's range contain it for no merit, so
     * they do not set that standard while there are narrower ones.
     */
    Optional<Trial> best(List<Trial> trials) {
        List<Trial> ran = trials.stream().filter(Trial::ran).toList();
        double fewest = ran.stream()
                .min(Comparator.<Trial, Boolean>comparing(trial -> trial.width() >= 1)
                        .thenComparingDouble(Trial::missed))
                .map(Trial::missed)
                .orElse(0.0);
        return ran.stream()
                .filter(trial -> trial.missed() <= fewest + tolerated)
                .reduce((best, next) -> cost(next) < CLEARLY_NARROWER * cost(best) ? next : best);
    }

    /** The width past which a bound cannot beat these trials, even if a few starts have doubled its estimate. */
    double hopeless(List<Trial> trials) {
        return trials.stream()
                .filter(trial -> trial.ran() && trial.missed() <= tolerated)
                .mapToDouble(trial -> 2 * worthOfABound * cost(trial))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double cost(Trial trial) {
        boolean bounds = !trial.candidate().isCalibrated() && trial.missed() == 0;
        return Math.max(NEGLIGIBLE, trial.width())
                * Math.pow(2, trial.missed() / MISSES_THAT_DOUBLE)
                / (bounds ? worthOfABound : 1);
    }
}
