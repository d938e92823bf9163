package org.zonoreach.app.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.zonoreach.app.internal.cli.Cli;
import tools.jackson.databind.JsonNode;

/** The short and other spellings that people type. */
class ShorthandTest {
    private static final String DATA =
            "data: {file: ../examples/linear/log.csv, states: [x1, x2, x3, x4, x5], inputs: u1, trajectory: run}\n";

    private static JsonNode steps(String problem) {
        Cli run = Cli.withInput(problem, "run", "-", "--out", "-");
        assertThat(run.code()).as(run.err()).isZero();
        return run.json().get("steps");
    }

    @Test
    void aWordIsAModelAndANumberARadius() {
        String problem = DATA + """
                model: %1$s
                noise: {process: {radius: %2$s}}
                initial: {radius: %2$s}
                input: {radius: 1}
                safety: {stayIn: {radius: %3$s}}
                steps: 2
                """;
        assertThat(steps(problem.formatted("Affine", "0.01", "99")))
                .isEqualTo(steps(
                        problem.formatted("{type: affine}", "[0.01, 0.01, 0.01, 0.01, 0.01]", "[99, 99, 99, 99, 99]")));
    }

    @Test
    void aKnownModelGivesTheDimensions() {
        JsonNode steps = steps("""
                model: {type: known, A: [[1, 0], [0, 1]], B: [[1, 1, 1], [0, 0, 1]]}
                noise: {process: {radius: 1}}
                initial: {radius: 10}
                input: [{radius: 100}]
                steps: 1
                """);
        assertThat(steps.at("/1/upper/0").asDouble()).isBetween(311.0, 311.001);
        assertThat(steps.at("/1/upper/1").asDouble()).isBetween(111.0, 111.001);
    }

    @Test
    void readsEverySpellingOfANumberButKeepsNames() {
        JsonNode tree = Document.parse(
                        "p.yaml", "a: [0x1F, -0o17, 0b101, 1_000, 0.000_5, box, a_1]\nstates: [0x1A, 1_2]")
                .tree();
        assertThat(tree.toString().replace('"', '\''))
                .isEqualTo("{'a':[31,-15,5,1000,5.0E-4,'box','a_1'],'states':['0x1A','1_2']}");
    }
}
