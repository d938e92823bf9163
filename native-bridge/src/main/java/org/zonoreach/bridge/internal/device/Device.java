package org.zonoreach.bridge.internal.device;

import org.zonoreach.kernel.Dense;

/**
 * Operations on one block, none of whose sides is 0. A <em>run</em> is n consecutive entries of a block: run r starts at
 * entry {@code r n}. Any thread may call these, and one that fails keeps no memory.
 *
 * @param <B> a matrix in the device's memory
 */
public interface Device<B extends Device.Block> {

    /** Returns the most entries that a block should have, so that several fit the memory or cache. */
    int blockSize();

    /** Returns how many sets may share a block. */
    int setsPerBlock();

    /** Copies a matrix that is used as a right factor, samples or weights. */
    B upload(Dense matrix);

    /** Copies a matrix whose number of rows changes from call to call, and which is never a right factor. */
    default B uploadVectors(Dense vectors) {
        return upload(vectors);
    }

    /** Returns the entries, row by row. */
    double[] download(B block);

    /** Returns {@code left right}, or {@code left rightᵀ}. */
    B multiply(B left, B right, boolean transposed);

    /** Returns the entries of {@link org.zonoreach.kernel.Kernel.Spread#apply}. */
    double[] spread(Dense vectors, B samples, B weights);

    /** Returns ‖g‖₁ − ‖g‖∞ for each run g. The block is spent. */
    double[] scores(B block, int n);

    /** Returns the entries of the listed runs, one after another, and leaves zeros in their place. */
    double[] take(B block, int n, int[] runs);

    /** Returns, for each i, the sum of the absolute rows from {@code starts[i]} to {@code starts[i + 1]}. The block is spent. */
    double[] absoluteSums(B block, int[] starts);

    /** A matrix in the device's memory. */
    interface Block extends AutoCloseable {
        @Override
        void close();
    }
}
