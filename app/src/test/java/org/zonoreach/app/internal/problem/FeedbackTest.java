package org.zonoreach.app.internal.problem;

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
import org.zonoreach.app.internal.cli.Problems;
import org.zonoreach.app.internal.output.Schemas;
import tools.jackson.databind.JsonNode;

/** The key {@code controller}, from the file to each output. */
class FeedbackTest {

    private static final String LOOP = """
            model: {type: known, A: [[2]], B: [[1]]}
            noise: {process: {radius: [0]}, measurement: {radius: 0.1}}
            controller: {K: [[-1.5]], lower: -1.25}
            initial: {center: [0], radius: [1]}
            steps: 3
            """;

    @Test
    void theResultShowsWhatIsAppliedFromNoisyReadings() {
        assertThat(Schemas.problemErrors(LOOP)).isEmpty();
        JsonNode result = Problems.result(LOOP);
        assertThat(Schemas.resultErrors(result)).isEmpty();
        assertThat(result.at("/steps/0/input/lower/0").asDouble()).isEqualTo(-1.25);
        assertThat(result.at("/steps/0/input/upper/0").asDouble()).isCloseTo(1.65, within(1e-12));
    }

    @Test
    void aWitnessAndTheInputReachEveryOutput(@TempDir Path folder) throws IOException {
        Path problem =
                Files.writeString(folder.resolve("p.yaml"), LOOP + "safety: {avoid: {lower: [0.7], upper: [0.8]}}\n");
        Path report = folder.resolve("r.html");
        Path table = folder.resolve("t.csv");
        JsonNode result = Cli.run("run", problem, "--out", "-", "--out", report, "--out", table)
                .json();
        assertThat(Schemas.resultErrors(result)).isEmpty();
        assertThat(result.at("/witness/controller/states").isArray()).isTrue();
        assertThat(report).content().contains("What the controller applies");
        assertThat(Files.readAllLines(table).get(0)).isEqualTo("k,x1_lower,x1_upper,u1_lower,u1_upper");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {K: [[1]], D: [[1]]}                    | either K
            {}                                      | either K
            {A: [[1]], D: [[1]]}                    | controller.B
            {K: [[1, 2]]}                           | controller.K
            {K: []}                                 | controller.K
            {K: [[1]], lower: [1], upper: [0]}      | controller.lower[0]
            {K: [[1]], upper: [1, 2]}               | controller.upper
            {K: [[1]], initial: [0]}                | has no state
            {D: [[1, 1]]}                           | input
            {k: [[1]]}                              | K
            """)
    void aBadControllerIsRefusedByItsKey(String controller, String named, @TempDir Path folder) throws IOException {
        Path problem =
                Files.writeString(folder.resolve("p.yaml"), LOOP.replace("{K: [[-1.5]], lower: -1.25}", controller));
        Cli run = Cli.run("run", problem);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(named).doesNotContain("Exception");
    }

    @Test
    void aStudyOfGainsLearnsOnceAndComparesWithTheTrueLoop(@TempDir Path folder) throws IOException {
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                simulate:
                  system: {A: [[1.5]], B: [[1]]}
                  noise: {process: {radius: [0.01]}}
                  controller: {K: [[-1]]}
                  initial: {radius: 1}
                  input: {radius: 1}
                  steps: 200
                problem:
                  noise: {process: {radius: [0.01]}}
                  controller: {A: [[1]], B: [[-0.1, 0.1]], C: [[1]], D: [[-1, 0]], lower: [null]}
                  initial: {center: [1], radius: [0.1]}
                  input: {radius: 0.1}
                  steps: 12
                sweep:
                  controller.D[0][0]: [-1, -1.4]
                  controller.lower[0]: [null, -1.3]
                """);
        Cli run = Cli.run("batch", study, "--out", folder.resolve("out"));
        assertThat(run.code()).as(run.err()).isZero();
        List<JsonNode> rows = Files.readAllLines(folder.resolve("out/results.jsonl")).stream()
                .<JsonNode>map(Problems::tree)
                .toList();
        assertThat(rows).hasSize(4).allMatch(row -> row.at("/truth/contained").asBoolean());
        assertThat(rows)
                .filteredOn(row -> row.at("/truth/exact").asBoolean())
                .hasSize(2)
                .allMatch(row -> row.at("/width/mean").asDouble()
                        < 1.1 * row.at("/truth/width").asDouble());
    }
}
