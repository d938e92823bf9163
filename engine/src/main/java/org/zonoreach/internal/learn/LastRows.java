package org.zonoreach.internal.learn;

import java.util.Arrays;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/**
 * The true values behind the last rows of the log. A row's age is 0 for the very last, and must lie within its run.
 *
 * @param measurement bounds the noise on a logged state
 * @param precision the rounding allowed for each state and input
 */
public record LastRows(Transitions log, Zonotope measurement, double[] precision) {

    public static LastRows of(Settings settings, Dynamics dynamics) {
        Transitions log = settings.log("history");
        return new LastRows(
                log,
                settings.measurement == null
                        ? Zonotope.of(new double[log.stateNames().size()])
                        : settings.measurement,
                dynamics.findings().orElseThrow().precision());
    }

    public Zonotope state(int age) {
        int n = measurement.dimension();
        double[] reading = age == 0
                ? Matrices.column(log.successors(), log.count() - 1)
                : Arrays.copyOf(Matrices.column(log.points(), log.count() - age), n);
        return Zonotope.of(Vectors.minus(reading, measurement.center()), measurement.generators())
                .plus(Zonotope.box(new double[n], Arrays.copyOf(precision, n)));
    }

    /** The last row has no input, so {@code age} is at least 1. */
    GivenSet input(int age) {
        int n = measurement.dimension();
        double[] row = Matrices.column(log.points(), log.count() - age);
        return row.length == n
                ? GivenSet.ofPacked(Dense.zeros(1, 0))
                : GivenSet.of(
                        "history",
                        Zonotope.box(
                                Arrays.copyOfRange(row, n, row.length), Arrays.copyOfRange(precision, n, row.length)));
    }
}
