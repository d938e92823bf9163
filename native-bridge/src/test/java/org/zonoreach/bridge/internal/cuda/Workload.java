package org.zonoreach.bridge.internal.cuda;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.zonoreach.Analysis;
import org.zonoreach.Execution;
import org.zonoreach.Method;
import org.zonoreach.Query;
import org.zonoreach.Trajectories;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/** An analysis for each kind of step, of one quickly damped system. */
enum Workload {
    ZONOTOPE(10, 1000),
    CONSTRAINED(10, 1000),
    TIGHT(40, 400),
    KNOWN(10, 100),
    DENSE(10, 1000);

    private static final double[][] A = {{0.3, -0.2}, {0.2, 0.3}};
    private static final double[][] B = {{1}, {0.5}};
    private static final double NOISE = 0.05;
    private static final int SAMPLES = 400;

    /** The steps from this one on are steady. */
    final int settled;

    /** More than a step's own vectors, and less than they and the model together. */
    final long mostBytes;

    Workload(int settled, long mostBytes) {
        this.settled = settled;
        this.mostBytes = mostBytes;
    }

    /** Returns the upper corner of the last hull. */
    double[] run(String backend, int steps) {
        return analysis()
                .processNoise(cube(2, 0, NOISE))
                .execution(Execution.defaults().backend(backend))
                .reach(cube(2, 1, 0.1), Query.steps(steps).order(5).input(cube(1, 0.5, 0.1)))
                .last()
                .hull()
                .upper();
    }

    private Analysis analysis() {
        return switch (this) {
            case ZONOTOPE -> learning(Method.ZONOTOPE, SAMPLES);
            case CONSTRAINED -> learning(Method.CONSTRAINED, SAMPLES);
            case TIGHT -> learning(Method.TIGHT, SAMPLES);
            case KNOWN -> Analysis.known(A, B);
            case DENSE ->
                learning(Method.ZONOTOPE, 40).processNoiseInData(MatrixZonotope.ofColumns(cube(2, 0, NOISE), 40));
        };
    }

    private static Analysis learning(Method method, int samples) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] x = new double[samples + 1][2];
        double[][] u = new double[samples][1];
        for (int k = 0; k < samples; k++) {
            u[k][0] = random.nextDouble(-5, 5);
            for (int o = 0; o < 2; o++) {
                x[k + 1][o] =
                        A[o][0] * x[k][0] + A[o][1] * x[k][1] + B[o][0] * u[k][0] + random.nextDouble(-NOISE, NOISE);
            }
        }
        return Analysis.of(Trajectories.of(x, u)).method(method);
    }

    private static Zonotope cube(int dimension, double center, double radius) {
        double[] centers = new double[dimension];
        double[] radii = new double[dimension];
        Arrays.fill(centers, center);
        Arrays.fill(radii, radius);
        return Zonotope.box(centers, radii);
    }
}
