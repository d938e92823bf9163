package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.Plant.assertInside;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.learn.Learner;
import org.zonoreach.internal.learn.Settings;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.internal.models.ConsistentModels;
import org.zonoreach.internal.models.FactorBounds;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.internal.models.ModelSet;
import org.zonoreach.sets.ConstrainedMatrixZonotope;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/** The three guaranteed methods on random linear systems, against the true system and the paper's dense forms. */
@PropertyDefaults(tries = 40, shrinking = ShrinkingMode.OFF)
class LinearTest {

    static final List<Method> GUARANTEED = List.of(Method.TIGHT, Method.CONSTRAINED, Method.ZONOTOPE);

    private static Plant plant(Random random) {
        return Plant.linear(random, 1 + random.nextInt(3), random.nextInt(3), random.nextInt(4), 0.01);
    }

    private static Analysis analysis(Plant plant, Random random, int runs) {
        return Analysis.of(plant.log(random, runs)).processNoise(plant.noise());
    }

    private static Reachability reach(Analysis analysis, Plant plant, int steps) {
        return analysis.reach(plant.start(), plant.input(), steps);
    }

    @Property(seed = "1")
    void everyMethodContainsTheTrueSetAndTheyNest(@ForAll long seed, @ForAll boolean affine) {
        Random random = new Random(seed);
        Plant plant = plant(random);
        Analysis analysis = analysis(plant, random, 8).model(affine ? ModelClass.affine() : ModelClass.linear());
        List<Reachability> results = GUARANTEED.stream()
                .map(m -> reach(analysis.method(m), plant, 5))
                .toList();
        results.forEach(result -> plant.assertEnclosedBy(result, random));
        for (int k = 0; k <= 5; k++) {
            Step constrained = results.get(1).steps().get(k);
            Step zonotope = results.get(2).steps().get(k);
            assertInside(constrained.hull(), zonotope.hull(), 1e-6);
            double[] direction = Randoms.vector(random, plant.states(), 1);
            assertThat(constrained.set().support(direction)).isLessThan(zonotope.support(direction) + 1e-7);
        }
    }

    @Property(seed = "2")
    void theMergedProductHasTheSupportOfTheDenseOne(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = plant(random);
        LearnedModel model = analysis(plant, random, 4).method(Method.ZONOTOPE).learn();
        MatrixZonotope dense = model.modelSet().orElseThrow();
        Reachability result = model.reach(plant.start(), Query.steps(2).input(plant.input()));
        Zonotope literal = plant.start();
        for (int k = 1; k <= 2; k++) {
            literal = dense.encloseProduct(literal.cartesianProduct(plant.input()))
                    .plus(plant.noise());
            double[] direction = Randoms.vector(random, plant.states(), 1);
            assertThat(result.steps().get(k).set().support(direction))
                    .isCloseTo(literal.support(direction), within(1e-10));
        }
    }

    @Property(seed = "3")
    void theTrueModelIsInEveryModelSet(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = plant(random);
        LearnedModel model = analysis(plant, random, 5).learn();
        assertThat(model.modelSet().orElseThrow().contains(plant.model())).isTrue();
        assertThat(model.constrainedModelSet().orElseThrow().contains(plant.model()))
                .isTrue();
        assertThat(model.explains(plant.model())).isTrue();
        double[][] wrong = Arrays.stream(plant.model()).map(double[]::clone).toArray(double[][]::new);
        wrong[0][0] += 1;
        assertThat(model.explains(wrong)).isFalse();
        assertThat(model.constrainedModelSet().orElseThrow().contains(wrong)).isFalse();
    }

    @Property(seed = "4", tries = 24)
    void factorBoundsEqualOjalgosOnTheKernelForm(@ForAll long seed, @ForAll boolean withSide) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2, 1, random.nextInt(4), 0.01);
        Settings settings = new Settings();
        settings.data = plant.log(random, 4).log;
        settings.process = plant.noise();
        settings.side = withSide ? near(plant, 0.003).bounds : null;
        ComputeContext context = Execution.defaults().open();
        ModelSet models = Learner.learn(settings, context).modelSet().orElseThrow();
        NoiseShape shape = new NoiseShape(Packed.generators(models.noise().packed()), 3, settings.data.count());
        ModelRanges ranges = new ModelRanges(
                new ConsistentModels(models.rounding(), shape, settings.side, settings.data, context),
                context.scheduler());
        double[] ours = FactorBounds.of(ranges, context.scheduler()).data();
        Interval theirs = models.constrained().factorBounds();
        for (int i = 0; i < ours.length; i++) {
            assertThat(ours[i]).isCloseTo(Math.max(-theirs.lower()[i], theirs.upper()[i]), within(1e-5));
        }
    }

    @Property(seed = "5", tries = 16)
    void constrainedIsPropositionTwo(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2, 1, random.nextInt(4), 0.01);
        LearnedModel model =
                analysis(plant, random, 3).method(Method.CONSTRAINED).learn();
        ConstrainedMatrixZonotope dense = model.constrainedModelSet().orElseThrow();
        Interval literal = dense.encloseProduct(plant.start().cartesianProduct(plant.input()))
                .plus(plant.noise())
                .intervalHull();
        Interval ours = model.reach(plant.start(), Query.steps(1).input(plant.input()))
                .last()
                .hull();
        assertInside(ours, literal, 1e-5);
        assertInside(literal, ours, 1e-5);
    }

    /** Bounds every entry to within {@code radius} of its true value. */
    private static SideInformation near(Plant plant, double radius) {
        double[][] identity = new double[plant.states()][plant.states()];
        double[][] r = new double[plant.states()][plant.states() + plant.inputs()];
        for (int i = 0; i < r.length; i++) {
            identity[i][i] = 1;
            Arrays.fill(r[i], radius);
        }
        return SideInformation.of(identity, plant.model(), r);
    }

    @Property(seed = "6")
    void sideInformationStaysSoundAndNeverWidensConstrained(@ForAll long seed, @ForAll boolean exact) {
        Random random = new Random(seed);
        Plant plant = plant(random);
        double[][] q = Randoms.matrix(random, 1, plant.states(), 1);
        double[][] y = new double[1][plant.model()[0].length];
        double[][] r = new double[1][y[0].length];
        for (int j = 0; j < y[0].length; j++) {
            for (int o = 0; o < plant.states(); o++) {
                y[0][j] += q[0][o] * plant.model()[o][j];
            }
            r[0][j] = exact ? 0 : 0.002 * random.nextDouble();
        }
        Analysis plain = analysis(plant, random, 6).method(Method.CONSTRAINED);
        Analysis informed = plain.side(SideInformation.of(q, y, r));
        Reachability result = reach(informed, plant, 4);
        plant.assertEnclosedBy(result, random);
        plant.assertEnclosedBy(reach(informed.method(Method.TIGHT), plant, 4), random);
        assertInside(result.last().hull(), reach(plain, plant, 4).last().hull(), 1e-6);
    }

    @Property(seed = "7")
    void exactKnowledgeOfEveryEntryGivesTheTrueSet(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = plant(random);
        Reachability result = reach(analysis(plant, random, 6).side(near(plant, 0)), plant, 4);
        plant.assertEnclosedBy(result, random);
        assertInside(result.last().hull(), plant.reachable(4).intervalHull(), 1e-5);
    }

    @Property(seed = "8")
    void tightHoldsTheAttainedHullAndIsWithinATenthOfIt(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = plant(random);
        Query query = Query.steps(5).input(plant.input()).attained(true);
        for (Step step : analysis(plant, random, 10).reach(plant.start(), query).steps()) {
            Interval attained = step.attained().orElseThrow();
            assertInside(attained, step.hull());
            double ratio = 0;
            for (int o = 0; o < plant.states(); o++) {
                ratio += step.hull().radius()[o] / attained.radius()[o] / plant.states();
            }
            assertThat(ratio).isLessThan(1.1);
        }
    }

    /** With large noise and few samples the second-order terms dominate, and the search probes the sharpest bounds. */
    @Property(seed = "13")
    void tightHoldsWhatConsistentModelsAttainWhenTheyDifferWidely(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 1 + random.nextInt(3), 1, random.nextInt(3), 0.15);
        Reachability result = Analysis.of(plant.log(random, 4))
                .processNoise(plant.noise().plus(plant.noise()))
                .model(ModelClass.affine())
                .reach(
                        Randoms.cube(plant.states(), 2 * random.nextDouble(), random.nextDouble()),
                        Query.steps(4).input(plant.input()).attained(true));
        for (Step step : result.steps()) {
            assertInside(step.attained().orElseThrow(), step.hull());
            assertInside(step.attained().orElseThrow(), step.set().intervalHull(), 1e-7);
        }
    }

    @Property(seed = "14", tries = 8)
    void tightStaysSoundWhereItForgetsOldSteps(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(new double[][] {{0.4, -0.3, 1}, {0.2, 0.3, 0}}, Randoms.cube(2, 0, 0.05));
        Reachability result = analysis(plant, random, 6)
                .reach(plant.start(), Query.steps(30).input(plant.input()).attained(true));
        for (Step step : result.steps()) {
            assertInside(step.attained().orElseThrow(), step.hull());
        }
    }

    @Property(seed = "9", tries = 12)
    void threadsAndBatchesChangeNoBit(@ForAll long seed, @ForAll @IntRange(max = 2) int method) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 3, 1, random.nextInt(3), 0.01);
        Analysis analysis = analysis(plant, random, 100).method(GUARANTEED.get(method));
        Query query = Query.steps(4).input(plant.input()).attained(true);
        Step alone = analysis.execution(Execution.defaults().threads(1))
                .reach(plant.start(), query)
                .last();
        Step batched = analysis.execution(Execution.defaults().threads(5))
                .learn()
                .reachAll(List.of(Randoms.zonotope(random, 3, 7, 1), plant.start()), query)
                .get(1)
                .last();
        assertThat(batched.hull().lower()).containsExactly(alone.hull().lower());
        assertThat(batched.hull().upper()).containsExactly(alone.hull().upper());
        assertThat(batched.attained().orElseThrow().upper())
                .containsExactly(alone.attained().orElseThrow().upper());
        assertInside(plant.reachable(4).intervalHull(), alone.hull());
    }

    @Property(seed = "10", tries = 20)
    void constrainedStartsAndInputsThatChangeAreFollowed(@ForAll long seed, @ForAll @IntRange(max = 2) int method) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2, 2, 0, 1e-5);
        ConstrainedZonotope truth = triangle(random);
        List<ConstrainedZonotope> inputs = new ArrayList<>(List.of(triangle(random), triangle(random)));
        inputs.add(Randoms.zonotope(random, 2, 1, 1).toConstrained());
        Reachability result = analysis(plant, random, 10)
                .method(GUARANTEED.get(method))
                .reach(truth, Query.steps(3).inputs(inputs));
        for (int k = 1; k <= 3; k++) {
            truth = truth.cartesianProduct(inputs.get(k - 1)).map(plant.model()).plus(plant.noise());
            double[] direction = Randoms.vector(random, 2, 1);
            double exact = truth.support(direction);
            assertInside(truth.intervalHull(), result.steps().get(k).hull(), 1e-9);
            assertThat(result.steps().get(k).set().support(direction)).isBetween(exact - 1e-9, exact + 1e-2);
            assertThat(result.steps().get(k).support(direction)).isBetween(exact - 1e-9, exact + 1e-2);
        }
    }

    private static ConstrainedZonotope triangle(Random random) {
        return Randoms.cube(2, 0, 1)
                .toConstrained()
                .intersect(HalfSpaces.of(Randoms.matrix(random, 1, 2, 1), new double[] {0}));
    }

    @Property(seed = "11", tries = 12)
    void longHorizonsStaySoundWithinTheOrder(
            @ForAll long seed, @ForAll @IntRange(max = 2) int method, @ForAll @IntRange(min = 1, max = 4) int order) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(new double[][] {{0.8, -0.3, 1}, {0.3, 0.8, 0}}, Randoms.cube(2, 0, 1e-3));
        int steps = 2 * LinearFlow.WINDOW + 3;
        Reachability result = analysis(plant, random, 20)
                .method(GUARANTEED.get(method))
                .reach(plant.start(), Query.steps(steps).input(plant.input()).order(order));
        for (int k : new int[] {3, LinearFlow.WINDOW, LinearFlow.WINDOW + 1, steps}) {
            Step step = result.steps().get(k);
            double[] direction = Randoms.vector(random, 2, 1);
            assertInside(plant.reachable(k).intervalHull(), step.hull());
            assertThat(step.set().unconstrained().order()).isLessThanOrEqualTo(order);
            assertThat(step.set().support(direction))
                    .isGreaterThan(plant.reachable(k).support(direction));
        }
    }

    @Property(seed = "12", tries = 16)
    void aCallersMatrixNoiseMatchesTheStructuredForm(@ForAll long seed, @ForAll @IntRange(max = 2) int method) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2, 1, random.nextInt(3), 0.01);
        Trajectories log = plant.log(random, 4);
        Analysis structured = Analysis.of(log).processNoise(plant.noise()).method(GUARANTEED.get(method));
        Reachability dense = reach(
                structured.processNoiseInData(MatrixZonotope.ofColumns(plant.noise(), log.transitions())), plant, 3);
        plant.assertEnclosedBy(dense, random);
        Interval plain =
                reach(structured.method(Method.ZONOTOPE), plant, 1).last().hull();
        assertInside(dense.steps().get(1).hull(), plain, 1e-3);
        if (GUARANTEED.get(method) == Method.ZONOTOPE) {
            assertInside(plain, dense.steps().get(1).hull(), 1e-9);
        }
    }
}
