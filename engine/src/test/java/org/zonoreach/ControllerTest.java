package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.join;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.plus;
import static org.zonoreach.Randoms.times;
import static org.zonoreach.Randoms.v;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Closed loops, against runs of the true system under the true controller. */
@PropertyDefaults(tries = 10, shrinking = ShrinkingMode.OFF)
class ControllerTest {

    /** An unstable plant: a position and its speed. */
    private static final double[][] A = m(v(1, 0.1), v(0.05, 1));

    private static final double[][] B = m(v(0.005), v(0.1));

    /** A controller as the contract writes it, run with plain loops. */
    private record Law(
            double[][] a, double[][] b, double[][] c, double[][] d, double limit, Zonotope initial, Zonotope sensor) {

        static Law random(Random random, int n, int m, double limit) {
            int order = 1 + random.nextInt(2);
            return new Law(
                    Randoms.matrix(random, order, order, 0.5),
                    Randoms.matrix(random, order, n + 1, 0.3),
                    Randoms.matrix(random, m, order, 0.5),
                    Randoms.matrix(random, m, n + 1, 0.6),
                    limit,
                    cube(order, 0.1, 0.05),
                    cube(n, 0.01, 0.02 * random.nextInt(2)));
        }

        Controller controller() {
            double[] lower = new double[d.length];
            double[] upper = new double[d.length];
            Arrays.fill(lower, -limit);
            Arrays.fill(upper, limit / 2);
            return Controller.linear(a, b, c, d)
                    .initial(initial)
                    .sensorNoise(sensor)
                    .limits(lower, upper);
        }

        double[] input(double[] state, double[] read) {
            return Arrays.stream(plus(times(c, state), times(d, read)))
                    .map(u -> Math.max(-limit, Math.min(limit / 2, u)))
                    .toArray();
        }

        double[] next(double[] state, double[] read) {
            return plus(times(a, state), times(b, read));
        }
    }

    private static void assertEncloses(LaggedPlant plant, Analysis analysis, Law law, int steps, Random random) {
        Zonotope start = cube(plant.states(), 0.4, 0.3);
        Zonotope reference = cube(1, 0.2, 0.1);
        Query query = Query.steps(steps).controller(law.controller()).input(reference);
        Reachability result = analysis.reach(
                start, plant.lags() == 1 ? query : query.history(History.steady(new double[plant.inputs()])));
        assertThat(result.steps()).hasSize(steps + 1);
        for (int run = 0; run < 60; run++) {
            double[] x = Plant.draw(start, random);
            double[] c = Plant.draw(law.initial, random);
            List<double[]> rows =
                    new ArrayList<>(Collections.nCopies(plant.lags(), join(x, new double[plant.inputs()])));
            for (Step step : result.steps()) {
                plant.assertHolds(step, x, run == 0 && step.index() < 8, random);
                double[] read = join(plus(x, Plant.draw(law.sensor, random)), Plant.draw(reference, random));
                double[] u = law.input(c, read);
                Plant.assertInside(Interval.of(u, u), step.input().orElseThrow());
                rows.add(join(x, u));
                c = law.next(c, read);
                x = plant.next(rows, Plant.draw(plant.noise(), random));
            }
        }
    }

    @Property(seed = "1")
    void everyMethodEnclosesTheLoop(@ForAll long seed, @ForAll boolean saturates) {
        Random random = new Random(seed);
        int lags = 1 + random.nextInt(2);
        boolean affine = random.nextBoolean();
        LaggedPlant plant = LaggedPlant.linear(
                random, 1 + random.nextInt(2), 1 + random.nextInt(2), lags, random.nextInt(4), affine ? 0.5 : 0);
        Law law = Law.random(random, plant.states(), plant.inputs(), saturates ? 0.3 : Double.POSITIVE_INFINITY);
        Analysis analysis = Analysis.of(plant.log(random, 20))
                .processNoise(plant.noise())
                .model((affine ? ModelClass.affine() : ModelClass.linear()).lags(lags));
        for (Method method : List.of(Method.TIGHT, Method.CONSTRAINED, Method.ZONOTOPE)) {
            assertEncloses(plant, analysis.method(method), law, 5, random);
        }
    }

    @Property(seed = "7", tries = 8)
    void nonlinearModelsEncloseTheLoop(
            @ForAll long seed, @ForAll boolean saturates, @ForAll @IntRange(max = 3) int kind) {
        Random random = new Random(seed);
        int lags = kind < 3 ? 1 + random.nextInt(2) : 1;
        LaggedPlant plant = new LaggedPlant(
                1,
                1,
                lags,
                z -> v(0.5 * z[0] + 0.3 * z[1] + 0.1 * z[0] * z[1] + 0.1 * (lags - 1) * z[z.length - 2]),
                cube(1, 0, 0.01),
                0);
        Analysis analysis = Analysis.of(plant.log(random, 40)).processNoise(plant.noise());
        analysis = switch (kind) {
            case 0 -> analysis.model(ModelClass.polynomial(2).lags(lags));
            case 1 -> analysis.model(ModelClass.polynomial(2).lags(lags)).method(Method.ZONOTOPE);
            case 2 -> analysis.model(ModelClass.linear().lags(lags).terms("x1*u1", "sin(x1)"));
            default -> analysis.model(ModelClass.lipschitz(Lipschitz.constant(1.5)));
        };
        assertEncloses(
                plant, analysis, Law.random(random, 1, 1, saturates ? 0.3 : Double.POSITIVE_INFINITY), 5, random);
    }

    @Test
    void piecesKeepASaturatedLoopNearWhatItReaches() {
        Controller gain = Controller.gain(m(v(-2.5, -2.5))).limits(v(-1), v(1));
        for (Step step : known().reach(
                        cube(2, 0, 0.5), Query.steps(30).controller(gain).attained(true))
                .steps()) {
            Interval attained = step.attained().orElseThrow();
            Plant.assertInside(attained, step.hull());
            assertThat(step.hull().radius()[0]).isLessThan(1.2 * attained.radius()[0]);
        }
    }

    private static LaggedPlant unstable() {
        return new LaggedPlant(2, 1, 1, z -> times(m(join(A[0], B[0]), join(A[1], B[1])), z), cube(2, 0, 0.002), 0);
    }

    private static Analysis known() {
        return Analysis.known(A, B).processNoise(unstable().noise());
    }

    private static Law integral(double limit) {
        return new Law(
                m(v(1)), m(v(-0.1, 0, 0.1)), m(v(1.5)), m(v(-4, -3, 2)), limit, cube(1, 0, 0), cube(2, 0, 0.005));
    }

    @Test
    void aKnownLoopStaysEnclosedThroughSaturationAndLongAfter() {
        assertEncloses(unstable(), known(), integral(3), 140, new Random(2));
    }

    @Test
    void theInputIsTiedToTheState() {
        Reachability result = Analysis.known(m(v(2)), m(v(1)))
                .processNoise(cube(1, 0, 0))
                .reach(cube(1, 0, 1), Query.steps(3).controller(Controller.gain(m(v(-1.5)))));
        assertThat(result.last().hull().upper()[0]).isCloseTo(0.125, Offset.offset(1e-12));
        assertThat(result.steps().get(1).input().orElseThrow().lower()[0]).isCloseTo(-0.75, Offset.offset(1e-12));
    }

    @Test
    void aHorizonOfZeroStepsAppliesNothing() {
        Query query = Query.steps(0).controller(Controller.gain(m(v(1, 1))).limits(v(-1), v(1)));
        assertThat(known().reach(cube(2, 0, 1), query).last().input()).isEmpty();
    }

    @Test
    void limitsThatAreNeverReachedCostNothing() {
        LaggedPlant plant = unstable();
        LearnedModel model = Analysis.of(plant.log(new Random(3), 6))
                .processNoise(plant.noise())
                .learn();
        Controller gain = Controller.gain(m(v(-2.5, -2.5)));
        Interval free = model.reach(cube(2, 0.3, 0.1), Query.steps(20).controller(gain))
                .last()
                .hull();
        Interval limited = model.reach(cube(2, 0.3, 0.1), Query.steps(20).controller(gain.limits(v(-9), v(9))))
                .last()
                .hull();
        assertThat(limited.radius()).containsExactly(free.radius(), Offset.offset(1e-9));
    }

    @Test
    void theMeasurementNoiseOfTheLogReachesTheController() {
        LaggedPlant plant = unstable();
        Zonotope sensor = cube(2, 0, 0.001);
        Reachability result = Analysis.of(plant.log(new Random(4), 20, sensor))
                .processNoise(plant.noise())
                .measurementNoise(sensor)
                .reach(cube(2, 0, 0), Query.steps(1).controller(Controller.gain(m(v(-2, -3)))));
        assertThat(result.steps().get(0).input().orElseThrow().upper()[0]).isCloseTo(0.005, Offset.offset(1e-12));
        assertThat(result.assumptions()).anyMatch(sentence -> sentence.contains("from readings that are each off"));
    }

    @Property(seed = "5", tries = 2)
    void aWitnessReplaysTheLoop(@ForAll long seed, @ForAll boolean learned) {
        LaggedPlant plant = unstable();
        Law law = integral(1.5);
        Analysis analysis =
                learned ? Analysis.of(plant.log(new Random(seed), 30)).processNoise(plant.noise()) : known();
        Query query = Query.steps(10).controller(law.controller()).input(cube(1, 0.2, 0.02));
        Zonotope start = Zonotope.box(v(1, 0), v(0.1, 0.1));
        Step step = analysis.reach(start, query.attained(true)).steps().get(10);
        Plant.assertInside(step.attained().orElseThrow(), step.hull());
        HalfSpaces slow = HalfSpaces.box(v(-9, step.attained().orElseThrow().lower()[1] + 0.01), v(9, 9));
        Witness witness = analysis.reach(start, query.stayIn(slow)).witness().orElseThrow();
        plant.assertReplays(witness, z -> z);
        double[] c = v(0);
        for (int k = 0; k < witness.step(); k++) {
            assertThat(law.sensor.contains(witness.sensorErrors()[k])).isTrue();
            double[] read = join(plus(witness.states()[k], witness.sensorErrors()[k]), witness.references()[k]);
            assertThat(witness.inputs()[k]).containsExactly(law.input(c, read), Offset.offset(1e-12));
            c = law.next(c, read);
            assertThat(witness.controllerStates()[k + 1]).containsExactly(c, Offset.offset(1e-12));
        }
        assertThat(witness.inputs()[0][0]).isEqualTo(-1.5);
    }

    @Test
    void calibratedSetsHoldMostRunsOfTheLoopAndItsWitnessIsOneOfThem() {
        Random random = new Random(6);
        LaggedPlant plant = new LaggedPlant(1, 1, 2, z -> times(m(v(0.9, 0.3, -0.2, 0.1)), z), cube(1, 0, 0.02), 0);
        double[][] x = new double[4001][1];
        double[][] u = Randoms.matrix(random, 4000, 1, 2);
        for (int k = 1; k < u.length; k++) {
            x[k + 1] = plant.next(
                    List.of(join(x[k - 1], u[k - 1]), join(x[k], u[k])),
                    plant.noise().sample(random));
        }
        LearnedModel model = Analysis.of(Trajectories.builder().add(x, u).build())
                .model(ModelClass.affine().lags(2))
                .method(Method.CALIBRATED)
                .coverage(0.9)
                .horizon(12)
                .learn();
        Law law = new Law(m(v(1)), m(v(-0.2, 0.2)), m(v(1)), m(v(-0.8, 0.8)), 0.6, cube(1, 0, 0), cube(1, 0, 0));
        Controller controller = Controller.linear(law.a, law.b, law.c, law.d).limits(v(-0.6), v(0.3));
        Query query =
                Query.steps(12).controller(controller).input(cube(1, 0.5, 0)).history(History.steady(0));
        Reachability result = model.reach(cube(1, 0, 0.02), query.stayIn(HalfSpaces.box(v(-1), v(1))));
        int inside = 0;
        for (int run = 0; run < 300; run++) {
            double[] state = cube(1, 0, 0.02).sample(random);
            double[] c = v(0);
            List<double[]> rows = new ArrayList<>(List.of(join(state, v(0))));
            boolean holds = true;
            for (Step step : result.steps()) {
                double[] input = law.input(c, join(state, v(0.5)));
                holds &= step.hull().contains(state)
                        && step.input().orElseThrow().contains(input);
                rows.add(join(state, input));
                c = law.next(c, join(state, v(0.5)));
                state = plant.next(rows, plant.noise().sample(random));
            }
            inside += holds ? 1 : 0;
        }
        assertThat(inside).as("nine in ten of 300, less three standard errors").isGreaterThan(254);
        assertThat(result.last().hull().radius()[0]).isLessThan(0.25);
        assertThat(result.verdict()).contains(Verdict.SAFE);

        Witness witness = model.reach(cube(1, 0, 0.02), query.stayIn(HalfSpaces.box(v(-1), v(0.35))))
                .witness()
                .orElseThrow();
        for (int k = 0; k < witness.step(); k++) {
            double[] read = join(witness.states()[k], witness.references()[k]);
            assertThat(witness.inputs()[k])
                    .containsExactly(law.input(witness.controllerStates()[k], read), Offset.offset(1e-9));
        }
    }

    @Test
    void aControllerThatDoesNotFitIsRefusedByItsKey() {
        Zonotope start = cube(2, 0, 1);
        Controller gain = Controller.gain(m(v(1, 1)));
        assertThatThrownBy(() -> known().reach(start, Query.steps(1).controller(Controller.gain(m(v(1))))))
                .hasMessageContaining("controller.K");
        assertThatThrownBy(() ->
                        known().reach(start, Query.steps(1).controller(gain).input(start)))
                .hasMessageContaining("input of the controller");
        assertThatThrownBy(() -> known().reach(
                                start, Query.steps(1).controller(integral(1).controller())))
                .hasMessageContaining("input")
                .hasMessageContaining("is missing");
        assertThatThrownBy(() -> gain.limits(v(1), v(Double.NaN))).hasMessageContaining("controller.lower[0]");
        assertThatThrownBy(() -> gain.initial(start)).hasMessageContaining("has no state");
        assertThatThrownBy(() -> Controller.linear(m(v(1)), m(v(1)), m(v(1)), m(v(1, 1))))
                .hasMessageContaining("controller.B[0]");
    }
}
