package org.zonoreach.benchmarks.coverage;

import java.util.random.RandomGenerator;

/** Simulated plants whose sensors are noisy and see only part of the state. Inputs are random levels, held a while. */
enum HiddenPlant {
    /** Two masses in a chain of springs, pushed at the first. Only the position of the second is measured. */
    MASSES(4, 1) {
        @Override
        void advance(double[] x, double force, double noise) {
            double coupling = x[0] - x[2];
            x[1] += 0.4 * (force - x[0] - coupling - 0.3 * x[1]) + 0.03 * noise;
            x[3] += 0.4 * (coupling - 0.3 * x[3]);
            x[0] += 0.4 * x[1];
            x[2] += 0.4 * x[3];
        }

        @Override
        double[] outputs(double[] x) {
            return new double[] {x[2]};
        }
    },

    /** A hidden heating element with a loss that grows with its square, and two measured bodies behind it. */
    HEATER(3, 2) {
        @Override
        void advance(double[] x, double power, double noise) {
            x[2] += 0.1 * (x[1] - x[2]);
            x[1] += 0.2 * (x[0] - x[1]);
            x[0] += 0.3 * (1 + power) - 0.1 * x[0] - 0.1 * x[0] * Math.abs(x[0]) + 0.02 * noise;
        }

        @Override
        double[] outputs(double[] x) {
            return new double[] {x[1], x[2]};
        }
    };

    /** Of the process and the sensors alike, with variance 1. */
    enum Noise {
        GAUSSIAN,
        /** Student's t with three degrees of freedom, which has no fourth moment. */
        HEAVY;

        double draw(RandomGenerator random) {
            double normal = random.nextGaussian();
            double squares = 0;
            for (int i = 0; i < 3 && this == HEAVY; i++) {
                squares += Math.pow(random.nextGaussian(), 2);
            }
            return this == HEAVY ? normal / Math.sqrt(squares) : normal;
        }
    }

    /** How the plant differs from the one that was logged: factors on the effect of its input, and on all noise. */
    record Drift(double gain, double noise) {
        static final Drift NONE = new Drift(1, 1);
    }

    /** A row of readings and of inputs for each time. */
    record Run(double[][] y, double[][] u) {}

    private static final int SETTLING = 200;
    private static final double MEAN_HOLD = 6;
    private static final double SENSOR_NOISE = 0.02;

    private final int states;
    private final int measured;

    HiddenPlant(int states, int measured) {
        this.states = states;
        this.measured = measured;
    }

    abstract void advance(double[] x, double input, double noise);

    abstract double[] outputs(double[] x);

    /** Returns a run that begins once the start is forgotten. */
    Run run(int rows, Noise noise, Drift drift, RandomGenerator random) {
        Run run = new Run(new double[rows][], new double[rows][]);
        double[] x = new double[states];
        double input = 0;
        for (int t = -SETTLING; t < rows; t++) {
            input = random.nextDouble() < 1 / MEAN_HOLD ? random.nextDouble(-1, 1) : input;
            if (t >= 0) {
                run.y[t] = outputs(x);
                run.u[t] = new double[] {input};
                for (int i = 0; i < measured; i++) {
                    run.y[t][i] += SENSOR_NOISE * drift.noise * noise.draw(random);
                }
            }
            advance(x, drift.gain * input, drift.noise * noise.draw(random));
        }
        return run;
    }
}
