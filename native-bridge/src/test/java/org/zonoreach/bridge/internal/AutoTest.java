package org.zonoreach.bridge.internal;

import org.zonoreach.bridge.Conformance;
import org.zonoreach.kernel.Backend;

class AutoTest extends Conformance {

    @Override
    protected Backend backend() {
        return Backend.named("auto").orElseThrow();
    }
}
