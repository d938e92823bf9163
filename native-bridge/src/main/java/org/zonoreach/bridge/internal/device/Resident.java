package org.zonoreach.bridge.internal.device;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.zonoreach.kernel.Dense;

/** Blocks that stay on the device from step to step. */
final class Resident<B extends Device.Block> implements AutoCloseable {

    private final List<B> blocks = new ArrayList<>();

    /** Uploads all the blocks, or none. */
    Resident(Device<B> device, int count, IntFunction<Dense> block) {
        try {
            for (int i = 0; i < count; i++) {
                blocks.add(device.hold(block.apply(i)));
            }
        } finally {
            if (blocks.size() < count) {
                close();
            }
        }
    }

    B get(int index) {
        if (blocks.isEmpty()) {
            throw new IllegalStateException("this model has been closed");
        }
        return blocks.get(index);
    }

    @Override
    public void close() {
        blocks.forEach(Device.Block::close);
        blocks.clear();
    }
}
