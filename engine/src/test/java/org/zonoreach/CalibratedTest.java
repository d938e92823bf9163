package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

class CalibratedTest {
    private static final int STEPS = 6;
    private static final Log HIDDEN = Log.of(1, 2_000, 0, 0.01);
    private static final Log CURVED = Log.of(2, 1_000, 0.15, 0.002);
    private static final LearnedModel AFFINE = HIDDEN.analysis().learn();
    private static final LearnedModel POLYNOMIAL = CURVED.analysis().learn();

    /** y₊ = 1.2 y − 0.5 y₋ + 0.3 u − curvature · y y₋ + w, under a white input in [−1, 1]. */
    private record Log(double[][] y, double[][] u) {
        static Log of(long seed, int rows, double curvature, double noise) {
            RandomGenerator random = new SplittableRandom(seed);
            Log log = new Log(new double[rows][1], new double[rows][1]);
            for (int k = 1; k + 1 < rows; k++) {
                log.u[k][0] = random.nextDouble(-1, 1);
                log.y[k + 1][0] =
                        next(log.y[k][0], log.y[k - 1][0], log.u[k][0], curvature) + noise * random.nextGaussian();
            }
            return log;
        }

        static double next(double y, double before, double u, double curvature) {
            return 1.2 * y - 0.5 * before + 0.3 * u - curvature * y * before;
        }

        Log map(UnaryOperator<double[]> states, UnaryOperator<double[]> inputs) {
            return new Log(
                    Arrays.stream(y).map(states).toArray(double[][]::new),
                    Arrays.stream(u).map(inputs).toArray(double[][]::new));
        }

        Analysis analysis() {
            return Analysis.of(Trajectories.of(y, u))
                    .model(ModelClass.auto())
                    .method(Method.CALIBRATED)
                    .horizon(STEPS);
        }
    }

    private static Zonotope at(double... point) {
        return Zonotope.of(point);
    }

    private static Interval between(double lower, double upper) {
        return Interval.of(new double[] {lower}, new double[] {upper});
    }

    private static Query atRest(ConvexSet input) {
        return Query.steps(STEPS)
                .history(History.steady(new double[input.dimension()]))
                .input(input);
    }

    private static double lastRadius(Reachability result) {
        return result.last().hull().radius()[0];
    }

    @Test
    void findsTheLagsAndTheModelOfAPlantWithAHiddenState() {
        Calibration calibration = AFFINE.diagnostics().calibration().orElseThrow();
        assertThat(List.of(calibration.lags(), calibration.degree(), calibration.stretches()))
                .containsExactly(2, 1, 2_000 / (2 + STEPS));
        assertThat(AFFINE.guarantee()).isEqualTo(Guarantee.STATISTICAL);
        assertThat(AFFINE.regressors()).containsExactly("1", "x1", "u1", "x1[k-1]", "u1[k-1]");
        assertThat(AFFINE.fit()[0]).containsExactly(new double[] {0, 1.2, 0.3, -0.5, 0}, within(0.01));
        assertThat(POLYNOMIAL.fit()[0][POLYNOMIAL.regressors().indexOf("x1*x1[k-1]")])
                .isCloseTo(-0.15, within(0.03));
    }

    @Test
    void theImageOfSetsUnderAnAffineModelIsTheTrueOne() {
        LearnedModel exact = Log.of(3, 300, 0, 0).analysis().learn();
        Query query = Query.steps(2)
                .history(History.of(List.of(between(-0.1, 0.1)), List.of(at(0))))
                .input(between(0, 1));
        // y₂ = 0.94 y₀ − 0.6 y₋₁ + 0.36 u₀ + 0.3 u₁
        Interval listed = exact.reach(between(0.1, 0.2), query).last().hull();
        assertThat(listed.lower()[0]).isCloseTo(0.094 - 0.06, within(1e-6));
        assertThat(listed.upper()[0]).isCloseTo(0.188 + 0.06 + 0.66, within(1e-6));
        Interval steady = exact.reach(between(0.1, 0.2), query.history(History.steady(0)))
                .last()
                .hull();
        assertThat(steady.lower()[0]).isCloseTo(0.034, within(1e-6));
        assertThat(steady.upper()[0]).isCloseTo(0.068 + 0.66, within(1e-6));
    }

    @Property(tries = 40, seed = "1")
    void theSetsFromSetsHoldThoseFromTheirPoints(
            @ForAll @IntRange(max = 1_000) int seed,
            @ForAll @IntRange(min = 1, max = 3) int degree,
            @ForAll @DoubleRange(max = 2) double size) {
        RandomGenerator random = new SplittableRandom(seed);
        LearnedModel model = Log.of(seed, 200, 0.15, 0.01)
                .analysis()
                .model(ModelClass.polynomial(degree).lags(2))
                .learn();
        double radius = size * size * size / 2;
        Interval set = between(0.2 - radius, 0.2 + radius);
        Reachability all =
                model.reach(set, Query.steps(STEPS).input(set).history(History.of(List.of(set), List.of(set))));
        for (int trial = 0; trial < 20; trial++) {
            List<Zonotope> points = new ArrayList<>();
            while (points.size() < STEPS + 3) {
                points.add(at(0.2 + radius * Math.max(-1, Math.min(1, random.nextDouble(-2, 2)))));
            }
            Query query = Query.steps(STEPS)
                    .history(History.of(points.subList(1, 2), points.subList(2, 3)))
                    .inputs(points.subList(3, points.size()));
            for (Step step : model.reach(points.get(0), query).steps()) {
                Interval outer = all.steps().get(step.index()).hull();
                assertThat(step.hull().lower()[0]).isGreaterThan(outer.lower()[0] - 1e-9);
                assertThat(step.hull().upper()[0]).isLessThan(outer.upper()[0] + 1e-9);
            }
        }
    }

    @Test
    void aSmallSetGoesThroughThePolynomialWithLittleLoss() {
        Reachability result = POLYNOMIAL.reach(at(0), atRest(between(0.45, 0.55)));
        double[] ends = new double[2];
        for (int side = 0; side < 2; side++) {
            double before = 0;
            for (int k = 0; k < STEPS; k++) {
                double next = Log.next(ends[side], before, 0.45 + 0.1 * side, 0.15);
                before = ends[side];
                ends[side] = next;
            }
        }
        assertThat(result.diagnostics().calibration().orElseThrow().degree()).isGreaterThan(1);
        assertThat(result.last().contains(ends[0]) && result.last().contains(ends[1]))
                .isTrue();
        assertThat(2 * lastRadius(result)).isLessThan(ends[1] - ends[0] + 0.07);
    }

    @Test
    void aWideSetGoesThroughTheAffineModelWhereThatIsNarrower() {
        Query query = Query.steps(25).history(History.steady(0)).input(between(-1, 1));
        Reachability result = POLYNOMIAL.reach(at(0), query);
        assertThat(result.diagnostics().calibration().orElseThrow().degree()).isEqualTo(1);
        assertThat(lastRadius(result)).isLessThan(2.5);
    }

    @Test
    void collinearAndIdleColumnsAndOtherUnitsLeaveTheSetsAlone() {
        Log awkward = HIDDEN.map(y -> new double[] {1e6 + 1e3 * y[0], 7, -y[0]}, u -> new double[] {u[0], 2 * u[0], 0});
        LearnedModel model = awkward.analysis().learn();
        Reachability result = model.reach(at(1e6, 7, 0), atRest(at(0.2, 0.4, 0)));
        Interval plain = AFFINE.reach(at(0), atRest(at(0.2))).last().hull();
        Interval hull = result.last().hull();
        assertThat(hull.center())
                .containsExactly(new double[] {1e6 + 1e3 * plain.center()[0], 7, -plain.center()[0]}, within(1.0));
        assertThat(hull.radius()[0] / 1e3).isCloseTo(plain.radius()[0], within(0.003));
        assertThat(hull.radius()[1]).isLessThan(1e-6);
        assertThat(result.diagnostics().outsideLog()).isFalse();
        assertThat(model.reach(at(1e6, 7, 0), atRest(at(0.2, -0.4, 0)))
                        .diagnostics()
                        .notes())
                .singleElement()
                .asString()
                .contains("u2 at step 0 goes with u1 as it never did");
        assertThat(model.reach(at(1e6, 7, 0), atRest(at(0.2, 0.4, 0.01)))
                        .diagnostics()
                        .notes())
                .singleElement()
                .asString()
                .contains("u3 reaches 0.01 at step 0, but the log has it only at 0");
    }

    @Test
    void aSpikeSpoilsNeitherTheFitNorTheWidth() {
        Log spiky = HIDDEN.map(double[]::clone, double[]::clone);
        spiky.y[700][0] = 9_999;
        Reachability result = spiky.analysis().reach(at(0), atRest(at(0.2)));
        assertThat(result.model().fit()[0][1]).isCloseTo(1.2, within(0.05));
        assertThat(lastRadius(result)).isLessThan(1.25 * lastRadius(AFFINE.reach(at(0), atRest(at(0.2)))));
        assertThat(result.diagnostics().notes()).singleElement().asString().contains("x1 at trajectory 1 row 701");
    }

    @Test
    void threadsAndBatchesLeaveNoTrace() {
        Query query = atRest(at(0.3));
        Reachability one =
                CURVED.analysis().execution(Execution.defaults().threads(1)).reach(at(0.1), query);
        List<Reachability> batch = CURVED.analysis()
                .execution(Execution.defaults().threads(3))
                .learn()
                .reachAll(List.of(between(0, 0.1), at(0.2), at(0.1)), query);
        assertThat(batch.get(2).last().hull())
                .usingRecursiveComparison()
                .isEqualTo(one.last().hull());
    }

    @Test
    void fitsAgainOnlyForALongerHorizonOrAShorterHistory() {
        AtomicInteger reports = new AtomicInteger();
        LearnedModel model = AFFINE.execution(Execution.defaults()
                .progress((stage, done, total) -> reports.addAndGet(stage.equals("calibrating") ? 1 : 0)));
        model.reach(at(0.1), Query.steps(2).history(History.steady(0)).input(between(0, 1)));
        model.reach(atRest(at(0)).history(History.endOfLog()));
        assertThat(reports).hasValue(0);

        Query longer = Query.steps(9).history(History.steady(0)).input(at(0));
        Interval first = model.reach(at(0), longer).last().hull();
        assertThat(reports.getAndSet(0)).isPositive();
        model.reach(at(0.1), longer);
        assertThat(reports).hasValue(0);
        assertThat(first)
                .usingRecursiveComparison()
                .isEqualTo(HIDDEN.analysis().reach(at(0), longer).last().hull());
        assertThat(model.reach(at(0), Query.steps(2).input(at(0))).model().lags())
                .isEqualTo(1);
    }

    @Test
    void aShortLogSaysWhatItSupportsAndIsNeverSafe() {
        Analysis analysis =
                Log.of(4, 400, 0, 0.01).analysis().model(ModelClass.affine().lags(2));
        Query query = atRest(at(0)).stayIn(below(10));
        Reachability result = analysis.reach(at(0), query);
        assertThat(result.diagnostics().calibration().orElseThrow().supported()).isEqualTo(50.0 / 51);
        assertThat(result.diagnostics().notes())
                .singleElement()
                .asString()
                .contains("coverage of 98%", "log 49 more, which is 392 rows", "at most 2 steps");
        assertThat(result.verdict()).contains(Verdict.UNKNOWN);
        assertThat(analysis.coverage(0.98).reach(at(0), query).verdict()).contains(Verdict.SAFE);
        assertThatThrownBy(() -> analysis.horizon(500).learn())
                .isInstanceOf(DataException.class)
                .hasMessageContaining("allows at most 392 steps");
        assertThat(analysis.horizon(392).learn().lags()).isEqualTo(2);
    }

    private static HalfSpaces below(double limit) {
        return HalfSpaces.of(new double[][] {{1}}, new double[] {limit});
    }

    @Test
    void theVerdictTellsThePredictionFromItsErrors() {
        Query query = atRest(between(0, 0.4));
        Reachability free = AFFINE.reach(at(0), query.stayIn(below(10)));
        double top = free.steps().stream()
                .mapToDouble(step -> step.hull().upper()[0])
                .max()
                .orElseThrow();
        assertThat(free.verdict()).contains(Verdict.SAFE);
        assertThat(free.verdictReason().orElseThrow()).contains("statistical", "99%");
        assertThat(AFFINE.reach(at(0), query.stayIn(below(top - 0.01))).verdict())
                .contains(Verdict.UNKNOWN);
        assertThat(AFFINE.reach(at(0), atRest(at(1.5)).stayIn(below(10))).verdict())
                .contains(Verdict.UNKNOWN);
        for (Query broken : List.of(query.stayIn(below(0.3)), query.avoid(HalfSpaces.of(between(0.33, 0.331))))) {
            Witness witness = AFFINE.reach(at(0), broken).witness().orElseThrow();
            double y = witness.start()[0];
            double before = witness.earlierStates()[0][0];
            for (double[] u : witness.inputs()) {
                assertThat(u[0]).isBetween(0.0, 0.4);
                double next = Log.next(y, before, u[0], 0);
                before = y;
                y = next;
            }
            assertThat(witness.states()[witness.step()][0]).isGreaterThan(0.3).isCloseTo(y, within(0.005));
        }
    }

    @Test
    void aWitnessKeepsToAConstrainedInput() {
        ConvexSet input = ConstrainedZonotope.of(
                Zonotope.of(new double[1], new double[][] {{0.3}, {0.2}, {0.1}}),
                new double[][] {{1, 1, 1}},
                new double[1]);
        Reachability result = AFFINE.reach(at(0), atRest(input).stayIn(below(0.15)));
        assertThat(Arrays.asList(result.witness().orElseThrow().inputs()))
                .isNotEmpty()
                .allMatch(input::contains);
    }

    @Test
    void aHistoryThatNoLoggedRunHadIsOutsideTheLog() {
        Query jump = atRest(at(0)).history(History.of(new double[][] {{-0.7}}, new double[][] {{0}}));
        assertThat(AFFINE.reach(at(0.7), jump).diagnostics().notes())
                .singleElement()
                .asString()
                .contains("x1 at step 0 follows from the step before as it never did");
        assertThat(AFFINE.reach(at(-0.6), jump).diagnostics().outsideLog()).isFalse();
    }

    @Test
    void settingsOfTheOtherKindOfMethodAreRefused() {
        Analysis analysis = HIDDEN.analysis();
        assertThatThrownBy(() -> analysis.estimatedProcessNoise(1.1).learn()).hasMessageStartingWith("noise:");
        assertThatThrownBy(() -> analysis.method(Method.TIGHT).learn()).hasMessageStartingWith("model.type:");
        assertThatThrownBy(() -> analysis.coverage(99)).hasMessageStartingWith("coverage:");
        assertThatThrownBy(() -> analysis.horizon(2_001).learn()).hasMessageStartingWith("steps:");
        assertThatThrownBy(
                        () -> analysis.model(ModelClass.polynomial(30).lags(9)).learn())
                .hasMessageStartingWith("model:");
        assertThatThrownBy(() -> analysis.model(ModelClass.auto().lags(3)).reach(at(0), at(0), 1))
                .hasMessageStartingWith("history: is missing");
    }
}
