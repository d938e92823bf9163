package org.zonoreach.bridge.internal.cuda;

import java.util.Optional;
import org.zonoreach.bridge.internal.Failures;
import org.zonoreach.bridge.internal.device.DeviceKernel;
import org.zonoreach.bridge.internal.tiled.TiledKernel;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** The first GPU that the NVIDIA driver shows. Nothing of JCuda is loaded until it is asked about or opened. */
public final class CudaBackend implements Backend {

    /** For {@link java.util.ServiceLoader}. */
    public CudaBackend() {}

    @Override
    public String name() {
        return "cuda";
    }

    @Override
    public Optional<String> whyUnavailable() {
        try {
            driver();
            return Optional.empty();
        } catch (IllegalStateException e) {
            return Optional.of(Failures.rootMessage(e));
        }
    }

    /** The GPU is the parallelism, so one thread feeds it. The others serve what stays on the host. */
    @Override
    public Kernel open(Workers workers) {
        return new DeviceKernel<>(
                name(), new CudaDevice(driver()), Workers.of(1), TiledKernel.vectorizingWhenItPays(workers));
    }

    private static Driver driver() {
        Optional<String> reason = NativeLibrary.whyNot();
        if (reason.isPresent()) {
            throw new IllegalStateException(reason.get());
        }
        return Driver.shared();
    }
}
