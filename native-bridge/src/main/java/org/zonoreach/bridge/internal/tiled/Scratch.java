package org.zonoreach.bridge.internal.tiled;

/** A thread's working arrays, which stay in its cache from task to task. Their contents are arbitrary. */
final class Scratch {

    private static final ThreadLocal<Scratch> OF_THREAD = new ThreadLocal<>();

    /** A longer array is handed out but not kept, so that a thread holds 1.5 MB at most. */
    private static final int LONGEST_KEPT = 1 << 16;

    private final double[][] arrays = {{}, {}, {}};

    private Scratch() {}

    static Scratch get() {
        Scratch scratch = OF_THREAD.get();
        if (scratch == null) {
            scratch = new Scratch();
            OF_THREAD.set(scratch);
        }
        return scratch;
    }

    double[] left(int length) {
        return atLeast(0, length);
    }

    double[] right(int length) {
        return atLeast(1, length);
    }

    double[] product(int length) {
        return atLeast(2, length);
    }

    private double[] atLeast(int slot, int length) {
        if (length > LONGEST_KEPT) {
            return new double[length];
        }
        if (arrays[slot].length < length) {
            arrays[slot] = new double[Math.min(LONGEST_KEPT, 2 * length)];
        }
        return arrays[slot];
    }
}
