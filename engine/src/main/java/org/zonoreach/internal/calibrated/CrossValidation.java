package org.zonoreach.internal.calibrated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** Fits models on every fold of one set of stretches, and measures each on the blocks that were left out. */
final class CrossValidation {

    /**
     * One way to fit, and how it did.
     *
     * @param oneStep the one-step model of a fold, which its predictor iterates or corrects
     * @param predictor fits a fold, or the whole log
     * @param error the root mean square error, averaged over the steps and states; infinite after an overflow
     */
    record Candidate(
            Terms terms,
            Ridge ridge,
            IntFunction<OneStepModel> oneStep,
            IntFunction<Predictor> predictor,
            double error) {

        /** Returns the other if its error is under {@code share} of this one's. */
        Candidate orBetter(Candidate other, double share) {
            return other.error < share * error ? other : this;
        }
    }

    /** For each sample, on the weights of signals that are measured in their ranges. */
    record Ridge(double linear, double nonlinear) {}

    /** Candidates are compared on so many stretches: the most, unless that takes over {@link #TEST_WORK}. */
    private static final int MOST_TESTED = 1_000;

    private static final int FEWEST_TESTED = 200;
    private static final double TEST_WORK = 2e8;

    /** And at so many steps, as neighbouring ones err alike. */
    private static final int TESTED_STEPS = 10;

    final Folds folds;
    private final ScaledLog log;
    private final ComputeContext context;
    private final Layout widest;
    private final int[] rows;
    private final List<int[]> blocks = new ArrayList<>();
    private final List<Dense> futures = new ArrayList<>();

    /** Serves models of up to so many lags. */
    CrossValidation(ScaledLog log, int lags, int steps, ComputeContext context) {
        this.log = log;
        this.context = context;
        widest = log.layout(lags, steps);
        folds = Folds.of(log, widest);
        rows = widest.rowsOfSteps(TESTED_STEPS);
        double affordable = TEST_WORK / widest.predicted() / widest.known();
        for (int fold = 0; fold < folds.count(); fold++) {
            blocks.add(folds.block(fold, Math.max(FEWEST_TESTED, Math.min(MOST_TESTED, affordable))));
            futures.add(Matrices.rows(log.future(widest, blocks.get(fold)), rows));
        }
    }

    /** Returns how many samples of a one-step model every fold keeps. */
    int samples(int lags) {
        return folds.fewestKept(log.starts(log.layout(lags, 1)), 1);
    }

    /** Fits a one-step model with each ridge, and returns the one that predicts best when iterated. */
    Candidate iterated(Terms terms, List<Ridge> ridges) {
        Layout layout = log.layout(terms.lags(), widest.steps());
        Kernel kernel = context.kernel();
        List<NormalEquations> equations = NormalEquations.byFold(
                log,
                folds,
                layout.withSteps(1),
                terms.count(),
                known -> OneStepModel.regressors(terms, log.units(), known),
                kernel);
        List<Dense> known = known(layout);
        int[] everyTerm = new int[layout.states()];
        Arrays.fill(everyTerm, terms.count());
        List<Candidate> candidates = new ArrayList<>();
        for (Ridge ridge : ridges) {
            IntFunction<OneStepModel> oneStep = fold -> {
                NormalEquations own = equations.get(fold);
                Cholesky factor = own.factor(terms.ridges(ridge.linear, ridge.nonlinear), kernel);
                return new OneStepModel(
                        layout,
                        log.units(),
                        terms,
                        factor.solveLeading(own.right().toArrays(), everyTerm, kernel));
            };
            double error = error(terms.count(), fold -> {
                OneStepModel model = oneStep.apply(fold);
                return model.canUnroll()
                        ? kernel.multiply(model.unrolled(rows), known.get(fold))
                        : Matrices.rows(model.predict(known.get(fold), kernel), rows);
            });
            candidates.add(new Candidate(
                    terms, ridge, oneStep, fold -> oneStep.apply(fold).fastest(), error));
        }
        return Collections.min(candidates, Comparator.comparingDouble(Candidate::error));
    }

    /** Returns the best of an iterated affine candidate and its corrections by a direct fit of every step. */
    Candidate corrected(Candidate iterated, double[] ridges) {
        Layout layout = log.layout(iterated.terms.lags(), widest.steps());
        if (layout.steps() == 1
                || !DirectModel.isAffordable(layout)
                || 2 * folds.fewestKept(log.starts(layout), layout.steps()) < layout.known()) {
            return iterated;
        }
        Kernel kernel = context.kernel();
        List<NormalEquations> equations =
                NormalEquations.byFold(log, folds, layout, layout.known(), UnaryOperator.identity(), kernel);
        List<Dense> known = known(layout);
        List<OneStepModel> priors = IntStream.rangeClosed(0, folds.count())
                .mapToObj(iterated.oneStep)
                .toList();
        Candidate best = iterated;
        for (double ridge : ridges) {
            BiFunction<Integer, int[], Dense> fit = (fold, some) -> DirectModel.corrected(
                    priors.get(fold).unrolled(some), layout, some, equations.get(fold), ridge, kernel);
            double error = error(layout.known(), fold -> kernel.multiply(fit.apply(fold, rows), known.get(fold)));
            IntFunction<Predictor> direct =
                    fold -> new DirectModel(layout, fit.apply(fold, layout.rowsOfSteps(layout.steps())));
            best = best.orBetter(new Candidate(iterated.terms, iterated.ridge, priors::get, direct, error), 1);
        }
        return best;
    }

    private List<Dense> known(Layout layout) {
        return blocks.stream().map(block -> log.known(layout, block)).toList();
    }

    /** Takes what each fold predicts for the tested rows of its block. */
    private double error(int regressors, IntFunction<Dense> predicted) {
        double[][] squares = new double[folds.count()][];
        int stretches = blocks.stream().mapToInt(block -> block.length).sum();
        double work = (double) stretches * widest.predicted() * regressors;
        context.scheduler()
                .forEach(
                        Calibrator.STAGE,
                        folds.count(),
                        work,
                        fold -> squares[fold] = squaredErrors(predicted.apply(fold), futures.get(fold)));
        double error = 0;
        for (int row = 0; row < rows.length; row++) {
            double sum = 0;
            for (double[] ofFold : squares) {
                sum += ofFold[row];
            }
            error += Math.sqrt(sum / stretches) / rows.length;
        }
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    private static double[] squaredErrors(Dense predicted, Dense future) {
        double[] errors = predicted.data();
        Vectors.addScaled(errors, -1, future.data());
        int batch = future.columns();
        double[] squares = new double[future.rows()];
        Arrays.setAll(squares, row -> Vectors.dot(errors, row * batch, errors, row * batch, batch));
        return squares;
    }
}
