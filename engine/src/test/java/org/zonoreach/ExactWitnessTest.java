package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.v;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.zonoreach.ExactPlant.Kind;
import org.zonoreach.ExactPlant.View;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Witnesses and attained hulls from logs: their models are checked against the log in rational arithmetic. */
@PropertyDefaults(tries = 40, shrinking = ShrinkingMode.OFF)
class ExactWitnessTest {

    private static final int STEPS = 2;
    private static final double OPEN = Double.POSITIVE_INFINITY;

    private static Rational[] predict(double[][] model, Rational[] x, double[] u) {
        Rational[] z = new Rational[x.length + 2];
        Arrays.setAll(z, j -> j == 0 ? Rational.ONE : j <= x.length ? x[j - 1] : Rational.of(u[0]));
        return Arrays.stream(model)
                .map(row -> Rational.dot(Rational.of(row), z))
                .toArray(Rational[]::new);
    }

    /** Tests by one linear program for each run whether noise and one error for each reading explain an affine log. */
    private static boolean explains(double[][] model, Trajectories log, double[] noise, double[] sensor) {
        int n = model.length;
        for (int run = 0; run < log.runs(); run++) {
            double[][] y = log.states(run);
            int rows = n * (y.length - 1);
            Rational[][] a = Rational.of(new double[rows][rows + n * y.length]);
            Rational[] b = new Rational[rows];
            for (int row = 0; row < rows; row++) {
                int k = row / n;
                int o = row % n;
                b[row] = Rational.of(y[k + 1][o]).minus(predict(model, Rational.of(y[k]), log.inputs(run)[k])[o]);
                a[row][row] = Rational.of(noise[o]);
                a[row][rows + n + row] = Rational.of(sensor[o]);
                for (int j = 0; j < n; j++) {
                    a[row][rows + k * n + j] = Rational.of(model[o][1 + j]).times(Rational.of(-sensor[j]));
                }
            }
            if (Exact.maximise(Rational.of(new double[a[0].length]), a, b).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private static HalfSpaces firstStateAtMost(int n, double limit) {
        double[] normal = new double[n];
        normal[0] = 1;
        return HalfSpaces.of(m(normal), v(limit));
    }

    @Property(seed = "1")
    void aWitnessExplainsWholeRunsAndBreaksTheBound(@ForAll long seed, @ForAll boolean sensors, @ForAll boolean side) {
        Random random = new Random(seed);
        ExactPlant plant = new ExactPlant(random, Kind.AFFINE, 1 + random.nextInt(2), false, sensors ? 0x1p-6 : 0, 8);
        View view = plant.exactView(random);
        Analysis analysis = plant.analysis(view).method(random.nextBoolean() ? Method.TIGHT : Method.CONSTRAINED);
        double[][] lower = new double[plant.n][plant.n + 2];
        double[][] upper = new double[plant.n][plant.n + 2];
        for (int o = 0; o < plant.n; o++) {
            Arrays.fill(lower[o], -OPEN);
            Arrays.fill(upper[o], OPEN);
        }
        if (side) {
            lower[0][1] = plant.model[0][1];
            upper[0][1] = plant.model[0][1];
            upper[0][plant.n + 1] = plant.model[0][plant.n + 1] * view.units()[0] / view.units()[plant.n];
            analysis = analysis.side(SideInformation.bounds(lower, upper));
        }
        LearnedModel model = analysis.learn();
        // A start far below the log, so that the highest state comes later and needs a model.
        Zonotope start = plant.start(view).plus(Zonotope.of(Arrays.copyOf(v(-2 * view.units()[0]), plant.n)));
        Query query = Query.steps(STEPS).input(plant.input(view));
        Optional<Interval> attained =
                model.reach(start, query.attained(true)).steps().get(1).attained();
        Statistics.label("attained, with sensors " + sensors).collect(attained.isPresent());
        if (attained.isEmpty()) {
            assertThat(sensors).isTrue();
            return;
        }
        double limit = attained.get().upper()[0] - 0.01 * attained.get().radius()[0];
        Reachability result = model.reach(start, query.stayIn(firstStateAtMost(plant.n, limit)));
        assertThat(result.verdict()).contains(Verdict.VIOLATED);
        Witness witness = result.witness().orElseThrow();

        Rational[] x = Rational.of(witness.start());
        assertThat(Exact.of(start).contains(x)).isTrue();
        for (int k = 0; k < witness.step(); k++) {
            Rational[] w = Rational.of(witness.noise()[k]);
            assertThat(Exact.of(plant.noise(view)).contains(w)).isTrue();
            assertThat(Exact.of(plant.input(view)).contains(Rational.of(witness.inputs()[k])))
                    .isTrue();
            Rational[] next = predict(witness.model(), x, witness.inputs()[k]);
            Arrays.setAll(next, o -> next[o].plus(w[o]));
            x = next;
        }
        assertThat(x[0]).isGreaterThan(Rational.of(limit));
        for (int j = 0; j < plant.n + 2; j++) {
            assertThat(witness.model()[0][j]).isBetween(lower[0][j], upper[0][j]);
        }
        double[] noise = plant.noise(view).intervalHull().radius();
        double[] sensor = plant.sensor(view).intervalHull().radius();
        boolean exactly = explains(witness.model(), plant.log(view), noise, sensor);
        Statistics.label("explains exactly").collect(exactly);
        Statistics.label("explains exactly").coverage(share -> share.check(true).percentage(found -> found > 80));
        // Noise on the edge of its bound can leave the true model alone, which the search finds only to within
        // rounding.
        double level = Arrays.stream(view.origin()).anyMatch(origin -> origin != 0) ? 1e-3 : 1e-6;
        Arrays.setAll(noise, o -> noise[o] * (1 + level));
        assertThat(exactly || explains(witness.model(), plant.log(view), noise, sensor))
                .isTrue();
    }

    @Property(seed = "2", tries = 20)
    void theAttainedHullReachesAboutAsFarAsTheTrueSystem(
            @ForAll long seed, @ForAll Kind kind, @ForAll boolean sensors) {
        Random random = new Random(seed);
        ExactPlant plant =
                new ExactPlant(random, kind, 2, true, sensors ? 0x1p-9 : 0, kind == Kind.QUADRATIC ? 30 : 10);
        View view = plant.exactView(random);
        Step last = plant.analysis(view)
                .reach(
                        plant.start(view),
                        Query.steps(STEPS).input(plant.input(view)).attained(true))
                .last();
        Statistics.label("attained").collect(last.attained().isPresent());
        Statistics.label("attained").coverage(share -> share.check(true).percentage(found -> found > 80));
        last.attained().ifPresent(attained -> {
            Plant.assertInside(attained, last.hull());
            for (int run = 0; run < 20; run++) {
                double[] x =
                        Rational.rounded(plant.extremeRun(random, STEPS, view).get(STEPS));
                Plant.assertInside(Interval.of(x, x), attained, 0.1);
            }
        });
    }

    @Example
    void oneReadingHasOneError() {
        // Eight transitions from 10 to 10 allow a gain of 1.02 each, but only 1.0026 together.
        double[][] readings = new double[9][];
        Arrays.fill(readings, v(10));
        LearnedModel model = Analysis.of(Trajectories.builder().add(readings).build())
                .processNoise(cube(1, 0, 0.001))
                .measurementNoise(cube(1, 0, 0.1))
                .learn();
        Zonotope start = Zonotope.of(v(10));
        Reachability result = model.reach(start, Query.steps(10).attained(true).stayIn(firstStateAtMost(1, 11)));
        assertThat(result.verdict()).contains(Verdict.UNKNOWN);
        assertThat(result.last().attained().orElseThrow().upper()[0]).isBetween(10.26, 10.274);
        assertThat(model.reach(start, Query.steps(10).stayIn(firstStateAtMost(1, 10.25)))
                        .verdict())
                .contains(Verdict.VIOLATED);
    }

    @Example
    void sideInformationHoldsForARegressorThatTheLogBarelyMoves() {
        Trajectories log =
                Trajectories.of(m(v(1), v(0.55), v(0.2), v(0.12), v(0.15)), m(v(1e-9), v(-1e-9), v(0), v(1e-9)));
        LearnedModel model = Analysis.of(log)
                .processNoise(cube(1, 0, 0.1))
                .side(SideInformation.bounds(m(v(0.5, 1)), m(v(0.5, 1))))
                .learn();
        assertThat(model.explains(m(v(0.5, 1)))).isTrue();
        assertThat(model.explains(m(v(0.5, 1.01)))).isFalse();
        Query query = Query.steps(1).input(Zonotope.of(v(1)));
        Zonotope start = Zonotope.of(v(0));
        assertThat(model.reach(start, query.stayIn(firstStateAtMost(1, 1.101))).verdict())
                .contains(Verdict.SAFE);
        Witness witness = model.reach(start, query.stayIn(firstStateAtMost(1, 1.09)))
                .witness()
                .orElseThrow();
        assertThat(witness.model()).isDeepEqualTo(m(v(0.5, 1)));
    }
}
