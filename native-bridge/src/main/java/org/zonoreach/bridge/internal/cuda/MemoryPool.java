package org.zonoreach.bridge.internal.cuda;

import static org.zonoreach.bridge.internal.cuda.WorkQueue.bytes;

import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/**
 * The GPU's memory. While any model is held, the steps' working memory is kept and lent again, because allocating and
 * freeing both stall the GPU. When the last model is closed, all of it goes back to the driver.
 */
final class MemoryPool {

    private final Driver driver;
    private final WorkQueue queue;
    private final Cleaner cleaner = Cleaner.create();
    private final List<Allocation> idle = new ArrayList<>();
    private int held;

    MemoryPool(Driver driver, WorkQueue queue) {
        this.driver = driver;
        this.queue = queue;
    }

    /** Returns how many entries are free, or would be on demand. */
    synchronized long available() {
        return driver.freeBytes() / Double.BYTES
                + idle.stream().mapToLong(allocation -> allocation.entries).sum();
    }

    /** Returns memory for a part of a model. */
    synchronized Memory hold(int entries) {
        Allocation allocation = allocate(entries, entries);
        held++;
        return new Memory(allocation, () -> release(allocation));
    }

    /**
     * Returns working memory.
     *
     * @param least the least that is worth keeping: the sets of later steps are often larger
     */
    synchronized Memory borrow(int entries, int least) {
        Allocation best = null;
        for (Allocation candidate : idle) {
            if (candidate.entries >= entries && (best == null || candidate.entries < best.entries)) {
                best = candidate;
            }
        }
        long roomy = held == 0 ? entries : Math.max(least, Long.highestOneBit(2L * entries - 1));
        Allocation lent = best == null ? allocate(roomy, entries) : best;
        idle.removeIf(allocation -> allocation.address() == lent.address());
        return new Memory(lent, () -> takeBack(lent));
    }

    /** When memory is short, gives up what is idle and makes do with the needed size. */
    private Allocation allocate(long wanted, long needed) {
        driver.enter();
        Allocation allocation = new Allocation();
        int result = allocation.make(wanted);
        if (result == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
            freeIdle();
            result = allocation.make(needed);
        }
        Driver.check(result, "allocate " + bytes(needed) + " bytes");
        return allocation;
    }

    private synchronized void takeBack(Allocation allocation) {
        idle.add(allocation);
        if (held == 0) {
            freeIdle();
        }
    }

    private synchronized void release(Allocation allocation) {
        free(allocation);
        if (--held == 0) {
            freeIdle();
        }
    }

    private void freeIdle() {
        idle.forEach(this::free);
        idle.clear();
    }

    /** Freeing fails only in a context that an error has ended. That error is the one to report, so results are dropped. */
    private void free(Allocation allocation) {
        driver.tryToEnter();
        queue.settle();
        JCudaDriver.cuMemFree(allocation);
    }

    /** A subclass, since JCuda shows the number in a pointer to no one else. */
    private static final class Allocation extends CUdeviceptr {
        private long entries;

        int make(long size) {
            entries = size;
            return JCudaDriver.cuMemAlloc(this, bytes(size));
        }

        long address() {
            return getNativePointer();
        }
    }

    /** Entries of eight bytes. They are given back when this is closed or, failing that, unreachable. */
    final class Memory implements AutoCloseable {
        private final Allocation allocation;
        private final Cleaner.Cleanable closing;

        private Memory(Allocation allocation, Runnable giveBack) {
            this.allocation = allocation;
            closing = cleaner.register(this, giveBack);
        }

        CUdeviceptr start() {
            return allocation;
        }

        CUdeviceptr at(int entry) {
            return allocation.withByteOffset(bytes(entry));
        }

        /** Returns {@link #start} as a kernel reads it from a table. */
        long address() {
            return allocation.address();
        }

        /** Queues what writes this memory and returns it, or gives it back if that fails. */
        Memory filledBy(Runnable writer) {
            try {
                writer.run();
                return this;
            } catch (RuntimeException | Error e) {
                close();
                throw e;
            }
        }

        @Override
        public void close() {
            closing.clean();
        }
    }
}
