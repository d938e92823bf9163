package org.zonoreach.app.internal.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.output.Trees;
import org.zonoreach.app.internal.problem.Document;
import tools.jackson.databind.JsonNode;

class HoldOutTest {
    private static final String PROBLEM = """
            data: {file: log.csv, states: ["<b>x"], inputs: [u], trajectory: run}
            noise: {process: {radius: [0.1]}}
            initial: {center: [0]}
            input: {center: [0]}
            steps: 2
            """;

    @TempDir
    Path folder;

    /** Runs of x₊ = x / 2 + u + w, with |w| under 0.1. The last but one row of the log is off by {@code fault}. */
    private Path problem(double fault, int... transitions) throws IOException {
        Random random = new Random(1);
        StringBuilder log = new StringBuilder("run,<b>x,u\n");
        for (int run = 0; run < transitions.length; run++) {
            double x = 0;
            for (int t = 0; t <= transitions[run]; t++) {
                double u = t % 3 == 0 ? -1 : random.nextBoolean() ? 1 : 0;
                boolean faulty = run == transitions.length - 1 && t == transitions[run] - 1;
                log.append(run + "," + (faulty ? x + fault : x) + "," + u + "\n");
                x = x / 2 + u + random.nextDouble(-0.09, 0.09);
            }
        }
        Files.writeString(folder.resolve("log.csv"), log);
        return Files.writeString(folder.resolve("problem.yaml"), PROBLEM);
    }

    private static JsonNode validate(Path problem, double share) {
        return Cli.run("validate", problem, "--hold-out", share, "--out", "-").json();
    }

    @Test
    void theEndOfOneRunIsNotLearnedFrom() throws IOException {
        // Learning from the faulty row would contradict the noise bound.
        JsonNode result = validate(problem(50, 100), 0.2);
        assertThat(result.get("transitions")).hasToString("{\"total\":20,\"contained\":18}");
        assertThat(result.get("holdOut")).hasToString("{\"share\":0.2,\"transitions\":20,\"runs\":1}");
        assertThat(result.at("/worstMiss/row").asString()).endsWith("line 101");
    }

    @Test
    void severalRunsStayWhole() throws IOException {
        assertThat(validate(problem(0, 20, 20, 20, 20, 20, 20, 20, 20), 0.3).get("holdOut"))
                .hasToString("{\"share\":0.25,\"transitions\":40,\"runs\":2}");
        assertThat(validate(problem(0, 30, 30), 0.1).at("/holdOut/transitions").asInt())
                .isEqualTo(30);
        assertThat(validate(problem(0, 40, 20, 140), 0.1)
                        .at("/holdOut/transitions")
                        .asInt())
                .isEqualTo(20);
    }

    @Test
    void aScrapOfARunDoesNotStandForTheShare() throws IOException {
        assertThat(validate(problem(0, 2, 198), 0.25).at("/holdOut/transitions").asInt())
                .isEqualTo(50);
    }

    @Test
    void missesFromOutsideTheLearnedRangeAreCounted() throws IOException {
        Path problem = problem(50, 100);
        assertThat(Cli.run("validate", problem, "--hold-out", 0.2, "--steps", 1).out())
                .contains("1 of 2 started outside the learned range");
    }

    @Test
    void theReportDrawsTheWorstStretchAndKeepsNamesAsText() throws IOException {
        Path report = folder.resolve("report.html");
        Path json = folder.resolve("coverage.json");
        Cli run = Cli.run("validate", problem(50, 100), "--hold-out", 0.2, "--out", report, "--out", json);
        assertThat(run.code()).as(run.err()).isZero();
        assertThat(Files.readString(report))
                .contains("17 of 19 (89.4%)", "The worst, from", "class=\"miss\"", "% in the set", "&lt;b&gt;x")
                .doesNotContain("<b>x", "NaN");
        assertThat(json).content().contains("\"holdOut\"");
    }

    @Test
    void programsGetWhatTheCommandPrints() throws IOException {
        Document problem = Document.read(problem(0, 60));
        String before = problem.tree().toString();
        assertThat(Trees.text(validate(problem, "{holdOut: 0.5, every: 2, method: calibrated}")) + "\n")
                .isEqualTo(Cli.run(
                                "validate",
                                problem.name(),
                                "--hold-out=0.5",
                                "--every=2",
                                "--method=calibrated",
                                "-o",
                                "-")
                        .out());
        assertThat(problem.tree()).hasToString(before);
        assertThat(validate(problem, "{data: {trajectories: [{x: [[1], [0.5], [9]], u: [[0], [0]]}]}}")
                        .get("transitions"))
                .hasToString("{\"total\":2,\"contained\":1}");
        assertThatThrownBy(() -> validate(problem, "{holdOut: 2}")).hasMessageStartingWith("holdOut");
    }

    private static JsonNode validate(Document problem, String options) {
        return Validator.validate(
                problem.tree(),
                problem.files(),
                Document.parse("options.yaml", options).tree(),
                Execution.defaults(),
                2);
    }

    @Test
    void wrongOptionsAreNamed() throws IOException {
        Path problem = problem(0, 60);
        for (String share : List.of("0", "1", "25", "NaN")) {
            Cli run = Cli.run("validate", problem, "--hold-out", share);
            assertThat(run.code()).isEqualTo(2);
            assertThat(run.err()).contains("--hold-out");
        }
        assertThat(Cli.run("validate", problem).err()).contains("either --data", "--hold-out");
        assertThat(Cli.run("validate", problem, "--hold-out", 0.2, "--data", "log.csv")
                        .err())
                .contains("either --data");
        assertThat(Cli.run("validate", problem, "--hold-out", 0.2, "--period", 2)
                        .err())
                .contains("apply to --data");
        assertThat(Cli.run("validate", "../examples/linear/known.yaml", "--hold-out", 0.2)
                        .err())
                .contains("a known model has no log");
    }
}
