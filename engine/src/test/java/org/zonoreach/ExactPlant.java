package org.zonoreach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.zonoreach.sets.Zonotope;

/**
 * A system with one input whose log is made of short binary fractions. No rounding goes into it, even 2³⁰ from the origin,
 * so the system explains it exactly, often with noise on the very edge of its bound.
 */
final class ExactPlant {

    enum Kind {
        LINEAR,
        AFFINE,
        QUADRATIC
    }

    /** How the user writes each state and then the input: unit · value + origin. State i is column {@code order[i]}. */
    record View(double[] units, double[] origin, int[] order) {

        static View plain(int n) {
            double[] ones = new double[n + 1];
            Arrays.fill(ones, 1);
            return new View(ones, new double[n + 1], IntStream.range(0, n).toArray());
        }

        double[] vector(double[] x) {
            double[] shown = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                shown[order[i]] = units[i] * x[i];
            }
            return shown;
        }

        double[] state(double[] x) {
            double[] shown = vector(x);
            for (int i = 0; i < x.length; i++) {
                shown[order[i]] += origin[i];
            }
            return shown;
        }

        Rational[] state(Rational[] x) {
            Rational[] shown = new Rational[x.length];
            for (int i = 0; i < x.length; i++) {
                shown[order[i]] = x[i].times(Rational.of(units[i])).plus(Rational.of(origin[i]));
            }
            return shown;
        }

        double input(double u) {
            return units[order.length] * u + origin[order.length];
        }

        Zonotope about(double[] center, double[][] generators) {
            return Zonotope.of(
                    center, Arrays.stream(generators).map(this::vector).toArray(double[][]::new));
        }
    }

    private static final double START = 0.25;
    private static final double RADIUS = 0.125;

    final Kind kind;
    final int n;

    /** Over 1, the states, the input, and the product of the first state with each of those. */
    final double[][] model;

    final double[][] noise;
    final double sensor;
    private final List<double[][]> states = new ArrayList<>();
    private final List<double[]> inputs = new ArrayList<>();

    /** Draws the system and its log. The noise is a box, or with {@code anyNoise} may be flat, skewed or nothing. */
    ExactPlant(Random random, Kind kind, int n, boolean anyNoise, double sensor, int runs) {
        this.kind = kind;
        this.n = n;
        this.sensor = sensor;
        model = new double[n][2 * n + 3];
        for (double[] row : model) {
            for (int j = kind == Kind.LINEAR ? 1 : 0; j < (kind == Kind.QUADRATIC ? row.length : n + 2); j++) {
                row[j] = random.nextInt(-4, 5) / 8.0;
            }
        }
        boolean box = !anyNoise || random.nextBoolean();
        noise = new double[box ? n : random.nextInt(n + 2)][n];
        for (int g = 0; g < noise.length; g++) {
            for (int o = 0; o < n; o++) {
                noise[g][o] = (box ? (g == o ? 4 : 0) : random.nextInt(-3, 4)) / 256.0;
            }
        }
        int reach = random.nextInt(3) == 0 ? 4 : 3;
        for (int run = 0; run < runs; run++) {
            log(random, kind == Kind.QUADRATIC ? 1 : 1 + run % 3, reach);
        }
    }

    private void log(Random random, int length, int reach) {
        double[][] x = new double[length + 1][];
        double[] u = random.ints(length, -8, 9).mapToDouble(k -> k / 8.0).toArray();
        x[0] = random.ints(n, -8, 9).mapToDouble(k -> k / 8.0).toArray();
        for (int k = 0; k < length; k++) {
            double[] factors = random.ints(noise.length, -reach, reach + 1)
                    .mapToDouble(f -> f / 4.0)
                    .toArray();
            x[k + 1] = Rational.rounded(next(Rational.of(x[k]), u[k], factors));
        }
        for (double[] reading : x) {
            Arrays.setAll(reading, o -> reading[o] + sensor * random.nextInt(-reach, reach + 1) / 4);
        }
        states.add(x);
        inputs.add(u);
    }

    private Rational[] next(Rational[] x, double u, double[] factors) {
        Rational[] h = new Rational[2 * n + 3];
        for (int j = 0; j < h.length; j++) {
            h[j] = j == 0 ? Rational.ONE : j <= n ? x[j - 1] : j == n + 1 ? Rational.of(u) : x[0].times(h[j - n - 1]);
        }
        Rational[] next = new Rational[n];
        for (int o = 0; o < n; o++) {
            next[o] = Rational.dot(Rational.of(model[o]), h);
            for (int g = 0; g < factors.length; g++) {
                next[o] = next[o].plus(Rational.of(factors[g] * noise[g][o]));
            }
        }
        return next;
    }

    /** Draws units and an origin in which the log is still exact. A linear model has no other origin. */
    View exactView(Random random) {
        View view = View.plain(n);
        boolean mixed = random.nextBoolean();
        boolean far = kind != Kind.LINEAR && random.nextBoolean();
        for (int j = 0; j <= n; j++) {
            view.units[j] = mixed ? Math.scalb(1.0, random.nextInt(-30, 31)) : 1;
            view.origin[j] = far ? view.units[j] * random.nextInt(-4, 5) * 0x1p28 : 0;
        }
        return view;
    }

    Trajectories log(View view) {
        Trajectories.Builder builder = Trajectories.builder();
        for (int run = 0; run < states.size(); run++) {
            builder.add(
                    Arrays.stream(states.get(run)).map(view::state).toArray(double[][]::new),
                    Arrays.stream(inputs.get(run))
                            .mapToObj(u -> new double[] {view.input(u)})
                            .toArray(double[][]::new));
        }
        return builder.build();
    }

    Zonotope noise(View view) {
        return view.about(new double[n], noise);
    }

    Zonotope sensor(View view) {
        return view.about(new double[n], Randoms.cube(n, 0, sensor).generators());
    }

    Analysis analysis(View view) {
        Analysis analysis = Analysis.of(log(view))
                .processNoise(noise(view))
                .model(
                        switch (kind) {
                            case LINEAR -> ModelClass.linear();
                            case AFFINE -> ModelClass.affine();
                            case QUADRATIC -> ModelClass.polynomial(2);
                        });
        return sensor > 0 ? analysis.measurementNoise(sensor(view)) : analysis;
    }

    Zonotope start(View view) {
        Zonotope cube = Randoms.cube(n, START, RADIUS);
        return view.about(view.state(cube.center()), cube.generators());
    }

    Zonotope input(View view) {
        return Zonotope.of(new double[] {view.input(START)}, new double[] {view.units[n] * RADIUS});
    }

    /** Returns a true run from a corner of the start, under extreme inputs and noise. */
    List<Rational[]> extremeRun(Random random, int steps, View view) {
        Rational[] x = Rational.of(signs(random, n).map(s -> START + s * RADIUS).toArray());
        List<Rational[]> run = new ArrayList<>();
        for (int k = 0; k <= steps; k++) {
            run.add(view.state(x));
            x = k == steps
                    ? x
                    : next(
                            x,
                            START + RADIUS * signs(random, 1).sum(),
                            signs(random, noise.length).toArray());
        }
        return run;
    }

    private static DoubleStream signs(Random random, int count) {
        return random.ints(count, 0, 2).mapToDouble(bit -> 2 * bit - 1);
    }
}
