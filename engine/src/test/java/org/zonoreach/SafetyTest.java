package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.v;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

class SafetyTest {

    private static final double OPEN = Double.POSITIVE_INFINITY;

    /** Keeps the diagonal segment from (−1, −1) to (1, 1) where it is. */
    private static Reachability onDiagonal(Query query) {
        return Analysis.known(m(v(1, 0), v(0, 1)), m())
                .processNoise(cube(2, 0, 0))
                .reach(Zonotope.of(v(0, 0), v(1, 1)), query);
    }

    @Example
    void theSetDecidesAndNotItsBox() {
        assertThat(onDiagonal(Query.steps(2).avoid(HalfSpaces.box(v(0.5, -1), v(1, 0.4))))
                        .verdict())
                .contains(Verdict.SAFE);
        assertThat(onDiagonal(Query.steps(2).avoid(HalfSpaces.box(v(0.5, -1), v(1, 0.6))))
                        .verdict())
                .contains(Verdict.VIOLATED);
        assertThat(onDiagonal(Query.steps(2).stayIn(HalfSpaces.of(m(v(1, -1)), v(0.01))))
                        .verdict())
                .contains(Verdict.SAFE);
        HalfSpaces slanted = HalfSpaces.of(Zonotope.of(v(0, 0), v(1.1, 1.1), v(0.01, -0.01)));
        assertThat(onDiagonal(Query.steps(2).stayIn(slanted)).verdict()).contains(Verdict.SAFE);
    }

    @Example
    void touchingARegionToAvoidIsNotSafe() {
        assertThat(onDiagonal(Query.steps(1).avoid(HalfSpaces.box(v(1, 1), v(2, 2))))
                        .verdict())
                .isNotEqualTo(Optional.of(Verdict.SAFE));
        assertThat(onDiagonal(Query.steps(1).stayIn(HalfSpaces.box(v(-1, -1), v(1, 1))))
                        .verdict())
                .isNotEqualTo(Optional.of(Verdict.VIOLATED));
        assertThat(onDiagonal(Query.steps(1).stayIn(HalfSpaces.box(v(-1 - 1e-13, -1 - 1e-13), v(1 + 1e-13, 1 + 1e-13))))
                        .verdict())
                .contains(Verdict.SAFE);
    }

    @Example
    void anOverflowIsNeverSafe() {
        Reachability result = Analysis.known(m(v(10)), m())
                .processNoise(cube(1, 0, 0))
                .reach(Interval.of(v(1), v(2)), Query.steps(400).stayIn(HalfSpaces.box(v(0), v(OPEN))));
        assertThat(result.diverged()).isTrue();
        assertThat(result.steps()).hasSizeBetween(290, 309);
        assertThat(result.last().hull().upper()[0] / Math.pow(10, result.last().index()))
                .isCloseTo(2, within(1e-9));
        assertThat(result.verdict()).contains(Verdict.UNKNOWN);
        assertThat(result.verdictReason().orElseThrow())
                .contains("step " + result.steps().size());
    }

    @Example
    void hugeSetsAndNormalsGiveAVerdict() {
        Reachability result = Analysis.known(m(v(0, -1), v(1, 0)), m())
                .processNoise(cube(2, 0, 0))
                .reach(cube(2, 0, 1e299), Query.steps(1).avoid(HalfSpaces.of(m(v(1e9, 1e9)), v(0))));
        assertThat(result.verdict().orElseThrow()).isNotEqualTo(Verdict.SAFE);
    }

    @Example
    void residualIsNeverSafe() {
        Random random = new Random(1);
        Plant plant = Plant.linear(random, 2, 1, 0, 0.01);
        Query query = Query.steps(3).input(plant.input()).stayIn(HalfSpaces.of(cube(2, 0, 100)));
        Analysis analysis = Analysis.of(plant.log(random, 10)).processNoise(plant.noise());
        assertThat(analysis.reach(plant.start(), query).verdict()).contains(Verdict.SAFE);
        assertThat(analysis.method(Method.RESIDUAL).reach(plant.start(), query).verdict())
                .contains(Verdict.UNKNOWN);
    }

    @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
    void aSmallRegionThatTheTrueSystemEntersGetsAWitnessThatReplays(@ForAll long seed, @ForAll boolean tight) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2 + random.nextInt(2), 1, random.nextInt(2), 0.01);
        Trajectories log = plant.log(random, 10);
        HalfSpaces region = HalfSpaces.of(cube(plant.states(), 0, 1e-3)
                .plus(Zonotope.of(plant.reachable(3).sample(random))));
        Reachability result = Analysis.of(log)
                .processNoise(plant.noise())
                .method(tight ? Method.TIGHT : Method.ZONOTOPE)
                .reach(plant.start(), Query.steps(3).input(plant.input()).avoid(region));
        Witness witness = result.witness().orElseThrow();
        assertThat(result.verdict()).contains(Verdict.VIOLATED);
        assertThat(region.contains(replay(witness, plant))).isTrue();
        assertExplains(witness.model(), log, plant.noise());
    }

    @Property(seed = "2", tries = 30, shrinking = ShrinkingMode.OFF)
    void aBoundIsViolatedInsideTheAttainedHullAndSafeOutsideTheSets(@ForAll long seed) {
        Random random = new Random(seed);
        Plant plant = Plant.linear(random, 2, 1, random.nextInt(4), 0.01);
        Trajectories log = plant.log(random, 10);
        LearnedModel model = Analysis.of(log).processNoise(plant.noise()).learn();
        Query query = Query.steps(4).input(plant.input());
        double[] direction = Randoms.vector(random, 2, 1);
        double truth = -OPEN;
        double bound = -OPEN;
        for (Step step : model.reach(plant.start(), query).steps()) {
            truth = Math.max(truth, plant.reachable(step.index()).support(direction));
            bound = Math.max(bound, step.support(direction));
        }
        assertThat(model.reach(plant.start(), query.stayIn(HalfSpaces.of(m(direction), v(bound))))
                        .verdict())
                .contains(Verdict.SAFE);
        Witness witness = model.reach(plant.start(), query.stayIn(HalfSpaces.of(m(direction), v(truth - 1e-3))))
                .witness()
                .orElseThrow();
        assertThat(Randoms.dot(direction, replay(witness, plant))).isGreaterThan(truth - 1e-3);
        assertExplains(witness.model(), log, plant.noise());
    }

    private static double[] replay(Witness witness, Plant plant) {
        double[] x = witness.start();
        assertThat(plant.start().contains(x)).isTrue();
        for (int k = 0; k < witness.step(); k++) {
            assertThat(plant.input().contains(witness.inputs()[k])).isTrue();
            assertThat(plant.noise().contains(witness.noise()[k])).isTrue();
            x = Randoms.plus(Randoms.times(witness.model(), Randoms.join(x, witness.inputs()[k])), witness.noise()[k]);
        }
        assertThat(x).containsExactly(witness.states()[witness.step()], within(1e-12));
        return x;
    }

    private static void assertExplains(double[][] model, Trajectories log, Zonotope noise) {
        double[][] grown = noise.generators();
        for (double[] generator : grown) {
            Arrays.setAll(generator, i -> generator[i] * (1 + 1e-7));
        }
        for (int run = 0; run < log.runs(); run++) {
            for (int k = 0; k < log.inputs(run).length; k++) {
                double[] predicted = Randoms.times(model, Randoms.join(log.states(run)[k], log.inputs(run)[k]));
                assertThat(Zonotope.of(Randoms.plus(predicted, noise.center()), grown)
                                .contains(log.states(run)[k + 1]))
                        .isTrue();
            }
        }
    }
}
