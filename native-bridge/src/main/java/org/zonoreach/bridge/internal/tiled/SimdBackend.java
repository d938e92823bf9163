package org.zonoreach.bridge.internal.tiled;

import java.util.Optional;
import org.zonoreach.bridge.internal.Failures;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** The tiled kernel on the Vector API from the first call on. */
public final class SimdBackend implements Backend {

    static final String NAME = "simd";

    /** For {@link java.util.ServiceLoader}. */
    public SimdBackend() {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Optional<String> whyUnavailable() {
        return Processor.whyNoVectors();
    }

    @Override
    public Kernel open(Workers workers) {
        Failures.requireAvailable(this);
        return new TiledKernel(new Dispatch(workers, Dispatch.Budget.NONE));
    }
}
