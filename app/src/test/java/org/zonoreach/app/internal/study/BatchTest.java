package org.zonoreach.app.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.output.Schemas;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.kernel.Workers;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class BatchTest {
    private Bench bench;

    @BeforeEach
    void writeProblem(@TempDir Path folder) {
        bench = new Bench(folder.resolve("a [folder] with spaces"));
    }

    @Test
    void eachRowIsWhatRunGivesForItsParameters() throws Exception {
        Cli batch = bench.batch("""
                problem: base.yaml
                sweep:
                  steps: [2, 4]
                  method: [zonotope, tight]
                  noise.process.radius: [[0.01], [0.02]]
                  initial.center[0]: [-1, 3]
                """);
        assertThat(batch.code()).as(batch.err()).isZero();
        List<JsonNode> rows = bench.rows();
        assertThat(rows).hasSize(16);
        for (int job = 0; job < 16; job++) {
            int steps = job < 8 ? 2 : 4;
            String method = job % 8 < 4 ? "zonotope" : "tight";
            String radius = job % 4 < 2 ? "0.01" : "0.02";
            String center = job % 2 == 0 ? "-1" : "3";
            bench.write("one.yaml", Bench.PROBLEM.replace("0.01", radius).replace("[1]", "[" + center + "]"));
            JsonNode alone = Cli.run(
                            "run",
                            bench.folder().resolve("one.yaml"),
                            "--steps",
                            steps,
                            "--method",
                            method,
                            "--out",
                            "-")
                    .json();
            assertThat(rows.get(job).get("steps")).isEqualTo(alone.get("steps"));
            assertThat(rows.get(job).at("/parameters/initial.center[0]").asString())
                    .isEqualTo(center);
            NamedCsvRecord line = bench.summary().get(job);
            assertThat(line.getField("method")).isEqualTo(method);
            assertThat(line.getField("noise.process.radius")).isEqualTo("[" + radius + "]");
            JsonNode last = alone.get("steps").get(steps);
            assertThat(Double.parseDouble(line.getField("mean_width")))
                    .isCloseTo(
                            last.at("/upper/0").asDouble() - last.at("/lower/0").asDouble(), within(1e-12));
        }
        Path plot = bench.out().resolve("sweep.svg");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(plot.toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("mean width", "method = tight");
    }

    @Test
    void jobsThatDifferInTheQuestionShareAModel() throws IOException {
        bench.write("study.yaml", """
                problem: base.yaml
                sweep: {steps: {from: 1, to: 5}, "noise.process.radius[0]": {from: 0.01, to: 0.02, count: 20}, order: [5, 9]}
                """);
        Study study = Study.read(bench.study());
        JobRunner runner = new JobRunner(study, Execution.defaults().threads(1), 2);
        Workers.of(2).forEach(200, turn -> runner.row(study.grid().jobAt(turn)));
        assertThat(runner.modelsLearned()).isEqualTo(20);
        assertThat(IntStream.range(0, 200).map(study.grid()::jobAt).distinct()).hasSize(200);
    }

    @Test
    void aFailingJobIsARowAndTheRestGoOn() throws IOException {
        bench.write("cases/1.yaml", Bench.PROBLEM.replace("log.csv", "../log.csv"));
        bench.write("cases/2.yaml", "steps: [");
        bench.write("cases/3.yaml", Bench.PROBLEM);
        bench.write(
                "cases/10.yaml", Bench.PROBLEM.replace("log.csv", "../log.csv").replace("0.01", "1e-9"));
        bench.write("=1+1 é.yaml", Bench.PROBLEM + "safety: {stayIn: {lower: [0.5], upper: [2]}}");
        Cli batch = bench.batch("problems: [cases/*.yaml, '=*.yaml', cases/1.yaml]");
        assertThat(bench.rows()).extracting(row -> row.get("code").asInt()).containsExactly(0, 2, 2, 3, 1);
        assertThat(bench.rows().get(2).at("/error/message").asString()).contains("no file log.csv");
        assertThat(batch.code()).isEqualTo(3);
        assertThat(batch.out()).contains("5 jobs: 2 ok, 3 error.");
        assertThat(batch.err()).contains("job 1", "cases/2.yaml");
        assertThat(bench.summary().get(4).getField("problem")).startsWith("'=1+1");
    }

    @Test
    void monteCarloComparesWithTheTrueSystem() throws IOException {
        Cli batch = bench.batch("""
                problem: base.yaml
                simulate:
                  system: {A: [[0.5]]}
                  noise: {process: {radius: [0.01]}}
                  initial: {lower: [1], upper: [2]}
                  steps: 2
                seeds: 10
                sweep:
                  simulate.runs: [2, 20]
                  checkData: [false]
                  method: [zonotope]
                  noise.process.radius: [[0.01], [0.0001]]
                """);
        assertThat(batch.out()).contains("contain the true system's in 20 of 40");
        for (JsonNode row : bench.rows()) {
            boolean honest = row.at("/parameters/noise.process.radius/0").asDouble() == 0.01;
            assertThat(row.at("/truth/contained").asBoolean()).isEqualTo(honest);
            assertThat(row.at("/truth/width").asDouble()).isCloseTo(0.2 / 8 + 0.02 * 1.75, within(1e-12));
            assertThat(row.at("/diagnostics/samples").asInt())
                    .isEqualTo(2 * row.at("/parameters/simulate.runs").asInt());
        }
        assertThat(bench.summary().stream()
                        .map(line -> line.getField("mean_width"))
                        .distinct())
                .hasSize(40);
    }

    @Test
    void nullRemovesAKeyAndCommasTiePaths() throws IOException {
        bench.batch("""
                problem: base.yaml
                sweep:
                  safety: [null, {stayIn: {lower: [-9], upper: [9]}}]
                  initial.center.0, initial.radius.0: [2]
                """);
        assertThat(bench.rows())
                .extracting(row -> row.path("verdict").asString(""))
                .containsExactly("", "safe");
        assertThat(bench.rows().get(0).at("/steps/0/upper/0").asDouble()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {from: 1, to: 4}                          | 1 2 3 4
            {from: 0.1, to: 0.45, step: 0.1}          | 0.1 0.2 0.3 0.4
            {from: 3, to: -1, step: -2}               | 3 1 -1
            {from: 0, to: 0.9, count: 4}              | 0 0.3 0.6 0.9
            {from: 7, to: 9, count: 1}                | 7
            {from: 0.02, to: 20, count: 4, log: true} | 0.02 0.2 2 20
            """)
    void rangesGiveRoundValues(String range, String values) throws IOException {
        bench.batch("problem: base.yaml\nsweep:\n  initial.center.0: " + range);
        assertThat(bench.summary())
                .extracting(line -> line.getField("initial.center.0"))
                .containsExactly(values.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            swep: {}                                         | Did you mean "sweep"
            problems: [base.yaml]                            | one of problem
            sweep: {metod: [tight]}                          | Did you mean "method"
            sweep: {noise.proces.radius: [[1]]}              | Did you mean "process"
            sweep: {steps: 3}                                | line 2: sweep.steps: must be a list
            sweep: {steps: []}                               | gives no value
            sweep: {noise: {process: [1]}}                   | with dots
            sweep: {a b: [1]}                                | is not a path
            sweep: {initial.center.4: [1]}                   | with an entry 4
            sweep: {steps.x: [1]}                            | is not a table
            sweep: {steps: {from: 3, to: 1}}                 | never gets from
            sweep: {steps: {from: 0, to: 1e300}}             | past the limit
            sweep: {steps: {from: 1, to: 1e4}, order: {from: 1, to: 1e4}} | past the limit
            sweep: {order: {from: 0, to: 1, count: 2, log: true}}         | above 0
            sweep: {initial.center: [[1]], initial: [{}]}    | comes later
            sweep: {simulate.steps: [1]}                     | simulates nothing
            seeds: 3                                         | needs a system
            simulate: fiv-state                              | Did you mean "five-state"
            simulate: none.yaml                              | no file none.yaml
            """)
    void aBadStudyIsRefusedBeforeAnythingIsWritten(String line, String message) {
        Cli batch = bench.batch("problem: base.yaml\n" + line);
        assertThat(batch.err()).contains(message);
        assertThat(batch.code()).isEqualTo(2);
        assertThat(bench.out()).doesNotExist();
    }

    @Test
    void theExamplesRunAndFitTheSchema() throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(SchemaLocation.of("classpath:org/zonoreach/schema/study.schema.json"));
        for (String name : List.of("sweep", "monte-carlo")) {
            Path study = Path.of("../examples/study/" + name + ".yaml");
            Path out = bench.out().resolve(name);
            Cli batch = Cli.run("batch", study, "--out", out);
            assertThat(batch.code()).as(batch.err()).isZero();
            assertThat(schema.validate(Document.read(study).tree())).isEmpty();
            JsonNode row = JsonMapper.shared()
                    .readTree(Files.readAllLines(out.resolve("results.jsonl")).get(0));
            assertThat(Schemas.resultErrors(row)).isEmpty();
        }
        assertThat(schema.validate(JsonMapper.shared().readTree("{\"problem\": \"a\", \"seeds\": 2}")))
                .isNotEmpty();
    }
}
