package org.zonoreach.app.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.app.internal.cli.Child;
import org.zonoreach.app.internal.cli.Cli;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@Timeout(120)
class StdioTest {
    private static List<JsonNode> replies(String out) {
        return out.lines().map(JsonMapper.shared()::readTree).toList();
    }

    @Test
    void eachLineGetsOneReplyInOrder(@TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), "x\n1\n0.5\n0.25\n");
        String input = String.join(
                "\r\n",
                "\uFEFF" + Served.halving(1),
                "  ",
                "not a problem",
                "{\"id\": \"mine\", \"stps\": 1}",
                "{\"id\": [1]}",
                "[".repeat(10_000),
                "x".repeat(2 << 20),
                Served.reading(log.toString()),
                Served.halving(2));
        Cli serve = Cli.withInput(input, "serve", "--stdio", "--max-body", 1);
        List<JsonNode> replies = replies(serve.out());
        assertThat(replies)
                .extracting(reply -> reply.at("/error/code").asInt(0))
                .containsExactly(0, 2, 2, 2, 2, 2, 0, 0);
        Served.assertHalved(replies.get(0), 1);
        assertThat(replies.get(2).get("id").asString()).isEqualTo("mine");
        assertThat(replies.get(5).at("/error/message").asString()).contains("--max-body");
        Served.assertHalved(replies.get(7), 2);
        assertThat(serve.code()).isZero();
    }

    /** In its own JVM, since the heap of this one holds what other tests left. */
    @Test
    void aHungryRequestIsStoppedAndTheServerGoesOn() throws Exception {
        String generators =
                IntStream.range(0, 4000).mapToObj(i -> List.of(1, i)).toList().toString();
        String wordy = Served.ENDLESS
                .replace("\"initial\": {\"radius\": [1, 1]}", "\"initial\": {\"generators\": " + generators + "}")
                .replace("\"order\": 2", "\"order\": 10000, \"method\": \"zonotope\"")
                .replace("false", "true")
                .replace("100000", "50");
        // The hulls of 60 states take about 300 MB over the longest horizon.
        String hungry = "{model: {type: known, A: " + Collections.nCopies(60, Collections.nCopies(60, 0.01))
                + "}, noise: {process: {radius: 1}}, initial: {radius: 1}, steps: 100000, sets: false}";
        Process server = new ProcessBuilder(Child.command("1g", "serve", "--stdio", "--max-memory", 16))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            try (OutputStream in = server.getOutputStream()) {
                in.write(String.join("\n", hungry, wordy, Served.halving(1)).getBytes(UTF_8));
            }
            List<JsonNode> replies = replies(new String(server.getInputStream().readAllBytes(), UTF_8));
            assertThat(replies.get(0).at("/error/message").asString()).contains("16 MiB of memory");
            assertThat(replies.get(1).at("/error/message").asString()).contains("reply passes the limit of 4 MiB");
            Served.assertHalved(replies.get(2), 1);
            assertThat(server.waitFor()).isZero();
        } finally {
            server.destroyForcibly();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            serve                               | one of --stdio and --port
            serve --stdio --port 0              | one of --stdio and --port
            serve --stdio --queue 3             | --port
            serve --port 70000                  | --port: must be from 0 to 65535
            serve --stdio --timeout NaN         | --timeout: must be from 0.001
            serve --stdio --max-body 0          | --max-body
            serve --stdio --max-memory 99999999 | -Xmx
            serve --stdio --data-root none      | is not a folder
            serve --port 0 --allow-origin *     | --allow-origin
            """)
    void badOptionsAreNamed(String line, String message) {
        Cli serve = Cli.run((Object[]) line.split(" ", -1));
        assertThat(serve.err()).contains(message);
        assertThat(serve.code()).isEqualTo(2);
    }
}
