package org.zonoreach.app.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.app.internal.cli.Cli;

/** What the reading of a log adds to a run's errors and results. */
class LikelyCauseTest {
    @TempDir
    Path folder;

    /** Four runs of 30 rows. The column phase changes too, but at no jump, and u is only logged while it is 1. */
    private Cli run(String data, String noise, Object... options) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("phase,run,x,u,patchy\n");
        double x = 0;
        for (int k = 0; k < 120; k++) {
            x = k % 30 == 0 ? 5 + random.nextDouble() : x;
            double u = k % 10 < 5 ? 1 : random.nextDouble();
            text.append(k / 47 + ",r" + k / 30 + "," + x + "," + u + "," + (u == 1 ? "1" : "") + "\n");
            x = 0.8 * x + 0.1 * u + random.nextDouble(-0.01, 0.01);
        }
        Files.writeString(folder.resolve("log.csv"), text);
        Path problem = Files.writeString(
                folder.resolve("p.yaml"),
                "{data: {file: log.csv, states: x, " + data + "}, noise: {process: " + noise
                        + "}, model: affine, initial: {center: 1}, input: {center: 1}, steps: 2}");
        return options.length == 0 ? Cli.run("run", problem) : Cli.run("run", problem, options[0], options[1]);
    }

    @Test
    void aForgottenRunColumnIsNamedFirst() throws IOException {
        Cli stated = run("inputs: u", "{radius: 0.01}");
        assertThat(stated.code()).isEqualTo(3);
        assertThat(stated.err()).containsPattern("error: the rows that fit worst.*trajectory: run.*noise");
        Cli estimated = run("inputs: u", "{estimate: 1.1}");
        assertThat(estimated.err())
                .startsWith("note: The states jump in 3 rows")
                .contains("line 32", "trajectory: run");
    }

    @Test
    void aColumnThatChangesAtNoJumpIsNotBlamed() throws IOException {
        assertThat(run("inputs: u, trajectory: run", "{radius: 0.001}").err())
                .contains("noise")
                .doesNotContain("unused");
    }

    @Test
    void theRowsThatAreBlamedCanBeExcluded() throws IOException {
        assertThat(run("inputs: u, exclude: [32, 62, 92]", "{radius: 0.01}").code())
                .isZero();
    }

    @Test
    void droppedRowsAreNamedFirst() throws IOException {
        assertThat(run("inputs: patchy, trajectory: run", "{radius: 0.01}").err())
                .containsPattern("error: 56 of 116 transitions were dropped, for values that are missing");
    }

    @Test
    void theResultSaysWhatResamplingAssumes() throws IOException {
        String data = "inputs: u, trajectory: run, period: 2";
        assertThat(run(data, "{radius: 0.1}").out()).contains("a step is 2 rows");
        assertThat(run(data, "{radius: 0.1}", "--out", "-")
                        .json()
                        .get("assumptions")
                        .toString())
                .contains("a step is 2 rows", "error of averaging");
    }

    @Test
    void aTrajectoryOfOneRowGetsANote() {
        assertThat(Logs.read("states: x, trajectory: run", "run,x\na,1\na,2\nb,3\nc,4\nc,5")
                        .notes())
                .singleElement()
                .asString()
                .contains("single row", "log line 4");
    }

    @Test
    void twoLevelsAreNoWrappedAngle() {
        assertThat(Logs.read("states: i", "i\n" + ("3\n".repeat(10) + "-3.01\n".repeat(10)).repeat(4))
                        .notes())
                .isEmpty();
    }
}
