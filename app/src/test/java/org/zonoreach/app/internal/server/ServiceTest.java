package org.zonoreach.app.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.log.files.FileSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@Timeout(120)
class ServiceTest {
    private static final Limits LIMITS = new Limits(1 << 20, 1 << 30, Duration.ofMinutes(2));

    private static JsonNode json(Reply reply) {
        return JsonMapper.shared().readTree(reply.body());
    }

    @Test
    void aTimeOutLeavesTheNextRequestAlone() {
        try (Service service = new Service(LIMITS, FileSource.forbidden(""), false, Execution.defaults(), 1)) {
            Reply stopped = service.answer(null, Served.ENDLESS.getBytes(UTF_8), System.nanoTime() + 100_000_000);
            assertThat(stopped.status()).isEqualTo(504);
            Served.assertHalved(json(service.answer(null, Served.halving(1).getBytes(UTF_8), service.deadline())), 1);
        }
    }

    @Test
    void aFullQueueRefusesAndThenDrains() throws Exception {
        CompletableFuture<List<String>> slowDisk = new CompletableFuture<>();
        FileSource files = new FileSource() {
            @Override
            public List<String> match(String pattern) {
                return slowDisk.join();
            }

            @Override
            public InputStream open(String name) {
                return body("x\n1\n0.5\n0.25\n");
            }
        };
        ExecutorService clients = Executors.newCachedThreadPool();
        try (Service service = new Service(LIMITS, files, false, Execution.defaults(), 1)) {
            RunQueue queue = new RunQueue(service, 1, 1);
            Future<Reply> first = clients.submit(
                    () -> queue.answer(Kind.RUN, body(Served.reading("log.csv")), Departures.Work::reply));
            await(() -> queue.running() == 1);
            Future<Reply> second =
                    clients.submit(() -> queue.answer(Kind.RUN, body(Served.halving(2)), Departures.Work::reply));
            await(() -> queue.waiting() == 1);
            assertThatThrownBy(() -> queue.answer(Kind.RUN, body(Served.halving(3)), Departures.Work::reply))
                    .isInstanceOfSatisfying(
                            Refusal.class, busy -> assertThat(busy.status()).isEqualTo(503));
            slowDisk.complete(List.of("log.csv"));
            assertThat(first.get().status()).isEqualTo(200);
            Served.assertHalved(json(second.get()), 2);
            assertThat(service.heldBytes()).hasValue(0);
        } finally {
            clients.shutdownNow();
        }
    }

    private static InputStream body(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(2);
        }
    }
}
