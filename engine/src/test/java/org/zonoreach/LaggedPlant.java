package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.assertj.core.data.Offset;
import org.zonoreach.sets.Zonotope;

/**
 * A true system of higher order, x₊ = f(x, u, x₋₁, u₋₁ …) + w, which shares no code with the engine.
 *
 * @param origin what its sensors add to every state and input
 */
record LaggedPlant(int states, int inputs, int lags, UnaryOperator<double[]> dynamics, Zonotope noise, double origin) {

    static LaggedPlant linear(Random random, int n, int m, int lags, int noiseKind, double origin) {
        double[][] model = Randoms.matrix(random, n, lags * (n + m), 0.6 / Math.sqrt(n * lags));
        Zonotope noise = Plant.linear(random, n, m, noiseKind, 0.01).noise();
        return new LaggedPlant(n, m, lags, z -> Randoms.times(model, z), noise, origin);
    }

    /** Returns the state after the last of some rows (x, u), which are oldest first. */
    double[] next(List<double[]> rows, double[] w) {
        double[] z = new double[0];
        for (int lag = 0; lag < lags; lag++) {
            z = Randoms.join(z, rows.get(rows.size() - 1 - lag));
        }
        return moved(Randoms.plus(dynamics.apply(moved(z, -origin)), w), origin);
    }

    private static double[] moved(double[] values, double by) {
        return Arrays.stream(values).map(value -> value + by).toArray();
    }

    Zonotope cube(int dimension, double center, double radius) {
        return Randoms.cube(dimension, origin + center, radius);
    }

    /** Logs runs that start anywhere in the unit cube, with one sensor error for each reading. */
    Trajectories log(Random random, int runs, Zonotope sensor) {
        Trajectories.Builder builder = Trajectories.builder();
        for (int run = 0; run < runs; run++) {
            double[][] u = new double[lags + run % 5][];
            double[][] read = new double[u.length + 1][];
            List<double[]> rows = new ArrayList<>();
            for (int k = 0; k <= u.length; k++) {
                double[] x = k < lags ? cube(states, 0, 1).sample(random) : next(rows, noise.sample(random));
                read[k] = Randoms.plus(x, sensor.sample(random));
                if (k < u.length) {
                    u[k] = cube(inputs, 0, 1).sample(random);
                    rows.add(Randoms.join(x, u[k]));
                }
            }
            builder.add(read, u);
        }
        return builder.build();
    }

    Trajectories log(Random random, int runs) {
        return log(random, runs, Zonotope.of(new double[states]));
    }

    /** Asserts that a state is in a step's hull and under a support, and with {@code inSet} in its set. */
    void assertHolds(Step step, double[] x, boolean inSet, Random random) {
        double slack = 1e-12 + 1e-14 * Math.abs(origin);
        for (int i = 0; i < states; i++) {
            assertThat(x[i])
                    .as("state %d at step %d", i, step.index())
                    .isBetween(step.hull().lower()[i] - slack, step.hull().upper()[i] + slack);
        }
        if (inSet) {
            double[] direction = Randoms.vector(random, states, 1);
            assertThat(step.support(direction)).isGreaterThan(Zonotope.of(x).support(direction) - 10 * slack);
            assertThat(step.contains(x))
                    .as("set %d holds the state", step.index())
                    .isTrue();
        }
    }

    /** Asserts that a witness's states follow from its own model, history, inputs and noise. */
    void assertReplays(Witness witness, UnaryOperator<double[]> regressors) {
        LaggedPlant claimed = new LaggedPlant(
                states, inputs, lags, z -> Randoms.times(witness.model(), regressors.apply(z)), noise, 0);
        List<double[]> rows = new ArrayList<>();
        for (int j = 0; j < lags - 1; j++) {
            rows.add(Randoms.join(witness.earlierStates()[j], witness.earlierInputs()[j]));
        }
        for (int k = 0; k < witness.step(); k++) {
            rows.add(Randoms.join(witness.states()[k], witness.inputs()[k]));
            assertThat(noise.contains(witness.noise()[k])).isTrue();
            assertThat(claimed.next(rows, witness.noise()[k]))
                    .containsExactly(witness.states()[k + 1], Offset.offset(1e-9));
        }
    }
}
