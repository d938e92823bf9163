package org.zonoreach;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Dense;

/** The models that explain the data, about a central one: each coefficient takes its true range over them. */
final class TightError implements ModelError {

    private final ModelRanges ranges;
    private final Dense basis;

    TightError(ModelRanges ranges) {
        this.ranges = ranges;
        basis = ranges.models.shape.basis();
    }

    @Override
    public Dense nominal() {
        return ranges.nominal;
    }

    @Override
    public Dense directions() {
        return basis;
    }

    @Override
    public Bounder open(Resources resources) {
        double[] noise = Matrices.absSum(basis);
        return (groups, scale) -> {
            // A unit of coefficient i widens the set by this share of what one step adds, on average over the states.
            double[] perState = new double[scale.length];
            for (int o = 0; o < scale.length; o++) {
                perState[o] = noise[o] == 0 ? 0 : 1 / (Math.max(scale[o], noise[o]) * scale.length);
            }
            double[] weights = Matrices.times(Matrices.abs(basis), perState);
            List<Ranges> found = new ArrayList<>();
            for (Dense group : groups) {
                found.add(ranges.ofVectors(group, weights, ModelRanges.Effort.TIGHT, resources.scheduler()));
            }
            return found;
        };
    }

    @Override
    public Sharpener sharpener(Scheduler scheduler) {
        return directions -> new SameModelBound(ranges, directions, scheduler);
    }
}
