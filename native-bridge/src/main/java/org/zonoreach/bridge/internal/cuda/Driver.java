package org.zonoreach.bridge.internal.cuda;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * The GPU's primary context with our kernels loaded, shared by the process. Every call has finished when it returns,
 * and one that fails throws {@link IllegalStateException}.
 */
final class Driver {

    /** Threads in a block, as in kernels.cu. */
    static final int THREADS = 256;

    private static @Nullable Driver shared;

    private final CUcontext context = new CUcontext();
    private final CUmodule module = new CUmodule();
    private final Map<String, CUfunction> functions = new ConcurrentHashMap<>();
    private final Cleaner cleaner;

    private Driver() {
        check(JCudaDriver.cuInit(0), "start");
        CUdevice device = new CUdevice();
        check(JCudaDriver.cuDeviceGet(device, 0), "find the GPU");
        check(JCudaDriver.cuDevicePrimaryCtxRetain(context, device), "open the GPU");
        try {
            enter();
            // JCuda hands these bytes over as they are, and the driver reads up to a zero.
            byte[] image = (ptx() + "\0").getBytes(StandardCharsets.US_ASCII);
            check(JCudaDriver.cuModuleLoadData(module, image), "load the kernels");
        } catch (RuntimeException e) {
            JCudaDriver.cuDevicePrimaryCtxRelease(device);
            throw e;
        }
        cleaner = Cleaner.create();
    }

    /** Starts the driver on the first call that succeeds. */
    static synchronized Driver shared() {
        if (shared == null) {
            shared = new Driver();
        }
        return shared;
    }

    static String ptx() {
        try (InputStream in = Objects.requireNonNull(Driver.class.getResourceAsStream("kernels.ptx"))) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    long freeBytes() {
        enter();
        long[] free = {0};
        check(JCudaDriver.cuMemGetInfo(free, new long[1]), "measure the GPU's memory");
        return free[0];
    }

    Memory allocate(long bytes) {
        enter();
        CUdeviceptr address = new CUdeviceptr();
        check(JCudaDriver.cuMemAlloc(address, bytes), "allocate " + bytes + " bytes");
        return new Memory(address);
    }

    Memory upload(Pointer host, long bytes) {
        Memory memory = allocate(bytes);
        return memory.filledBy(() -> check(JCudaDriver.cuMemcpyHtoD(memory.address, host, bytes), "copy to the GPU"));
    }

    /** Runs a kernel whose parameters are the given memories followed by the given integers. */
    void launch(String kernel, int gridX, int gridY, Memory[] memories, int... integers) {
        enter();
        Pointer[] parameters = new Pointer[memories.length + integers.length];
        for (int i = 0; i < memories.length; i++) {
            parameters[i] = Pointer.to(memories[i].address);
        }
        for (int i = 0; i < integers.length; i++) {
            parameters[memories.length + i] = Pointer.to(new int[] {integers[i]});
        }
        CUfunction function = functions.computeIfAbsent(kernel, this::find);
        check(
                JCudaDriver.cuLaunchKernel(
                        function, gridX, gridY, 1, THREADS, 1, 1, 0, null, Pointer.to(parameters), null),
                "launch " + kernel);
        check(JCudaDriver.cuCtxSynchronize(), "run " + kernel);
    }

    private CUfunction find(String kernel) {
        CUfunction function = new CUfunction();
        check(JCudaDriver.cuModuleGetFunction(function, module, kernel), "find " + kernel);
        return function;
    }

    private void enter() {
        check(JCudaDriver.cuCtxSetCurrent(context), "use the GPU from this thread");
    }

    private static void check(int result, String action) {
        if (result == CUresult.CUDA_SUCCESS) {
            return;
        }
        String mend = switch (result) {
            case CUresult.CUDA_ERROR_NO_DEVICE ->
                "the driver shows no GPU, so check nvidia-smi and CUDA_VISIBLE_DEVICES";
            case CUresult.CUDA_ERROR_OUT_OF_MEMORY -> "the GPU is out of memory, so free some or use the auto back end";
            case CUresult.CUDA_ERROR_NO_BINARY_FOR_GPU, CUresult.CUDA_ERROR_INVALID_PTX ->
                "the kernels need compute capability 6.0 and driver 525, or newer";
            default -> "check nvidia-smi, or use the auto back end";
        };
        throw new IllegalStateException("CUDA could not " + action + " (" + CUresult.stringFor(result) + "); " + mend);
    }

    /** Device memory. It is freed when closed or, failing that, when unreachable. */
    final class Memory implements AutoCloseable {
        private final CUdeviceptr address;
        private final Cleaner.Cleanable freeing;

        private Memory(CUdeviceptr address) {
            this.address = address;
            freeing = cleaner.register(this, release(context, address));
        }

        /** Runs what writes this memory and returns it, or frees it if that fails. */
        Memory filledBy(Runnable writer) {
            try {
                writer.run();
                return this;
            } catch (RuntimeException | Error e) {
                close();
                throw e;
            }
        }

        double[] download(int count) {
            enter();
            double[] entries = new double[count];
            check(
                    JCudaDriver.cuMemcpyDtoH(Pointer.to(entries), address, (long) count * Double.BYTES),
                    "copy from the GPU");
            return entries;
        }

        @Override
        public void close() {
            freeing.clean();
        }
    }

    /** Freeing fails only in a context that an error has ended. That error is the one to report, so results are dropped. */
    private static Runnable release(CUcontext context, CUdeviceptr address) {
        return () -> {
            JCudaDriver.cuCtxSetCurrent(context);
            JCudaDriver.cuMemFree(address);
        };
    }
}
