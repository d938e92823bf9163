package org.zonoreach.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.app.internal.cli.Problems.LINE;
import static org.zonoreach.app.internal.cli.Problems.with;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.app.internal.Failure;
import org.zonoreach.app.internal.launch.Commands;
import org.zonoreach.app.internal.output.Schemas;
import tools.jackson.databind.JsonNode;

class RunCommandTest {
    private static final String OVERFLOW =
            "{model: {type: known, A: 1e100}, noise: {process: {radius: 0}}, initial: {lower: 1, upper: 2}, steps: 9}";

    @Test
    void optionsReplaceTheFilesValues() {
        Cli run = Cli.withInput(
                LINE, "run", "-", "--method=zonotope", "--steps=3", "--threads=1", "--backend=scalar", "--out=-");
        assertThat(run.json().get("method").asString()).isEqualTo("zonotope");
        assertThat(run.json().get("steps")).hasSize(4);
        assertThat(run.json().at("/diagnostics/backend").asString()).isEqualTo("scalar");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void comparedMethodsJoinTheResultOnce() {
        JsonNode result = Cli.withInput(LINE, "run", "-", "--compare=tight,residual,zonotope,residual", "--out=-")
                .json();
        assertThat(result.get("compared").valueStream().map(r -> r.get("method").asString()))
                .containsExactly("residual", "zonotope");
        assertThat(Schemas.resultErrors(result)).isEmpty();
    }

    @Test
    void anOverflowWritesTheFiniteSteps(@TempDir Path folder) {
        Stream<String> files = Stream.of("csv", "mat", "html", "svg").map(e -> "--out=" + folder.resolve("r." + e));
        Cli run = Cli.withInput(
                with(OVERFLOW, "safety: {stayIn: {lower: 0}}"),
                Stream.concat(Stream.of("run", "-", "--out=-"), files).toArray());
        assertThat(run.code()).isEqualTo(4);
        assertThat(run.err()).contains("overflow at step");
        assertThat(run.json().get("status").asString()).isEqualTo("diverged");
        assertThat(run.json().get("verdict").asString()).isEqualTo("unknown");
        assertThat(folder.toFile().list()).hasSize(4);
        assertThat(folder.resolve("r.html")).content(UTF_8).doesNotContain("NaN", "Infinity");
    }

    @Test
    void contradictedDataExit3AndLeaveAnEarlierResult(@TempDir Path folder) throws IOException {
        Path result = Files.writeString(folder.resolve("r.json"), "earlier");
        Cli run =
                Cli.withInput(with(Problems.ring("x"), "noise: {process: {radius: 0.001}}"), "run", "-", "-o", result);
        assertThat(run.code()).isEqualTo(3);
        assertThat(result).hasContent("earlier");
    }

    @ParameterizedTest
    @CsvSource({"p.json", "log.csv"})
    void aResultNeverReplacesAnInput(String name, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("log.csv"), "x,u\n1,0\n0.5,1\n1.25,0\n");
        Files.writeString(folder.resolve("p.json"), with(LINE, "data: {file: '*.csv', states: [x], inputs: [u]}"));
        String before = Files.readString(folder.resolve(name));
        Cli run = Cli.run("run", folder.resolve("p.json"), "--out", folder.resolve("./" + name));
        assertThat(run.err()).contains("would replace an input");
        assertThat(folder.resolve(name)).hasContent(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    rnu -                          | Did you mean run?
                    run                            | PROBLEM
                    run no-such.yaml               | cannot read no-such.yaml: no such file
                    run - --methd tight            | Did you mean --method?
                    run - --method best            | --method: "best" is not known
                    run - --steps -1               | --steps: is -1
                    run - --threads 0              | --threads: is 0
                    run - --backend gpu            | --backend: gpu is not installed
                    run - --out r.txt              | End the name in .json
                    run - --axes x1                | nothing is drawn
                    run - --axes x1,x9 --out r.svg | "x9" is not a state
                    """)
    void badUsageExits2(String line, String message) {
        Cli run = Cli.withInput(LINE, (Object[]) line.split(" ", -1));
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aResultThatCannotBePrintedIsNoSuccess() {
        PrintStream closed = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
        closed.close();
        Streams streams = new Streams(new ByteArrayInputStream(LINE.getBytes(UTF_8)), closed, closed, false);
        assertThat(Commands.execute(streams, "run", "-", "--out=-")).isEqualTo(2);
    }

    @Test
    void anUnexpectedExceptionIsOurFault() {
        assertThat(Failure.of(new IllegalArgumentException("odd")).code()).isEqualTo(70);
        assertThat(Failure.of(new StackOverflowError()).code()).isEqualTo(70);
        assertThat(Failure.of(new OutOfMemoryError()).message()).contains("-Xmx");
    }

    @Test
    void helpAndCompletionKnowTheCommands() {
        assertThat(Cli.run("--help").out()).contains("run", "backends", "Exit codes");
        assertThat(Cli.run("run", "--help").out()).contains("Examples:", "--compare");
        assertThat(Cli.run("completion").out()).contains("complete -F", "--check", "\"zonotope\"");
        assertThat(Cli.run().code()).isEqualTo(2);
    }

    @Test
    void everyUsableBackEndPassesItsCheck() {
        Cli run = Cli.run("backends", "--check");
        assertThat(run.out()).containsPattern("scalar +available, and passes").contains("nd4j", "cuda");
        assertThat(run.code()).as(run.out()).isZero();
    }
}
