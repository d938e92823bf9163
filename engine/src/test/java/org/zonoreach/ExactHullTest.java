package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.v;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.zonoreach.ExactPlant.Kind;
import org.zonoreach.ExactPlant.View;
import org.zonoreach.sets.ConstrainedMatrixZonotope;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/** Learned sets hold the truth with no tolerance at all, and do not depend on how the log was written down. */
@PropertyDefaults(tries = 60, shrinking = ShrinkingMode.OFF)
class ExactHullTest {

    private static final int STEPS = 3;
    private static final List<Method> METHODS = List.of(Method.TIGHT, Method.CONSTRAINED, Method.ZONOTOPE);

    private static ExactPlant plant(Random random, Kind kind, double sensor) {
        int n = 1 + random.nextInt(kind == Kind.QUADRATIC ? 2 : 3);
        return new ExactPlant(random, kind, n, true, sensor, kind == Kind.QUADRATIC ? 30 : 10);
    }

    private static void assertHoldsTheTruth(Analysis analysis, ExactPlant plant, View view, Random random) {
        List<Step> steps =
                analysis.reach(plant.start(view), plant.input(view), STEPS).steps();
        assertThat(steps).hasSize(STEPS + 1);
        double[] direction = Randoms.vector(random, plant.n, 1);
        Arrays.setAll(direction, o -> direction[o] / view.units()[o]);
        for (Step step : steps) {
            Rational support = Rational.of(step.support(direction));
            Rational ofSet = Rational.of(step.set().supportBound(direction));
            for (int run = 0; run < 12; run++) {
                Rational[] x = plant.extremeRun(random, step.index(), view).get(step.index());
                for (int o = 0; o < x.length; o++) {
                    assertThat(x[o])
                            .isBetween(
                                    Rational.of(step.hull().lower()[o]),
                                    Rational.of(step.hull().upper()[o]));
                }
                assertThat(Rational.dot(Rational.of(direction), x))
                        .isLessThanOrEqualTo(support)
                        .isLessThanOrEqualTo(ofSet);
            }
        }
    }

    @Property(seed = "1", tries = 120)
    void noHullLosesAPoint(@ForAll long seed, @ForAll Kind kind) {
        Random random = new Random(seed);
        ExactPlant plant = plant(random, kind, random.nextInt(4) == 0 ? 0x1p-12 : 0);
        View view = plant.exactView(random);
        assertHoldsTheTruth(plant.analysis(view).method(METHODS.get(random.nextInt(3))), plant, view, random);
    }

    @Property(seed = "2")
    void norWhenALinearModelSeesRegressorsThatNearlyCoincide(@ForAll long seed) {
        Random random = new Random(seed);
        // Each state mixes the others with weights that sum to 1, so the system is linear about any common level.
        double level = Math.scalb(1.0, random.nextInt(8, 31));
        double[][] truth = m(v(0.75, 0.25), v(0.5, 0.5));
        Zonotope noise = List.of(cube(2, 0, 0x1p-8), Zonotope.of(v(0, 0), v(0x1p-8, 0x1p-9)), cube(2, 0, 0))
                .get(random.nextInt(3));
        Trajectories.Builder log = Trajectories.builder();
        for (int run = 0; run < 12; run++) {
            double[] x =
                    random.ints(2, -64, 65).mapToDouble(k -> level + k / 64.0).toArray();
            log.add(m(x, Randoms.plus(Randoms.times(truth, x), noise.sampleExtreme(random))));
        }
        double[] start = v(level + 0.5, level - 0.25);
        Interval hull = Analysis.of(log.build())
                .processNoise(noise)
                .method(METHODS.get(random.nextInt(3)))
                .reach(Zonotope.of(start), Query.steps(1))
                .last()
                .hull();
        Interval exact = noise.plus(Zonotope.of(Randoms.times(truth, start))).intervalHull();
        for (int o = 0; o < 2; o++) {
            assertThat(hull.lower()[o]).isBetween(exact.lower()[o] - 0.02, exact.lower()[o]);
            assertThat(hull.upper()[o]).isBetween(exact.upper()[o], exact.upper()[o] + 0.02);
        }
    }

    @Property(seed = "3", tries = 12)
    void norUnderALipschitzBound(@ForAll long seed) {
        Random random = new Random(seed);
        ExactPlant plant = plant(random, Kind.AFFINE, 0);
        View view = plant.exactView(random);
        Arrays.setAll(view.origin(), j -> view.origin()[j] / view.units()[j]);
        Arrays.fill(view.units(), 1);
        double[][] slopes = Arrays.stream(plant.model)
                .map(row -> Arrays.stream(row, 1, plant.n + 2).map(Math::abs).toArray())
                .toArray(double[][]::new);
        assertHoldsTheTruth(
                plant.analysis(view).model(ModelClass.lipschitz(Lipschitz.partials(slopes))), plant, view, random);
    }

    @Property(seed = "4", tries = 24)
    void norWithNoiseGivenAsAMatrixThatTheFitAbsorbs(@ForAll long seed, @ForAll boolean constrained) {
        Random random = new Random(seed);
        ExactPlant plant = new ExactPlant(random, Kind.AFFINE, 1, false, 0, 5);
        View view = plant.exactView(random);
        int count = plant.log(view).transitions();
        // A constant bias is in the span of the regressors, so its constraints are rounding and nothing else.
        double[][] bias = m(new double[count]);
        Arrays.fill(bias[0], view.units()[0] / 64);
        Analysis analysis = plant.analysis(view)
                .regressionNoise(MatrixZonotope.of(m(new double[count]), bias))
                .method(constrained ? Method.CONSTRAINED : Method.ZONOTOPE);
        assertHoldsTheTruth(analysis, plant, view, random);
    }

    @Property(seed = "5", tries = 45)
    void unitsOriginAndOrderMoveNoSet(@ForAll long seed, @ForAll Kind kind) {
        Random random = new Random(seed);
        int n = kind == Kind.QUADRATIC ? 2 : 2 + random.nextInt(2);
        ExactPlant plant = new ExactPlant(
                random, kind, n, false, random.nextBoolean() ? 0x1p-12 : 0, kind == Kind.QUADRATIC ? 24 : 3 + 2 * n);
        List<Integer> order = IntStream.range(0, n).boxed().collect(Collectors.toList());
        Collections.shuffle(order, random);
        View view = new View(
                new double[n + 1],
                new double[n + 1],
                order.stream().mapToInt(i -> i).toArray());
        for (int j = 0; j <= n; j++) {
            view.units()[j] = random.nextInt(1, 10) * Math.pow(10, random.nextInt(-9, 10));
            view.origin()[j] = kind == Kind.LINEAR
                    ? 0
                    : view.units()[j] * random.nextInt(-9, 10) * Math.pow(10, random.nextInt(9));
        }
        // The paper's methods bound a polynomial by intervals, which depend on the origin.
        Method method = kind == Kind.QUADRATIC ? Method.TIGHT : METHODS.get(random.nextInt(3));
        View plain = View.plain(n);
        Interval before = last(plant, plain, method);
        Interval after = last(plant, view, method);
        for (int o = 0; o < n; o++) {
            int column = order.get(o);
            double width = 2 * before.radius()[o];
            assertThat(Math.abs((after.lower()[column] - view.origin()[o]) / view.units()[o] - before.lower()[o]))
                    .isLessThan(0.005 * width);
            assertThat(Math.abs((after.upper()[column] - view.origin()[o]) / view.units()[o] - before.upper()[o]))
                    .isLessThan(0.005 * width);
        }
    }

    private static Interval last(ExactPlant plant, View view, Method method) {
        return plant.analysis(view)
                .method(method)
                .reach(plant.start(view), plant.input(view), STEPS)
                .last()
                .hull();
    }

    @Example
    void swappingTheStatesOfAShortLogKeepsItsWidths() {
        double[][][] runs = {
            m(v(0, -1), v(0.75, 0)), m(v(0, 3), v(-1.25, 1.75)), m(v(0, -1), v(0.75, -1)), m(v(1, -4), v(1, -2.25))
        };
        Trajectories.Builder straight = Trajectories.builder();
        Trajectories.Builder swapped = Trajectories.builder();
        for (double[][] run : runs) {
            straight.add(run);
            swapped.add(m(v(run[0][1], run[0][0]), v(run[1][1], run[1][0])));
        }
        double[] first = radiusAfterSixSteps(straight, v(1, 0));
        double[] second = radiusAfterSixSteps(swapped, v(0, 1));
        assertThat(first[0]).isCloseTo(second[1], withinPercentage(1));
        assertThat(first[1]).isCloseTo(second[0], withinPercentage(1));
    }

    private static double[] radiusAfterSixSteps(Trajectories.Builder log, double[] start) {
        return Analysis.of(log.build())
                .processNoise(cube(2, 0, 1))
                .reach(Zonotope.box(start, v(1, 1)), Query.steps(6))
                .last()
                .hull()
                .radius();
    }

    @Property(seed = "6", tries = 30)
    void theModelsThatACallerSeesAreInTheCallersCoordinates(@ForAll long seed, @ForAll boolean tight) {
        Random random = new Random(seed);
        ExactPlant plant = new ExactPlant(random, Kind.QUADRATIC, 1, false, 0, 14);
        View view = View.plain(1);
        view.origin()[0] = 256;
        // x₊ − 256 = c + a (x − 256) + b u + d (x − 256)² + e (x − 256) u, over 1, x, u, x², x u, u².
        double[] own = plant.model[0];
        double[][] truth = m(v(
                256 + own[0] - 256 * own[1] + 65536 * own[3],
                own[1] - 512 * own[3],
                own[2] - 256 * own[4],
                own[3],
                own[4],
                0));
        double open = Double.POSITIVE_INFINITY;
        LearnedModel model = plant.analysis(view)
                .method(tight ? Method.TIGHT : Method.CONSTRAINED)
                .side(SideInformation.bounds(
                        m(v(-open, truth[0][1], -open, -open, -open, 0)), m(v(open, truth[0][1], open, open, open, 0))))
                .learn();
        assertThat(model.regressors()).containsExactly("1", "x1", "u1", "x1^2", "x1*u1", "u1^2");
        assertThat(model.explains(truth)).isTrue();
        assertThat(model.modelSet().orElseThrow().center()).isDeepEqualTo(model.fit());
        assertThat(Randoms.dot(model.fit()[0], v(1, 256, 0, 65536, 0, 0))).isBetween(255.9 + own[0], 256.1 + own[0]);
        assertThat(model.modelSet().orElseThrow().contains(truth)).isTrue();
        truth[0][0] += 0.1;
        assertThat(model.explains(truth)).isFalse();
    }

    @Property(seed = "7", tries = 30)
    void reducingTheConstrainedModelsOfFlatNoiseKeepsTheTrueOne(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2 + random.nextInt(2), 1, 2, 0.01);
        ConstrainedMatrixZonotope models = Analysis.of(plant.log(random, 4))
                .processNoise(plant.noise())
                .learn()
                .constrainedModelSet()
                .orElseThrow();
        assertThat(models.reduce(10, random.nextInt(4)).contains(plant.model())).isTrue();
    }

    @Example
    void aColumnThatVariesOnlyInItsLastBitsIsNotMagnified() {
        Random random = new Random(1);
        Trajectories.Builder steady = Trajectories.builder();
        Trajectories.Builder tied = Trajectories.builder();
        for (int run = 0; run < 20; run++) {
            double x = random.nextDouble();
            steady.add(m(v(x), v(x / 2)), m(v(run % 2 == 0 ? 0.3 : 0.1 + 0.2)));
            tied.add(m(v(x), v(x / 2)), m(v(1e9 + x)));
        }
        assertThatThrownBy(() -> learnAffine(steady)).hasMessageContaining("u1 never changes");
        assertThatThrownBy(() -> learnAffine(tied)).hasMessageContaining("x1, u1 are too nearly dependent");
    }

    private static void learnAffine(Trajectories.Builder log) {
        Analysis.of(log.build())
                .model(ModelClass.affine())
                .processNoise(cube(1, 0, 0.01))
                .learn();
    }
}
