package org.zonoreach.app.internal.cli;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.app.internal.BadInputException;
import picocli.CommandLine.Option;

/** The options that say where an analysis runs. */
public final class ExecutionOptions {
    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use. Default: every core.")
    private @Nullable Integer threads;

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            completionCandidates = Backends.class,
            description = "auto (default), simd, scalar, nd4j or cuda.")
    private String backend = "auto";

    static final class Backends implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("auto", "simd", "scalar", "nd4j", "cuda").iterator();
        }
    }

    public int threads() {
        return threads == null
                ? Math.min(Execution.MAX_THREADS, Runtime.getRuntime().availableProcessors())
                : threads;
    }

    public String backend() {
        return backend;
    }

    /** Refuses a back end that cannot run here. */
    public Execution execution() {
        try {
            return Execution.defaults().threads(threads()).backend(backend);
        } catch (InvalidProblemException e) {
            throw new BadInputException("--" + e.getMessage(), e);
        }
    }
}
