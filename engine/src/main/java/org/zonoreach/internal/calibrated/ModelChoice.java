package org.zonoreach.internal.calibrated;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zonoreach.internal.calibrated.CrossValidation.Candidate;
import org.zonoreach.internal.calibrated.CrossValidation.Ridge;
import org.zonoreach.internal.flow.ComputeContext;

/**
 * Chooses the lags, the terms and the ridges in turn, each by its errors over the whole horizon on blocks that were left
 * out. The simpler model stays unless the other is clearly better.
 */
record ModelChoice(ScaledLog log, Family family, int steps, double coverage, ComputeContext context) {

    /** A candidate, fitted on the folds of all the stretches that its own lags allow. */
    record Chosen(Candidate candidate, Folds folds) {}

    /** Monomials up to a degree in the newest rows; without {@code mixed}, only powers. */
    private record Curvature(int degree, int rows, boolean mixed) {}

    private static final int[] LAGS = {1, 2, 3, 5, 8, 12, 20, 32, Family.MOST_CHOSEN_LAGS};

    /** More lags than this are for fast sampling or many hidden modes, and need a long log. */
    private static final int ORDINARY_LAGS = 12;

    private static final int MOST_ORDINARY_WINDOW = 400;
    private static final int MOST_LONG_WINDOW = 200;
    private static final int SAMPLES_PER_LONG_TERM = 15;

    private static final List<Curvature> CURVATURES = List.of(
            new Curvature(2, 1, true),
            new Curvature(3, 2, false),
            new Curvature(3, 1, true),
            new Curvature(2, 2, true),
            new Curvature(3, 2, true));

    private static final int MOST_MONOMIALS = 200;

    /** Nonlinear terms are first tried beside so few lags, where they are cheap. */
    private static final int SCREENING_LAGS = 3;

    /** The first is just enough for collinear and idle signals. */
    private static final List<Ridge> LINEAR_RIDGES = List.of(new Ridge(1e-11, 0), new Ridge(1e-7, 0));

    private static final List<Ridge> NONLINEAR_RIDGES =
            List.of(new Ridge(1e-11, 1e-5), new Ridge(1e-11, 1e-9), new Ridge(1e-7, 1e-5), new Ridge(1e-11, 1e-7));

    private static final double[] DIRECT_RIDGES = {1e-1, 1e-3, 1e-5, 1e-8};

    /** The share of the error that more lags, or more terms, must get under. */
    private static final double FOR_MORE_LAGS = 0.98;

    private static final double FOR_MORE_TERMS = 0.95;

    /** An error below this is all ridge and rounding. */
    private static final double EXACT = 1e-8;

    /** Returns the model of the stated degree, or the affine one; and then a nonlinear one that beats it, if any. */
    List<Chosen> choose() {
        ScaledFormulas formulas = ScaledFormulas.of(family.formulas(), log);
        List<Integer> lags = lagsToTry();
        CrossValidation trial = new CrossValidation(log, lags.get(lags.size() - 1), steps, context);
        List<Candidate> byLags = new ArrayList<>();
        for (int count : lags) {
            Terms terms = family.terms(count, signals())
                    .with(family.degree() == Family.AUTO ? ScaledFormulas.NONE : formulas);
            byLags.add(trial.iterated(terms, terms.isLinear() ? LINEAR_RIDGES : NONLINEAR_RIDGES));
            if (byLags.get(byLags.size() - 1).error() < EXACT) {
                break;
            }
        }
        Candidate stated = byLags.stream()
                .reduce((best, next) -> best.orBetter(next, FOR_MORE_LAGS))
                .orElseThrow();
        boolean sameStretches = stated.terms().lags() == lags.get(lags.size() - 1);
        CrossValidation whole =
                sameStretches ? trial : new CrossValidation(log, stated.terms().lags(), steps, context);
        Candidate refitted = sameStretches ? stated : whole.iterated(stated.terms(), List.of(stated.ridge()));
        if (stated.terms().isLinear() && family.monomials().length == 0) {
            refitted = whole.corrected(refitted, DIRECT_RIDGES);
        }
        Chosen plain = new Chosen(refitted, whole.folds);
        if (family.degree() != Family.AUTO || stated.error() < EXACT) {
            return List.of(plain);
        }
        Candidate best = refitted;
        if (formulas.count() > 0) {
            best = best.orBetter(whole.iterated(stated.terms().with(formulas), NONLINEAR_RIDGES), FOR_MORE_TERMS);
        }
        Optional<Candidate> curved =
                curved(whole, stated.terms().lags(), best.terms().formulas());
        if (curved.isPresent()) {
            best = best.orBetter(curved.get(), FOR_MORE_TERMS);
        }
        return best.terms().isLinear() ? List.of(plain) : List.of(plain, new Chosen(best, whole.folds));
    }

    /** Returns the best polynomial model with these lags, unless its terms do not even help a few of them. */
    private Optional<Candidate> curved(CrossValidation trial, int lags, ScaledFormulas formulas) {
        int screening = Math.max(SCREENING_LAGS, formulas.formulas().lags());
        Terms few = Terms.linear(Math.min(lags, screening), signals(), true).with(formulas);
        Terms all = Terms.linear(lags, signals(), true).with(formulas);
        double toBeat = FOR_MORE_TERMS
                * trial.iterated(few, LINEAR_RIDGES.subList(0, 1)).error();
        double room = Math.min(MOST_MONOMIALS, trial.samples(lags) / 3.0 - all.count());
        Optional<Curvature> best = Optional.empty();
        for (Curvature curvature : CURVATURES) {
            if (few.monomialCount(curvature.degree, curvature.rows, curvature.mixed) <= room) {
                double error = trial.iterated(with(curvature, few), NONLINEAR_RIDGES.subList(0, 2))
                        .error();
                if (error < toBeat) {
                    toBeat = FOR_MORE_TERMS * error;
                    best = Optional.of(curvature);
                }
            }
        }
        return best.map(curvature -> trial.iterated(with(curvature, all), NONLINEAR_RIDGES));
    }

    private static Terms with(Curvature curvature, Terms linear) {
        return linear.withMonomials(curvature.degree, curvature.rows, curvature.mixed);
    }

    private List<Integer> lagsToTry() {
        if (family.lags() != Family.AUTO || family.monomials().length > 0) {
            return List.of(family.fewestLags());
        }
        int stretches = log.starts(log.layout(1, steps)).length;
        return IntStream.of(LAGS)
                .map(lags -> Math.max(family.fewestLags(), Math.min(lags, family.mostLags())))
                .distinct()
                .takeWhile(lags -> lags == family.fewestLags() || isWorthTrying(lags, stretches))
                .boxed()
                .toList();
    }

    /** Lags cost the first rows of each run, and make each stretch longer, so that the log holds fewer. */
    private boolean isWorthTrying(int lags, int stretchesWithoutLags) {
        Layout layout = log.layout(lags, steps);
        Folds folds = Folds.of(log, layout);
        int samples = folds.fewestKept(log.starts(layout.withSteps(1)), 1);
        double terms = family.termCount(lags, signals());
        double kept = (double) folds.starts().length / stretchesWithoutLags;
        if (lags <= ORDINARY_LAGS) {
            return layout.window() <= MOST_ORDINARY_WINDOW && samples >= 2 * terms && kept >= 0.5;
        }
        boolean costsSupport =
                Support.of(log.source(), ORDINARY_LAGS, steps, coverage).isEnough()
                        && !Support.of(log.source(), lags, steps, coverage).isEnough();
        return layout.window() <= MOST_LONG_WINDOW
                && samples >= SAMPLES_PER_LONG_TERM * layout.window()
                && samples >= 2 * terms
                && kept >= 0.75
                && !costsSupport;
    }

    private int signals() {
        return log.points().length;
    }
}
