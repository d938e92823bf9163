package org.zonoreach.bridge.internal.cuda;

import static org.zonoreach.bridge.internal.cuda.Driver.check;

import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/**
 * The process's one CUDA stream. Uploads and launches are queued, and a download waits for them all. The GPU takes them
 * in order, so memory can be lent again while work on it is still queued.
 *
 * <p>Only pinned memory can be copied without waiting, so entries pass through one pinned buffer. Each copy takes the
 * next part of it, and each wait frees all of it.
 */
final class WorkQueue {

    /** 32 MB. A step that moves more waits once more each time it fills the buffer. */
    static final int PINNED_ENTRIES = 1 << 22;

    private final Driver driver;
    private final CUstream stream = new CUstream();
    private final Pointer pinned = new Pointer();
    private final DoubleBuffer staged;
    private boolean busy;

    WorkQueue(Driver driver) {
        this.driver = driver;
        long bytes = bytes(PINNED_ENTRIES);
        check(JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING), "make a stream");
        try {
            check(JCudaDriver.cuMemAllocHost(pinned, bytes), "pin " + bytes + " bytes of the host's memory");
        } catch (RuntimeException e) {
            JCudaDriver.cuStreamDestroy(stream);
            throw e;
        }
        staged = pinned.getByteBuffer(0, bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer();
    }

    static long bytes(long entries) {
        return entries * Double.BYTES;
    }

    /** Queues a copy of the parts, one after another. They may be changed once this returns. */
    synchronized void upload(List<double[]> parts, CUdeviceptr target) {
        driver.enter();
        long sent = 0;
        int start = staged.position();
        for (double[] part : parts) {
            for (int done = 0, count; done < part.length; done += count) {
                if (!staged.hasRemaining()) {
                    sent += send(start, target, sent);
                    await();
                    start = 0;
                }
                count = Math.min(part.length - done, staged.remaining());
                staged.put(part, done, count);
            }
        }
        send(start, target, sent);
    }

    /** Queues a copy of what was staged from {@code start} on, and returns how many entries that is. */
    private int send(int start, CUdeviceptr target, long offset) {
        int count = staged.position() - start;
        if (count > 0) {
            enqueue(
                    JCudaDriver.cuMemcpyHtoDAsync(
                            target.withByteOffset(bytes(offset)),
                            pinned.withByteOffset(bytes(start)),
                            bytes(count),
                            stream),
                    "copy to the GPU");
        }
        return count;
    }

    /** Queues a kernel whose parameters are the given addresses followed by the given integers. */
    synchronized void launch(String kernel, int gridX, int gridY, List<CUdeviceptr> addresses, int... integers) {
        driver.enter();
        Pointer[] parameters = new Pointer[addresses.size() + integers.length];
        for (int i = 0; i < addresses.size(); i++) {
            parameters[i] = Pointer.to(addresses.get(i));
        }
        for (int i = 0; i < integers.length; i++) {
            parameters[addresses.size() + i] = Pointer.to(new int[] {integers[i]});
        }
        enqueue(
                JCudaDriver.cuLaunchKernel(
                        driver.function(kernel),
                        gridX,
                        gridY,
                        1,
                        Driver.THREADS,
                        1,
                        1,
                        0,
                        stream,
                        Pointer.to(parameters),
                        null),
                "launch " + kernel);
    }

    /** Waits for all that is queued, and returns entries. They overwrite the staged uploads, which come before them. */
    synchronized double[] download(CUdeviceptr source, int count) {
        driver.enter();
        double[] entries = new double[count];
        for (int done = 0, some; done < count; done += some) {
            some = Math.min(count - done, PINNED_ENTRIES);
            enqueue(
                    JCudaDriver.cuMemcpyDtoHAsync(pinned, source.withByteOffset(bytes(done)), bytes(some), stream),
                    "copy from the GPU");
            await();
            staged.get(0, entries, done, some);
        }
        return entries;
    }

    /** Waits for what is queued, if anything. A failure ends the context, so the next download reports it. */
    synchronized void settle() {
        if (busy) {
            finish();
        }
    }

    private void enqueue(int result, String action) {
        busy = true;
        check(result, action);
    }

    private void await() {
        check(finish(), "run the queued kernels");
    }

    private int finish() {
        int result = JCudaDriver.cuStreamSynchronize(stream);
        busy = false;
        staged.clear();
        return result;
    }
}
