package org.zonoreach.app.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.app.internal.cli.Problems.LINE;
import static org.zonoreach.app.internal.cli.Problems.TURN;
import static org.zonoreach.app.internal.cli.Problems.numbers;
import static org.zonoreach.app.internal.cli.Problems.result;
import static org.zonoreach.app.internal.cli.Problems.tree;
import static org.zonoreach.app.internal.cli.Problems.with;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.cli.Problems;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.output.Schemas;
import tools.jackson.databind.JsonNode;

class ProblemKeysTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    {lower: [1, 3], upper: [2, 5]}                             | -5 | -3 | 1  | 2
                    {center: [1, 3], radius: [2, 1]}                           | -4 | -2 | -1 | 3
                    {center: [1, 3], radius: 2}                                | -5 | -1 | -1 | 3
                    {radius: [2, 1]}                                           | -1 | 1  | -2 | 2
                    {center: [1, 3]}                                           | -3 | -3 | 1  | 1
                    {generators: [[1, 2], [0, 4]]}                             | -6 | 6  | -1 | 1
                    {c: [0, 0], G: [[1, 2], [0, 4]]}                           | -4 | 4  | -3 | 3
                    {G: [[1], [2]]}                                            | -2 | 2  | -1 | 1
                    {generators: [[1, 0], [0, 1]], A: [[1, 1]], b: [1.5]}      | -1 | -0.5 | 0.5 | 1
                    {G: [[1, 0], [0, 1]], b: 0.5, A: {size: [1, 2], row: [0], column: [1], value: [1]}} | -0.5 | -0.5 | -1 | 1
                    """)
    void readsEachFormOfSet(String set, double low1, double high1, double low2, double high2) {
        String problem = with(TURN, "initial: " + set);
        JsonNode step = result(problem).at("/steps/1");
        assertThat(numbers(step.get("lower"))).containsExactly(new double[] {low1, low2}, within(1e-5));
        assertThat(numbers(step.get("upper"))).containsExactly(new double[] {high1, high2}, within(1e-5));
        assertThat(Schemas.problemErrors(problem)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    steps: 1                                                   | 0.3  | 0.7
                    {side: {lower: [[0.5, null]]}}                             | 0.4  | 0.7
                    {side: {Q: [[1]], Y: [[0.45, 1]], R: [[0, null]]}}         | 0.35 | 0.55
                    {input: [{center: [1]}]}                                   | 1.2  | 1.8
                    {noise: {process: {radius: 0.1}, regression: {radius: 0.1}}} | 0.2 | 0.8
                    {model: {type: polynomial, monomials: [[2, 0], [0, 1]]}, initial: {center: 2}} | 1.5 | 2.5
                    {method: zonotope, checkData: false, order: 1}             | 0.3  | 0.7
                    """)
    void eachKeyHasItsEffect(String changes, double lower, double upper) {
        String problem = with(LINE, changes);
        JsonNode step = result(problem).at("/steps/1");
        assertThat(step.at("/lower/0").asDouble()).isCloseTo(lower, within(1e-5));
        assertThat(step.at("/upper/0").asDouble()).isCloseTo(upper, within(1e-5));
        assertThat(Schemas.problemErrors(problem)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    model: {type: affine}                                              | guaranteed
                    model: {type: polynomial, degree: 2}                               | guaranteed
                    model: {type: lipschitz, constant: 2}                              | guaranteed
                    model: {type: lipschitz, constant: [[1, 1]], coveringRadius: 3}    | guaranteed
                    model: {type: lipschitz, constant: estimate}                       | conditional
                    model: {type: lipschitz, constant: [2], coveringRadius: estimate}  | conditional
                    noise: {process: {estimate: 1.2}}                                  | conditional
                    noise: {process: {radius: 0.01}, measurement: {radius: 0.001}}     | guaranteed
                    method: residual                                                   | none
                    """)
    void theGuaranteeFollowsTheSettings(String changes, String guarantee) {
        String problem = with(Problems.ring("x"), changes);
        JsonNode result = result(problem);
        assertThat(result.get("guarantee").asString()).isEqualTo(guarantee);
        assertThat(result.get("steps")).isNotEqualTo(result(Problems.ring("x")).get("steps"));
        assertThat(Schemas.problemErrors(problem)).isEmpty();
        assertThat(Schemas.resultErrors(result)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    {stayIn: {upper: [2.1, null]}}                          | safe
                    {stayIn: {lower: [-4, -.inf], upper: [null, 6]}}        | violated
                    {stayIn: {H: [[1, 1]], h: [7.1]}}                       | safe
                    {stayIn: {H: [[1, 1]], h: [6.9]}}                       | violated
                    {avoid: {center: [0, 0], radius: 1}}                    | safe
                    {avoid: [{center: [0, 3.5], generators: [[1.5, 0]]}]}   | unknown
                    {avoid: [{center: [0, 3.5], radius: [1.5, 1e-6]}]}      | violated
                    {avoid: [{center: [0, 2], generators: [[2, -2]]}]}      | safe
                    """)
    void readsEachFormOfRegion(String safety, String verdict) {
        Cli run = Cli.withInput(TURN + "safety: " + safety, "run", "-", "--out", "-");
        assertThat(run.json().get("verdict").asString()).isEqualTo(verdict);
        assertThat(run.code()).isEqualTo(verdict.equals("safe") ? 0 : 1);
    }

    @Test
    void passesThePrecisionOn() {
        JsonNode result = result(LINE.replace("data:", "data:\n  precision: [0.01, 0.02]"));
        assertThat(numbers(result.at("/diagnostics/precision"))).containsExactly(0.01, 0.02);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    steps: 1      | methd: tight                  | line 7: unknown key "methd". Did you mean "method"?
                    radius: [0.1] | raduis: [0.1]                 | line 4: unknown key "raduis" in noise.process. Did you mean "radius"?
                    trajectories  | trajectory_s                  | line 2: unknown key "trajectory_s" in data.
                    steps: 1      | sets: false                   | input: steps: is missing
                    steps: 1      | steps: 1.5                    | line 7: steps: is 1.5, but must be a whole number
                    steps: 1      | steps: 3000000000             | line 7: steps: is 3000000000, which is out of range
                    steps: 1      | steps: 200000                 | line 7: steps: is 200000, but must be from 0 to 100000
                    steps: 1      | steps:                        | line 7: steps: is empty
                    center: [1]   | center: [1, 2]                | line 5: initial: has dimension 2, but needs 1
                    center: [1]   | center: [1e999]               | line 5: initial.center[0]: is Infinity
                    center: [1]   | center: [1 m]                 | line 5: initial.center[0]: is "1 m", but must be a number
                    center: [1]   | center: []                    | line 5: initial.center: has dimension 0
                    center: [1]   | lower: [1], upper: [0]        | line 5: initial: entry 1 has lower bound 1.0
                    center: [1]   | lower: [null], upper: [0]     | line 5: initial.lower[0]: is empty
                    center: [1]   | lower: [0], radius: [1]       | line 5: initial.radius: does not go with lower and upper
                    center: [1]   | c: [0], generators: [[1]]     | line 5: initial.generators: does not go with c and G
                    center: [1]   | generators: [[1], [1, 2]]     | line 5: initial.generators[1]: has length 2, but the first row
                    center: [1]   | generators: [1, 2]            | line 5: initial.generators: must be a list of rows
                    center: [1]   | generators: [[1]], A: [[1]]   | line 5: initial.b: is missing
                    center: [1]   | G: [[1]], A: [[1]], b: [2]    | line 5: initial:
                    center: [1]   | H: [[1]], h: [1]              | line 5: unknown key "H" in initial
                    radius: [0.1] | radius: [-0.1]                | line 4: noise.process: entry 1 of radius is -0.1
                    radius: [0.1] | radius: [1], estimate: 2      | line 4: noise.process: has both estimate and a set
                    radius: [0.1] | G: [[1]], A: [[1]], b: [0]    | line 4: noise.process: cannot have constraints
                    {center: [0]} | [{center: 0}, {center: 0}]    | line 6: input: lists 2 sets for 1 steps
                    data:         | method: tigth¶data:           | line 1: method: "tigth" is not known. Did you mean "tight"?
                    data:         | model: afine¶data:            | line 1: model: "afine" is not known. Did you mean
                    data:         | model: {degree: 2}¶data:      | line 1: model.degree: does not apply to type linear
                    data:         | model: {type: polynomial}¶data: | line 1: model: a polynomial needs either degree or monomials
                    data:         | model: {type: known, A: 1}¶data: | line 2: data: is not used by a known model
                    data:         | side: {Q: 1, lower: 1}¶data:  | line 1: side: must be either
                    data:         | method: zonotope¶side: {lower: [[0, 0]]}¶data: | line 2: side: cannot be used with method zonotope
                    data:         | safety: {avoid: []}¶data:     | line 1: safety: requires nothing
                    data:         | attained: 1¶data:             | line 1: attained: is 1, but must be true or false
                    """)
    void namesTheLineAndTheKey(String original, String changed, String message) {
        Cli run = Cli.withInput(LINE.replace(original, changed.replace('¶', '\n')), "run", "-");
        assertThat(run.err())
                .startsWith("error: standard input")
                .contains(message)
                .hasLineCount(1);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void oneLearnedModelServesProblemsWithTheSameKey() {
        JsonNode other = tree(with(LINE, "initial: {center: 2}"));
        assertThat((JsonNode) Learning.key(other))
                .isEqualTo(Learning.key(tree(LINE)))
                .isNotEqualTo(Learning.key(tree(with(LINE, "method: zonotope"))));
        Learned learned = Learning.parse(tree(LINE), FileSource.forbidden("")).learn(Execution.defaults());
        Outcome outcome = learned.answer(Question.parse(other), Execution.defaults());
        assertThat(outcome.result().last().hull().upper()[0]).isCloseTo(1.3, within(1e-6));
    }
}
