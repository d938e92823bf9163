package org.zonoreach.bridge.internal.cuda;

import java.util.Optional;
import org.zonoreach.bridge.internal.Failures;
import org.zonoreach.bridge.internal.device.DeviceKernel;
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

    /** The GPU is the parallelism, so one thread feeds it. */
    @Override
    public Kernel open(Workers workers) {
        return new DeviceKernel<>(name(), new CudaDevice(driver()), Workers.of(1));
    }

    private static Driver driver() {
        if (!Failures.isOnClassPath("jcuda.driver.JCudaDriver")) {
            throw new IllegalStateException("JCuda is not on the class path; add org.jcuda:jcuda:12.6.0");
        }
        try {
            return Driver.shared();
        } catch (LinkageError withPagesOfTraces) {
            throw new IllegalStateException("the NVIDIA driver's CUDA library did not load; this back end needs "
                    + "x86-64 Linux or Windows with an NVIDIA GPU and driver 525 or newer");
        }
    }
}
