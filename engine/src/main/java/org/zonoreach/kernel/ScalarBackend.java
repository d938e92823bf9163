package org.zonoreach.kernel;

import java.util.Optional;

/** The plain loops, which run everywhere. */
final class ScalarBackend implements Backend {

    @Override
    public String name() {
        return ScalarKernel.NAME;
    }

    @Override
    public Optional<String> whyUnavailable() {
        return Optional.empty();
    }

    @Override
    public Kernel open(Workers workers) {
        return new ScalarKernel(workers);
    }
}
