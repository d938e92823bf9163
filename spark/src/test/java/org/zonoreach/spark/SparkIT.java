package org.zonoreach.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.launch.Commands;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Submits the packaged jar, and compares its rows with those of {@code zonoreach batch}. */
@Timeout(180)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs symbolic links")
class SparkIT {
    private Path folder;
    private Path study;
    private Path results;

    @BeforeEach
    void writeProblem(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path temporary) throws IOException {
        folder = temporary;
        study = Files.createDirectory(folder.resolve("my study")).resolve("study.yaml");
        results = folder.resolve("spark/results.jsonl");
        Files.writeString(study.resolveSibling("log.csv"), "x\n1\n0.505\n0.2475\n0.13\n0.06\n");
        Files.copy(
                Path.of("../app/src/test/resources/org/zonoreach/app/internal/log/book.xlsx"),
                study.resolveSibling("book.xlsx"));
        Files.writeString(study.resolveSibling("base.yaml"), """
                data: {file: log.csv, states: [1]}
                noise: {process: {radius: [0.01]}}
                initial: {center: [1], radius: [0.1]}
                steps: 3
                """);
    }

    @Test
    void localModeResumesWhatBatchBegan() throws Exception {
        Files.writeString(study, """
                problem: base.yaml
                sweep: {data.file: [log.csv, missing.csv, book.xlsx], method: [zonotope, tight], steps: [1, 2, 3]}
                """);
        int code = batch("spark");
        Files.write(results, Arrays.copyOf(Files.readAllBytes(results), 3000));
        try (Cluster cluster = new Cluster(folder.resolve("home"))) {
            Process driver = cluster.submit("local[2]", study, "--out", results.getParent(), "--shared-files");
            assertThat(driver.waitFor()).as(cluster.log("driver")).isEqualTo(code);
            assertThat(cluster.log("driver")).contains("of 18 jobs were already done");
        }
        assertSameRowsAsBatch(18);
    }

    @Test
    void aClusterOutlivesAWorkerAndNeedsNoFileOfTheDriver() throws Exception {
        Files.writeString(study, """
                problem: base.yaml
                sweep:
                  noise.process.radius.0: {from: 0.001, to: 0.1, count: 100}
                  initial.center.0: {from: 1, to: 20}
                """);
        Path hidden = folder.resolve("hidden");
        try (Cluster cluster = new Cluster(folder.resolve("home"))) {
            String master = cluster.startMaster();
            cluster.startWorker("survivor", master);
            Process victim = cluster.startWorker("victim", master);
            Process driver = cluster.submit(master, study, "--out", results.getParent());
            while (results.toFile().length() == 0) {
                cluster.requireAllAlive();
                Thread.sleep(5);
            }
            Cluster.kill(victim);
            Files.move(study.getParent(), hidden);
            assertThat(Files.readAllLines(results).size()).isLessThan(2000);
            assertThat(driver.waitFor()).as(cluster.log("driver")).isEqualTo(ExitCode.DATA);
            assertThat(cluster.log("driver")).contains("Lost executor", "2000 jobs: ");
        }
        Files.move(hidden, study.getParent());
        assertSameRowsAsBatch(2000);
    }

    @Test
    void inClusterModeAFinishedStudyThatProvesNothingIsASuccess() throws Exception {
        Files.writeString(
                study.resolveSibling("base.yaml"), "safety: {stayIn: {upper: [0]}}", StandardOpenOption.APPEND);
        Files.writeString(study, "{problem: base.yaml, sweep: {steps: [1, 2]}}");
        assertThat(batch("spark")).isEqualTo(ExitCode.NOT_PROVED);
        try (Cluster cluster = new Cluster(folder.resolve("home"))) {
            Process driver = cluster.startAsDeployed(study, "--out", results.getParent());
            assertThat(driver.waitFor()).as(cluster.log("driver")).isZero();
            assertThat(cluster.log("driver")).contains("Running Spark version", "any job is 1");

            driver = cluster.startAsDeployed(study, "--out", "hdfs:///results");
            assertThat(driver.waitFor()).isEqualTo(ExitCode.BAD_INPUT);
            assertThat(cluster.log("driver")).contains("is an address");
            assertThat(folder.resolve("home/hdfs:")).doesNotExist();
        }
    }

    private int batch(String out) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        return Commands.execute(
                new Streams(InputStream.nullInputStream(), nowhere, nowhere, false),
                "batch",
                study.toString(),
                "--out",
                folder.resolve(out).toString());
    }

    private void assertSameRowsAsBatch(int jobs) throws IOException {
        batch("batch");
        List<JsonNode> expected = rows(folder.resolve("batch/results.jsonl"));
        assertThat(expected).hasSize(jobs).anyMatch(row -> row.has("steps")).anyMatch(row -> row.has("error"));
        assertThat(rows(results)).isEqualTo(expected);
        assertThat(Files.readAllLines(results.resolveSibling("summary.csv"))).hasSize(jobs + 1);
    }

    /** By job, without what depends on the machine. */
    private static List<JsonNode> rows(Path file) throws IOException {
        List<JsonNode> rows = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            ObjectNode row = (ObjectNode) JsonMapper.shared().readTree(line);
            row.remove("timing");
            row.withObjectProperty("diagnostics").remove("backend");
            rows.add(row);
        }
        rows.sort(Comparator.comparing(row -> row.get("job").asInt()));
        return rows;
    }
}
