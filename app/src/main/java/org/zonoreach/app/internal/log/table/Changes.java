package org.zonoreach.app.internal.log.table;

import java.util.BitSet;

/** The samples at which a column that is not used takes a new value, kept as long as that is seldom. */
public final class Changes {
    /** No more unused columns than this are watched in one file. */
    public static final int MOST_COLUMNS = 200;

    private final String column;
    private final BitSet samples = new BitSet();
    private int count;

    /** {@code index} counts from 0, and names a column that has no name. */
    public Changes(String name, int index) {
        this.column = name.isEmpty() ? String.valueOf(index + 1) : name;
    }

    /** Returns whether the column is still worth watching. */
    public boolean add(int sample) {
        samples.set(sample);
        return ++count <= 16 + sample / 2;
    }

    /** The changes that a thinned log shows, which keeps the samples {@code kept}. */
    public Changes between(int[] kept) {
        Changes thinned = new Changes(column, 0);
        for (int k = 1; k < kept.length; k++) {
            int next = samples.nextSetBit(kept[k - 1] + 1);
            if (next < 0) {
                break;
            }
            thinned.samples.set(k, next <= kept[k]);
        }
        return thinned;
    }

    /** As a data section would name it. */
    public String column() {
        return column;
    }

    public BitSet samples() {
        return samples;
    }
}
