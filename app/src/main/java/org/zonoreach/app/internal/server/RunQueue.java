package org.zonoreach.app.internal.server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Lets a few requests run, and a few more wait in order of arrival. The rest are told to come back. */
final class RunQueue {
    private final Service service;
    private final int parallel;
    private final int places;
    private final Semaphore admitted;
    private final Semaphore running;

    RunQueue(Service service, int parallel, int waiting) {
        this.service = service;
        this.parallel = parallel;
        places = parallel + waiting;
        admitted = new Semaphore(places);
        running = new Semaphore(parallel, true);
    }

    int places() {
        return places;
    }

    int running() {
        return parallel - running.availablePermits();
    }

    int waiting() {
        return running.getQueueLength();
    }

    /** Reads the body before it takes a place, so that a slow sender holds up nobody. */
    Reply answer(Kind kind, InputStream in, Departures.Client client) throws IOException, InterruptedException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        try {
            receive(in, body);
            if (!admitted.tryAcquire()) {
                throw busy();
            }
            try {
                return client.awaiting(() -> answerInTurn(kind, body, service.deadline()));
            } finally {
                admitted.release();
            }
        } finally {
            service.heldBytes().addAndGet(-2L * body.size());
        }
    }

    /** Charges each byte twice, for the room that a growing array keeps. */
    private void receive(InputStream in, ByteArrayOutputStream body) throws IOException {
        long room = Math.max(
                Runtime.getRuntime().maxMemory() / 4, 2L * service.limits().bodyBytes());
        byte[] piece = new byte[8192];
        for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
            if (count > service.limits().bodyBytes() - body.size()) {
                throw service.limits().bodyTooLarge();
            }
            body.write(piece, 0, count);
            if (service.heldBytes().addAndGet(2L * count) > room) {
                throw busy();
            }
        }
    }

    private Reply answerInTurn(Kind kind, ByteArrayOutputStream body, long deadline) throws InterruptedException {
        if (!running.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
            throw busy();
        }
        try {
            return service.answer(kind, body.toByteArray(), deadline);
        } finally {
            running.release();
        }
    }

    private static Refusal busy() {
        return new Refusal(Refusal.BUSY, "the server is busy. Try again, or serve with a longer --queue.");
    }
}
