package org.zonoreach.bridge.internal;

import java.util.Optional;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** The fastest way to run each operation, start-up included. It runs everywhere. */
public final class AutoBackend implements Backend {

    /** For {@link java.util.ServiceLoader}. */
    public AutoBackend() {}

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Optional<String> whyUnavailable() {
        return Optional.empty();
    }

    @Override
    public Kernel open(Workers workers) {
        return new AutoKernel(workers, AutoKernel.Crossovers.MEASURED);
    }
}
