package org.zonoreach.app.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.output.Schemas;
import tools.jackson.databind.JsonNode;

@Timeout(120)
class HttpTest {
    private static final String LOG = "x\n1\n0.5\n0.25\n";

    @Test
    void itsDescriptionIsCompleteAndItsExampleRuns() throws Exception {
        try (Served server = new Served()) {
            JsonNode description = server.get("/v1/openapi.json").json();
            Deque<String> schemas = new ArrayDeque<>(description.findValuesAsString("$ref"));
            while (!schemas.isEmpty()) {
                String name = schemas.pop();
                if (!name.startsWith("#")) {
                    Served.Answer schema = server.get("/v1/" + name);
                    assertThat(schema.status()).as(name).isEqualTo(200);
                    schemas.addAll(schema.json().findValuesAsString("$ref"));
                }
            }
            JsonNode example = description.findValue("example");
            Served.Answer answer = server.run(example.toString());
            assertThat(Schemas.resultErrors(answer.json())).isEmpty();
            assertThat(answer.json().get("steps"))
                    .isEqualTo(Cli.withInput(example.toString(), "run", "-", "--out", "-")
                            .json()
                            .get("steps"));
            assertThat(server.get("/v1/health").json().get("status").asString()).isEqualTo("ok");
            assertThat(server.get("/v1/run").status()).isEqualTo(405);
            assertThat(server.get("/v1/none.schema.json").status()).isEqualTo(404);
            assertThat(Schemas.resultErrors(server.get("/").json())).isEmpty();
        }
    }

    @Test
    void foreignHostsAndOriginsAreRefused() throws Exception {
        try (Served server = new Served("--allow-host", "Reach.Example", "--allow-origin", "http://localhost:5173/")) {
            String own = "Host: localhost:" + server.port();
            for (String host : List.of(own, "Host: 127.0.0.1", "Host: [::1]:9", "Host: reach.example")) {
                assertThat(server.raw("GET", host)).startsWith("http/1.1 200");
            }
            for (String host : List.of("Host: other.example", "Host: localhost.other.example", "Host: [::2]", "A: b")) {
                assertThat(server.raw("GET", host)).startsWith("http/1.1 403");
            }
            assertThat(server.raw("GET", own, own)).startsWith("http/1.1 400");
            for (String origin : List.of("http://other.example", "null", "http://localhost:1")) {
                assertThat(server.raw("GET", own, "Origin: " + origin))
                        .startsWith("http/1.1 403")
                        .doesNotContain("access-control");
            }
            assertThat(server.raw("GET", own, "Origin: http://localhost:" + server.port()))
                    .startsWith("http/1.1 200");
            assertThat(server.raw("OPTIONS", own, "Origin: http://localhost:5173"))
                    .startsWith("http/1.1 204")
                    .contains("access-control-allow-origin: http://localhost:5173");
        }
    }

    @Test
    void aTokenIsRequiredOnceGiven(@TempDir Path folder) throws Exception {
        String token = "a-token-for-this-test";
        try (Served server = new Served("--token-file", Files.writeString(folder.resolve("token"), token + "\r\n"))) {
            assertThat(server.run(Served.halving(1)).status()).isEqualTo(401);
            assertThat(server.raw("GET", "Host: localhost", "Authorization: Bearer " + token + "x"))
                    .startsWith("http/1.1 401")
                    .doesNotContain(token);
            assertThat(server.raw("GET", "Host: localhost", "Authorization: bearer " + token))
                    .startsWith("http/1.1 200");
        }
    }

    /** The gate is made before any socket, so this test opens none. */
    @Test
    void anyAddressButLoopbackNeedsAToken() throws UnknownHostException {
        for (byte[] bytes : List.of(new byte[4], new byte[16], new byte[] {(byte) 192, 0, 2, 1})) {
            InetAddress address = InetAddress.getByAddress(bytes);
            assertThatThrownBy(() -> new Gate(address, null, List.of(), List.of()))
                    .hasMessageContaining("needs a token");
            assertThatThrownBy(() -> new Gate(address, "", List.of(), List.of()))
                    .hasMessageContaining("16 to 512");
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs symbolic links")
    void filesAreReadOnlyUnderTheDataRoot(@TempDir Path folder) throws Exception {
        Path root = Files.createDirectory(folder.resolve("root"));
        Path inside = Files.writeString(root.resolve("log.csv"), LOG);
        Path outside = Files.writeString(folder.resolve("outside.csv"), LOG);
        Files.createSymbolicLink(root.resolve("link.csv"), outside);
        try (Served closed = new Served();
                Served open = new Served("--data-root", root)) {
            assertThat(closed.run(Served.reading(inside.toString())).message()).contains("--data-root");
            assertThat(open.run(Served.reading("log.csv")).status()).isEqualTo(200);
            for (String name : List.of("../outside.csv", outside.toString(), "link.csv", "../*.csv")) {
                assertThat(open.run(Served.reading(name)).message()).contains("outside the data root");
            }
        }
    }

    @Test
    void aLargeBodyIsRefusedWithOrWithoutALength() throws Exception {
        byte[] large = (Served.halving(1) + " ".repeat(3 << 20)).getBytes(UTF_8);
        try (Served server = new Served("--max-body", 1)) {
            assertThat(server.run(HttpRequest.BodyPublishers.ofByteArray(large)).status())
                    .isEqualTo(413);
            assertThat(server.run(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))
                            .message())
                    .contains("1 MiB", "--max-body");
            Served.assertHalved(server.run(Served.halving(1)).json(), 1);
        }
    }

    /** The reply comes from the thread that did the work, so it proves that the work has ended. */
    @Test
    void aTimeOutEndsTheWork() throws Exception {
        try (Served server = new Served("--timeout", 0.2)) {
            Served.Answer answer = server.run(Served.ENDLESS);
            assertThat(answer.message()).contains("0.2 s", "--timeout");
            assertThat(answer.status()).isEqualTo(504);
            assertThat(server.get("/v1/health").json().get("running").asInt()).isZero();
        }
    }

    @Test
    void aClientThatGoesEndsItsWaitAndItsWork() throws Exception {
        try (Served server = new Served("--threads", 1, "--timeout", 1000)) {
            Socket running = post(server, Served.ENDLESS);
            awaitHealth(server, "running", 1);
            Socket waiting = post(server, Served.ENDLESS);
            awaitHealth(server, "waiting", 1);
            waiting.close();
            awaitHealth(server, "waiting", 0);
            assertThat(server.get("/v1/health").json().get("running").asInt()).isOne();
            running.close();
            awaitHealth(server, "running", 0);
            Served.assertHalved(server.run(Served.halving(5)).json(), 5);
        }
    }

    @Test
    void aClientThatOnlyStopsSendingIsStillAnswered() throws Exception {
        try (Served server = new Served("--timeout", 1.5);
                Socket client = post(server, Served.ENDLESS)) {
            client.shutdownOutput();
            assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
                    .contains("HTTP/1.1 504", "--timeout");
        }
    }

    private static Socket post(Served server, String problem) throws IOException {
        Socket client = new Socket(InetAddress.getLoopbackAddress(), server.port());
        String head = "POST /v1/run HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + problem.length();
        client.getOutputStream().write((head + "\r\n\r\n" + problem).getBytes(UTF_8));
        return client;
    }

    private static void awaitHealth(Served server, String field, int count) throws Exception {
        while (server.get("/v1/health").json().get(field).asInt() != count) {
            Thread.sleep(10);
        }
    }

    @Test
    void aStalledSenderHoldsUpNobody() throws Exception {
        try (Served server = new Served("--threads", 1, "--queue", 0);
                Socket stalled = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            stalled.getOutputStream()
                    .write("POST /v1/run HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n{".getBytes(UTF_8));
            Served.assertHalved(server.run(Served.halving(5)).json(), 5);
        }
    }

    @Test
    void aBusyPortIsNamed() throws Exception {
        try (Served server = new Served()) {
            assertThat(Cli.run("serve", "--port", server.port()).err()).contains("Choose another --port");
        }
    }
}
