package org.zonoreach.bridge.internal.tiled;

/**
 * The innermost loops, on {@link Panels}. All implementations give the same bits.
 *
 * <p>Only the first {@code columns} of a right panel matter. The others of its {@link #WIDTH} may be read and their
 * results written, so arrays have room for them.
 */
interface Tiles {

    /** Rows of a left panel. Six rows by two vectors is twelve sums, enough to keep two multipliers busy. */
    int HEIGHT = 6;

    /** Columns of a right panel: two of the widest vectors. */
    int WIDTH = 16;

    /**
     * Multiplies one left panel by one right panel into the tile of {@code c} that starts at {@code at}.
     *
     * @param add whether the sums go on from the tile's values, and not from zero
     */
    void multiply(
            double[] left,
            int leftAt,
            double[] right,
            int rightAt,
            int depth,
            int columns,
            double[] c,
            int at,
            int stride,
            boolean add);

    /**
     * Adds Σ_t w_t |entry (t, j)| of the product of all the left panels and one right panel to {@code sums[at + j]}, in
     * order of t. There is a weight for each row of the left panels.
     */
    void addWeightedAbsolute(
            double[] left,
            double[] weights,
            double[] right,
            int rightAt,
            int depth,
            int columns,
            double[] sums,
            int at);

    /** Adds the absolute values of {@code count} rows, {@code stride} apart and as long as {@code sums}, in order. */
    void addAbsoluteRows(double[] rows, int at, int stride, int count, double[] sums);
}
