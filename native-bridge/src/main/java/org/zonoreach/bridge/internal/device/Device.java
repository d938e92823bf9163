package org.zonoreach.bridge.internal.device;

import java.util.List;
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

    /** Returns the most entries that the host can pass over sooner than it can wait for this device. */
    int smallSize();

    /** Copies a matrix for one operation. */
    B upload(Dense matrix);

    /** Copies a part of a model, which stays from step to step. */
    default B hold(Dense matrix) {
        return upload(matrix);
    }

    /** Copies a matrix whose number of rows changes from call to call, and which is never a right factor. */
    default B uploadVectors(Dense vectors) {
        return upload(vectors);
    }

    /** Returns the entries, row by row. */
    double[] download(B block);

    /** Returns {@code left right}, or {@code left rightᵀ}. */
    B multiply(B left, B right, boolean transposed);

    /** Returns the entries of each factor times its matrix, one after another. No row depends on the others. */
    double[] multiplyEach(List<Dense> factors, List<B> matrices);

    /** Returns the entries of {@link org.zonoreach.kernel.Kernel.Spread#apply}. */
    double[] spread(Dense vectors, B samples, B weights);

    /** Returns ‖g‖₁ − ‖g‖∞ for each run g. The block is spent. */
    double[] scores(B block, int n);

    /**
     * Returns the entries of the listed runs, which may be none. After them comes, for each i, the sum of the absolute rows
     * from {@code starts[i]} to {@code starts[i + 1]} without those runs. The block is spent.
     */
    double[] takeAndSum(B block, int n, int[] runs, int[] starts);

    /** A device that can choose the generators to keep, and so reduce a block without asking the host in between. */
    interface Selecting<B extends Block> extends Device<B> {

        /**
         * Does {@link #takeAndSum} with the runs that {@link org.zonoreach.bridge.internal.Selection#keptRows} would
         * choose from each set. A set's packed rows are the first runs of its rows, then the second runs, and so on.
         *
         * @param kept how many runs each set keeps, its center included
         */
        double[] selectAndSum(B block, int n, int[] kept, int[] starts);
    }

    /** A matrix in the device's memory. */
    interface Block extends AutoCloseable {
        @Override
        void close();
    }
}
