package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.zonoreach.LinearTest.GUARANTEED;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.plus;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/** Logs that are not exact: sensor noise, rounding, and the degenerate programs that real data make. */
@PropertyDefaults(tries = 30, shrinking = ShrinkingMode.OFF)
class NoisyLogTest {

    private static final UnaryOperator<double[]> EXACT = UnaryOperator.identity();

    private static Trajectories sensed(Plant plant, Zonotope sensor, Random random, int runs) {
        return plant.builder(random, runs, x -> plus(x, Plant.draw(sensor, random)), EXACT)
                .build();
    }

    private static UnaryOperator<double[]> roundedTo(double unit) {
        return values -> Arrays.stream(values)
                .map(value -> Math.rint(value / unit) * unit)
                .toArray();
    }

    private static void assertEveryMethodEncloses(Analysis analysis, Plant plant, Random random) {
        for (Method method : GUARANTEED) {
            Reachability result = analysis.method(method).reach(plant.start(), plant.input(), 4);
            assertThat(result.guarantee()).isEqualTo(Guarantee.GUARANTEED);
            plant.assertEnclosedBy(result, random);
        }
    }

    @Property(seed = "1")
    void aSensorBoundAloneIsEnough(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int n) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, n, 1, random.nextInt(3), 0.002);
        Zonotope sensor = Zonotope.of(Randoms.vector(random, n, 0.3), Randoms.matrix(random, 2, n, 0.002));
        Analysis analysis = Analysis.of(sensed(plant, sensor, random, 8))
                .processNoise(plant.noise())
                .measurementNoise(sensor);
        assertEveryMethodEncloses(analysis, plant, random);
    }

    @Example
    void noiseWithTooManyFacetsIsEnclosedAndSaysSo() {
        Random random = new Random(1);
        Plant plant = Plant.linear(random, 9, 1, 0, 0.001);
        Zonotope sensor = cube(9, 0, 0.001);
        Analysis analysis = Analysis.of(sensed(plant, sensor, random, 20))
                .processNoise(plant.noise())
                .measurementNoise(sensor);
        assertEveryMethodEncloses(analysis, plant, random);
        LearnedModel model = analysis.learn();
        assertThat(model.diagnostics().notes()).anyMatch(note -> note.contains("facets"));
        assertThat(model.explains(plant.model())).isTrue();
    }

    @Property(seed = "2", tries = 10)
    void aBoundOnTheRegressionNoiseWorksAsASetAndAsAMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2, 1, random.nextInt(3), 0.005);
        Zonotope sensor = Randoms.zonotope(random, 2, 1, 0.003);
        double[][] minusA = Arrays.stream(plant.model())
                .map(row -> new double[] {-row[0], -row[1]})
                .toArray(double[][]::new);
        Zonotope column = sensor.plus(sensor.map(minusA));
        Trajectories log = sensed(plant, sensor, random, 4);
        Analysis analysis = Analysis.of(log).processNoise(plant.noise());
        assertEveryMethodEncloses(analysis.regressionNoise(column), plant, random);
        assertEveryMethodEncloses(
                analysis.regressionNoise(MatrixZonotope.ofColumns(column, log.transitions())), plant, random);
    }

    @Example
    void sensorNoiseAsLargeAsTheSignalPointsToResidual() {
        Random random = new Random(2);
        Plant plant = Plant.linear(random, 2, 1, 0, 0.01);
        Zonotope sensor = cube(2, 0, 1);
        Analysis analysis = Analysis.of(sensed(plant, sensor, random, 10))
                .processNoise(plant.noise())
                .measurementNoise(sensor);
        assertThatThrownBy(analysis::learn).isInstanceOf(DataException.class).hasMessageContaining("residual");
        assertThat(analysis.method(Method.RESIDUAL).learn().guarantee()).isEqualTo(Guarantee.NONE);
    }

    @Property(seed = "3")
    void quantisedLogsAreSoundWithTheirPrecision(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2, 1, random.nextInt(4), 0.001);
        Trajectories log =
                plant.builder(random, 10, roundedTo(0.01), roundedTo(0.01)).build();
        assertEveryMethodEncloses(Analysis.of(log).processNoise(plant.noise()).precision(0.005), plant, random);
    }

    @Property(seed = "4", tries = 15)
    void writtenDigitsAreAllowedForOnlyWhenExactValuesFail(
            @ForAll long seed, @ForAll @IntRange(min = 4, max = 13) int digits) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 3, 1, 2, 0.01);
        double unit = Math.pow(10, -digits);
        Trajectories log = plant.builder(random, 10, roundedTo(unit), roundedTo(unit))
                .writtenPrecision(unit / 2, unit / 2, unit / 2, unit / 2)
                .build();
        Analysis analysis = Analysis.of(log).processNoise(plant.noise());
        assertEveryMethodEncloses(analysis, plant, random);
        if (digits < 10) {
            assertThat(analysis.learn().diagnostics().notes()).anyMatch(note -> note.contains("last written digit"));
            assertThatThrownBy(analysis.precision(0)::learn).isInstanceOf(DataException.class);
        }
        assertThat(analysis.processNoise(cube(3, 0, 1)).learn().diagnostics().precision())
                .isEmpty();
    }

    @Property(seed = "9", tries = 150)
    void facetsThatAreParallelToNineDigitsDoNotStopTheDataCheck(
            @ForAll long seed, @ForAll @IntRange(min = 10, max = 12) int digits) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(
                Randoms.matrix(random, 3, 4, 0.4), Zonotope.of(new double[3], Randoms.vector(random, 3, 0.005)));
        double unit = Math.pow(10, -digits);
        Trajectories log =
                plant.builder(random, 12, roundedTo(unit), roundedTo(unit)).build();
        Reachability result =
                Analysis.of(log).processNoise(plant.noise()).precision(unit / 2).reach(plant.start(), plant.input(), 1);
        Plant.assertInside(plant.reachable(1).intervalHull(), result.last().hull());
    }

    /** States near a million that barely move, asked about a start near the origin. */
    @Property(seed = "10")
    void anIllConditionedFitAllowsForTheLastBitOfTheData(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] model = {{0.7, 0.3, 0.1}, {0.4, 0.6, -0.2}};
        Plant plant = Plant.linear(model, cube(2, 0, 0));
        Trajectories.Builder log = Trajectories.builder();
        for (int t = 0; t < 20; t++) {
            double[] x = cube(2, 1e6, 0.1).sample(random);
            double[] u = Randoms.vector(random, 1, 1);
            log.add(new double[][] {x, plant.next(x, u, random)}, new double[][] {u});
        }
        assertEveryMethodEncloses(Analysis.of(log.build()).processNoise(plant.noise()), plant, random);
    }

    /** Rounding the input moves both states alike, so it cannot explain any difference between them. */
    @Property(seed = "11", tries = 10)
    void aWitnessCannotUseMoreThanRoundingExplains(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(new double[][] {{0.5, 0, 1}, {0, 0.5, 1}}, cube(2, 0, 1e-4));
        Trajectories log = plant.builder(random, 25, EXACT, roundedTo(0.01)).build();
        Query query = Query.steps(1)
                .input(Zonotope.of(new double[] {1}))
                .stayIn(HalfSpaces.of(new double[][] {{1, -1}}, new double[] {1e-3}));
        Reachability result = Analysis.of(log)
                .processNoise(plant.noise())
                .precision(0, 0, 0.005)
                .reach(Zonotope.of(new double[2]), query);
        assertThat(result.verdict().orElseThrow()).isNotEqualTo(Verdict.VIOLATED);
    }

    @Property(seed = "5")
    void tinyAndZeroNoiseEndCorrectly(@ForAll long seed, @ForAll boolean zero) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 3, 1, random.nextInt(4), zero ? 0 : 1e-9);
        Analysis analysis = Analysis.of(plant.log(random, 10)).processNoise(plant.noise());
        assertEveryMethodEncloses(analysis, plant, random);
        Plant.assertInside(
                analysis.reach(plant.start(), plant.input(), 4).last().hull(),
                plant.reachable(4).intervalHull(),
                1e-5);
    }

    @Property(seed = "6", tries = 15)
    void repeatedSamplesChangeNothing(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2, 1, random.nextInt(4), 0.01);
        Trajectories once = plant.log(random, 5);
        Trajectories.Builder repeated = Trajectories.builder();
        for (int run = 0; run < 20 * once.runs(); run++) {
            repeated.add(once.states(run % once.runs()), once.inputs(run % once.runs()));
        }
        Analysis analysis = Analysis.of(repeated.build()).processNoise(plant.noise());
        assertEveryMethodEncloses(analysis, plant, random);
        Step first = Analysis.of(once)
                .processNoise(plant.noise())
                .reach(plant.start(), plant.input(), 1)
                .last();
        Plant.assertInside(
                analysis.reach(plant.start(), plant.input(), 1).last().hull(), first.hull(), 0.01);
    }

    @Property(seed = "7", tries = 15)
    void aSingleFeasibleModelGivesItsOwnSet(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2, 1, 0, 0.01);
        Trajectories.Builder log = Trajectories.builder();
        for (int t = 0; t < 12; t++) {
            double[] x = Randoms.vector(random, 2, 1);
            double[] u = Randoms.vector(random, 1, 1);
            for (double w : new double[] {-0.01, 0.01}) {
                double[] next = plus(plant.dynamics().apply(Randoms.join(x, u)), new double[] {w, w});
                log.add(new double[][] {x, next}, new double[][] {u});
            }
        }
        Analysis analysis = Analysis.of(log.build()).processNoise(plant.noise());
        assertEveryMethodEncloses(analysis, plant, random);
        Plant.assertInside(
                analysis.reach(plant.start(), plant.input(), 4).last().hull(),
                plant.reachable(4).intervalHull(),
                1e-6);
    }

    @Property(seed = "8", tries = 20)
    void unitsDoNotMatter(@ForAll long seed, @ForAll @IntRange(max = 2) int method) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 3, 1, random.nextInt(3), 0.01);
        double[][] units = {{1e9, 0, 0}, {0, 1e-9, 0}, {0, 0, 1}};
        Step plain = Analysis.of(plant.log(new Random(seed), 8))
                .processNoise(plant.noise())
                .method(GUARANTEED.get(method))
                .reach(plant.start(), plant.input(), 3)
                .last();
        Step scaled = Analysis.of(plant.builder(new Random(seed), 8, x -> Randoms.times(units, x), EXACT)
                        .build())
                .processNoise(plant.noise().map(units))
                .method(GUARANTEED.get(method))
                .reach(plant.start().map(units), plant.input(), 3)
                .last();
        for (int o = 0; o < 3; o++) {
            assertThat(scaled.hull().radius()[o] / units[o][o] / plain.hull().radius()[o])
                    .isBetween(0.999, 1.001);
        }
    }
}
