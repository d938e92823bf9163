package org.zonoreach;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.sets.Interval;

/** The inner hull: for each step and each side of each state, the farthest that a {@link Search} gets. */
final class AttainedHull {

    private AttainedHull() {}

    static List<Step> addTo(List<Step> steps, Search search) {
        if (!search.hasModel()) {
            return steps;
        }
        int n = search.knowledge.stateNames.size();
        double[][][] sides = new double[2][steps.size()][n];
        search.scheduler.forEach("searching for attained states", 2 * n, 1e4 * n * n * steps.size(), task -> {
            Search.Climber climber = search.climber();
            int sign = task % 2 == 0 ? -1 : 1;
            double[] direction = Vectors.scaled(sign, Vectors.unit(n, task / 2));
            Scenario previous = climber.central(0);
            for (int k = 0; k < steps.size(); k++) {
                // The search is local, so it starts twice: from the middle, and from the last step's worst model.
                Scenario central = climber.central(k);
                Scenario fresh = climber.farthest(direction, central, false);
                Scenario carried = climber.farthest(direction, central.withModel(previous.model()), false);
                previous = climber.value(direction, carried) > climber.value(direction, fresh) ? carried : fresh;
                sides[task % 2][k][task / 2] = sign * climber.value(direction, previous);
            }
        });
        List<Step> result = new ArrayList<>();
        for (int k = 0; k < steps.size(); k++) {
            double[] lower = new double[n];
            double[] upper = new double[n];
            for (int o = 0; o < n; o++) {
                lower[o] = Math.min(sides[0][k][o], sides[1][k][o]);
                upper[o] = Math.max(sides[0][k][o], sides[1][k][o]);
            }
            boolean finite = Vectors.isFinite(Vectors.minus(upper, lower));
            result.add(finite ? steps.get(k).withAttained(Interval.of(lower, upper)) : steps.get(k));
        }
        return result;
    }
}
