package org.zonoreach.kernel;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A bound on the threads that one computation uses: its caller, and helpers borrowed from a shared pool of daemons.
 *
 * <p>Interrupting the caller cancels the computation with a {@link CancellationException}, and leaves the interrupt
 * set. A task that calls {@link #forEach} again runs the inner tasks itself, so pools never nest.
 */
public final class Workers {

    private static final Workers SINGLE = new Workers(1);
    private static final ThreadLocal<Boolean> IN_TASK = new ThreadLocal<>();

    private final int threads;

    private Workers(int threads) {
        this.threads = threads;
    }

    /** Returns a bound of {@code threads}, the caller included. */
    public static Workers of(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
        return threads == 1 ? SINGLE : new Workers(threads);
    }

    /** Returns the bound. */
    public int threads() {
        return threads;
    }

    /** Throws {@link CancellationException} if this thread has been interrupted. */
    public static void checkCancelled() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the analysis was cancelled");
        }
    }

    /**
     * Runs {@code task} for 0 to {@code count - 1}, in any order, and returns when no task is running. The first
     * failure stops the rest and is thrown here. Waking a helper takes about 50 µs, so keep small work in one task.
     */
    public void forEach(int count, IntConsumer task) {
        if (threads == 1 || count <= 1 || IN_TASK.get() != null) {
            for (int i = 0; i < count; i++) {
                checkCancelled();
                task.accept(i);
            }
            return;
        }
        Round round = new Round(count, task);
        for (int helper = 1; helper < Math.min(threads, count); helper++) {
            Pool.DAEMONS.execute(round);
        }
        round.run();
        round.finish();
    }

    /** Holds the pool, so that single-threaded work never starts it. */
    private static final class Pool {
        static final Executor DAEMONS = Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, "zonoreach-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** One call's tasks, which its threads take in turn. A helper that wakes too late finds none, and is not awaited. */
    private static final class Round implements Runnable {
        private static final int SPINS_BEFORE_WAITING = 4000;

        private final int count;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger running = new AtomicInteger();
        private volatile @Nullable Throwable failure;

        Round(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        @Override
        public void run() {
            running.incrementAndGet();
            IN_TASK.set(true);
            try {
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                    checkCancelled();
                    task.accept(i);
                }
            } catch (RuntimeException | Error e) {
                next.set(count);
                if (failure == null) {
                    failure = e;
                }
            } finally {
                IN_TASK.remove();
                if (running.decrementAndGet() == 0) {
                    synchronized (this) {
                        notifyAll();
                    }
                }
            }
        }

        void finish() {
            for (int spin = 0; spin < SPINS_BEFORE_WAITING && running.get() > 0; spin++) {
                Thread.onSpinWait();
            }
            boolean interrupted = false;
            synchronized (this) {
                while (running.get() > 0) {
                    try {
                        wait();
                    } catch (InterruptedException e) {
                        interrupted = true;
                    }
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            if (failure instanceof Error e) {
                throw e;
            }
            checkCancelled();
        }
    }
}
