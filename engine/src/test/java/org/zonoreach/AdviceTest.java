package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.sets.Zonotope;

/** Each plant has one fault, and must be told of that one alone. */
class AdviceTest {
    private static final List<String> CAUSES =
            List.of("Hidden state", "Spikes", "Fast sampling", "Nonlinearity", "Poor excitation");

    private interface Plant {
        /** Moves the true state, whose first entry is logged. */
        void step(double[] x, double u, Random random);
    }

    private static final Plant FIRST_ORDER = (x, u, random) -> x[0] = 0.8 * x[0] + u + 0.1 * random.nextGaussian();

    private static final Plant RESONANT = (x, u, random) -> {
        x[0] += 0.3 * x[1];
        x[1] += -0.3 * x[0] - 0.1 * x[1] + u + 0.02 * random.nextGaussian();
    };

    private record Logged(double[][] x, double[][] u) {
        Analysis analysis() {
            return Analysis.of(Trajectories.builder()
                            .add(x, u, row -> "line " + row)
                            .build())
                    .model(ModelClass.affine());
        }

        Reachability reach(Analysis analysis) {
            return analysis.reach(Zonotope.of(x[50]), Query.steps(10).input(Zonotope.of(u[50])));
        }

        Reachability estimated() {
            return reach(analysis().estimatedProcessNoise(1.1));
        }
    }

    /** The input is drawn anew every {@code hold} rows. */
    private static Logged log(Plant plant, int rows, int hold, ToDoubleFunction<Random> sensor, long seed) {
        Random random = new Random(seed);
        double[] state = new double[2];
        Logged log = new Logged(new double[rows][], new double[rows - 1][]);
        double u = 0;
        for (int t = 0; t < rows; t++) {
            log.x[t] = new double[] {state[0] + sensor.applyAsDouble(random)};
            u = t % hold == 0 ? random.nextDouble(-1, 1) : u;
            if (t < rows - 1) {
                log.u[t] = new double[] {u};
                plant.step(state, u, random);
            }
        }
        return log;
    }

    private static Logged log(Plant plant, long seed) {
        return log(plant, 600, 3, random -> 0, seed);
    }

    private static List<String> causes(Reachability result) {
        return CAUSES.stream()
                .filter(cause -> result.advice().stream().anyMatch(sentence -> sentence.startsWith(cause)))
                .toList();
    }

    private static String advice(Reachability result) {
        return String.join(" ", result.advice());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void plainNoiseIsNoFault(long seed) {
        Reachability result = log(FIRST_ORDER, seed).estimated();
        assertThat(causes(result)).isEmpty();
        assertThat(advice(result)).contains("method: calibrated").doesNotContain("varied data");
        assertThat(result.uninformative()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aHiddenStateAsksForLags(long seed) {
        Reachability result = log(RESONANT, seed).estimated();
        assertThat(causes(result)).containsExactly("Hidden state");
        assertThat(advice(result)).contains("model.lags: 2");
        assertThat(result.uninformative()).get().asString().contains("uninformative", "step 10", "x1");
    }

    @Test
    void aChosenModelAsksForAHistoryAndThenForNothing() {
        Logged log = log(RESONANT, 1);
        Analysis chosen = log.analysis().method(Method.CALIBRATED).model(ModelClass.auto());
        assertThat(advice(log.reach(chosen))).contains("Give a history").doesNotContain("model.lags");
        assertThat(chosen.reach(Query.steps(10)
                                .input(Zonotope.of(new double[1]))
                                .history(History.endOfLog()))
                        .advice())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void spikesAreNamedByRow(long seed) {
        Logged log = log(FIRST_ORDER, seed);
        log.x[0][0] += 3;
        log.x[120][0] += 20;
        log.x[400][0] -= 8;
        Reachability result = log.estimated();
        assertThat(causes(result)).containsExactly("Spikes");
        assertThat(advice(result)).contains("data.exclude: [line 120, line 400, line 0]");
    }

    @Test
    void aSpikeDoesNotHideAHiddenState() {
        Logged log = log(RESONANT, 1);
        log.x[300][0] += 100;
        assertThat(causes(log.estimated())).containsExactly("Hidden state", "Spikes");
        assertThat(advice(log.estimated())).contains("[line 300]");
    }

    @Test
    void theLateAnswerToARareStepIsNoSpike() {
        Plant delayed = (x, u, random) -> {
            x[0] = 0.5 * x[0] + x[1] + 0.002 * random.nextGaussian();
            x[1] = u;
        };
        assertThat(causes(log(delayed, 1500, 150, random -> 0, 1).estimated())).containsExactly("Hidden state");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void fastSamplingAsksForAPeriod(long seed) {
        Plant slow = (x, u, random) -> x[0] += 0.004 * (u - x[0]);
        Reachability result = log(slow, 5000, 400, random -> 0.004 * random.nextGaussian(), seed)
                .estimated();
        assertThat(causes(result)).containsExactly("Fast sampling");
        assertThat(advice(result)).containsPattern("data.period to (20|50) times");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void curvatureAsksForADegreeUntilItIsGiven(long seed) {
        Logged log = log((x, u, random) -> x[0] = 0.5 * x[0] - 0.3 * x[0] * u + u + 0.02 * random.nextGaussian(), seed);
        assertThat(causes(log.estimated())).containsExactly("Nonlinearity");
        assertThat(advice(log.estimated())).contains("{type: polynomial, degree: 2}");
        assertThat(causes(
                        log.reach(log.analysis().model(ModelClass.polynomial(2)).estimatedProcessNoise(1.1))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void inputsThatMoveTogetherAreNamed(long seed) {
        Logged log = log(FIRST_ORDER, seed);
        Random random = new Random(-seed);
        double[][] both = Stream.of(log.u)
                .map(u -> new double[] {u[0], u[0] + 1e-3 * random.nextGaussian()})
                .toArray(double[][]::new);
        Analysis analysis = new Logged(log.x, both).analysis();
        for (Analysis either : List.of(analysis.estimatedProcessNoise(1.1), analysis.method(Method.CALIBRATED))) {
            Reachability result = either.reach(Zonotope.of(new double[1]), Zonotope.of(new double[] {0.5, -0.5}), 10);
            assertThat(causes(result)).containsExactly("Poor excitation");
            assertThat(advice(result)).contains("u1", "u2");
        }
    }

    @Test
    void aWideQuestionDoesNotMakeItsAnswerUninformative() {
        Logged log = log((x, u, random) -> x[0] = 0.8 * x[0] + u + random.nextDouble(-1e-3, 1e-3), 1);
        Reachability result = log.analysis()
                .processNoise(Zonotope.box(new double[1], new double[] {1e-3}))
                .reach(Zonotope.of(new double[1]), Zonotope.box(new double[1], new double[] {20}), 10);
        assertThat(result.last().hull().radius()[0]).isGreaterThan(80);
        assertThat(result.uninformative()).isEmpty();
    }
}
