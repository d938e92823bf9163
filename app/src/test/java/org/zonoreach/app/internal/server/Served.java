package org.zonoreach.app.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.stream.Stream;
import org.zonoreach.app.internal.cli.Streams;
import org.zonoreach.app.internal.launch.Commands;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A server on a free loopback port, started by its command line on a thread of this process. */
final class Served implements AutoCloseable {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    /** Would run for minutes. */
    static final String ENDLESS =
            "{\"data\": {\"trajectories\": [{\"x\": [[1, 0], [0.6, -0.8], [-0.28, -0.96], [-0.936, -0.352]]}]},"
                    + " \"noise\": {\"process\": {\"radius\": [1e-9, 1e-9]}}, \"initial\": {\"radius\": [1, 1]},"
                    + " \"steps\": 100000, \"order\": 2, \"sets\": false}";

    record Answer(int status, JsonNode json) {
        String message() {
            return json.at("/error/message").asString();
        }
    }

    private final Thread thread;
    private final URI url;

    Served(Object... options) throws InterruptedException {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream printer = new PrintStream(said, true, UTF_8);
        String[] arguments = Stream.concat(Stream.of("serve", "--port", 0), Stream.of(options))
                .map(String::valueOf)
                .toArray(String[]::new);
        thread = new Thread(
                () -> Commands.execute(new Streams(InputStream.nullInputStream(), printer, printer, false), arguments));
        thread.start();
        while (!said.toString(UTF_8).endsWith("\n")) {
            Thread.sleep(2);
        }
        assertThat(said.toString(UTF_8)).startsWith("Listening on http://127.0.0.1:");
        url = URI.create(said.toString(UTF_8).replace("Listening on", "").strip());
    }

    /** x' = x/2 + w with |w| <= 0.25, from a point. After two steps that is start/4 +- 0.375. */
    static String halving(int start) {
        return "{\"id\": " + start + ", \"model\": {\"type\": \"known\", \"A\": [[0.5]]}, \"steps\": 2,"
                + " \"noise\": {\"process\": {\"radius\": [0.25]}}, \"initial\": {\"center\": [" + start + "]}}";
    }

    static void assertHalved(JsonNode result, int start) {
        assertThat(result.path("id").asInt(-1)).as("%s", result).isEqualTo(start);
        assertThat(result.at("/steps/2/lower/0").asDouble()).isCloseTo(start / 4.0 - 0.375, within(1e-9));
        assertThat(result.at("/steps/2/upper/0").asDouble()).isCloseTo(start / 4.0 + 0.375, within(1e-9));
    }

    static String reading(String file) {
        return "{\"data\": {\"file\": " + JsonMapper.shared().writeValueAsString(file) + ", \"states\": [\"x\"]},"
                + " \"noise\": {\"process\": {\"radius\": [0.1]}}, \"initial\": {\"center\": [1]}, \"steps\": 1}";
    }

    int port() {
        return url.getPort();
    }

    Answer get(String path) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(url.resolve(path)));
    }

    Answer run(String problem) throws IOException, InterruptedException {
        return run(HttpRequest.BodyPublishers.ofString(problem));
    }

    Answer post(String kind, String request) throws IOException, InterruptedException {
        return send(
                HttpRequest.newBuilder(url.resolve("/v1/" + kind)).POST(HttpRequest.BodyPublishers.ofString(request)));
    }

    Answer run(HttpRequest.BodyPublisher body) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(url.resolve("/v1/run")).POST(body));
    }

    private static Answer send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<byte[]> response = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        return new Answer(response.statusCode(), JsonMapper.shared().readTree(response.body()));
    }

    /** Sends headers that the JDK's client would not, and returns the whole reply in lower case. */
    String raw(String method, String... headers) throws IOException {
        try (Socket socket = new Socket(url.getHost(), port())) {
            String request = method + " /v1/health HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers);
            socket.getOutputStream().write((request + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8).toLowerCase(Locale.ROOT);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
