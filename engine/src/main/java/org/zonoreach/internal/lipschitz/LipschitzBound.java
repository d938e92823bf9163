package org.zonoreach.internal.lipschitz;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.DataException;
import org.zonoreach.internal.fit.LoggingErrors;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.message.Require;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;
import org.zonoreach.sets.Zonotope;

/** The samples of a Lipschitz function, with its constants and covering radius as stated or as estimated from them. */
public final class LipschitzBound {

    /** Samples per task of a search over pairs. */
    private static final int CHUNK = 512;

    public final StatedConstants stated;
    final Dense points;
    final Dense targets;
    final double[] largestTargets;
    final SampleTree tree;

    /** For each state, the bound on |f(z) − f(z′)| as a norm of z − z′. */
    final List<Metric> metrics = new ArrayList<>();

    /** NaN if none is used. */
    public final double coveringRadius;

    public final boolean radiusEstimated;

    public LipschitzBound(
            StatedConstants stated, Dense points, Dense targets, boolean needsRadius, Scheduler scheduler) {
        this.stated = stated;
        this.points = points;
        this.targets = targets;
        largestTargets = Regression.largestOfRows(targets);
        int n = targets.rows();
        int width = points.rows();
        Dense constants = stated.constants();
        if (constants != null && stated.partial()) {
            Require.dimension("model.constant", constants.rows(), n, "state");
            Require.dimension("model.constant", constants.columns(), width, "state and input");
        } else if (constants != null && constants.columns() != 1) {
            Require.dimension("model.constant", constants.columns(), n, "state");
        }
        Metric plain = new Metric(Vectors.filled(width, 1), true);
        tree = new SampleTree(
                points, targets, constants != null && stated.partial() ? Matrices.absSum(constants) : plain.weights());
        for (int o = 0; o < n; o++) {
            if (constants != null && stated.partial()) {
                metrics.add(new Metric(constants.row(o), false));
            } else {
                double constant = constants == null
                        ? steepest(new SteepestPair.Slope(o, plain, 0, false), 0, scheduler).slope
                        : constants.get(0, Math.min(o, constants.columns() - 1));
                metrics.add(new Metric(Vectors.filled(width, constant), true));
            }
        }
        radiusEstimated = stated.estimatesRadius() || (needsRadius && Double.isNaN(stated.coveringRadius()));
        coveringRadius = radiusEstimated ? largestGap(plain, scheduler) : stated.coveringRadius();
    }

    public boolean isEstimated() {
        return stated.constants() == null || radiusEstimated;
    }

    /** Returns a state's constant for the Euclidean norm. */
    public double euclidean(int state) {
        Metric metric = metrics.get(state);
        return metric.euclidean() ? metric.weights()[0] : Vectors.norm2(metric.weights());
    }

    /** Returns how far f at each logged z can be from its logged successor, for each state. */
    public double[] slack(Zonotope process, LoggingErrors errors) {
        double[] slack = Matrices.absSum(Matrices.stack(Packed.generators(process.packed()), errors.ofStates()));
        double[] displacement = Matrices.absSum(errors.ofPoints());
        Vectors.addScaled(displacement, Rounding.gamma(1), Regression.largestOfRows(points));
        Vectors.addScaled(slack, Rounding.gamma(8), Vectors.plus(largestTargets, Vectors.abs(process.center())));
        for (int o = 0; o < slack.length; o++) {
            slack[o] += metrics.get(o).norm(displacement);
            slack[o] *= 1
                    + Rounding.gamma(
                            process.generatorCount() + errors.measurement().rows() + points.rows() + 6);
        }
        return slack;
    }

    /** The data check. An estimated constant passes it by construction, unless two samples coincide. */
    public void requireConsistent(double[] slack, Transitions data, Scheduler scheduler) {
        for (int o = 0; o < slack.length; o++) {
            SteepestPair.Slope slope = new SteepestPair.Slope(o, metrics.get(o), 2 * slack[o], true);
            SteepestPair pair = steepest(slope, stated.constants() == null ? 1e100 : 1 + 1e-9, scheduler);
            if (pair.first >= 0) {
                double change = Math.abs(tree.target(pair.first, o) - tree.target(pair.second, o));
                throw new DataException(
                        DataException.Reason.LIPSCHITZ,
                        "two samples contradict the Lipschitz constant of "
                                + data.stateNames().get(o) + ": "
                                + data.describe(tree.transition(pair.first), tree.transition(pair.second)) + " end "
                                + Text.number(change) + " apart, of which the noise explains "
                                + Text.number(2 * slack[o])
                                + (pair.slope < 1e300
                                        ? ". Raise model.constant by a factor of at least " + Text.factor(pair.slope)
                                                + ", or"
                                        : ", and the constant nothing, given where they start. So")
                                + " raise noise.process");
            }
        }
    }

    private SteepestPair steepest(SteepestPair.Slope slope, double atLeast, Scheduler scheduler) {
        // A thin first pass gives every task a slope to prune with.
        SteepestPair best = new SteepestPair(tree, slope, atLeast);
        for (int place = 0; place < tree.size(); place += 64) {
            Workers.checkCancelled();
            best.include(place);
        }
        double known = best.slope;
        SteepestPair[] found = new SteepestPair[chunks()];
        scheduler.forEach("comparing samples", found.length, 1e3 * tree.size(), chunk -> {
            found[chunk] = new SteepestPair(tree, slope, known);
            for (int place = chunk * CHUNK; place < Math.min(tree.size(), (chunk + 1) * CHUNK); place++) {
                found[chunk].include(place);
            }
        });
        for (SteepestPair pair : found) {
            best = pair.slope > best.slope ? pair : best;
        }
        return best;
    }

    private double largestGap(Metric plain, Scheduler scheduler) {
        double[] largest = new double[chunks()];
        double[] none = new double[points.rows()];
        scheduler.forEach("measuring the gaps between samples", largest.length, 1e3 * tree.size(), chunk -> {
            for (int place = chunk * CHUNK; place < Math.min(tree.size(), (chunk + 1) * CHUNK); place++) {
                double[] z = tree.point(place);
                int[] nearest = tree.nearest(z, 2, plain);
                largest[chunk] = Math.max(largest[chunk], tree.farthest(nearest[nearest.length - 1], z, none, plain));
            }
        });
        return Vectors.normInf(largest);
    }

    private int chunks() {
        return (tree.size() + CHUNK - 1) / CHUNK;
    }
}
