package org.zonoreach.app.internal.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.app.internal.cli.Cli;
import tools.jackson.databind.JsonNode;

class ValidateCommandTest {
    private static final String HALVING = """
            model: {type: known, A: [[0.5]], B: [[1]]}
            noise: {process: {radius: [0.1]}}
            initial: {center: [0]}
            input: {center: [0]}
            steps: 2
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void countsWhatArithmeticDoes() throws IOException {
        Path problem = write("problem.yaml", HALVING);
        // From 2 with input 0, the next state must be in [0.9, 1.1]; from 4, two steps on, in [0.85, 1.15].
        Path log = write("log.csv", "run,x1,u1\n1,8,0\n1,4,0\n1,2,0\n1,1.12,\n2,2,1\n2,2.05,\n");
        JsonNode result =
                Cli.run("validate", problem, "--data", log, "--out", "-").json();
        assertThat(result.get("transitions")).hasToString("{\"total\":4,\"contained\":3}");
        assertThat(result.get("stretches")).hasToString("{\"total\":3,\"contained\":3}");
        assertThat(result.get("trajectories")).hasToString("{\"total\":2,\"contained\":1}");
        assertThat(result.at("/ahead/1/contained").asInt()).isEqualTo(2);
        Cli text = Cli.run("validate", problem, "--data", log);
        assertThat(text.code()).isZero();
        assertThat(text.out()).contains("3 of 4 (75.0%)", "log.csv line 5, 1 step ahead, has x1 = 1.12", "by 0.02");
    }

    @Test
    void testsTheSetAndNotItsHull() throws IOException {
        Path problem = write(
                "problem.yaml",
                "{model: {type: known, A: [[0, 0], [0, 0]]}, noise: {process: {generators: [[1, 1]]}},"
                        + " initial: {center: [0, 0]}, steps: 1}");
        Path log = write("log.csv", "x1,x2\n0,0\n0.5,0.5\n0.5,-0.5\n");
        assertThat(Cli.run("validate", problem, "--data", log).out())
                .contains("1 of 2", "line 4, 1 step ahead, is inside the hull but outside the set");
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "measurement-noise", "oven"})
    void aGuaranteeHoldsOnNewRunsWithExtremeNoise(String example) {
        Path log = folder.resolve("held-out.csv");
        Path source = Path.of("../examples", example);
        Cli.run(
                "simulate",
                source.resolve("system.yaml"),
                "--seed",
                9,
                "--draw",
                "extreme",
                "--runs",
                2,
                "--steps",
                8,
                "-o",
                log);
        Object[] line = {
            "validate", source.resolve("problem.yaml"), "--data", log, "--steps", 3, "-o", "-", "--threads", 1
        };
        String alone = Cli.run(line).out();
        assertThat(alone).contains("\"transitions\":{\"total\":16,\"contained\":16}", "\"worstMiss\":null");
        line[line.length - 1] = 3;
        assertThat(Cli.run(line).out()).isEqualTo(alone);
    }

    @Test
    void readsLogsThatAreLaidOutOtherwise() throws IOException {
        Path problem = write("problem.yaml", HALVING);
        Path states = write("states.csv", "8\n4\n3\n");
        Cli alone = Cli.run("validate", problem, "--data", states);
        assertThat(alone.code()).isEqualTo(2);
        assertThat(alone.err()).contains("--inputs");
        assertThat(Cli.run("validate", problem, "--data", states, "--input-file", write("a.csv", "0\n1\n"))
                        .out())
                .contains("2 of 2");
        assertThat(Cli.run(
                                "validate",
                                problem,
                                "--data",
                                write("b.csv", "q,p\n0,8\n0,4"),
                                "--states",
                                "p",
                                "--inputs",
                                "q")
                        .out())
                .contains("1 of 1");
    }

    @Test
    void saysWhenTheLogsAreNotHeldOut() {
        assertThat(Cli.run(
                                "validate",
                                "../examples/linear/problem.yaml",
                                "--data",
                                "../examples/linear/log.csv",
                                "--steps",
                                1)
                        .err())
                .contains("learned from");
    }
}
