package org.zonoreach.app.internal.study;

import java.util.Arrays;
import java.util.List;
import org.zonoreach.Step;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.app.internal.simulate.Simulation;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Interval;

/**
 * How a result compares with the simulated system behind its data.
 *
 * @param contained whether at every step computed the hull holds the true hull
 * @param exact whether the true hull is exact, rather than that of sampled runs
 * @param width the mean width of the last true hull that was compared
 */
record Truth(boolean contained, boolean exact, double width) {
    /** The two hulls are summed in different orders, and coincide at step 0. */
    private static final double ROUNDING = 1e-11;

    static Truth of(Simulation simulation, Outcome outcome) {
        Question question = outcome.question();
        List<Step> steps = outcome.result().steps();
        ConvexSet initial = question.initial()
                .orElseGet(() -> outcome.result().steps().get(0).set());
        List<Interval> truth = question.controller()
                .map(law -> simulation.trueHullsUnder(law, initial, question.inputs(), question.steps()))
                .orElseGet(() -> simulation.trueHulls(initial, question.inputs(), question.steps()));
        boolean exact = question.controller().map(simulation::isLinearUnder).orElse(simulation.isLinear());
        boolean contained = truth.size() >= steps.size();
        int compared = Math.min(truth.size(), steps.size());
        for (int k = 0; k < compared; k++) {
            contained &= holds(steps.get(k).hull(), truth.get(k));
        }
        return new Truth(contained, exact, meanWidth(truth.get(compared - 1)));
    }

    static double meanWidth(Interval box) {
        return 2 * Arrays.stream(box.radius()).average().orElse(0);
    }

    private static boolean holds(Interval outer, Interval inner) {
        double[] lower = outer.lower();
        double[] upper = outer.upper();
        double[] least = inner.lower();
        double[] most = inner.upper();
        for (int i = 0; i < lower.length; i++) {
            double slack = ROUNDING * Math.max(Math.abs(least[i]), Math.abs(most[i]));
            if (!(lower[i] <= least[i] + slack && most[i] - slack <= upper[i])) {
                return false;
            }
        }
        return true;
    }
}
