package org.zonoreach.bridge.internal.cuda;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * The GPU's primary context with our kernels loaded, shared by the process. A call that fails
 * throws {@link IllegalStateException}.
 */
final class Driver {

    /** Threads in a block, as in kernels.cu. */
    static final int THREADS = 256;

    private static @Nullable Driver shared;

    private final CUdevice device = new CUdevice();
    private final CUcontext context = new CUcontext();
    private final CUmodule module = new CUmodule();
    private final Map<String, CUfunction> functions = new ConcurrentHashMap<>();
    private final Map<String, Integer> occupancies = new ConcurrentHashMap<>();
    private final WorkQueue queue;
    private final MemoryPool pool;

    private Driver() {
        check(JCudaDriver.cuInit(0), "start");
        check(JCudaDriver.cuDeviceGet(device, 0), "find the GPU");
        check(JCudaDriver.cuDevicePrimaryCtxRetain(context, device), "open the GPU");
        try {
            enter();
            // JCuda hands these bytes over as they are, and the driver reads up to a zero.
            byte[] image = (ptx() + "\0").getBytes(StandardCharsets.US_ASCII);
            check(JCudaDriver.cuModuleLoadData(module, image), "load the kernels");
            queue = new WorkQueue(this);
        } catch (RuntimeException e) {
            JCudaDriver.cuDevicePrimaryCtxRelease(device);
            throw e;
        }
        pool = new MemoryPool(this, queue);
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

    WorkQueue queue() {
        return queue;
    }

    MemoryPool pool() {
        return pool;
    }

    int multiprocessors() {
        int[] count = {0};
        check(
                JCudaDriver.cuDeviceGetAttribute(
                        count, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT, device),
                "count the GPU's multiprocessors");
        return count[0];
    }

    /** Returns how many thread blocks of a kernel fit a multiprocessor's registers and shared memory. */
    int blocksPerMultiprocessor(String kernel) {
        return occupancies.computeIfAbsent(kernel, name -> {
            enter();
            int[] count = {0};
            check(
                    JCudaDriver.cuOccupancyMaxActiveBlocksPerMultiprocessor(count, function(name), THREADS, 0),
                    "measure " + name);
            return Math.max(1, count[0]);
        });
    }

    CUfunction function(String kernel) {
        return functions.computeIfAbsent(kernel, this::find);
    }

    private CUfunction find(String kernel) {
        CUfunction function = new CUfunction();
        check(JCudaDriver.cuModuleGetFunction(function, module, kernel), "find " + kernel);
        return function;
    }

    void enter() {
        check(tryToEnter(), "use the GPU from this thread");
    }

    int tryToEnter() {
        return JCudaDriver.cuCtxSetCurrent(context);
    }

    static void check(int result, String action) {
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
}
