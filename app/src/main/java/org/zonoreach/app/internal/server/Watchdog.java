package org.zonoreach.app.internal.server;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Interrupts the thread of a request that passes its time or its memory, which cancels the engine's work.
 *
 * <p>Java counts what a thread allocates, but not how much of that is still in use. So when the heap holds more than
 * the running requests may use together, even after a collection, the one that has allocated most is stopped, provided
 * that it has allocated more than its share.
 */
@SuppressWarnings("deprecation") // Thread.getId, whose successor Java 17 lacks.
final class Watchdog implements AutoCloseable {
    private static final long PERIOD_MILLIS = 20;
    /** The server's own classes, caches and buffers. */
    private static final long OWN_BYTES = 32 << 20;
    /** In a fuller heap, collecting would take most of every request's time. */
    private static final double FULLEST = 0.75;
    /** After a collection of ours, this many times its length passes before the next. */
    private static final int REST = 4;

    private final Limits limits;
    private final LongSupplier queuedBytes;
    private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private final Set<Watch> running = ConcurrentHashMap.newKeySet();
    private final Thread thread = new Thread(this::patrol, "zonoreach-watchdog");
    private long restUntil = System.nanoTime();

    /** One request, on the thread that opened the watch. */
    final class Watch implements AutoCloseable {
        private final Thread worker = Thread.currentThread();
        private final long allocatedBefore = threads.getThreadAllocatedBytes(worker.getId());
        private final long deadline;
        private @Nullable Refusal reason;
        private boolean closed;

        private Watch(long deadline) {
            this.deadline = deadline;
        }

        /** Null unless the request was stopped. */
        synchronized @Nullable Refusal reason() {
            return reason;
        }

        private long allocated() {
            return threads.getThreadAllocatedBytes(worker.getId()) - allocatedBefore;
        }

        private synchronized void stop(Refusal why) {
            if (!closed && reason == null) {
                reason = why;
                worker.interrupt();
            }
        }

        /** No interrupt of ours outlives this. */
        @Override
        public synchronized void close() {
            closed = true;
            running.remove(this);
            if (reason != null) {
                Thread.interrupted();
            }
        }
    }

    /** Takes the memory that bodies and kept models hold, which is not charged to the running requests. */
    Watchdog(Limits limits, LongSupplier queuedBytes) {
        this.limits = limits;
        this.queuedBytes = queuedBytes;
        thread.setDaemon(true);
        thread.start();
    }

    /** Takes a deadline in the terms of {@link System#nanoTime}. */
    Watch watch(long deadline) {
        Watch watch = new Watch(deadline);
        running.add(watch);
        return watch;
    }

    private void patrol() {
        while (true) {
            try {
                Thread.sleep(PERIOD_MILLIS);
                for (Watch watch : running) {
                    if (System.nanoTime() - watch.deadline >= 0) {
                        watch.stop(limits.outOfTime());
                    }
                }
                checkMemory();
            } catch (InterruptedException closed) {
                return;
            } catch (OutOfMemoryError full) {
                // The request that filled the heap fails too, and frees it.
            }
        }
    }

    private void checkMemory() {
        if (System.nanoTime() - restUntil < 0 || suspect().isEmpty()) {
            return;
        }
        long start = System.nanoTime();
        System.gc();
        long end = System.nanoTime();
        restUntil = end + REST * (end - start);
        suspect().ifPresent(watch -> watch.stop(limits.outOfMemory()));
    }

    private Optional<Watch> suspect() {
        Runtime java = Runtime.getRuntime();
        long allowed = Math.min(
                (long) (FULLEST * (double) java.maxMemory()),
                OWN_BYTES + queuedBytes.getAsLong() + running.size() * limits.memoryBytes());
        if (java.totalMemory() - java.freeMemory() <= allowed
                || running.stream().anyMatch(watch -> watch.reason() != null)) {
            return Optional.empty();
        }
        return running.stream()
                .max(Comparator.comparingLong(Watch::allocated))
                .filter(watch -> watch.allocated() > limits.memoryBytes());
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
