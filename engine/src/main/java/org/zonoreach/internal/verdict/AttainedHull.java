package org.zonoreach.internal.verdict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.learn.Dynamics;
import org.zonoreach.internal.learn.KnownDynamics;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.sets.Interval;

/** The inner hull: for each step and each side of each state, the farthest that a {@link TrajectorySearch} gets. */
public final class AttainedHull {

    /** A side within this share of the outer hull's radius is not searched further. */
    private static final double NEAR = 0.01;

    /** Sides that cross by more than this share of their size say nothing. */
    private static final double POINT = 1e-6;

    private AttainedHull() {}

    /** Refuses dynamics that have no single models to search through. */
    public static void requirePossible(Dynamics dynamics) {
        if (!(dynamics instanceof KnownDynamics) && dynamics.candidates().isEmpty()) {
            throw new InvalidProblemException(
                    "attained",
                    "needs a known, linear, affine or polynomial model, a method other than residual or"
                            + " calibrated, and noise given as a set; remove it");
        }
    }

    /** Returns the hull of each step, where one was found. */
    public static List<Optional<Interval>> of(Tube tube, TrajectorySearch search) {
        List<StateSet> steps = tube.sets();
        if (!search.hasModel()) {
            return Collections.nCopies(steps.size(), Optional.empty());
        }
        int n = search.nominal.stateNames().size();
        double[][][] sides = new double[2][steps.size()][n];
        search.scheduler.forEach("searching for attained states", 2 * n, 1e4 * n * n * steps.size(), task -> {
            TrajectorySearch.Climber climber = search.climber();
            int sign = task % 2 == 0 ? -1 : 1;
            double[] direction = Vectors.scaled(sign, Vectors.unit(n, task / 2));
            Scenario previous = climber.central(0);
            for (int k = 0; k < steps.size(); k++) {
                Scenario carried =
                        climber.farthest(direction, climber.central(k).withModel(previous.model()), false);
                Interval outer = steps.get(k).hull();
                double gap = outer.support(direction) - climber.value(direction, carried);
                boolean near = gap <= NEAR * outer.radius()[task / 2];
                previous = near ? carried : climber.better(direction, carried, climber.farthest(direction, k));
                sides[task % 2][k][task / 2] = sign * climber.replay(previous).least(direction);
            }
        });
        List<Optional<Interval>> result = new ArrayList<>();
        for (int k = 0; k < steps.size(); k++) {
            double[] lower = new double[n];
            double[] upper = new double[n];
            boolean sure = true;
            for (int o = 0; o < n; o++) {
                // Sides that their errors have carried past each other belong to a single point.
                double middle = sides[0][k][o] / 2 + sides[1][k][o] / 2;
                lower[o] = Math.min(sides[0][k][o], middle);
                upper[o] = Math.max(sides[1][k][o], middle);
                double size = Math.abs(middle)
                        + steps.get(k).upper()[o]
                        - steps.get(k).lower()[o];
                sure &= sides[0][k][o] - sides[1][k][o] <= POINT * size + Double.MIN_NORMAL;
            }
            sure &= Vectors.isFinite(Vectors.minus(upper, lower));
            result.add(sure ? Optional.of(Interval.of(lower, upper)) : Optional.empty());
        }
        return result;
    }
}
