package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.LinearTest.GUARANTEED;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.plus;
import static org.zonoreach.Randoms.times;
import static org.zonoreach.Randoms.v;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.zonoreach.internal.lipschitz.LipschitzBound;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Polynomial and Lipschitz models against simulated runs of the true system. */
@PropertyDefaults(tries = 20, shrinking = ShrinkingMode.OFF)
class NonlinearTest {

    private static Plant cubic(Random random) {
        double[][] model = Randoms.matrix(random, 2, 8, 0.12);
        return Plant.of(
                2,
                1,
                z -> times(model, v(1, z[0], z[1], z[2], z[0] * z[0], z[0] * z[1], z[1] * z[2], z[1] * z[1] * z[1])),
                Randoms.zonotope(random, 2, 1 + random.nextInt(3), 1e-4));
    }

    @Property(seed = "1", tries = 10)
    void polynomialMethodsContainTrueRuns(@ForAll long seed, @ForAll boolean sensed) {
        Random random = new Random(seed);
        Plant plant = cubic(random);
        Zonotope sensor = cube(2, sensed ? 0.01 : 0, sensed ? 1e-5 : 0);
        Analysis analysis = Analysis.of(plant.builder(
                                random, 30, x -> plus(x, Plant.draw(sensor, random)), UnaryOperator.identity())
                        .build())
                .model(ModelClass.polynomial(3))
                .measurementNoise(sensor)
                .processNoise(plant.noise());
        for (Method method : GUARANTEED) {
            plant.assertRunsStayIn(analysis.method(method).reach(plant.start(), plant.input(), 3), random);
        }
    }

    @Property(seed = "2", tries = 8)
    void polynomialTightHoldsItsAttainedHull(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = cubic(random);
        Step last = Analysis.of(plant.log(random, 30))
                .model(ModelClass.polynomial(3))
                .processNoise(plant.noise())
                .reach(plant.start(), Query.steps(3).input(plant.input()).attained(true))
                .last();
        Plant.assertInside(last.attained().orElseThrow(), last.hull());
        Plant.assertInside(last.hull(), last.attained().orElseThrow(), 1);
    }

    @Example
    void anEvenPowerAcrossZeroIsExact() {
        Plant square = Plant.of(1, 0, z -> v(z[0] * z[0]), cube(1, 0, 0));
        for (Method method : GUARANTEED) {
            Interval hull = Analysis.of(square.log(new Random(1), 3))
                    .model(ModelClass.monomials(new int[] {2}))
                    .processNoise(square.noise())
                    .method(method)
                    .reach(Interval.of(v(-1), v(2)), Query.steps(1))
                    .last()
                    .hull();
            assertThat(hull.lower()[0]).isCloseTo(0, within(1e-12));
            assertThat(hull.upper()[0]).isCloseTo(4, within(1e-12));
        }
    }

    @Example
    void monomialsAreNamedInOrderAndCountedBeforeTheyAreBuilt() {
        Random random = new Random(1);
        Plant plant = cubic(random);
        Analysis analysis = Analysis.of(plant.log(random, 10)).estimatedProcessNoise(1.1);
        assertThat(analysis.model(ModelClass.polynomial(2)).learn().regressors())
                .containsExactly("1", "x1", "x2", "u1", "x1^2", "x1*x2", "x1*u1", "x2^2", "x2*u1", "u1^2");
        assertThatThrownBy(analysis.model(ModelClass.polynomial(100_000))::learn)
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("166676666850001", "40");
    }

    @Property(seed = "3")
    void lipschitzSetsContainTrueRuns(
            @ForAll long seed, @ForAll boolean partial, @ForAll @IntRange(min = 1, max = 200) int runs) {
        Random random = new Random(seed);
        double[][] inner = Randoms.matrix(random, 2, 3, 0.5);
        Plant plant = Plant.of(
                2,
                1,
                z -> v(Math.sin(times(inner, z)[0]), Math.abs(times(inner, z)[1])),
                Randoms.zonotope(random, 2, 2, 0.01));
        Lipschitz bound = partial
                ? Lipschitz.partials(Arrays.stream(inner)
                        .map(row -> Arrays.stream(row).map(Math::abs).toArray())
                        .toArray(double[][]::new))
                : Lipschitz.constant(Arrays.stream(inner)
                        .mapToDouble(row -> Math.sqrt(Randoms.dot(row, row)))
                        .toArray());
        Zonotope sensor = Randoms.zonotope(random, 2, 1, 0.01);
        Reachability result = Analysis.of(plant.builder(
                                random, runs, x -> plus(x, Plant.draw(sensor, random)), UnaryOperator.identity())
                        .build())
                .model(ModelClass.lipschitz(bound))
                .processNoise(plant.noise())
                .measurementNoise(sensor)
                .reach(plant.start(), plant.input(), 3);
        assertThat(result.guarantee()).isEqualTo(Guarantee.GUARANTEED);
        plant.assertRunsStayIn(result, random);
    }

    /** A saw of slope 1 that is zero at every sample, and reaches 0.25 between them. */
    @Example
    void thePublishedMarginMissesAStateThatOursContains() {
        Trajectories.Builder log = Trajectories.builder();
        for (int i = -4; i <= 4; i++) {
            log.add(m(v(0.5 * i), v(0)));
        }
        Analysis analysis = Analysis.of(log.build()).processNoise(cube(1, 0, 0));
        Analysis covered =
                analysis.model(ModelClass.lipschitz(Lipschitz.constant(1).coveringRadius(0.25)));
        Zonotope start = cube(1, 0, 1);
        Reachability published = covered.method(Method.RESIDUAL).reach(start, Query.steps(1));
        assertThat(published.guarantee()).isEqualTo(Guarantee.NONE);
        assertThat(published.last().hull().upper()[0]).isCloseTo(0.125, within(1e-12));
        for (Analysis ours : new Analysis[] {covered, analysis.model(ModelClass.lipschitz(Lipschitz.constant(1)))}) {
            assertThat(ours.reach(start, Query.steps(1)).last().hull().upper()[0])
                    .isBetween(0.25, 0.255);
        }
    }

    @Property(seed = "4", tries = 10)
    void estimatesEqualThoseOfEveryPair(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.of(1, 2, z -> v(Math.sin(3 * z[0]) * z[1] + z[2]), cube(1, 0, 1e-3));
        Trajectories log = plant.log(random, 100);
        double steepest = 0;
        double gap = 0;
        for (int s = 0; s < log.transitions(); s++) {
            double nearest = Double.POSITIVE_INFINITY;
            for (int t = 0; t < log.transitions(); t++) {
                double square = 0;
                for (int j = 0; j < 3; j++) {
                    square += Math.pow(
                            log.log.points().get(j, s) - log.log.points().get(j, t), 2);
                }
                if (s != t) {
                    nearest = Math.min(nearest, Math.sqrt(square));
                    steepest = Math.max(
                            steepest,
                            Math.abs(log.log.successors().get(0, s)
                                            - log.log.successors().get(0, t))
                                    / Math.sqrt(square));
                }
            }
            gap = Math.max(gap, nearest);
        }
        Lipschitz estimated = Lipschitz.estimated().estimatedCoveringRadius();
        LipschitzBound bound = new LipschitzBound(
                estimated.stated,
                log.log.points(),
                log.log.successors(),
                false,
                Execution.defaults().open().scheduler());
        assertThat(bound.euclidean(0)).isCloseTo(steepest, within(1e-12));
        assertThat(bound.coveringRadius).isCloseTo(gap, within(1e-12));
        assertThat(Analysis.of(log)
                        .processNoise(plant.noise())
                        .model(ModelClass.lipschitz(estimated))
                        .learn()
                        .guarantee())
                .isEqualTo(Guarantee.CONDITIONAL);
    }

    @Example
    void aContradictedConstantNamesTheTwoSamples() {
        Trajectories log = Trajectories.builder()
                .add(m(v(0), v(0)))
                .add(m(v(5), v(0)))
                .add(m(v(1), v(3.2)))
                .build();
        assertThatThrownBy(Analysis.of(log)
                        .processNoise(cube(1, 0, 0.1))
                        .model(ModelClass.lipschitz(Lipschitz.constant(2)))::learn)
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("trajectory 1 row 1", "trajectory 3 row 1", "1.5");
    }
}
