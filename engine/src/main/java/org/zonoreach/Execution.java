package org.zonoreach;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Workers;

/** Where an analysis runs. The number of threads never changes a result. */
public final class Execution {

    /** The most threads that one analysis uses. */
    public static final int MAX_THREADS = 1024;

    /** Hears of finished work, possibly from several threads at once. */
    @FunctionalInterface
    public interface Progress {
        /** Says that {@code done} of {@code total} tasks of a stage have finished. A stage can recur. */
        void report(String stage, long done, long total);
    }

    private final Workers workers;
    private final @Nullable Backend backend;
    private final @Nullable Progress progress;

    private Execution(Workers workers, @Nullable Backend backend, @Nullable Progress progress) {
        this.workers = workers;
        this.backend = backend;
        this.progress = progress;
    }

    /** Returns every core, on the {@code auto} back end if native-bridge is present and on {@code scalar} if not. */
    public static Execution defaults() {
        return new Execution(
                Workers.of(Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors())), null, null);
    }

    /** Uses at most this many threads, the caller's included. */
    public Execution threads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InvalidProblemException("threads", "is " + threads + ", but must be from 1 to " + MAX_THREADS);
        }
        return new Execution(Workers.of(threads), backend, progress);
    }

    /**
     * Uses the {@link Backend} of that name.
     *
     * @throws InvalidProblemException if it is unknown or cannot run here, with the reason
     */
    public Execution backend(String name) {
        List<String> names = new ArrayList<>();
        for (Backend candidate : Installed.ALL) {
            if (candidate.name().equals(name)) {
                Optional<String> obstacle = candidate.whyUnavailable();
                if (obstacle.isPresent()) {
                    throw new InvalidProblemException("backend", name + " cannot be used: " + obstacle.get());
                }
                return new Execution(workers, candidate, progress);
            }
            names.add(candidate.name());
        }
        throw new InvalidProblemException("backend", name + " is not installed; choose from " + Text.list(names));
    }

    /** Reports to {@code listener}. */
    public Execution progress(Progress listener) {
        return new Execution(workers, backend, listener);
    }

    /** Opens the kernel and the scheduler of one call. */
    ComputeContext open() {
        Progress listener = progress;
        return new ComputeContext(
                (backend == null ? Installed.preferred() : backend).open(workers),
                new Scheduler(workers, (stage, done, total) -> {
                    if (listener != null) {
                        listener.report(stage, done, total);
                    }
                }));
    }

    /** Searches the class path once. */
    private static final class Installed {
        static final List<Backend> ALL = Backend.all();

        static Backend preferred() {
            for (Backend candidate : ALL) {
                if (candidate.name().equals("auto")) {
                    return candidate;
                }
            }
            return ALL.get(0);
        }
    }
}
