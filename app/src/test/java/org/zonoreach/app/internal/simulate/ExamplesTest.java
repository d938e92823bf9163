package org.zonoreach.app.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Interval;
import tools.jackson.databind.JsonNode;

/** Each folder of examples/ has a system.yaml, the log made from it, and problems on that log. */
class ExamplesTest {
    private static final Path EXAMPLES = Path.of("../examples");
    private static final String SYSTEM = "system.yaml";

    /** Its problems see one state of two, so they are tested on a new log and not against true hulls. */
    private static final Path CRANE = EXAMPLES.resolve("crane");

    static List<Path> systems() throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES)) {
            return files.filter(file -> file.endsWith(SYSTEM)).sorted().toList();
        }
    }

    static List<Path> problems() throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".yaml") && !file.endsWith(SYSTEM))
                    .filter(file -> Files.exists(file.resolveSibling(SYSTEM)))
                    .filter(file -> !file.startsWith(CRANE))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("systems")
    void theLogIsWhatItsSystemGives(Path system) {
        assertThat(system.resolveSibling("log.csv"))
                .hasContent(Cli.run("simulate", system).out());
        var schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(SchemaLocation.of("classpath:org/zonoreach/schema/simulation.schema.json"));
        assertThat(schema.validate(Document.read(system).tree())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theSetsContainWhatTheTrueSystemReaches(Path problem) throws IOException {
        Cli result = Cli.run("run", problem, "--out", "-");
        assertThat(result.code()).as(result.err()).isEqualTo(problem.endsWith("windup.yaml") ? 1 : 0);
        assertThat(result.out()).doesNotContain("uninformative");
        Question question = Question.parse(Document.read(problem).tree());
        Simulation system = Simulation.parse(
                Field.root(Document.read(problem.resolveSibling(SYSTEM)).tree()));
        ConvexSet initial = question.initial().orElseThrow();
        List<Interval> truth = question.controller()
                .map(law -> system.trueHullsUnder(law, initial, question.inputs(), question.steps()))
                .orElseGet(() -> system.trueHulls(initial, question.inputs(), question.steps()));
        JsonNode steps = result.json().get("steps");
        assertThat(steps).hasSameSizeAs(truth);
        for (int k = 0; k < truth.size(); k++) {
            for (int i = 0; i < truth.get(k).dimension(); i++) {
                assertThat(steps.get(k).get("lower").get(i).asDouble())
                        .isLessThan(truth.get(k).lower()[i] + 1e-12);
                assertThat(steps.get(k).get("upper").get(i).asDouble())
                        .isGreaterThan(truth.get(k).upper()[i] - 1e-12);
            }
        }
        assertThat(Files.readString(Path.of("../docs/examples.md")))
                .contains(EXAMPLES.relativize(problem).toString().replace('\\', '/'));
    }

    @Test
    void theCraneStaysInItsSetsOnANewLog(@TempDir Path folder) {
        Path log = folder.resolve("new.csv");
        Cli.run("simulate", CRANE.resolve(SYSTEM), "--seed", 2, "--out", log);
        JsonNode calibrated = Cli.run("validate", CRANE.resolve("problem.yaml"), "--data", log, "--out", "-")
                .json();
        assertThat(calibrated.at("/stretches/contained").asDouble()
                        / calibrated.at("/stretches/total").asInt())
                .isBetween(0.97, 1.0);
        assertThat(calibrated.get("width").asDouble()).isLessThan(0.06);
        assertThat(Cli.run("validate", CRANE.resolve("bounded.yaml"), "--data", log, "--every", 700)
                        .out())
                .contains("5 of 5", "No miss.");
    }

    @Test
    void aStudyOfTheCraneSaysThatItsSetsAreStatistical(@TempDir Path folder) throws IOException {
        assertThat(Cli.run("batch", EXAMPLES.resolve("study/coverage.yaml"), "--out", folder)
                        .out())
                .contains("12 statistically safe", "The sets of 12 jobs are statistical");
        List<Double> widthsAtEightLags = Files.readAllLines(folder.resolve("summary.csv")).stream()
                .map(row -> row.split(",", -1))
                .filter(cells -> cells[2].equals("8"))
                .map(cells -> Double.valueOf(cells[10]))
                .toList();
        assertThat(widthsAtEightLags).hasSize(4).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void theCarIsPredictedOneStepAheadOnAnotherDrive() {
        Path car = EXAMPLES.resolve("car");
        assertThat(car.resolve("held-out.csv"))
                .hasContent(Cli.run("simulate", car.resolve(SYSTEM), "--seed", 2, "--runs", 2)
                        .out());
        assertThat(Cli.run("validate", car.resolve("problem.yaml"), "--data", car.resolve("held-out.csv"))
                        .out())
                .contains("40 of 40 (100.0%)", "No miss.");
    }
}
