package org.zonoreach.app.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.cli.Child;
import org.zonoreach.app.internal.cli.Cli;

class ResumeTest {
    private static final String SMALL = "problem: base.yaml\nsweep: {steps: {from: 1, to: 6}}\n";
    private static final String LARGE = "problem: base.yaml\nsweep: {initial.center.0: {from: 1, to: 3000}}\n";

    private Bench bench;

    @BeforeEach
    void writeProblem(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    /** Each row has its own time, so a row that is still there was not computed again. */
    private void assertCompletes(int jobs) throws IOException {
        String before = new String(Files.readAllBytes(bench.results()), UTF_8);
        String whole = before.substring(0, before.lastIndexOf('\n') + 1);
        Cli batch = bench.again();
        assertThat(batch.code()).as(batch.err()).isZero();
        assertThat(Files.readString(bench.results()).startsWith(whole)).isTrue();
        assertThat(bench.rows()).hasSize(jobs);
        assertThat(bench.summary()).hasSize(jobs);
    }

    @Test
    void aFileCutAnywhereIsCompleted() throws IOException {
        bench.batch(SMALL);
        byte[] all = Files.readAllBytes(bench.results());
        int firstLine = new String(all, UTF_8).indexOf('\n');
        for (int length : new int[] {0, 1, firstLine, firstLine + 1, all.length / 2, all.length - 1, all.length}) {
            Files.write(bench.results(), Arrays.copyOf(all, length));
            assertCompletes(6);
        }
        Files.write(bench.results(), Arrays.copyOf(all, all.length + 4096));
        assertCompletes(6);
    }

    @Test
    @Timeout(120)
    void aSecondProcessIsRefusedAndAKilledOneResumed() throws Exception {
        bench.write("study.yaml", LARGE);
        // Interpreted, so that it is still at work when it is killed.
        List<String> command = Child.command("256m", "batch", bench.study(), "--out", bench.out());
        command.add(1, "-Xint");
        Process first = new ProcessBuilder(command)
                .inheritIO()
                .redirectInput(ProcessBuilder.Redirect.PIPE)
                .start();
        try {
            while (first.isAlive() && bench.results().toFile().length() < 10_000) {
                Thread.sleep(5);
            }
            Cli second = bench.again();
            assertThat(second.err()).contains("another process");
            assertThat(second.code()).isEqualTo(2);
        } finally {
            first.destroyForcibly().waitFor();
        }
        assertThat(Files.readAllLines(bench.results()).size()).isBetween(1, 2999);
        assertCompletes(3000);
    }

    /** A limit on the size of files fails a write part of the way through, as a full disk does. */
    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs ulimit")
    void aFullDiskLosesNothing() throws Exception {
        bench.write("study.yaml", LARGE);
        List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 100 && exec \"$@\"", "sh"));
        command.addAll(Child.command("256m", "batch", bench.study(), "--out", bench.out()));
        Process starved = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(starved.getInputStream().readAllBytes(), UTF_8);
        assertThat(starved.waitFor()).isEqualTo(2);
        assertThat(said)
                .contains("cannot write", Files.readAllLines(bench.results()).size() + " of 3000 jobs are saved");
        assertCompletes(3000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            study.yaml | to: 6 | to: 7 | the study has changed
            study.yaml | steps | order | the study has changed
            base.yaml  | 0.01  | 0.02  | base.yaml has changed
            log.csv    | 0.13  | 0.12  | log.csv has changed
            """)
    void aChangeIsNoticedAndNothingOverwritten(String name, String from, String to, String message) throws IOException {
        bench.batch(SMALL);
        byte[] results = Files.readAllBytes(bench.results());
        String original = Files.readString(bench.folder().resolve(name));
        bench.write(name, original.replace(from, to));
        Cli batch = bench.again();
        assertThat(batch.err()).contains(message);
        assertThat(batch.code()).isEqualTo(2);
        assertThat(bench.results()).hasBinaryContent(results);
        bench.write(name, original);
        assertCompletes(6);
    }

    @Test
    void commentsAndLayoutAreNoChange() throws IOException {
        bench.batch(SMALL);
        bench.write("study.yaml", "# note\nsweep:\n  steps: {to: 6.0, from: 1}\nproblem: base.yaml");
        bench.write("base.yaml", Bench.PROBLEM.replace("0.01", "1e-2") + "# note");
        assertCompletes(6);
    }

    @Test
    void everySweptOrMatchedLogIsWatched() {
        bench.write("runs/1.csv", Bench.LOG);
        bench.batch("problem: base.yaml\nsweep: {data.file: [log.csv, runs/*.csv]}");
        bench.write("runs/2.csv", Bench.LOG);
        assertThat(bench.again().err()).contains("runs/2.csv is new");
    }

    @Test
    void aLogThatChangesDuringTheRunStopsIt() {
        bench.write("study.yaml", SMALL);
        Study study = Study.read(bench.study());
        bench.write("log.csv", Bench.LOG + "0.03\n");
        assertThatThrownBy(() -> new JobRunner(study, Execution.defaults(), 1).row(0))
                .hasMessageContaining("log.csv is missing, or changed");
    }

    @Test
    void aDamagedOrRepeatedLineIsNamed() throws IOException {
        bench.batch(SMALL);
        List<String> lines = new ArrayList<>(Files.readAllLines(bench.results()));
        for (String bad : List.of(lines.get(2).substring(0, 200), lines.get(0), "[1]", "{\"job\": 2}")) {
            lines.set(2, bad);
            Files.write(bench.results(), lines);
            assertThat(bench.again().err()).contains("results.jsonl line 3", "Delete that line");
            assertThat(Files.readAllLines(bench.results())).isEqualTo(lines);
        }
        lines.remove(2);
        Files.write(bench.results(), lines);
        assertCompletes(6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"results.jsonl", "summary.csv", "manifest.json"})
    void anotherProgramsFileIsLeftAlone(String name) {
        bench.write("out/" + name, "{\"mine\": 1}");
        assertThat(bench.batch(SMALL).code()).isEqualTo(2);
        assertThat(bench.out().resolve(name)).hasContent("{\"mine\": 1}");
    }

    /** The stored folder was written by version 0.1.0, and cut short. Never regenerate it. */
    @Test
    void aFolderFromTheFirstReleaseResumes() throws Exception {
        Path stored = Path.of(getClass().getResource("stored").toURI());
        for (String name : List.of("study.yaml", "base.yaml", "log.csv", "out/manifest.json", "out/results.jsonl")) {
            bench.write(name, Files.readString(stored.resolve(name)));
        }
        assertCompletes(12);
        assertThat(bench.rows())
                .extracting(row -> row.get("parameters").toString())
                .doesNotHaveDuplicates();
    }
}
