package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.flow.BoxCut;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Zonotope;

/**
 * A reachable set as the sum of its sources, with no reduction: the start, and for every earlier step an input, the
 * noise and the model error, each a {@link GeneratorImages} at some age.
 *
 * @param log the moves from the start; those from {@code age} on belong to later sets
 */
public record LinearState(
        LinearSystem system,
        GeneratorImages start,
        List<Move> log,
        int age,
        double[] center,
        double[] lower,
        double[] upper)
        implements StateSet {

    /** The most constraints that a set keeps from its start and inputs. */
    private static final int MAX_CONSTRAINTS = 200;

    /**
     * What one step added. Arrays have an entry for each direction of the model error.
     *
     * @param z the regressors at the center
     * @param reach how far each state of the set before the step can be from its center
     * @param middle with {@code fed}, the range of the error; the middle has joined the next center
     * @param cross the part of {@code fed} that comes from the generators, and not from the center
     * @param shownMiddle with {@code shownRadius}, the error about {@code middle} as the sets show it
     */
    record Move(
            GeneratorImages input,
            double[] z,
            double[] reach,
            double[] middle,
            double[] fed,
            double[] cross,
            double[] shownMiddle,
            double[] shownRadius) {

        /** Returns this move with a narrower error. */
        Move withError(double[] newMiddle, double[] radius) {
            return new Move(input, z, reach, newMiddle, radius, cross, shownMiddle, radius);
        }

        /** Returns this move with a narrower error in the sets alone. */
        Move shownAs(double[] offset, double[] radius) {
            return new Move(input, z, reach, middle, fed, cross, offset, radius);
        }
    }

    double[] reach() {
        double[] reach = new double[center.length];
        for (int o = 0; o < reach.length; o++) {
            reach[o] = Math.max(upper[o] - center[o], center[o] - lower[o]);
        }
        return reach;
    }

    List<Move> moves() {
        return log.subList(0, age);
    }

    /** Returns the set after these moves, with the hull of its zonotope. */
    static LinearState of(LinearSystem system, GeneratorImages start, List<Move> log, double[] center) {
        int age = log.size();
        start.growTo(age);
        double[] lower = Vectors.plus(center, start.below(age));
        double[] upper = Vectors.plus(center, start.above(age));
        for (int j = 0; j < age; j++) {
            Move move = log.get(j);
            int since = age - 1 - j;
            move.input.growTo(since);
            system.noise.growTo(since);
            system.errors.growTo(since);
            double[] inputBelow = move.input.below(since);
            double[] inputAbove = move.input.above(since);
            double[] noise = system.noise.above(since);
            for (int o = 0; o < center.length; o++) {
                lower[o] += inputBelow[o] - noise[o];
                upper[o] += inputAbove[o] + noise[o];
            }
            double[] errors = system.errors.image(since).data();
            for (int i = 0; i < move.fed.length; i++) {
                for (int o = 0; o < center.length; o++) {
                    double entry = errors[i * center.length + o];
                    lower[o] += move.shownMiddle[i] * entry - move.shownRadius[i] * Math.abs(entry);
                    upper[o] += move.shownMiddle[i] * entry + move.shownRadius[i] * Math.abs(entry);
                }
            }
        }
        return new LinearState(system, start, log, age, center, lower, upper);
    }

    /** Returns the least and the greatest value of a direction over the sum of the sources. */
    double[] zonotopeRange(double[] direction) {
        double[] range = Vectors.filled(2, Vectors.dot(direction, center));
        start.addRange(age, direction, range);
        for (int j = 0; j < age; j++) {
            Move move = log.get(j);
            move.input.addRange(age - 1 - j, direction, range);
            system.noise.addRange(age - 1 - j, direction, range);
            double[] gains = Matrices.times(system.errors.image(age - 1 - j), direction);
            double middle = Vectors.dot(gains, move.shownMiddle);
            range[0] += middle;
            range[1] += middle;
        }
        double radius = errorRadius(direction);
        return new double[] {range[0] - radius, range[1] + radius};
    }

    /** Returns the part of a direction's radius that the model error makes in the zonotope. */
    double errorRadius(double[] direction) {
        double radius = 0;
        for (int j = 0; j < age; j++) {
            radius += Vectors.dot(
                    Vectors.abs(Matrices.times(system.errors.image(age - 1 - j), direction)), log.get(j).shownRadius);
        }
        return radius;
    }

    @Override
    public double support(double[] direction) {
        double[] range = zonotopeRange(direction);
        double[] above = {range[1]};
        if (system.sharpener != null) {
            system.sharpener.track(List.of(direction)).sharpen(this, new double[] {range[0]}, above);
        }
        return Math.min(above[0], boxSupport(direction));
    }

    @Override
    public Dense enclosure() {
        return packed(0, new ArrayList<>());
    }

    @Override
    public ConstrainedZonotope set(int generatorLimit) {
        List<ConstrainedZonotope> kept = new ArrayList<>();
        ConstrainedZonotope set =
                Zonotope.ofPacked(packed(MAX_CONSTRAINTS, kept)).mergeParallel().toConstrained();
        for (ConstrainedZonotope part : kept) {
            set = set.plus(part);
        }
        return BoxCut.of(set, lower, upper, generatorLimit);
    }

    /** Packs the sources, but moves constrained ones to {@code kept} while their constraints number at most {@code room}. */
    private Dense packed(int room, List<ConstrainedZonotope> kept) {
        double[] middle = center.clone();
        List<Dense> parts = new ArrayList<>(List.of(Matrices.rowVector(middle)));
        int left = add(start, age, room, parts, kept);
        for (int j = age - 1; j >= 0; j--) {
            Move move = log.get(j);
            left = add(move.input, age - 1 - j, left, parts, kept);
            Dense errors = system.errors.image(age - 1 - j);
            Vectors.addScaled(middle, 1, Matrices.combine(move.shownMiddle, errors));
            double[] scale = move.shownRadius;
            if (system.errors.equals(system.noise)) {
                scale = Vectors.plus(scale, Vectors.filled(scale.length, 1));
            } else {
                parts.add(system.noise.image(age - 1 - j));
            }
            parts.add(Matrices.scaleRows(scale, errors));
        }
        return Matrices.stack(parts);
    }

    private static int add(
            GeneratorImages family, int age, int room, List<Dense> parts, List<ConstrainedZonotope> kept) {
        if (family.constrained == null || family.constrained.constraintCount() > room) {
            parts.add(family.image(age));
            return room;
        }
        kept.add(GeneratorImages.withConstraints(family.constrained, family.image(age)));
        return room - family.constrained.constraintCount();
    }

    @Override
    public double[] modelRadius() {
        double[] radius = Vectors.scaled(0.5, Vectors.minus(upper, lower));
        Vectors.addScaled(radius, -1, noiseRadius());
        Vectors.addScaled(radius, -0.5, Vectors.minus(start.above(age), start.below(age)));
        for (int j = 0; j < age; j++) {
            GeneratorImages input = log.get(j).input;
            Vectors.addScaled(radius, -0.5, Vectors.minus(input.above(age - 1 - j), input.below(age - 1 - j)));
        }
        return radius;
    }

    @Override
    public double[] noiseRadius() {
        double[] radius = new double[center.length];
        for (int since = 0; since < age; since++) {
            Vectors.addScaled(radius, 1, system.noise.above(since));
        }
        return radius;
    }
}
