package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.v;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/** What users are told when the data or the settings do not do. */
class BadProblemTest {

    private final Random random = new Random(1);
    private final Plant plant = Plant.linear(random, 2, 2, 0, 0.01);
    private final Analysis analysis = Analysis.of(plant.log(random, 30)).processNoise(plant.noise());

    /** From x = 1 the log goes to both 0.5 and 1, so the noise needs a radius of 0.25. */
    private static Trajectories split() {
        return Trajectories.builder()
                .add(m(v(1), v(0.5)))
                .add(m(v(0.1), v(0.07)))
                .add(m(v(1), v(1)))
                .build();
    }

    @ParameterizedTest
    @EnumSource(value = Method.class, names = "CALIBRATED", mode = EnumSource.Mode.EXCLUDE)
    void aContradictedNoiseBoundGivesTheFactorAndTheRows(Method method) {
        Analysis tooSmall = Analysis.of(split()).processNoise(cube(1, 0, 0.07)).method(method);
        assertThatThrownBy(tooSmall::learn)
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("3.57", "trajectory 1 row 1 to 2", "trajectory 3 row 1 to 2")
                .hasMessageNotContaining("trajectory 2");
        assertThat(tooSmall.processNoise(cube(1, 0, 0.5))
                        .learn()
                        .diagnostics()
                        .noiseShare()
                        .orElseThrow())
                .isCloseTo(0.5, within(1e-6));
    }

    @Test
    void aBoundThatIsFarTooSmallOrZeroIsStillAContradiction() {
        assertThatThrownBy(Analysis.of(split()).processNoise(cube(1, 0, 1e-11))::learn)
                .hasMessageContaining("2.50e10");
        assertThatThrownBy(Analysis.of(split()).processNoise(cube(1, 0, 0))::learn)
                .hasMessageContaining("No factor");
    }

    @Test
    void aContradictedMatrixBoundGivesTheFactor() {
        Zonotope noise = cube(1, 0, 0.07);
        assertThatThrownBy(
                        Analysis.of(split()).processNoise(noise).processNoiseInData(MatrixZonotope.ofColumns(noise, 3))
                                ::learn)
                .hasMessageContaining("3.57");
    }

    @Test
    void theCheckCanBeSkippedAndTheAssumptionsSaySo() {
        LearnedModel model = Analysis.of(split())
                .processNoise(cube(1, 0, 0.07))
                .method(Method.ZONOTOPE)
                .checkData(false)
                .learn();
        assertThat(model.assumptions()).anyMatch(sentence -> sentence.contains("not checked"));
    }

    @Test
    void contradictedSideInformationNamesTheEntry() {
        Analysis loose = Analysis.of(split()).processNoise(cube(1, 0, 0.3));
        assertThatThrownBy(loose.side(SideInformation.bounds(m(v(0.81)), m(v(Double.POSITIVE_INFINITY))))::learn)
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("side information", "row 1 column 1");
        Step step = loose.side(SideInformation.bounds(m(v(0.79)), m(v(Double.POSITIVE_INFINITY))))
                .reach(Zonotope.of(v(1)), Query.steps(1))
                .last();
        assertThat(step.hull().lower()[0]).isCloseTo(0.49, within(1e-6));
        assertThat(step.hull().upper()[0]).isCloseTo(1.1, within(1e-6));
    }

    @Test
    void theEstimateIsTheMinimaxBoundTimesTheMargin() {
        LearnedModel model = Analysis.of(split()).estimatedProcessNoise(1.2).learn();
        assertThat(model.guarantee()).isEqualTo(Guarantee.CONDITIONAL);
        assertThat(model.diagnostics().processNoise().support(1)).isCloseTo(0.3, within(1e-8));
        assertThat(Analysis.of(split())
                        .estimatedProcessNoise(1)
                        .learn()
                        .diagnostics()
                        .noiseShare()
                        .orElseThrow())
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void anOutlierThatSetsTheEstimateIsNamed() {
        Trajectories.Builder log = plant.builder(random, 30, UnaryOperator.identity(), UnaryOperator.identity());
        assertThat(Analysis.of(log.build())
                        .estimatedProcessNoise(1.1)
                        .learn()
                        .diagnostics()
                        .notes())
                .isEmpty();
        log.add(m(v(0, 0), v(0, 0.5)), m(v(0, 0)), row -> "glitch.csv line " + (row + 2));
        assertThat(Analysis.of(log.build())
                        .estimatedProcessNoise(1.1)
                        .learn()
                        .diagnostics()
                        .notes())
                .singleElement()
                .asString()
                .contains("x2", "without glitch.csv line 2 to 3 the");
    }

    private Analysis withInputs(UnaryOperator<double[]> sensor) {
        Trajectories log = plant.builder(random, 10, UnaryOperator.identity(), sensor)
                .names(List.of("a", "b"), List.of("heater", "fan"))
                .build();
        return Analysis.of(log).estimatedProcessNoise(1.1);
    }

    @Test
    void tooLittleExcitationNamesTheColumns() {
        assertThatThrownBy(withInputs(u -> v(u[0], 0))::learn).hasMessageContaining("fan is always 0");
        assertThatThrownBy(withInputs(u -> v(u[0], 3e6 * u[0]))::learn)
                .hasMessageContaining(": heater, fan move together");
        assertThatThrownBy(withInputs(u -> v(7, u[1])).model(ModelClass.affine())::learn)
                .hasMessageContaining("heater never changes");
        assertThatThrownBy(Analysis.of(plant.log(random, 1)).processNoise(plant.noise())::learn)
                .hasMessageContainingAll("too few samples", "4", "2");
    }

    @Test
    void wideSetsSayWhy() {
        Reachability weak =
                withInputs(u -> v(u[0], u[0] + 1e-4 * u[1])).reach(plant.start(), Zonotope.of(v(0.5, -0.5)), 2);
        assertThat(String.join(" ", weak.advice())).contains("difference between heater, fan", "not this combination");
        Reachability far = analysis.method(Method.ZONOTOPE).reach(cube(2, 1000, 0), plant.input(), 1);
        assertThat(String.join(" ", far.advice())).contains("Method tight", "far from the data: x1 = 1000");
        Reachability noisy = analysis.processNoise(cube(2, 0, 1)).reach(cube(2, 0, 0), cube(2, 0, 0), 1);
        assertThat(String.join(" ", noisy.advice())).contains("The noise makes", "of the noise bound");
        assertThat(analysis.reach(plant.start(), plant.input(), 1).advice()).isEmpty();
    }

    @Test
    void wrongSettingsNameTheirKey() {
        assertThatThrownBy(() -> analysis.reach(cube(3, 0, 1), plant.input(), 1))
                .hasMessageStartingWith("initial: has dimension 3");
        assertThatThrownBy(() -> analysis.reach(plant.start(), Query.steps(1)))
                .hasMessageStartingWith("input: is missing");
        assertThatThrownBy(() -> Query.steps(2).inputs(List.of(plant.input()))).hasMessageStartingWith("input:");
        assertThatThrownBy(() -> Query.steps(Integer.MAX_VALUE)).hasMessageStartingWith("steps:");
        assertThatThrownBy(() -> Query.steps(1).order(0.5)).hasMessageStartingWith("order:");
        assertThatThrownBy(analysis.processNoise(cube(1, 0, 1))::learn).hasMessageStartingWith("noise.process:");
        assertThatThrownBy(analysis.method(Method.ZONOTOPE).side(SideInformation.bounds(m(v(0)), m(v(1))))::learn)
                .hasMessageContaining("use tight or constrained");
        assertThatThrownBy(() ->
                        analysis.reach(ConstrainedZonotope.of(plant.start(), m(v(1, 1)), v(3)), plant.input(), 1))
                .hasMessageStartingWith("initial: is empty");
        assertThatThrownBy(() -> Trajectories.of(m(v(1), v(Double.NaN)), m()))
                .hasMessageContaining("trajectory 1 row 2");
        assertThatThrownBy(() -> Execution.defaults().backend("abacus")).hasMessageContaining("scalar");
    }

    @Test
    void anInterruptCancelsFromAProgressReport() {
        Thread caller = Thread.currentThread();
        Execution interrupting = Execution.defaults().threads(2).progress((stage, done, total) -> caller.interrupt());
        try {
            assertThatThrownBy(() -> analysis.execution(interrupting).reach(plant.start(), plant.input(), 50))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
