package org.zonoreach.internal.calibrated;

import java.util.Arrays;

/**
 * The stretches of a log in consecutive blocks. Fold f is fitted to nothing that predicts a row which block f predicts,
 * and then tested on that block. Fold {@link #count} leaves nothing out.
 *
 * @param starts rising
 * @param steps the horizon of each stretch
 */
record Folds(int[] starts, int steps, int count) {

    /** With more, each block lies so near to what its fold learned that it flatters a plant which drifts. */
    private static final int BLOCKS = 5;

    private static final double GOLDEN_RATIO = 0.6180339887498949;

    static Folds of(ScaledLog log, Layout layout) {
        int[] starts = log.starts(layout);
        return new Folds(starts, layout.steps(), Math.min(BLOCKS, starts.length));
    }

    /** Returns at most so many of the entries, evenly spread but not periodic, as an input may be. */
    static int[] thinned(int[] entries, double most) {
        if (entries.length <= most) {
            return entries;
        }
        int[] kept = new int[Math.max(1, (int) most)];
        for (int i = 0; i < kept.length; i++) {
            int from = (int) ((long) i * entries.length / kept.length);
            int to = (int) ((i + 1L) * entries.length / kept.length);
            kept[i] = entries[from + (int) (i * GOLDEN_RATIO % 1 * (to - from))];
        }
        return kept;
    }

    /** Returns a block, thinned as if all of them together were to hold at most {@code most} stretches. */
    int[] block(int fold, double most) {
        return thinned(Arrays.copyOfRange(starts, first(fold), first(fold + 1)), most / count);
    }

    /** Returns where the samples that a fold leaves out begin, among rising ones that each predict {@code ahead} rows. */
    int excludedFrom(int fold, int[] samples, int ahead) {
        return placeOf(starts[first(fold)] - ahead + 1, samples);
    }

    /** Returns where they end. */
    int excludedTo(int fold, int[] samples) {
        return placeOf(starts[first(fold + 1) - 1] + steps, samples);
    }

    /** Returns how many of the samples every fold keeps; 0 if there is no stretch to test on. */
    int fewestKept(int[] samples, int ahead) {
        int fewest = count == 0 ? 0 : samples.length;
        for (int fold = 0; fold < count; fold++) {
            fewest = Math.min(fewest, samples.length - excludedTo(fold, samples) + excludedFrom(fold, samples, ahead));
        }
        return fewest;
    }

    private int first(int fold) {
        return (int) ((long) fold * starts.length / count);
    }

    private static int placeOf(int value, int[] rising) {
        int found = Arrays.binarySearch(rising, value);
        return found >= 0 ? found : -found - 1;
    }
}
