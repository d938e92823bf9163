package org.zonoreach.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.app.internal.cli.Problems.with;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.app.internal.output.Schemas;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CalibratedRunTest {
    private static final String PROBLEM = """
            data: {file: log.csv, states: [level], inputs: [valve]}
            model: {type: auto}
            method: calibrated
            coverage: 0.95
            history: log
            input: {lower: [-0.1], upper: [0.1]}
            steps: 5
            safety: {stayIn: {upper: [5]}}
            """;

    @TempDir
    Path folder;

    /** An oscillating level, whose rate is not logged. */
    private static String log(int seed, int rows) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("level,valve\n");
        double level = 0;
        double rate = 0;
        for (int k = 0; k < rows; k++) {
            double valve = random.nextDouble(-1, 1);
            text.append(level).append(',').append(valve).append('\n');
            rate += 0.3 * (valve - level - rate) + 0.01 * random.nextGaussian();
            level += rate;
        }
        return text.toString();
    }

    @BeforeEach
    void writeLog() throws IOException {
        Files.writeString(folder.resolve("log.csv"), log(1, 600));
    }

    private Path problem(String changes) throws IOException {
        return Files.writeString(folder.resolve("problem.json"), with(PROBLEM, changes));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            steps: 5                                                        | safe     | false | 2
            coverage: 0.999                                                 | unknown  | false | 2
            input: {center: [3]}                                            | unknown  | true  | 2
            {initial: {center: [0]}, history: {steady: [0]}, safety: {stayIn: {upper: [0.05]}}} | violated | false | 2
            {initial: {center: [0]}, history: {steady: {radius: [0.1]}}}    | safe     | false | 2
            {initial: {center: [0]}, history: {x: [[9], 0], u: [[9], {radius: [0.1]}]}, model: {lags: 2}} | safe | false | 2
            {model: {type: affine, lags: 4}}                                | safe     | false | 4
            """)
    void everyOutputSaysStatisticalAndNeverClaimsAProof(String changes, String verdict, boolean outside, int lags)
            throws IOException {
        Path json = folder.resolve("result.json");
        Path report = folder.resolve("report.html");
        Path picture = folder.resolve("sets.svg");
        Cli run = Cli.run(
                "run", problem(changes), "-o", json, "-o", report, "-o", picture, "-o", folder.resolve("a.mat"));
        assertThat(run.code()).as(run.err()).isEqualTo(verdict.equals("safe") ? 0 : 1);
        JsonNode result = JsonMapper.shared().readTree(json);
        assertThat(result.get("verdict").asString()).isEqualTo(verdict);
        assertThat(result.at("/diagnostics/outsideLog").asBoolean()).isEqualTo(outside);
        assertThat(result.at("/diagnostics/calibration/lags").asInt()).isEqualTo(lags);
        assertThat(Schemas.resultErrors(result)).isEmpty();
        assertThat(Schemas.problemErrors(with(PROBLEM, changes))).isEmpty();
        String page = Files.readString(report).replaceAll("(?s)<style>.*?</style>", "");
        for (String text : List.of(run.out() + run.err(), result.toString(), page, Files.readString(picture))) {
            assertThat(text.toLowerCase(Locale.ROOT))
                    .contains("statistical")
                    .doesNotContain("guaranteed", "prove", "proof");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            noise: {process: {estimate: 1.1}}          | 2 | noise: does not apply to method calibrated
            attained: true                             | 2 | attained: needs
            coverage: 95                               | 2 | coverage: is 95.0, but must be a share
            model: {lags: 0}                           | 2 | model.lags: is 0
            model: {lags: many}                        | 2 | model.lags:
            history: start                             | 2 | history:
            history: {steady: [0]}                     | 2 | initial: is missing
            {initial: {center: [0]}, model: {lags: 3}, history: {x: [[0]], u: [[0]]}} | 2 | 3 lags need the 2 steps
            {initial: {center: [0]}, history: {x: [[0, 1]], u: [[0]]}} | 2 | history.x[0]: has dimension 2
            steps: 700                                 | 3 | the log allows at most
            """)
    void aRefusalNamesItsKey(String changes, int code, String message) throws IOException {
        Cli run = Cli.run("run", problem(changes));
        assertThat(run.err()).contains(message);
        assertThat(run.code()).isEqualTo(code);
    }

    @Test
    void theOptionDropsTheNoiseBoundOfAnotherMethod() throws IOException {
        Path file = Files.writeString(
                folder.resolve("bounded.yaml"),
                "{data: {file: log.csv, states: [level], inputs: [valve], precision: 1e-9}, steps: 3,"
                        + " noise: {process: {estimate: 1.1}}, initial: {center: [0]}, input: {center: [0]}}");
        JsonNode compared =
                Cli.run("run", file, "--compare", "calibrated", "--out", "-").json();
        JsonNode alone =
                Cli.run("run", file, "--method", "calibrated", "--out", "-").json();
        assertThat(compared.get("guarantee").asString()).isEqualTo("conditional");
        assertThat(compared.at("/compared/0/steps")).isEqualTo(alone.get("steps"));
        assertThat(alone.get("guarantee").asString()).isEqualTo("statistical");
    }

    @Test
    void validateTakesEachHistoryFromTheHeldOutLog() throws IOException {
        Path file = problem("{model: {type: affine, lags: 3}, initial: {center: [0]}, history: {steady: [0]}}");
        Path heldOut = Files.writeString(folder.resolve("other.csv"), log(2, 1_007));
        JsonNode all =
                Cli.run("validate", file, "--data", heldOut, "--out", "-").json();
        assertThat(all.at("/stretches/total").asInt()).isEqualTo(1_000);
        assertThat(all.at("/stretches/contained").asInt()).isBetween(920, 990);
        JsonNode some = Cli.run("validate", file, "--data", heldOut, "--every", 10, "--out", "-")
                .json();
        assertThat(some.at("/stretches/total").asInt()).isEqualTo(100);
        assertThat(Cli.run("validate", file, "--data", heldOut, "--every", 0).err())
                .contains("--every");
        Files.writeString(heldOut, log(2, 3));
        assertThat(Cli.run("validate", file, "--data", heldOut).err()).contains("run has the 4 rows");
    }

    @Test
    void aStudyGivesWhatRunGives() throws IOException {
        problem("sets: false");
        Path study = Files.writeString(
                folder.resolve("study.yaml"), "{problem: problem.json, sweep: {coverage: [0.9, 0.95], steps: [3, 5]}}");
        assertThat(Cli.run("batch", study, "--out", folder.resolve("out")).code())
                .isZero();
        List<String> rows = Files.readAllLines(folder.resolve("out/results.jsonl"));
        assertThat(rows).hasSize(4);
        for (String line : rows) {
            JsonNode row = JsonMapper.shared().readTree(line);
            Path alone = Files.writeString(
                    folder.resolve("one.json"),
                    with(with(PROBLEM, "sets: false"), row.get("parameters").toString()));
            assertThat(row.get("steps"))
                    .isEqualTo(Cli.run("run", alone, "--out", "-").json().get("steps"));
        }
    }
}
