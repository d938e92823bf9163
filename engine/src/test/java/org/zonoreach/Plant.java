package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.join;
import static org.zonoreach.Randoms.plus;
import static org.zonoreach.Randoms.times;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** A true system, which shares no code with the engine's propagation. */
record Plant(int states, int inputs, UnaryOperator<double[]> dynamics, Zonotope noise, double[][] model) {

    /** Returns a linear system whose noise is a box, off-centre, flat, or has spare generators, by {@code kind}. */
    static Plant linear(Random random, int n, int m, int kind, double size) {
        double[][] model = Randoms.matrix(random, n, n + m, 0.6 / Math.sqrt(n));
        Zonotope noise = switch (kind) {
            case 0 -> cube(n, 0, size);
            case 1 -> Randoms.zonotope(random, n, n, size);
            case 2 -> Randoms.zonotope(random, n, Math.max(1, n - 1), size);
            default -> Randoms.zonotope(random, n, n + 2, size);
        };
        return linear(model, noise);
    }

    static Plant linear(double[][] model, Zonotope noise) {
        return new Plant(model.length, model[0].length - model.length, z -> times(model, z), noise, model);
    }

    static Plant of(int n, int m, UnaryOperator<double[]> dynamics, Zonotope noise) {
        return new Plant(n, m, dynamics, noise, new double[0][]);
    }

    static double[] draw(Zonotope set, Random random) {
        return random.nextBoolean() ? set.sampleExtreme(random) : set.sample(random);
    }

    double[] next(double[] x, double[] u, Random random) {
        return plus(dynamics.apply(join(x, u)), draw(noise, random));
    }

    Trajectories log(Random random, int runs) {
        return builder(random, runs, UnaryOperator.identity(), UnaryOperator.identity())
                .build();
    }

    /** Logs runs of 2 to 6 transitions from the unit cube, with states and inputs as the sensors show them. A third of all logs have noise at its extremes, which leaves few models; the others have uniform noise, which leaves many. */
    Trajectories.Builder builder(
            Random random, int runs, UnaryOperator<double[]> stateSensor, UnaryOperator<double[]> inputSensor) {
        Trajectories.Builder builder = Trajectories.builder();
        boolean extreme = random.nextInt(3) == 0;
        for (int run = 0; run < runs; run++) {
            double[][] u = new double[2 + run % 5][];
            double[][] x = new double[u.length + 1][];
            x[0] = cube(states, 0, 1).sample(random);
            for (int k = 0; k < u.length; k++) {
                u[k] = cube(inputs, 0, 1).sample(random);
                x[k + 1] = extreme
                        ? next(x[k], u[k], random)
                        : plus(dynamics.apply(join(x[k], u[k])), noise.sample(random));
            }
            builder.add(
                    Arrays.stream(x).map(stateSensor).toArray(double[][]::new),
                    Arrays.stream(u).map(inputSensor).toArray(double[][]::new));
        }
        return builder;
    }

    Zonotope start() {
        return cube(states, 0.5, 0.1);
    }

    Zonotope input() {
        return cube(inputs, 0.3, 0.2);
    }

    /** Returns the exact reachable set of a linear plant. */
    Zonotope reachable(int steps) {
        Zonotope set = start();
        for (int k = 0; k < steps; k++) {
            set = set.cartesianProduct(input()).map(model).plus(noise);
        }
        return set;
    }

    /** Asserts that each step's hull, support and set contain the exact set of a linear plant. */
    void assertEnclosedBy(Reachability result, Random random) {
        assertThat(result.diverged()).isFalse();
        for (Step step : result.steps()) {
            Zonotope truth = reachable(step.index());
            assertInside(truth.intervalHull(), step.hull());
            double[] direction = Randoms.vector(random, states, 1);
            assertThat(step.support(direction)).isGreaterThan(truth.support(direction) - 1e-11);
            assertThat(step.set().support(direction)).isGreaterThan(truth.support(direction) - 1e-11);
        }
    }

    /** Asserts that simulated runs stay in the hulls, and the first few in the sets. */
    void assertRunsStayIn(Reachability result, Random random) {
        for (int run = 0; run < 200; run++) {
            double[] x = draw(start(), random);
            for (Step step : result.steps()) {
                assertInside(Interval.of(x, x), step.hull());
                assertThat(run >= 3 || step.contains(x))
                        .as("set %d holds the state", step.index())
                        .isTrue();
                x = next(x, draw(input(), random), random);
            }
        }
    }

    static void assertInside(Interval inner, Interval outer) {
        assertInside(inner, outer, 0);
    }

    static void assertInside(Interval inner, Interval outer, double share) {
        for (int i = 0; i < inner.dimension(); i++) {
            double slack = 1e-12 + (1e-12 + share) * outer.radius()[i];
            assertThat(inner.lower()[i]).isGreaterThanOrEqualTo(outer.lower()[i] - slack);
            assertThat(inner.upper()[i]).isLessThanOrEqualTo(outer.upper()[i] + slack);
        }
    }
}
