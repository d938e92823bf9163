package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.plus;
import static org.zonoreach.Randoms.times;
import static org.zonoreach.Randoms.v;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Models with terms, and sets that are split, against runs of the true system. */
@PropertyDefaults(tries = 6, shrinking = ShrinkingMode.OFF)
class TermsTest {

    private static final ModelClass KINKED =
            ModelClass.affine().terms("u1*sin(3*x1)", "abs(x2 - 0.2)", "max(x1, x2)^2", "tanh(4*x2)");

    private static final Plant PENDULUM = Plant.of(
            2, 1, z -> v(z[0] + 0.1 * z[1], 0.97 * z[1] - 0.4 * Math.sin(3 * z[0]) + 0.1 * z[2]), cube(2, 0, 1e-4));

    private static Plant kinked(Random random) {
        double[][] model = Randoms.matrix(random, 2, 8, 0.15);
        return Plant.of(
                2,
                1,
                z -> times(
                        model,
                        v(
                                1,
                                z[0],
                                z[1],
                                z[2],
                                z[2] * Math.sin(3 * z[0]),
                                Math.abs(z[1] - 0.2),
                                Math.pow(Math.max(z[0], z[1]), 2),
                                Math.tanh(4 * z[1]))),
                Randoms.zonotope(random, 2, 1 + random.nextInt(3), 1e-4));
    }

    private static Analysis pendulum() {
        return Analysis.of(PENDULUM.log(new Random(1), 20))
                .model(ModelClass.linear().terms("sin(3*x1)"))
                .processNoise(PENDULUM.noise());
    }

    @Property(seed = "1")
    void everyGuaranteedMethodContainsTrueRuns(@ForAll long seed, @ForAll boolean sensed) {
        Random random = new Random(seed);
        Plant plant = kinked(random);
        Zonotope sensor = cube(2, sensed ? 0.01 : 0, sensed ? 1e-4 : 0);
        Analysis analysis = Analysis.of(plant.builder(
                                random, 25, x -> plus(x, Plant.draw(sensor, random)), UnaryOperator.identity())
                        .build())
                .model(KINKED)
                .measurementNoise(sensor)
                .processNoise(plant.noise());
        for (Method method : List.of(Method.TIGHT, Method.CONSTRAINED, Method.ZONOTOPE)) {
            Reachability result = analysis.method(method).reach(plant.start(), plant.input(), 3);
            assertThat(result.diverged()).isFalse();
            plant.assertRunsStayIn(result, random);
        }
    }

    /** With little process noise, the sensor's passes through steep regressors and makes all of the bound. */
    @Property(seed = "2", tries = 30)
    void sensorNoiseAtItsExtremesNeverRulesOutTheTruth(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.of(1, 0, z -> v(0.3 * z[0] * z[0] + 0.5 * Math.sin(4 * z[0])), cube(1, 0, 1e-6));
        Trajectories.Builder log = Trajectories.builder();
        for (int t = 0; t < 30; t++) {
            double x = random.nextDouble(-1, 1);
            double next = plant.next(v(x), v(), random)[0];
            log.add(m(
                    v(x + (random.nextBoolean() ? 0.005 : -0.005)), v(next + (random.nextBoolean() ? 0.005 : -0.005))));
        }
        double start = random.nextDouble(-1, 1);
        Interval hull = Analysis.of(log.build())
                .model(ModelClass.polynomial(2).terms("sin(4*x1)"))
                .processNoise(plant.noise())
                .measurementNoise(cube(1, 0, 0.005))
                .reach(Zonotope.of(v(start)), Query.steps(1))
                .last()
                .hull();
        assertThat(plant.dynamics().apply(v(start))[0]).isBetween(hull.lower()[0], hull.upper()[0]);
    }

    @Example
    void aSplitSetHoldsTrueRunsAndLittleElse() {
        Random random = new Random(2);
        Zonotope start = cube(2, 0.2, 0.3);
        Zonotope input = cube(1, 0, 0.05);
        List<Step> steps = pendulum().reach(start, input, 12).steps();
        double[] direction = v(1, -0.6);
        double[][] reached = {v(1e9, 1e9), v(-1e9, -1e9)};
        for (int run = 0; run < 400; run++) {
            double[] x = Plant.draw(start, random);
            double[] u = input.sampleExtreme(random);
            for (Step step : steps.subList(1, steps.size())) {
                u = random.nextInt(5) == 0 ? input.sampleExtreme(random) : u;
                x = PENDULUM.next(x, u, random);
                Plant.assertInside(Interval.of(x, x), step.hull());
                assertThat(run >= 40 || Randoms.dot(direction, x) <= step.support(direction))
                        .isTrue();
                assertThat(run >= 2 || step.contains(x)).isTrue();
            }
            for (int o = 0; o < 2; o++) {
                reached[0][o] = Math.min(reached[0][o], x[o]);
                reached[1][o] = Math.max(reached[1][o], x[o]);
            }
        }
        Plant.assertInside(steps.get(12).hull(), Interval.of(reached[0], reached[1]), 0.4);
    }

    @Example
    void aWitnessReplaysWithTheFormulaAndKeepsTheSideInformation() {
        double open = Double.POSITIVE_INFINITY;
        Reachability result = pendulum()
                .side(SideInformation.bounds(
                        m(v(-open, -open, -open, 0), v(-open, -open, -open, -open)),
                        m(v(open, open, open, 0), v(open, open, open, 0))))
                .reach(
                        PENDULUM.start(),
                        Query.steps(3)
                                .input(PENDULUM.input())
                                .attained(true)
                                .stayIn(HalfSpaces.of(Interval.of(v(-9, -0.5), v(9, 9)))));
        assertThat(result.model().regressors()).containsExactly("x1", "x2", "u1", "sin(3*x1)");
        assertThat(result.verdict()).contains(Verdict.VIOLATED);
        Plant.assertInside(result.last().attained().orElseThrow(), result.last().hull());
        Plant.assertInside(result.last().hull(), result.last().attained().orElseThrow(), 1);
        Witness witness = result.witness().orElseThrow();
        assertThat(witness.model()[0][3]).isZero();
        double[] z = Randoms.join(witness.states()[0], witness.inputs()[0]);
        double term = Formula.parse("sin(3*x1)", List.of("x1", "x2", "u1")).at(z);
        assertThat(plus(times(witness.model(), Randoms.join(z, v(term))), witness.noise()[0]))
                .containsExactly(witness.states()[1], within(1e-12));
    }

    private static Analysis drainingTank(double lowest) {
        Trajectories.Builder log = Trajectories.builder();
        for (int t = 0; t < 60; t++) {
            double level = t == 4 ? lowest : 0.05 * t;
            log.add(m(v(level), v(level - 0.5 * Math.sqrt(Math.abs(level)))));
        }
        return Analysis.of(log.build()).model(ModelClass.linear().terms("sqrt(x1)"));
    }

    @Example
    void aSetMayTouchTheEdgeOfADomainAndEndsTheRunBeyondIt() {
        Analysis tank = drainingTank(0);
        for (Analysis analysis : List.of(tank.processNoise(cube(1, 0, 1e-4)), tank.method(Method.CALIBRATED))) {
            Reachability result =
                    analysis.reach(Interval.of(v(0), v(2)), Query.steps(1).stayIn(HalfSpaces.of(cube(1, 0, 9))));
            assertThat(result.diverged()).isFalse();
            assertThat(result.last().hull().lower()[0]).isLessThan(-0.0625);
        }
        Reachability result = tank.processNoise(cube(1, 0, 1e-4))
                .reach(Interval.of(v(0), v(2)), Query.steps(5).stayIn(HalfSpaces.of(cube(1, 0, 9))));
        assertThat(result.last().index()).isEqualTo(1);
        assertThat(result.undefinedTerm()).contains("sqrt(x1)");
        assertThat(result.verdict()).contains(Verdict.UNKNOWN);
        assertThat(result.verdictReason().orElseThrow()).contains("sqrt(x1)");
        assertThat(tank.method(Method.CALIBRATED)
                        .reach(cube(1, 0, 1), Query.steps(1))
                        .undefinedTerm())
                .contains("sqrt(x1)");
    }

    @Example
    void aTermWithoutAValueInTheLogNamesTheRow() {
        Analysis tank = drainingTank(-0.5);
        for (Analysis analysis : List.of(tank.estimatedProcessNoise(1.1), tank.method(Method.CALIBRATED))) {
            assertThatThrownBy(() -> analysis.reach(cube(1, 1, 0), Query.steps(1)))
                    .isInstanceOf(InvalidProblemException.class)
                    .hasMessageContainingAll("model.terms[0]", "sqrt(x1)", "trajectory 5 row 1", "x1 = -0.5");
        }
    }

    @Example
    void calibratedTakesTermsThatHelpAndDropsThoseThatDoNot() {
        Random random = new Random(3);
        Plant plant = Plant.of(1, 1, z -> v(0.5 * z[0] + 0.4 * Math.sin(9 * z[1])), cube(1, 0, 1e-3));
        Analysis analysis = Analysis.of(plant.log(random, 200)).method(Method.CALIBRATED);
        Reachability helped =
                analysis.model(ModelClass.auto().terms("sin(9*u1)")).reach(plant.start(), cube(1, 0.3, 0.02), 2);
        assertThat(helped.model().regressors()).containsExactly("1", "x1", "u1", "sin(9*u1)");
        assertThat(helped.model().fit()[0]).containsExactly(v(0, 0.5, 0, 0.4), within(1e-3));
        Interval reached = Interval.of(v(0.1 + 0.6 * Math.sin(9 * 0.32)), v(0.15 + 0.6 * Math.sin(9 * 0.28)));
        Plant.assertInside(reached, helped.last().hull());
        Plant.assertInside(helped.last().hull(), reached, 0.1);
        Plant linear = Plant.linear(m(v(0.5, 1)), cube(1, 0, 1e-3));
        assertThat(Analysis.of(linear.log(random, 200))
                        .method(Method.CALIBRATED)
                        .model(ModelClass.auto().terms("sin(9*u1)"))
                        .reach(cube(1, 0, 0), cube(1, 0, 0), 2)
                        .model()
                        .regressors())
                .doesNotContain("sin(9*u1)");
    }

    @Example
    void aTermMayUseAnEarlierStep() {
        Random random = new Random(4);
        double[][] x = new double[300][];
        double[][] u = new double[299][];
        x[0] = v(0);
        for (int k = 0; k < u.length; k++) {
            u[k] = v(random.nextDouble(-1, 1));
            x[k + 1] = v(0.5 * x[k][0]
                    + u[k][0]
                    + (k == 0 ? 0 : 0.3 * Math.cos(2 * x[k - 1][0]))
                    + random.nextDouble(-1e-4, 1e-4));
        }
        ModelClass model = ModelClass.linear().terms("cos(2*x1[k-1])");
        Analysis log = Analysis.of(Trajectories.of(x, u));
        for (Analysis analysis : List.of(log.estimatedProcessNoise(1.2), log.method(Method.CALIBRATED))) {
            Query query = Query.steps(2).input(cube(1, 0, 0)).history(History.steady(cube(1, 0, 0)));
            assertThatThrownBy(analysis.model(model)::learn).hasMessageContaining("model.lags of at least 2");
            Interval hull = analysis.model(model.autoLags())
                    .reach(cube(1, 0.4, 0), query)
                    .last()
                    .hull();
            double pushed = 0.3 * Math.cos(0.8);
            assertThat(0.5 * (0.2 + pushed) + pushed).isBetween(hull.lower()[0], hull.upper()[0]);
            assertThat(hull.radius()[0]).isLessThan(1e-3);
        }
    }
}
