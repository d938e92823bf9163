package org.zonoreach.app.internal.server;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Outcome;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Answers a request on the caller's thread, within the limits. Whatever goes wrong becomes an error reply. */
final class Service implements AutoCloseable {
    private static final int LONGEST_ID = 256;

    private final Limits limits;
    private final FileSource files;
    private final Execution execution;
    private final AtomicLong heldBytes = new AtomicLong();
    private final Watchdog watchdog;

    Service(Limits limits, FileSource files, Execution execution) {
        this.limits = limits;
        this.files = files;
        this.execution = execution;
        watchdog = new Watchdog(limits, heldBytes::get);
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

    Reply answer(byte[] request, long deadline) {
        JsonNode id = null;
        try (Watchdog.Watch watch = watchdog.watch(deadline)) {
            try {
                ObjectNode problem = Document.parse("request", request).tree();
                id = takeId(problem);
                return Reply.of(id, Outcome.of(problem, files, execution), limits);
            } catch (RuntimeException | Error e) {
                Throwable cause = e instanceof OutOfMemoryError ? limits.outOfMemory() : e;
                return Reply.of(id, Objects.requireNonNullElse(watch.reason(), cause));
            }
        }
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
