package org.zonoreach.kernel.internal;

import org.zonoreach.kernel.Kernel;

/**
 * The short loops that run on the host between a kernel's batches: the pivots of the linear programs, and recursions that
 * take a small product for each step. They are too brief to send to a device, and each depends on the one before.
 *
 * <p>Matrices are row-major slices of flat arrays. Every entry of a result is a sum of its own, taken in order, so the
 * width of the processor's vectors changes no bit. Rows whose length is a multiple of {@link #WIDTH} are fastest.
 */
public interface Lanes {
    int WIDTH = 8;

    /** The rows of a polytope that {@link #nearestRow} takes together. */
    int PANEL = 3 * WIDTH;

    /** Keeps {@link #nearestRow} from dividing by zero, and makes it prefer the steepest of the rows that nearly tie. */
    double LEAST_SLACK = 1e-12;

    /** A kernel that has faster loops than the plain ones. */
    interface Source {
        /** Returns the loops for a job of about {@code work} multiplications. */
        Lanes lanes(long work);
    }

    static Lanes of(Kernel kernel, double work) {
        return kernel instanceof Source source ? source.lanes((long) work) : PlainLanes.UNFUSED;
    }

    static int padded(int length) {
        return (length + WIDTH - 1) / WIDTH * WIDTH;
    }

    /** Adds the product of a rows x depth and a depth x length matrix to {@code out}. */
    void addProduct(
            double[] left,
            int leftAt,
            int rows,
            int depth,
            double[] right,
            int rightAt,
            int length,
            double[] out,
            int outAt);

    /** Adds Σ_k weights_k |row k| over a depth x length matrix to {@code out}. */
    void addAbsolute(
            double[] weights, int weightsAt, int depth, double[] rows, int rowsAt, int length, double[] out, int outAt);

    /** Sets {@code out} to Σ_k x_k ∘ y_k, the entrywise products of {@code count} pairs of rows, each a stride apart. The length is padded. */
    void sumProducts(
            double[] x,
            int xAt,
            int xStride,
            double[] y,
            int yAt,
            int yStride,
            int count,
            int length,
            double[] out,
            int outAt);

    /**
     * The ratio test. Sets the rate a_k · move of each row, and returns the first row of largest rate / (|slack| +
     * {@link #LEAST_SLACK}), or −1 if no rate is positive.
     *
     * @param panels entry j of row k at {@code (k / PANEL * d + j) * PANEL + k % PANEL}, for whole panels
     */
    int nearestRow(double[] move, double[] panels, double[] slacks, double[] rates, double[] scratch);

    /** Adds {@code factor * x} to {@code target}. Both have one padded length. */
    void addScaled(double[] target, double factor, double[] x);

    /**
     * The pivot. Replaces each α_i by {@code factor} (α_i + row · e_i), adds α_i · move to edge e_i, and writes its squared
     * length. There is a padded number of edges.
     *
     * @param edges entry j of edge i at {@code (i / WIDTH * d + j) * WIDTH + i % WIDTH}
     */
    void pivot(
            double[] rows, int rowAt, double factor, double[] move, double[] alpha, double[] edges, double[] squares);
}
