package org.zonoreach.app.internal.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.problem.Document;
import tools.jackson.databind.JsonNode;

class InitCommandTest {
    @TempDir
    Path folder;

    /** The format takes the time, a heater that is held for 20 rows at a time, and a temperature. */
    private Path write(String name, String header, String format) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(header);
        double temperature = 20;
        for (int k = 0; k < 100; k++) {
            double heater = k / 20 % 3 * 40;
            text.append(String.format(Locale.ROOT, format, 0.5 * k, heater, temperature));
            temperature += 0.1 * (20 - temperature) + 0.05 * heater + 0.1 * random.nextDouble();
        }
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private Cli init(Object... arguments) {
        List<Object> line = new ArrayList<>(List.of("init", "--out", folder.resolve("problem.yaml")));
        line.addAll(List.of(arguments));
        return Cli.run(line.toArray());
    }

    /** The data section of a problem that has been seen to run. */
    private String dataAfter(Cli init) {
        assertThat(init.code()).as(init.err()).isZero();
        Cli run = Cli.run("run", folder.resolve("problem.yaml"));
        assertThat(run.code()).as(run.err()).isZero();
        JsonNode data = Document.read(folder.resolve("problem.yaml")).tree().get("data");
        return data.toString().replace("\"", "");
    }

    @Test
    void guessesFromNames() throws IOException {
        Cli init = init(write("log.txt", "Time (s); Heater #1: %; no; Fan; Remark\n", "%.1f; %.0f; %.2f; 0; ok\n"));
        assertThat(init.out()).contains("always 0", "text or empty", "states (guessed)", "99 transitions in 1 run");
        assertThat(dataAfter(init)).isEqualTo("{file:log.txt,states:[no],inputs:[Heater #1: %],time:Time (s)}");
    }

    @Test
    void guessesFromValues() throws IOException {
        assertThat(dataAfter(init(write("log.csv", "", "%.1f,%.0f,%.2f\n"))))
                .isEqualTo("{file:log.csv,states:[3],inputs:[2],time:1}");
    }

    @Test
    void takesTheColumnsThatItIsGiven() throws IOException {
        Path log = write("log.csv", "t,u,x\n", "%.1f,%.0f,%.2f\n");
        assertThat(dataAfter(init(log, "--states", "3", "--inputs", "", "--time", "")))
                .isEqualTo("{file:log.csv,states:[3]}");
    }

    @Test
    void writesThePeriodAndTheExcludedRows() throws IOException {
        Path log = write("log.csv", "t,u,x\n", "%.1f,%.0f,%.2f\n");
        assertThat(dataAfter(init(log, "--period", "1", "--exclude", "5,9-11," + log + " line 30")))
                .endsWith("time:t,period:1.0,exclude:[5,9-11,log.csv line 30]}");
    }

    @Test
    void findsInputsBesideTheStates() throws IOException {
        write("run/input.csv", "", "%2$.0f\n");
        assertThat(dataAfter(init(write("run/trajectory.csv", "", "%3$.2f\n"))))
                .isEqualTo("{file:run/trajectory.csv,inputFile:run/input.csv,states:[1]}");
    }

    @Test
    void namesALogFromTheProblemsFolder() {
        assertThat(dataAfter(init("../examples/linear/log.csv")))
                .endsWith("examples/linear/log.csv,states:[x1,x2,x3,x4,x5],inputs:[u1],trajectory:run}");
    }

    @Test
    void writesNothingForAnIdleInput() throws IOException {
        Cli init = init(write("log.csv", "t,q,x,fan\n", "%.1f,%.0f,%.2f,0\n"), "--inputs", "q,fan");
        assertThat(init.code()).isEqualTo(3);
        assertThat(init.err()).contains("fan", "--inputs");
        assertThat(folder.resolve("problem.yaml")).doesNotExist();
    }

    @Test
    void keepsAnExistingProblemAndSpeaksOfOptions() throws IOException {
        Path log = write("data.time.csv", "t,u,temperature\n", "%.1f,%.0f,%.2f\n");
        assertThat(init(log, "--states", "temperture").err()).contains("--states: ", "data.time.csv", "Did you mean");
        Files.writeString(folder.resolve("problem.yaml"), "mine");
        assertThat(init(log).err()).contains("--force");
        assertThat(folder.resolve("problem.yaml")).hasContent("mine");
        assertThat(dataAfter(init(log, "--force"))).contains("states:[temperature]");
    }
}
