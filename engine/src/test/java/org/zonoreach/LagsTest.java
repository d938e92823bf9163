package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.join;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.times;
import static org.zonoreach.Randoms.v;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Models with lags, against true systems of higher order. */
@PropertyDefaults(tries = 20, shrinking = ShrinkingMode.OFF)
class LagsTest {

    private static final List<Method> GUARANTEED = List.of(Method.TIGHT, Method.CONSTRAINED, Method.ZONOTOPE);

    /** x₊ = 1.5 x − 0.7 x₋₁ + 0.1 u + 0.2 u₋₁. */
    private static final double[][] SECOND_ORDER = m(v(1.5, 0.1, -0.7, 0.2));

    private static LaggedPlant secondOrder(double noise) {
        return new LaggedPlant(1, 1, 2, z -> times(SECOND_ORDER, z), cube(1, 0, noise), 0);
    }

    /** Asserts that runs from a start and a history, either steady or with a set of its own for each step, stay inside. */
    private static void assertEncloses(LaggedPlant plant, Analysis analysis, boolean steady, int steps, Random random) {
        Zonotope start = plant.cube(plant.states(), 0.4, 0.1);
        Zonotope input = plant.cube(plant.inputs(), 0.3, 0.2);
        List<Zonotope> states = new ArrayList<>();
        List<Zonotope> inputs = new ArrayList<>();
        for (int j = 1; j < plant.lags(); j++) {
            states.add(plant.cube(plant.states(), 0.2 * j, 0.05 * (j - 1)));
            inputs.add(plant.cube(plant.inputs(), -0.3 * j, 0.05));
        }
        Query query = plant.inputs() == 0
                ? Query.steps(steps).history(steady ? History.steady() : History.of(states, List.of()))
                : Query.steps(steps)
                        .input(input)
                        .history(steady ? History.steady(inputs.get(0)) : History.of(states, inputs));
        Reachability result = analysis.reach(start, query);
        assertThat(result.steps()).hasSize(steps + 1);
        for (int run = 0; run < 100; run++) {
            double[] x = Plant.draw(start, random);
            double[] held = Plant.draw(inputs.get(0), random);
            List<double[]> rows = new ArrayList<>();
            for (int j = 0; j < states.size(); j++) {
                rows.add(
                        steady
                                ? join(x, held)
                                : join(Plant.draw(states.get(j), random), Plant.draw(inputs.get(j), random)));
            }
            for (Step step : result.steps()) {
                plant.assertHolds(step, x, run == 0 && step.index() < 8, random);
                rows.add(join(x, Plant.draw(input, random)));
                x = plant.next(rows, Plant.draw(plant.noise(), random));
            }
        }
    }

    @Property(seed = "1")
    void everyMethodEnclosesALinearSystem(@ForAll long seed, @ForAll boolean steady) {
        Random random = new Random(seed);
        int lags = 2 + random.nextInt(2);
        LaggedPlant plant =
                LaggedPlant.linear(random, 1 + random.nextInt(2), random.nextInt(3), lags, random.nextInt(4), 0);
        Analysis analysis = Analysis.of(plant.log(random, 20))
                .processNoise(plant.noise())
                .model(ModelClass.linear().lags(lags));
        for (Method method : GUARANTEED) {
            assertEncloses(plant, analysis.method(method), steady, 7, random);
        }
    }

    @Property(seed = "2", tries = 12)
    void anAffineSystemIsEnclosedFarFromTheOriginAndThroughANoisySensor(@ForAll long seed, @ForAll boolean steady) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(2);
        LaggedPlant plant = LaggedPlant.linear(random, n, 1, 2, 0, random.nextBoolean() ? 3 : 1e6);
        Zonotope sensor = cube(n, 0.5, 0.002);
        Analysis analysis = Analysis.of(plant.log(random, 20, sensor))
                .processNoise(plant.noise())
                .measurementNoise(sensor)
                .precision(1e-4)
                .model(ModelClass.affine().lags(2));
        assertEncloses(plant, analysis.method(GUARANTEED.get(random.nextInt(3))), steady, 7, random);
    }

    @Property(seed = "8", tries = 6)
    void everyMethodEnclosesAPolynomialSystem(@ForAll long seed, @ForAll boolean steady) {
        Random random = new Random(seed);
        double[] c = Randoms.vector(random, 5, 0.3);
        LaggedPlant plant = new LaggedPlant(
                1,
                1,
                2,
                z -> v(c[0] * z[0] + c[1] * z[3] + c[2] * z[0] * z[2] + c[3] * z[2] * z[2] + c[4] * z[1] * z[3]),
                cube(1, 0, 0.01),
                2 * random.nextInt(2));
        Zonotope sensor = cube(1, 0, 1e-4 * random.nextInt(2));
        Analysis analysis = Analysis.of(plant.log(random, 40, sensor))
                .processNoise(plant.noise())
                .measurementNoise(sensor)
                .model(ModelClass.polynomial(2).lags(2));
        assertEncloses(plant, analysis.method(GUARANTEED.get(random.nextInt(3))), steady, 4, random);
    }

    @Test
    void aPolynomialStaysTiedToItsPast() {
        Random random = new Random(9);
        LaggedPlant plant =
                new LaggedPlant(1, 1, 2, z -> v(times(SECOND_ORDER, z)[0] - 0.05 * z[0] * z[2]), cube(1, 0, 0.002), 0);
        Reachability result = Analysis.of(plant.log(random, 100))
                .processNoise(plant.noise())
                .model(ModelClass.polynomial(2).lags(2))
                .reach(
                        cube(1, 0.5, 0.1),
                        Query.steps(15)
                                .input(cube(1, 0.3, 0.02))
                                .history(History.steady(0.3))
                                .attained(true));
        Interval attained = result.last().attained().orElseThrow();
        Plant.assertInside(attained, result.last().hull());
        assertThat(result.last().hull().radius()[0]).isLessThan(1.3 * attained.radius()[0]);
    }

    @Test
    void aHorizonPastTheWindowStaysEnclosed() {
        Random random = new Random(3);
        LaggedPlant plant = secondOrder(0.01);
        Analysis analysis = Analysis.of(plant.log(random, 40)).processNoise(plant.noise());
        assertEncloses(plant, analysis.model(ModelClass.linear().lags(2)), true, 300, random);
    }

    @Test
    void aSteadyHistoryIsTiedToTheStart() {
        LaggedPlant plant = secondOrder(1e-9);
        Step first = Analysis.of(plant.log(new Random(4), 10))
                .processNoise(plant.noise())
                .model(ModelClass.linear().lags(2))
                .reach(cube(1, 0, 1), Query.steps(1).input(Zonotope.of(v(0))).history(History.steady(0)))
                .last();
        assertThat(first.hull().upper()[0]).isCloseTo(1.5 - 0.7, Offset.offset(1e-6));
    }

    @Property(seed = "5", tries = 6)
    void aWitnessReplaysFromItsHistoryAndTheAttainedHullNearlyFillsTheSets(@ForAll long seed, @ForAll boolean sensed) {
        Random random = new Random(seed);
        LaggedPlant plant = secondOrder(0.01);
        Zonotope sensor = cube(1, 0, sensed ? 0.002 : 0);
        LearnedModel model = Analysis.of(plant.log(random, 25, sensor))
                .processNoise(plant.noise())
                .measurementNoise(sensor)
                .side(SideInformation.bounds(m(v(1.499, -1, -1, -1)), m(v(2, 1, 1, 1))))
                .model(ModelClass.linear().lags(2))
                .learn();
        Zonotope before = cube(1, 0.8, 0.02);
        Query query =
                Query.steps(6).input(cube(1, 0.3, 0.05)).history(History.of(List.of(before), List.of(cube(1, 0.1, 0))));
        Step third = model.reach(cube(1, 1, 0.05), query.attained(true)).steps().get(3);
        Interval attained = third.attained().orElseThrow();
        Plant.assertInside(attained, third.hull());
        assertThat(attained.radius()[0])
                .isGreaterThan((sensed ? 0.7 : 0.97) * third.hull().radius()[0]);

        HalfSpaces below = HalfSpaces.box(v(-9), v(attained.upper()[0] - 0.01));
        Witness witness =
                model.reach(cube(1, 1, 0.05), query.stayIn(below)).witness().orElseThrow();
        plant.assertReplays(witness, z -> z);
        assertThat(before.contains(witness.earlierStates()[0])).isTrue();
        assertThat(witness.model()[0][0]).isGreaterThanOrEqualTo(1.499);
        assertThat(below.contains(witness.states()[witness.step()])).isFalse();
    }

    @Test
    void autoFindsTheOrderWithinWhatTheHistoryServes() {
        Analysis analysis = Analysis.of(secondOrder(0.01).log(new Random(6), 150))
                .estimatedProcessNoise(1.1)
                .model(ModelClass.linear().autoLags());
        LearnedModel model = analysis.learn();
        assertThat(model.lags()).isEqualTo(2);
        assertThat(model.regressors()).containsExactly("x1", "u1", "x1[k-1]", "u1[k-1]");
        assertThat(model.inputNames()).containsExactly("u1");
        assertThat(analysis.reach(cube(1, 0, 1), cube(1, 0, 1), 2).model().lags())
                .isEqualTo(1);
    }

    @Test
    void residualFitsTheLagsToo() {
        Random random = new Random(7);
        LaggedPlant plant = secondOrder(0.01);
        Analysis analysis =
                Analysis.of(plant.log(random, 40)).processNoise(plant.noise()).method(Method.RESIDUAL);
        assertEncloses(plant, analysis.model(ModelClass.linear().lags(2)), false, 7, random);
    }
}
