package org.zonoreach.bridge.internal;

import java.util.Arrays;
import org.zonoreach.kernel.Dense;

/** The middle of Girard's reduction, between the scoring and the boxing that each back end does in its own way. */
public final class Selection {

    private static final int DIGIT_BITS = 8;
    private static final int DIGITS = 1 << DIGIT_BITS;

    private Selection() {}

    /** Says whether a packed zonotope of {@code rows} rows has more than {@code limit} generators. */
    public static boolean isNeeded(long rows, int dimension, int limit) {
        if (limit < dimension) {
            throw new IllegalArgumentException(
                    "a limit of " + limit + " generators is below the dimension " + dimension);
        }
        return rows - 1 > limit;
    }

    /**
     * Returns the packed rows that stay, in ascending order: 0 for the center, then the {@code keep} generators of
     * highest score. The earlier wins a tie, and NaN counts as highest. Takes linear time on any input.
     *
     * @param scores one for each packed row, none negative; the center's is ignored
     * @param keep fewer than there are generators
     */
    public static int[] keptRows(double[] scores, int keep) {
        int[] kept = new int[1 + keep];
        if (keep == 0) {
            return kept;
        }
        long[] candidates = new long[scores.length - 1];
        for (int row = 1; row < scores.length; row++) {
            candidates[row - 1] = key(scores[row]);
        }
        int ties = narrowToThreshold(candidates, keep);
        long threshold = candidates[0];
        for (int row = 1, next = 1; next <= keep; row++) {
            long key = key(scores[row]);
            if (key > threshold || (key == threshold && ties-- > 0)) {
                kept[next++] = row;
            }
        }
        return kept;
    }

    /** Returns the position in {@code kept} of the first row that is not before {@code row}. */
    public static int firstFrom(int[] kept, int row) {
        int found = Arrays.binarySearch(kept, row);
        return found >= 0 ? found : -found - 1;
    }

    /** Adds the box of radii {@code radii[offset…]} to the last n generators of a reduced zonotope. */
    public static void addBox(double[] radii, int offset, Dense reduced) {
        int n = reduced.columns();
        int corner = (reduced.rows() - n) * n;
        for (int o = 0; o < n; o++) {
            reduced.data()[corner + o * n + o] += radii[offset + o];
        }
    }

    /** Doubles without a sign order as their bits do, with every NaN as one value above infinity. */
    private static long key(double score) {
        return Double.doubleToLongBits(Math.abs(score));
    }

    /** Radix selection: leaves the {@code rank}th largest key first, and returns its rank among its equals. */
    private static int narrowToThreshold(long[] keys, int rank) {
        int[] counts = new int[DIGITS];
        int size = keys.length;
        for (int shift = Long.SIZE - DIGIT_BITS; shift >= 0 && size > 1; shift -= DIGIT_BITS) {
            Arrays.fill(counts, 0);
            for (int i = 0; i < size; i++) {
                counts[(int) (keys[i] >>> shift) & (DIGITS - 1)]++;
            }
            int digit = DIGITS - 1;
            while (counts[digit] < rank) {
                rank -= counts[digit--];
            }
            for (int i = 0, next = 0; next < counts[digit]; i++) {
                if (((int) (keys[i] >>> shift) & (DIGITS - 1)) == digit) {
                    keys[next++] = keys[i];
                }
            }
            size = counts[digit];
        }
        return rank;
    }
}
