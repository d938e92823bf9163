package org.zonoreach.app.internal.server;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Field;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Answers a request on the caller's thread, within the limits. Whatever goes wrong becomes an error reply. */
final class Service implements AutoCloseable {
    private static final int LONGEST_ID = 256;

    private final Limits limits;
    private final FileSource files;
    private final boolean readsProblems;
    private final Answers answers;
    private final AtomicLong heldBytes = new AtomicLong();
    private final Watchdog watchdog;

    /** With {@code readsProblems}, a request may name any problem file, whatever {@code files} allows. */
    Service(Limits limits, FileSource files, boolean readsProblems, Execution execution, int threads) {
        this.limits = limits;
        this.files = files;
        this.readsProblems = readsProblems;
        answers = new Answers(execution.threads(threads), threads);
        watchdog = new Watchdog(limits, () -> heldBytes.get() + answers.keptBytes());
    }

    Limits limits() {
        return limits;
    }

    /** The size of the bodies that are arriving, waiting or being answered, which the caller keeps. */
    AtomicLong heldBytes() {
        return heldBytes;
    }

    /** When a request that arrives now must end, in the terms of {@link System#nanoTime}. */
    long deadline() {
        return System.nanoTime() + limits.time().toNanos();
    }

    /** Takes the kind that an HTTP route stands for, or null to leave it to the request. */
    Reply answer(@Nullable Kind route, byte[] request, long deadline) {
        JsonNode id = null;
        try (Watchdog.Watch watch = watchdog.watch(deadline)) {
            try {
                ObjectNode problem = Document.parse("request", request).tree();
                id = takeId(problem);
                Kind kind = takeKind(problem, route);
                return Reply.of(id, answers.to(kind, new Request(problem, files, readsProblems)), limits);
            } catch (RuntimeException | Error e) {
                Throwable cause = e instanceof OutOfMemoryError ? limits.outOfMemory() : e;
                return Reply.of(id, Objects.requireNonNullElse(watch.reason(), cause));
            }
        }
    }

    private static Kind takeKind(ObjectNode problem, @Nullable Kind route) {
        JsonNode named = problem.remove("request");
        if (named == null) {
            return route == null ? Kind.RUN : route;
        }
        return Kind.named(Field.of("request", named).choice(route == null ? Kind.ALL : List.of(route.toString())));
    }

    private static @Nullable JsonNode takeId(ObjectNode problem) {
        JsonNode id = problem.remove("id");
        if (id != null && (id.isContainer() || id.asString().length() > LONGEST_ID)) {
            throw new BadInputException("id: must be a number, or a text of at most " + LONGEST_ID + " characters.");
        }
        return id;
    }

    @Override
    public void close() {
        watchdog.close();
    }
}
