package org.zonoreach.internal.lp;

/**
 * Finds a violated row for the simplex. It prices a small cache of rows that were violated before, and scans the whole
 * polytope only when those all hold, so most pivots cost nothing in T.
 */
final class WorkingRows {

    private final Slabs slabs;
    private final double[][] columns;
    private final int[] index;
    private final double[] middle;
    private final double[] half;
    private final double[] values;
    private final double[] row;
    private final boolean complete;
    private double[] allValues = new double[0];
    private double[] scratch = new double[0];
    private int size;
    private int oldest;

    WorkingRows(Slabs slabs) {
        this.slabs = slabs;
        int d = slabs.dimension();
        int wanted = 8 * d + 32;
        complete = slabs.count() <= 2 * wanted;
        int capacity = complete ? slabs.count() : wanted;
        columns = new double[d][capacity];
        index = new int[capacity];
        middle = new double[capacity];
        half = new double[capacity];
        values = new double[capacity];
        row = new double[d];
        for (int k = 0; complete && k < capacity; k++) {
            add(k);
        }
    }

    /** Returns the index of a row that x violates by more than the tolerance, or −1 if there is none. */
    int violated(double[] x, double tolerance) {
        Slabs.combine(columns, x, values, size);
        int worst = worst(values, middle, half, 0, size, tolerance);
        if (worst >= 0) {
            return index[worst];
        }
        return complete ? -1 : scan(x, tolerance);
    }

    /** Caches the worst row of each of 2d stretches of the polytope, and returns the worst of those. */
    private int scan(double[] x, double tolerance) {
        int count = slabs.count();
        if (allValues.length == 0) {
            allValues = new double[count];
            scratch = new double[slabs.sampleCount()];
        }
        slabs.evaluate(x, allValues, scratch);
        int stretch = 1 + count / (2 * row.length + 8);
        int found = -1;
        double largest = 0;
        for (int from = 0; from < count; from += stretch) {
            int k = worst(allValues, slabs.middle, slabs.half, from, Math.min(count, from + stretch), tolerance);
            if (k >= 0) {
                add(k);
                double excess = Math.abs(allValues[k] - slabs.middle[k]) - slabs.half[k];
                if (excess > largest) {
                    largest = excess;
                    found = k;
                }
            }
        }
        return found;
    }

    private static int worst(double[] values, double[] middle, double[] half, int from, int to, double tolerance) {
        int worst = -1;
        double largest = tolerance;
        for (int k = from; k < to; k++) {
            double excess = Math.abs(values[k] - middle[k]) - half[k];
            if (excess > largest) {
                largest = excess;
                worst = k;
            }
        }
        return worst;
    }

    private void add(int k) {
        int slot = size < index.length ? size++ : oldest++ % index.length;
        oldest %= index.length;
        slabs.row(k, row);
        for (int j = 0; j < row.length; j++) {
            columns[j][slot] = row[j];
        }
        index[slot] = k;
        middle[slot] = slabs.middle[k];
        half[slot] = slabs.half[k];
    }
}
