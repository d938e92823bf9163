package org.zonoreach.app.internal.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.problem.Document;
import tools.jackson.databind.JsonNode;

class SelectionTest {
    @TempDir
    Path folder;

    /** A resonant plant, logged without its speed by a noisy sensor, and with a second input that may be idle. */
    private Path resonant(String name, long seed, boolean idleInput) throws IOException {
        Random random = new Random(seed);
        StringBuilder log = new StringBuilder(idleInput ? "y,u1,u2\n" : "y,u1\n");
        double position = 0;
        double speed = 0;
        for (int t = 0; t < 1500; t++) {
            double u = random.nextDouble(-1, 1);
            log.append(position + 0.02 * random.nextGaussian() + "," + u + (idleInput ? ",0\n" : "\n"));
            position += 0.3 * speed;
            speed += -0.3 * position - 0.1 * speed + u + 0.02 * random.nextGaussian();
        }
        return Files.writeString(folder.resolve(name), log);
    }

    @Test
    void theChosenProblemIsNarrowAndHoldsOnANewLog() throws IOException {
        Path log = resonant("log.csv", 1, false);
        Path problem = folder.resolve("problem.yaml");
        Cli plain = Cli.run("init", log, "--out", problem);
        assertThat(plain.err()).contains("outgrow the log", "--auto");
        assertThat(problem).content().contains("model: {type: affine}", "method: tight");
        Path report = folder.resolve("report.html");
        assertThat(Cli.run("run", problem, "--out", report)
                        .out()
                        .lines()
                        .skip(1)
                        .findFirst())
                .get()
                .asString()
                .startsWith("The sets are uninformative");
        assertThat(report).content().contains("<h1>Uninformative sets</h1>");
        assertThat(Cli.run("run", problem, "--out", "-")
                        .json()
                        .at("/diagnostics/uninformative")
                        .asString())
                .contains("times as wide");

        Cli chosen = Cli.run("init", log, "--auto", "--steps", 15, "--out", problem, "--force");
        assertThat(chosen.out())
                .contains("15 steps after", "conditional", "Chose calibrated", "Guarantee: statistical");
        assertThat(Cli.run("run", problem).code()).isZero();
        JsonNode fresh = Cli.run("validate", problem, "--data", resonant("new.csv", 2, false), "--out", "-")
                .json();
        assertThat(fresh.get("horizon").asInt()).isEqualTo(15);
        assertThat(fresh.get("width").asDouble()).isLessThan(0.15);
        assertThat(fresh.at("/stretches/contained").asDouble())
                .isGreaterThan(0.95 * fresh.at("/stretches/total").asInt());
    }

    @Test
    void theRowsThatAdviceBlamesCanBePastedIn() throws IOException {
        Path log = resonant("it's, a log.csv", 1, false);
        List<String> lines = new ArrayList<>(Files.readAllLines(log));
        lines.set(700, "500,0");
        Files.write(log, lines);
        Path problem = folder.resolve("problem.yaml");
        Cli.run("init", log, "--out", problem);
        Matcher advice = Pattern.compile("data\\.(exclude: .*701'])")
                .matcher(Cli.run("run", problem).out());
        assertThat(advice.find()).isTrue();
        Files.writeString(
                problem, Files.readString(problem).replace("\ndata:\n", "\ndata:\n  " + advice.group(1) + "\n"));
        assertThat(Cli.run("run", problem).out())
                .contains("from 1497 transitions")
                .doesNotContain("Spikes");
    }

    @Test
    void aBoundIsPreferredWhereItCostsLittle() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("x1,u1\n");
        double x = 0;
        for (int t = 0; t < 400; t++) {
            double u = random.nextDouble(-1, 1);
            text.append(x + "," + u + "\n");
            x = 0.3 * x + u + (random.nextBoolean() ? 0.01 : -0.01);
        }
        Path log = Files.writeString(folder.resolve("log.csv"), text);
        assertThat(Cli.run("init", log, "--out", "-").err()).doesNotContain("--auto");
        assertThat(Cli.run("init", log, "--auto", "--out", "-").out())
                .contains("model: {type: affine}", "method: tight");
    }

    @Test
    void anIdleInputRulesOutOnlyTheBounds() throws IOException {
        resonant("log.csv", 1, true);
        JsonNode result = Selection.select(
                Document.parse("p.yaml", "data: {file: log.csv, inputs: [u1, u2]}")
                        .tree(),
                FileSource.relativeTo(folder),
                Document.parse("o.yaml", "steps: 5").tree(),
                Execution.defaults(),
                2);
        assertThat(result.at("/trials/0/failure").asString()).contains("u2");
        assertThat(result.get("guessed")).hasToString("[\"states\"]");
        Path problem = Files.writeString(
                folder.resolve("p.json"), result.get("problem").toString());
        JsonNode run = Cli.run("run", problem, "--out", "-").json();
        assertThat(run.get("guarantee").asString()).isEqualTo("statistical");
        assertThat(run.get("steps")).hasSize(6);
    }

    @Test
    void shortRunsShortenTheHorizonAndAScrapIsRefused() throws IOException {
        assertThat(Cli.run("init", "../examples/polynomial/log.csv", "--auto", "--out", "-")
                        .out())
                .contains("steps: 3");
        Path scrap = Files.writeString(folder.resolve("log.csv"), "x1,u1\n1,0\n2,1\n4,3\n");
        Cli refused = Cli.run("init", scrap, "--auto", "--out", folder.resolve("p.yaml"));
        assertThat(refused.code()).as(refused.err()).isEqualTo(3);
        assertThat(folder.resolve("p.yaml")).doesNotExist();
        assertThat(Cli.run("init", scrap, "--auto", "--steps", 0, "--out", "-").err())
                .contains("--steps");
    }
}
