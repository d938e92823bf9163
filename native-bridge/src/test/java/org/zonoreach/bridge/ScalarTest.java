package org.zonoreach.bridge;

import org.zonoreach.kernel.Backend;

class ScalarTest extends Conformance {

    @Override
    protected Backend backend() {
        return Backend.named("scalar").orElseThrow();
    }
}
