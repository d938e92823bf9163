package org.zonoreach.app.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.app.internal.cli.Problems.LINE;
import static org.zonoreach.app.internal.cli.Problems.TURN;
import static org.zonoreach.app.internal.cli.Problems.numbers;
import static org.zonoreach.app.internal.cli.Problems.result;
import static org.zonoreach.app.internal.cli.Problems.tree;
import static org.zonoreach.app.internal.cli.Problems.with;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.app.internal.Failure;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.cli.Problems;
import org.zonoreach.app.internal.problem.Document;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class ResultJsonTest {
    private static final Path STORED = Path.of("src/test/resources/format1");

    @Test
    void aSafeVerdictGivesItsLeastMargin() {
        JsonNode result = result(with(LINE, "{steps: 2, safety: {stayIn: {lower: -1}, avoid: [{lower: 9}]}}"));
        assertThat(result.at("/margin/distance").asDouble())
                .isCloseTo(result.at("/steps/2/lower/0").asDouble() + 1, within(1e-12));
        assertThat(result.at("/margin/step").asInt()).isEqualTo(2);
        assertThat(result.at("/margin/requirement").asString()).isEqualTo("stayIn");
        assertThat(Schemas.resultErrors(result)).isEmpty();
    }

    @Test
    void theWitnessReplays() {
        JsonNode result = result(with(LINE, "{steps: 2, safety: {stayIn: {lower: 0.1}}}"));
        JsonNode witness = result.get("witness");
        double[] model = numbers(witness.at("/model/0"));
        double x = witness.at("/start/0").asDouble();
        for (int k = 0; k < witness.get("step").asInt(); k++) {
            x = model[0] * x
                    + model[1] * witness.at("/inputs/" + k + "/0").asDouble()
                    + witness.at("/noise/" + k + "/0").asDouble();
        }
        assertThat(x).isLessThan(0.1).isCloseTo(witness.at("/states/2/0").asDouble(), within(1e-12));
        assertThat(result.get("regressors").toString()).isEqualTo("[\"x1\",\"u1\"]");
        assertThat(Schemas.resultErrors(result)).isEmpty();
    }

    @Test
    void writesOnlyWhatIsAskedFor() {
        assertThat(result(LINE).at("/steps/1").propertyNames()).containsExactly("k", "lower", "upper", "set");
        JsonNode step = result(with(LINE, "{sets: false, attained: yes, directions: [[-2]]}"))
                .at("/steps/1");
        assertThat(step.propertyNames()).containsExactly("k", "lower", "upper", "support", "attained");
        assertThat(step.at("/support/0").asDouble()).isCloseTo(-0.6, within(1e-6));
        assertThat(step.at("/attained/upper/0").asDouble()).isCloseTo(0.7, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tight", "zonotope", "constrained"})
    void aSetPastedBackHasTheSameHull(String method) {
        String problem = with(Problems.ring("a", "b", "c"), "method: " + method);
        JsonNode last = result(problem).at("/steps/5");
        JsonNode again = result(with(problem, "{steps: 0, initial: " + last.get("set") + "}"))
                .at("/steps/0");
        assertThat(numbers(again.get("lower"))).containsExactly(numbers(last.get("lower")), within(1e-6));
        assertThat(numbers(again.get("upper"))).containsExactly(numbers(last.get("upper")), within(1e-6));
    }

    @Test
    void aLargeConstraintMatrixIsSparseAndPastesBack() {
        ObjectNode problem = tree(with(TURN, "steps: 0"));
        ObjectNode initial = problem.putObject("initial");
        ArrayNode generators = initial.putArray("generators");
        ArrayNode a = initial.putArray("A");
        ArrayNode b = initial.putArray("b");
        // 75 pairs of factors, each pair adding up to 1.5.
        for (int pair = 0; pair < 75; pair++) {
            generators.addArray().add(1).add(0);
            generators.addArray().add(0).add(1);
            ArrayNode row = a.addArray();
            for (int j = 0; j < 150; j++) {
                row.add(j / 2 == pair ? 1 : 0);
            }
            b.add(1.5);
        }
        JsonNode result = result(problem.toString());
        assertThat(result.at("/steps/0/set/A/value")).hasSize(150);
        assertThat(Schemas.resultErrors(result)).isEmpty();
        problem.set("initial", result.at("/steps/0/set"));
        assertThat(numbers(result(problem.toString()).at("/steps/0/lower")))
                .containsExactly(new double[] {37.5, 37.5}, within(1e-4));
    }

    @Test
    void anErrorIsOneLineThatFitsTheSchema() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ResultJson.write(new Failure(3, "two\nlines"), out);
        assertThat(out.toString(UTF_8))
                .isEqualTo("{\"format\":1,\"status\":\"error\",\"error\":{\"code\":3,\"message\":\"two\\nlines\"}}\n");
        assertThat(Schemas.resultErrors(tree(out.toString(UTF_8)))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "methd: tight",
                "method: best",
                "initial: {center: [1], radius: [1], lower: [0]}",
                "model: {degree: 2}",
                "data: {file: log.csv, state: [x]}",
                "noise: {process: {G: [[1]], A: [[1]], b: [0]}}"
            })
    void theProblemSchemaRefusesWhatTheReaderRefuses(String change) {
        assertThat(Schemas.problemErrors(with(LINE, change))).isNotEmpty();
        assertThat(Cli.withInput(with(LINE, change), "run", "-").code()).isEqualTo(2);
    }

    @Test
    void theExamplesFitTheProblemSchema() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
            List<Path> problems = files.filter(file -> file.toString().endsWith(".yaml"))
                    .filter(file -> Document.read(file).tree().has("initial") && !file.endsWith("system.yaml"))
                    .toList();
            assertThat(problems).hasSizeGreaterThan(10);
            for (Path problem : problems) {
                assertThat(Schemas.problemErrors(Files.readString(problem)))
                        .as("%s", problem)
                        .isEmpty();
            }
        }
    }

    @Test
    void theManualsProblemRuns() throws IOException {
        String page = Files.readString(Path.of("../docs/problem-file.md"));
        String problem = page.split("```(yaml)?", -1)[1].replace("log.csv", "../examples/linear/log.csv");
        assertThat(Schemas.problemErrors(problem)).isEmpty();
        JsonNode result = result(problem);
        assertThat(result.get("verdict").asString()).isEqualTo("safe");
        assertThat(Schemas.resultErrors(result)).isEmpty();
    }

    /** The stored files are never rewritten: programs in the field rely on them. */
    @Test
    void aProblemOfFormat1StillGivesItsResult() throws IOException {
        JsonNode stored = tree(Files.readString(STORED.resolve("result.json")));
        Cli run = Cli.run("run", STORED.resolve("problem.yaml"), "--out", "-");
        assertThat(run.code()).isEqualTo(1);
        assertKeeps(stored, run.json(), "");
        assertThat(Schemas.resultErrors(stored)).isEmpty();
        assertThat(Schemas.problemErrors(Files.readString(STORED.resolve("problem.yaml"))))
                .isEmpty();
    }

    /** Every stored field keeps its name and kind. Prose, timing and the choice among equals may change in value. */
    private static void assertKeeps(JsonNode stored, JsonNode now, String path) {
        assertThat(now.getNodeType()).as(path).isEqualTo(stored.getNodeType());
        boolean free = List.of("/assumptions", "/reason", "/timing", "/diagnostics", "/witness", "/set").stream()
                .anyMatch(path::contains);
        if (stored.isObject()) {
            stored.properties().forEach(e -> assertKeeps(e.getValue(), now.path(e.getKey()), path + "/" + e.getKey()));
        } else if (stored.isArray() && !free) {
            assertThat(now).as(path).hasSameSizeAs(stored);
            for (int i = 0; i < stored.size(); i++) {
                assertKeeps(stored.get(i), now.get(i), path + "/" + i);
            }
        } else if (stored.isNumber() && !free) {
            assertThat(now.asDouble()).as(path).isCloseTo(stored.asDouble(), within(1e-5));
        } else if (!free) {
            assertThat(now).as(path).isEqualTo(stored);
        }
    }
}
