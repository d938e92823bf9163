package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.lp.Slabs;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.kernel.Dense;

/**
 * The models that explain the data, about a central one. Each coefficient takes its true range over them, and
 * {@link SameModelBound} narrows each step's error and the hull wherever the model matters.
 */
public final class TightError implements ModelError {

    /** A bound is left alone if sharpening could take less than this share off the width. */
    private static final double NEGLIGIBLE = 2e-3;

    /** Branching stops within this share of the width from the relaxation's maximum. */
    private static final double GAP = 1e-2;

    private static final int MAX_BRANCHES = 64;

    /** The most work of one step for relaxations and their first programs, and for branching. */
    private static final double MAX_WORK = 4e9;

    private static final double BRANCHING_WORK = 2e8;

    private final ModelRanges ranges;
    private final Dense basis;
    private final double programWork;

    public TightError(ModelRanges ranges) {
        this.ranges = ranges;
        basis = ranges.models.shape.basis();
        double work = 0;
        for (Slabs polytope : ranges.polytopes) {
            work += Scheduler.work(polytope);
        }
        programWork = work;
    }

    @Override
    public Dense nominal() {
        return ranges.nominal;
    }

    @Override
    public Dense rounding() {
        return ranges.models.rounding();
    }

    @Override
    public Dense directions() {
        return basis;
    }

    /** Returns the share of what one step adds by which a unit of each coefficient widens the set, on average. */
    private double[] weights(double[] scale) {
        double[] perState = Matrices.absSum(basis);
        for (int o = 0; o < scale.length; o++) {
            perState[o] = perState[o] == 0 ? 0 : 1 / (Math.max(scale[o], perState[o]) * scale.length);
        }
        return Matrices.times(Matrices.abs(basis), perState);
    }

    @Override
    public Bounder open(ComputeContext context) {
        return new Bounder() {
            @Override
            public List<ErrorRanges> ranges(List<Dense> groups, double[] scale) {
                double[] weights = weights(scale);
                List<ErrorRanges> found = new ArrayList<>();
                for (Dense group : groups) {
                    found.add(ranges.ofVectors(group, weights, ModelRanges.Effort.TIGHT, context.scheduler()));
                }
                return found;
            }

            @Override
            public LinearState.Move finish(LinearState set, LinearState.Move move, double[] scale) {
                return narrowError(set, move, weights(scale), context.scheduler());
            }
        };
    }

    private LinearState.Move narrowError(
            LinearState set, LinearState.Move move, double[] weights, Scheduler scheduler) {
        List<LinearState.Move> moves = new ArrayList<>(set.moves());
        moves.add(move);
        double[] above = move.fed().clone();
        double[] below = Vectors.scaled(-1, above);
        List<Target> targets = new ArrayList<>();
        for (int l = 0; l < above.length; l++) {
            if (weights[l] * weights.length * move.cross()[l] > 5 * NEGLIGIBLE) {
                double width = Math.max(above[l], 1 / (weights[l] * weights.length));
                targets.add(new Target(l, new double[basis.columns()], Vectors.unit(above.length, l), 0, width));
            }
        }
        narrow(set, moves, targets, below, above, scheduler);
        double[] radius = Vectors.scaled(0.5, Vectors.minus(above, below));
        double[] middle = Vectors.plus(move.middle(), Vectors.plus(below, radius));
        return move.withError(middle, radius);
    }

    @Override
    public Sharpener sharpener(Scheduler scheduler) {
        return directions -> (set, below, above) -> {
            List<Target> targets = new ArrayList<>();
            for (int d = 0; d < below.length; d++) {
                double radius = (above[d] - below[d]) / 2;
                if (set.errorRadius(directions.get(d)) > NEGLIGIBLE * radius) {
                    double center = Vectors.dot(directions.get(d), set.center());
                    targets.add(new Target(d, directions.get(d), new double[basis.rows()], center, radius));
                }
            }
            narrow(set, set.moves(), targets, below, above, scheduler);
        };
    }

    /** The quantity center + direction · (x − c) + lastError · y, whose bounds are at {@code index}. */
    private record Target(int index, double[] direction, double[] lastError, double center, double radius) {}

    private void narrow(
            LinearState set,
            List<LinearState.Move> moves,
            List<Target> targets,
            double[] below,
            double[] above,
            Scheduler scheduler) {
        double[] maxima = new double[2 * targets.size()];
        // Budgets count all the states, so that a direction gets the same bound alone as among others.
        double sides = 2.0 * basis.columns();
        double work = SameModelBound.work(ranges, set.start(), moves.size()) + programWork;
        if (targets.isEmpty() || sides * work > MAX_WORK) {
            return;
        }
        // A branch settles one sign, which is worth less the more steps there are to share the loss.
        int worthwhile = MAX_BRANCHES / (1 + moves.size() / 16);
        int branches = (int) Math.min(worthwhile, BRANCHING_WORK / (2 * sides * programWork));
        scheduler.forEach("bounding the models", maxima.length, maxima.length * 4 * work, task -> {
            Target target = targets.get(task / 2);
            int sign = task % 2 == 0 ? -1 : 1;
            double[] direction = Vectors.scaled(sign, target.direction);
            SignSearch search = new SignSearch(ranges, NEGLIGIBLE / 2 * target.radius, GAP * target.radius, branches);
            SameModelBound.addTo(
                    search,
                    ranges,
                    set.system(),
                    set.start(),
                    moves,
                    direction,
                    Vectors.scaled(sign, target.lastError));
            maxima[task] = search.maximum(scheduler);
        });
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            StateSet.narrow(
                    below, above, target.index, target.center - maxima[2 * i], target.center + maxima[2 * i + 1]);
        }
    }
}
