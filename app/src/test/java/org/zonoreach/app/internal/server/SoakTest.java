package org.zonoreach.app.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;

class SoakTest {
    private static final int CLIENTS = 16;
    private static final int REQUESTS = 10_000;

    @Test
    @Timeout(300)
    void everyAnswerIsRightUnderLoad() throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        AtomicInteger next = new AtomicInteger();
        try (Served server = new Served("--threads", 4)) {
            Callable<Integer> client = () -> {
                int checked = 0;
                for (int i = next.getAndIncrement(); i < REQUESTS; i = next.getAndIncrement(), checked++) {
                    check(server, i);
                }
                return checked;
            };
            int checked = 0;
            for (Future<Integer> done : clients.invokeAll(Collections.nCopies(CLIENTS, client))) {
                checked += done.get();
            }
            assertThat(checked).isEqualTo(REQUESTS);
        } finally {
            clients.shutdownNow();
        }
    }

    /** Each request has its own answer, so that a reply to the wrong client shows. */
    private static void check(Served server, int i) throws Exception {
        switch (i % 10) {
            case 0, 1, 2 -> Served.assertHalved(server.run(Served.halving(i)).json(), i);
            case 3, 4 -> {
                // The log 4, 2, 1 with |w| <= 0.1 leaves a within 0.5 +- 0.025.
                JsonNode step = server.run(learning(i, 1)).json().at("/steps/1");
                assertThat(step.at("/lower/0").asDouble()).isCloseTo(0.475 * i - 0.1, within(1e-6 * i));
                assertThat(step.at("/upper/0").asDouble()).isCloseTo(0.525 * i + 0.1, within(1e-6 * i));
            }
            case 5 -> assertFails(server.run(learning(i, 3)), 422, 3, "noise");
            case 6 -> assertFails(server.run(Served.halving(i).replace("steps", "k" + i)), 400, 2, "\"k" + i + "\"");
            case 7 -> assertFails(server.run(Served.halving(i).substring(0, 8 + i % 70)), 400, 2, "not valid JSON");
            case 8 -> assertFails(server.run(Served.reading(i + ".csv")), 400, 2, "\"" + i + ".csv\"");
            default -> assertFails(server.get("/v1/" + i), 404, 2, "\"/v1/" + i + "\"");
        }
    }

    private static String learning(int start, int lastSample) {
        return "{\"data\": {\"trajectories\": [{\"x\": [[4], [2], [" + lastSample + "]]}]}, \"steps\": 1,"
                + " \"noise\": {\"process\": {\"radius\": [0.1]}}, \"initial\": {\"center\": [" + start + "]}}";
    }

    private static void assertFails(Served.Answer answer, int status, int code, String words) {
        assertThat(answer.message()).contains(words);
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.json().at("/error/code").asInt()).isEqualTo(code);
    }
}
