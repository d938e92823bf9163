package org.zonoreach.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.zonoreach.Trajectories;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.simulate.Dynamics;
import org.zonoreach.app.internal.simulate.Simulation;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Seeded inputs that several benchmarks share. */
public final class Workloads {

    /** Where the paper starts its five-state system. */
    public static final Zonotope FIVE_STATE_START = cube(5, 1, 0.1);

    /** The paper's inputs to it. */
    public static final Zonotope FIVE_STATE_INPUT = cube(1, 10, 0.25);

    private Workloads() {}

    /** Returns entries that are uniform in [−1, 1], and the same for the same shape. */
    public static Dense random(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(1_000_003L * rows + columns);
        return new Dense(
                rows, columns, random.doubles((long) rows * columns, -1, 1).toArray());
    }

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    public static Zonotope cube(int dimension, double center, double radius) {
        return Zonotope.box(filled(dimension, center), filled(dimension, radius));
    }

    /** Returns noise with one generator, equal in every state, as in the paper. */
    public static Zonotope diagonal(int dimension, double size) {
        return Zonotope.of(new double[dimension], filled(dimension, size));
    }

    /** Returns a centred set as a problem file writes it. */
    public static String yaml(Zonotope noise) {
        return "{generators: " + Arrays.deepToString(noise.generators()) + "}";
    }

    /** Parses a description as {@code zonoreach simulate} takes it. */
    public static Simulation simulation(String yaml) {
        return Simulation.parse(
                Field.root(Document.parse("simulation.yaml", yaml).tree()));
    }

    /** Returns the five-state system in runs of ten steps from the paper's start and inputs. */
    public static Simulation fiveState(Zonotope noise, int samples) {
        return simulation(
                "{system: five-state, noise: {process: " + yaml(noise) + "}, steps: 10, runs: " + samples / 10 + "}");
    }

    public static Dynamics.Linear fiveStateModel() {
        return (Dynamics.Linear) simulation("{system: five-state}").dynamics();
    }

    public static Trajectories data(Simulation simulation) {
        return simulation.log(1).trajectories();
    }

    public static double meanWidth(Interval hull) {
        return 2 * Arrays.stream(hull.radius()).average().orElse(0);
    }

    /** Logs noisy positions of damped oscillators, whose speeds stay hidden, under white inputs. */
    public static Trajectories halfMeasured(int positions, int inputs, int runs, int rows) {
        RandomGenerator random = new SplittableRandom(1);
        Trajectories.Builder log = Trajectories.builder();
        for (int run = 0; run < runs; run++) {
            double[] position = new double[positions];
            double[] speed = new double[positions];
            double[][] x = new double[rows][positions];
            double[][] u = new double[rows][];
            for (int k = 0; k < rows; k++) {
                u[k] = random.doubles(inputs, -1, 1).toArray();
                for (int i = 0; i < positions; i++) {
                    x[k][i] = position[i] + 0.01 * random.nextGaussian();
                    speed[i] += 0.1 * (u[k][i % inputs] - (1 + i) * position[i] - 0.5 * speed[i])
                            + 0.01 * random.nextGaussian();
                    position[i] += 0.1 * speed[i];
                }
            }
            log.add(x, u);
        }
        return log.build();
    }
}
