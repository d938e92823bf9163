package org.zonoreach.bridge.internal.nd4j;

import java.util.Optional;
import org.zonoreach.bridge.internal.Failures;
import org.zonoreach.bridge.internal.device.DeviceKernel;
import org.zonoreach.bridge.internal.tiled.TiledKernel;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** ND4J on the CPU. Nothing of it is loaded until it is asked about or opened. */
public final class Nd4jBackend implements Backend {

    /** For {@link java.util.ServiceLoader}. */
    public Nd4jBackend() {}

    @Override
    public String name() {
        return "nd4j";
    }

    @Override
    public Optional<String> whyUnavailable() {
        return Started.WHY_NOT;
    }

    @Override
    public Kernel open(Workers workers) {
        Failures.requireAvailable(this);
        return new DeviceKernel<>(name(), new Nd4jDevice(), workers, TiledKernel.vectorizingWhenItPays(workers));
    }

    private static final class Started {
        static final Optional<String> WHY_NOT = start();

        private static Optional<String> start() {
            if (!Failures.isOnClassPath("org.nd4j.linalg.cpu.nativecpu.CpuBackend")) {
                return Optional.of(Failures.notShipped("ND4J", "org.nd4j:nd4j-native:1.0.0-M2.1"));
            }
            try {
                Nd4jDevice.start();
                return Optional.empty();
            } catch (RuntimeException | LinkageError e) {
                return Optional.of("ND4J's native libraries did not load (" + Failures.rootMessage(e)
                        + "); build on this platform, and let it unpack them under ~/.javacpp");
            }
        }
    }
}
