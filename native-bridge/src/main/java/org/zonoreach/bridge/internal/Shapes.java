package org.zonoreach.bridge.internal;

import java.util.List;
import org.zonoreach.kernel.Dense;

/** The checks on arguments and the arithmetic of sizes that all back ends share. */
public final class Shapes {

    private Shapes() {}

    /** Refuses a product whose inner dimensions differ. */
    public static void requireInner(int left, int right) {
        if (left != right) {
            throw new IllegalArgumentException("inner dimensions differ: " + left + " and " + right);
        }
    }

    /** Refuses a batch with a set that does not have {@code columns} dimensions. */
    public static void requireColumns(List<Dense> zonotopes, int columns) {
        for (Dense z : zonotopes) {
            requireInner(z.columns(), columns);
        }
    }

    /** Refuses factors that are not one for each matrix. */
    public static void requireFactors(List<Dense> factors, int matrices) {
        if (factors.size() != matrices) {
            throw new IllegalArgumentException(factors.size() + " factors were given for " + matrices + " matrices");
        }
    }

    /** Returns how many matrices of {@code rows} rows are stacked in {@code matrices}, which must be at least one. */
    public static int stacked(Dense matrices, int rows) {
        if (rows < 1 || matrices.rows() < rows || matrices.rows() % rows != 0) {
            throw new IllegalArgumentException(matrices.rows() + " rows are not a stack of matrices with " + rows);
        }
        return matrices.rows() / rows;
    }

    /** Returns how many blocks of {@code size} hold {@code count} things. */
    public static int blocks(int count, int size) {
        return (int) ((count + (long) size - 1) / size);
    }

    /** Returns {@code count} rounded up to a multiple of {@code size}. */
    public static int roundUp(int count, int size) {
        return Math.multiplyExact(blocks(count, size), size);
    }
}
