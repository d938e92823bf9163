package org.zonoreach.internal.verdict;

import java.util.Arrays;
import java.util.Optional;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Ojalgo;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Reduction;
import org.zonoreach.sets.Zonotope;

/**
 * The multipliers of the program for the fewest moves that bring a point of a set into an obstacle. They propose a
 * direction that separates the two, and prove nothing.
 *
 * @param faces a weight for each face of the obstacle
 * @param hull the part of the direction that the set's hull bounds, and not its zonotope
 * @param value how many moves it takes
 */
record SeparatingProgram(double[] faces, double[] hull, double value) {

    /** Rows are scaled so that the hull has radius 1 along them. A face that is this far off might as well be farther. */
    private static final double FAR = 1e6;

    /** Takes the moves as rows. With none, a move widens all the faces at once, which needs no units. */
    static Optional<SeparatingProgram> solve(
            StateSet set, Obstacle obstacle, int generatorLimit, boolean constrained, Dense moves) {
        int n = set.lower().length;
        Dense enclosure = set.enclosure();
        if (!Vectors.isFinite(enclosure.data())) {
            return Optional.empty();
        }
        ConstrainedZonotope shape = constrained
                ? set.set(generatorLimit)
                : Zonotope.ofPacked(enclosure)
                        .mergeParallel()
                        .reduce((double) generatorLimit / n, Reduction.GIRARD)
                        .toConstrained();
        Dense packed = shape.unconstrained().packed();
        int faces = obstacle.offsets().length;
        int m = packed.rows() - 1;

        // Each face, then each state: row · (c + G β) + slack = limit. The moves enter the faces alone.
        Dense rows = Matrices.stack(obstacle.normals(), Matrices.identity(n));
        double[] limits = Vectors.minus(
                Vectors.concat(obstacle.offsets(), set.hull().center()), Matrices.times(rows, packed.row(0)));
        double[] scale = Matrices.times(Matrices.abs(rows), set.hull().radius());
        for (int i = 0; i < scale.length; i++) {
            scale[i] = 1 / Math.max(scale[i], Math.abs(limits[i]) / FAR + 1e-150);
            limits[i] *= scale[i];
        }
        Dense along = Matrices.scaleRows(scale, Matrices.multiplyTransposed(rows, Packed.generators(packed)));
        Dense effects = moves.rows() == 0
                ? new Dense(faces, 1, Vectors.filled(faces, -1))
                : Matrices.scaleRows(
                        Arrays.copyOf(scale, faces), Matrices.multiplyTransposed(obstacle.normals(), moves));
        int slacks = m + effects.columns();
        Dense left = Matrices.beside(along, Matrices.stack(effects, Dense.zeros(n, effects.columns())));
        Dense a = Matrices.stack(
                Matrices.beside(left, Matrices.identity(faces + n)),
                Matrices.pad(0, Dense.of(m, shape.constraintMatrix()), effects.columns() + faces + n));
        if (!Vectors.isFinite(a.data()) || !Vectors.isFinite(limits)) {
            return Optional.empty();
        }
        double range = Vectors.normInf(limits) + Vectors.normInf(Matrices.absSum(Matrices.transpose(left)));
        double[] lower = Vectors.filled(a.columns(), -1);
        double[] upper = Vectors.filled(a.columns(), 1);
        double[] objective = new double[a.columns()];
        Arrays.fill(lower, m, slacks + faces, 0);
        Arrays.fill(upper, m, slacks + faces, 100 * range);
        Arrays.fill(objective, m, slacks, -1);
        return Ojalgo.maximise(objective, a, Vectors.concat(limits, shape.constraintVector()), lower, upper)
                .map(claim -> of(claim.multipliers(), scale, faces, -Vectors.dot(objective, claim.point())))
                .filter(found -> found.value > 0);
    }

    private static SeparatingProgram of(double[] multipliers, double[] scale, int faces, double value) {
        double sign = Math.signum(Arrays.stream(multipliers, 0, faces).sum());
        double[] weights = new double[scale.length];
        for (int i = 0; i < weights.length; i++) {
            double weight = sign * multipliers[i] * scale[i];
            weights[i] = i < faces ? Math.max(0, weight) : weight;
        }
        return new SeparatingProgram(
                Arrays.copyOf(weights, faces), Arrays.copyOfRange(weights, faces, weights.length), value);
    }
}
