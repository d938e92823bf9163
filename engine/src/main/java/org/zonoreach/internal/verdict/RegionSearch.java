package org.zonoreach.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Ojalgo;
import org.zonoreach.kernel.Dense;

/**
 * Steers a trajectory into a region, which the extreme ones may all jump over.
 *
 * <p>It mixes the scenarios found so far so that their end points lie deepest in the region, and the multipliers of that
 * program give the direction in which to look for the next. Mixing models is only nearly linear, so a second phase keeps
 * the mixed model and mixes signals alone, which is exact for a linear one.
 */
final class RegionSearch {

    private static final int ROUNDS = 24;

    /** A point this far inside every face, as a share of the reachable set, need go no deeper. */
    private static final double DEEP = 1e-3;

    private final TrajectorySearch.Climber climber;
    private final Obstacle obstacle;

    /** H and h, with each row scaled by the size of the reachable set along it. */
    private final Dense normals;

    private final double[] offsets;

    RegionSearch(TrajectorySearch.Climber climber, Obstacle obstacle, double[] radius) {
        this.climber = climber;
        this.obstacle = obstacle;
        double[] scale = Matrices.times(Matrices.abs(obstacle.normals()), radius);
        offsets = obstacle.offsets().clone();
        for (int f = 0; f < scale.length; f++) {
            scale[f] = 1 / Math.max(scale[f], 1e-13 * Math.abs(offsets[f]) + 1e-150);
            offsets[f] *= scale[f];
        }
        normals = Matrices.scaleRows(scale, obstacle.normals());
    }

    /** Returns the trajectory that came nearest; the caller tests whether it ends in the region. */
    Replay into(int steps) {
        Replay first = climber.replay(mix(climber.central(steps), false));
        return Vectors.isFinite(first.end()) && obstacle.certainlyHolds(first)
                ? first
                : climber.replay(mix(first.scenario(), true));
    }

    private Scenario mix(Scenario from, boolean fixed) {
        List<Scenario> scenarios = new ArrayList<>(List.of(from));
        List<double[]> excesses = new ArrayList<>(List.of(excess(from)));
        Scenario mixed = from;
        for (int round = 0; round < ROUNDS + 2 * normals.columns(); round++) {
            Optional<Ojalgo.Claim> deepest = isDeep(excess(mixed)) ? Optional.empty() : deepest(excesses);
            if (deepest.isEmpty()) {
                break;
            }
            double total = 0;
            for (int i = 0; i < scenarios.size(); i++) {
                double weight = deepest.get().point()[i];
                if (weight > 0) {
                    total += weight;
                    mixed = mixed.towards(scenarios.get(i), weight / total);
                }
            }
            double[] faces = Vectors.abs(Arrays.copyOf(deepest.get().multipliers(), offsets.length));
            Scenario next = climber.farthest(Vectors.scaled(-1, Matrices.combine(faces, normals)), mixed, fixed);
            double[] excess = excess(next);
            double reached = Double.POSITIVE_INFINITY;
            for (double[] known : excesses) {
                reached = Math.min(reached, Vectors.dot(faces, known));
            }
            if (!(Vectors.dot(faces, excess) < reached - 1e-9)) {
                break;
            }
            scenarios.add(next);
            excesses.add(excess);
        }
        return mixed;
    }

    private static boolean isDeep(double[] excess) {
        return Arrays.stream(excess).allMatch(value -> value < -DEEP);
    }

    private double[] excess(Scenario scenario) {
        return Vectors.minus(Matrices.times(normals, climber.end(scenario)), offsets);
    }

    /** Maximises the depth δ with Σ λ_i excess_i + δ + slack = 0 on each face, over weights λ that sum to 1. */
    private Optional<Ojalgo.Claim> deepest(List<double[]> excesses) {
        int count = excesses.size();
        int faces = offsets.length;
        Dense points = Matrices.transpose(Matrices.of(faces, excesses));
        if (!Vectors.isFinite(points.data())) {
            return Optional.empty();
        }
        // A face that every point is far inside of would only spoil the scaling.
        Arrays.setAll(points.data(), at -> Math.max(points.data()[at], -1e3));
        double range = 2 * Vectors.normInf(points.data()) + 2;
        Dense a = Matrices.stack(
                Matrices.beside(
                        Matrices.beside(points, new Dense(faces, 1, Vectors.filled(faces, 1))),
                        Matrices.identity(faces)),
                Matrices.pad(0, Matrices.rowVector(Vectors.filled(count, 1)), 1 + faces));
        double[] lower = Vectors.scaled(-range, Vectors.unit(a.columns(), count));
        return Ojalgo.maximise(
                Vectors.unit(a.columns(), count),
                a,
                Vectors.unit(faces + 1, faces),
                lower,
                Vectors.filled(a.columns(), 2 * range));
    }
}
