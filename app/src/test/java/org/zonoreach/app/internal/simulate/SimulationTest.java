package org.zonoreach.app.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.log.LogReader;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

class SimulationTest {
    private static final String HALVING = "system: {A: [[0.5]], B: [[2]]}, initial: {center: 8}, input: {center: 1}";

    private static Simulation parse(String keys) {
        return Simulation.parse(
                Field.root(Document.parse("test.yaml", "{" + keys + "}").tree()));
    }

    private static Zonotope around(double center, double radius) {
        return Zonotope.box(new double[] {center}, new double[] {radius});
    }

    @Test
    void followsALinearOrAPolynomialSystem() {
        assertThat(parse(HALVING + ", steps: 2").log(1).runs().get(0).x())
                .isDeepEqualTo(new double[][] {{8}, {6}, {5}});
        Simulation square =
                parse("system: {monomials: [[2], [0]], coefficients: [[1, -1]]}, initial: {center: 2}, steps: 2");
        assertThat(square.log(1).runs().get(0).x()).isDeepEqualTo(new double[][] {{2}, {3}, {8}});
    }

    @ParameterizedTest
    @CsvSource({"uniform, 0.4, 0.6", "extreme, 0.999, 1.001"})
    void drawsNoiseFromItsSet(String draw, double leastMean, double mostMean) {
        double[][] x = parse(HALVING + ", steps: 500, noise: {process: {center: 3, radius: 1}, draw: " + draw + "}")
                .log(7)
                .runs()
                .get(0)
                .x();
        double sum = 0;
        for (int k = 0; k < 500; k++) {
            double size = Math.abs(x[k + 1][0] - 0.5 * x[k][0] - 2 - 3);
            assertThat(size).isLessThan(1 + 1e-12);
            sum += size;
        }
        assertThat(sum / 500).isBetween(leastMean, mostMean);
    }

    @Test
    void measurementNoiseLeavesTheTrueStatesAlone() {
        String keys = HALVING + ", steps: 20, noise: {process: {radius: 1}, draw: extreme";
        double[][] exact = parse(keys + "}").log(3).runs().get(0).x();
        double[][] measured = parse(keys + ", measurement: {radius: 0.25}}")
                .log(3)
                .runs()
                .get(0)
                .x();
        for (int k = 0; k <= 20; k++) {
            assertThat(Math.abs(measured[k][0] - exact[k][0])).isCloseTo(0.25, within(1e-12));
        }
    }

    @Test
    void inlineDataHoldTheSameLog() {
        Simulation simulation = parse("system: car, runs: 2");
        Log read = LogReader.read(simulation.data(5), FileSource.forbidden(""));
        assertThat(read.runs().get(1).x())
                .isDeepEqualTo(simulation.log(5).runs().get(1).x());
        assertThat(read.runs().get(1).x()[0])
                .isNotEqualTo(simulation.log(6).runs().get(1).x()[0]);
    }

    @Test
    void trueHullsMatchArithmetic() {
        String noise = ", steps: 1, noise: {process: {radius: 0.5}}";
        Simulation polynomial =
                parse(HALVING.replace("A: [[0.5]], B: [[2]]", "monomials: [[1, 0], [0, 1]], coefficients: [[0.5, 2]]")
                        + noise);
        for (Simulation simulation : List.of(parse(HALVING + noise), polynomial)) {
            Interval last = simulation
                    .trueHulls(around(8, 4), List.of(around(1, 1), around(0, 0)), 2)
                    .get(2);
            assertThat(last.lower()).containsExactly(0.25);
            assertThat(last.upper()).containsExactly(5.75);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "system: fivestate                                     | Did you mean \"five-state\"",
                "{system: car, initial: {center: [0]}}                 | initial: has 1 entries",
                "{system: {A: [[1, 2]]}, steps: 1}                     | system.A: must be square",
                "{system: {A: [[1e9]]}, initial: {center: 1}, steps: 99} | overflows at step 35",
                "{system: car, steps: 1000000}                         | limit",
            })
    void namesWhatIsWrong(String text, String mention, @TempDir Path folder) throws IOException {
        Cli result = Cli.run("simulate", Files.writeString(folder.resolve("system.yaml"), text));
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("system.yaml line 1", mention);
    }
}
