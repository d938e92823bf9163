package org.zonoreach.app.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.cli.Cli;

/** A simulated tank, from its formula to its result. */
class TermsKeyTest {
    @TempDir
    Path folder;

    @BeforeEach
    void simulate() throws IOException {
        Path system = Files.writeString(folder.resolve("system.yaml"), """
                system: {A: [[1]], terms: [sqrt(x1)], coefficients: [[-0.2]]}
                initial: {lower: [1], upper: [4]}
                runs: 5
                steps: 3
                """);
        Files.writeString(folder.resolve("log.csv"), Cli.run("simulate", system).out());
    }

    private Cli run(String terms, int steps) throws IOException {
        Path problem = Files.writeString(folder.resolve("problem.yaml"), """
                data: {file: log.csv, states: [x1], trajectory: run}
                model: {terms: %s}
                noise: {process: {radius: 1e-6}}
                initial: {center: [1]}
                steps: %d
                """.formatted(terms, steps));
        return Cli.run("run", problem, "--out", "-");
    }

    @Test
    void theSetHoldsTheSimulatedSystem() throws IOException {
        Cli result = run("[sqrt(x1)]", 1);
        assertThat(result.json().at("/regressors/1").asString()).isEqualTo("sqrt(x1)");
        assertThat(result.json().at("/steps/1/lower/0").asDouble()).isBetween(0.7999, 0.8);
    }

    @Test
    void anEmptyTankEndsTheRunAsAnOverflowDoes() throws IOException {
        Cli result = run("sqrt(x1)", 30);
        assertThat(result.code()).isEqualTo(ExitCode.OVERFLOW);
        assertThat(result.json().get("undefinedTerm").asString()).isEqualTo("sqrt(x1)");
        assertThat(result.out()).contains("leaves the domain of sqrt(x1)");
    }

    @Test
    void anUnknownNameIsPlaced() throws IOException {
        Cli result = run("[sqrt(x9)]", 1);
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("model.terms[0]", "character 6", "Did you mean x1?");
    }
}
