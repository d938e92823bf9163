package org.zonoreach.internal.lp;

import java.util.Arrays;
import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Workers;

/**
 * A square choice B of the columns of a sparse matrix, as its LU factors and the exchanges of columns made since.
 *
 * <p>The matrix ends in an identity, whose columns stand in for any that turn out dependent. Not thread-safe.
 */
final class SparseBasis {

    /** A pivot may be this share of its column's best, if that makes the factors sparser. Less fails on long chains. */
    private static final double THRESHOLD = 0.9;

    private static final double SINGULAR = 64 * Vectors.EPSILON;
    private static final int MOST_EXCHANGES = 100;

    /** The column in each place. Factorising moves each to the place of its pivot. */
    final int[] chosen;

    private final SparseRows rows;
    private final SparseRows columns;
    private final int size;
    private final Eliminations lower = new Eliminations();
    private final Eliminations upper = new Eliminations();
    private final Eliminations exchanges = new Eliminations();

    SparseBasis(SparseRows rows, SparseRows columns, int[] chosen) {
        this.rows = rows;
        this.columns = columns;
        this.chosen = chosen;
        size = chosen.length;
    }

    /** Overwrites x with B⁻¹ x. */
    void solve(double[] x) {
        for (int k = 0; k < lower.count; k++) {
            lower.apply(k, x);
        }
        for (int k = upper.count - 1; k >= 0; k--) {
            upper.apply(k, x);
        }
        for (int k = 0; k < exchanges.count; k++) {
            exchanges.apply(k, x);
        }
    }

    /** Overwrites y with B⁻ᵀ y. */
    void solveTransposed(double[] y) {
        for (int k = exchanges.count - 1; k >= 0; k--) {
            exchanges.applyTransposed(k, y);
        }
        for (int k = 0; k < upper.count; k++) {
            upper.applyTransposed(k, y);
        }
        for (int k = lower.count - 1; k >= 0; k--) {
            lower.applyTransposed(k, y);
        }
    }

    /** Puts a column in a place, given what {@link #solve} makes of it. */
    void exchange(int place, int column, double[] solved) {
        chosen[place] = column;
        for (int i = 0; i < size; i++) {
            if (solved[i] != 0 && i != place) {
                exchanges.add(i, solved[i]);
            }
        }
        exchanges.end(place, solved[place]);
    }

    boolean isFresh() {
        return exchanges.count == 0;
    }

    /** Says whether the exchanges have come to cost more than factorising again. */
    boolean isStale() {
        return exchanges.count >= MOST_EXCHANGES
                || (exchanges.count >= 20 && exchanges.entries > 2 * (lower.entries + upper.entries) + 8 * size);
    }

    /** Factorises column by column, taking next the one with the fewest entries in rows that have no pivot yet. */
    void factorise() {
        lower.clear();
        upper.clear();
        exchanges.clear();
        int[] waiting = chosen.clone();
        int[] open = new int[columns.rows()];
        int[] crossing = new int[size];
        int[] singletons = new int[size];
        int queued = 0;
        for (int column : waiting) {
            open[column] = columns.length(column);
            if (open[column] == 1) {
                singletons[queued++] = column;
            }
            for (int at = columns.starts()[column]; at < columns.starts()[column + 1]; at++) {
                crossing[columns.indices()[at]]++;
            }
        }
        Arrays.fill(chosen, -1);
        double[] work = new double[size];
        int taken = 0;
        while (true) {
            int column = taken < queued ? singletons[taken++] : sparsest(waiting, open);
            if (column < 0) {
                break;
            }
            open[column] = 0;
            int row = eliminate(column, crossing, work);
            if (row >= 0) {
                chosen[row] = column;
                for (int at = rows.starts()[row]; at < rows.starts()[row + 1]; at++) {
                    int other = rows.indices()[at];
                    if (open[other] > 1 && --open[other] == 1) {
                        singletons[queued++] = other;
                    }
                }
            }
        }
        for (int i = 0; i < size; i++) {
            chosen[i] = chosen[i] < 0 ? columns.rows() - size + i : chosen[i];
        }
    }

    private static int sparsest(int[] waiting, int[] open) {
        Workers.checkCancelled();
        int best = -1;
        for (int column : waiting) {
            if (open[column] > 0 && (best < 0 || open[column] < open[best])) {
                best = column;
            }
        }
        return best;
    }

    /** Adds one column to both factors, and returns the row of its pivot, or −1 if it depends on the earlier ones. */
    private int eliminate(int column, int[] crossing, double[] work) {
        int first = columns.starts()[column];
        int last = columns.starts()[column + 1] - 1;
        int from = columns.indices()[first];
        int to = columns.indices()[last];
        for (int at = first; at <= last; at++) {
            work[columns.indices()[at]] = columns.values()[at];
            crossing[columns.indices()[at]]--;
        }
        for (int k = 0; k < lower.count; k++) {
            if (lower.apply(k, work)) {
                from = Math.min(from, lower.indices[lower.starts[k]]);
                to = Math.max(to, lower.indices[lower.starts[k + 1] - 1]);
            }
        }
        int pivot = pivot(work, from, to, crossing, SINGULAR * columns.normInf(column));
        if (pivot >= 0) {
            for (int i = from; i <= to; i++) {
                if (work[i] != 0 && chosen[i] >= 0) {
                    upper.add(i, work[i]);
                } else if (work[i] != 0 && i != pivot) {
                    lower.add(i, work[i] / work[pivot]);
                }
            }
            upper.end(pivot, work[pivot]);
            lower.end(pivot, 1);
        }
        Arrays.fill(work, from, to + 1, 0);
        return pivot;
    }

    private int pivot(double[] work, int from, int to, int[] crossing, double least) {
        int largest = -1;
        double best = least;
        for (int i = from; i <= to; i++) {
            if (Math.abs(work[i]) > best && chosen[i] < 0) {
                best = Math.abs(work[i]);
                largest = i;
            }
        }
        int pivot = largest;
        for (int i = from; i <= to && pivot >= 0; i++) {
            if (Math.abs(work[i]) >= THRESHOLD * best && chosen[i] < 0 && crossing[i] < crossing[pivot]) {
                pivot = i;
            }
        }
        return pivot;
    }

    /** A list of steps that each divide one entry of a vector by a pivot, and take multiples of it from others. */
    private static final class Eliminations {
        private int[] places = new int[16];
        private double[] reciprocals = new double[16];
        private int[] starts = new int[17];
        private int[] indices = new int[64];
        private double[] values = new double[64];
        private int count;
        private int entries;

        void clear() {
            count = 0;
            entries = 0;
        }

        void add(int index, double value) {
            if (entries == values.length) {
                indices = Arrays.copyOf(indices, 2 * entries);
                values = Arrays.copyOf(values, 2 * entries);
            }
            indices[entries] = index;
            values[entries++] = value;
        }

        void end(int place, double pivot) {
            if (pivot == 1 && entries == starts[count]) {
                return;
            }
            if (count == places.length) {
                places = Arrays.copyOf(places, 2 * count);
                reciprocals = Arrays.copyOf(reciprocals, 2 * count);
                starts = Arrays.copyOf(starts, 2 * count + 1);
            }
            places[count] = place;
            reciprocals[count] = 1 / pivot;
            starts[++count] = entries;
        }

        /** Returns whether step k changed anything. */
        boolean apply(int k, double[] x) {
            double lead = x[places[k]];
            if (lead == 0) {
                return false;
            }
            lead *= reciprocals[k];
            x[places[k]] = lead;
            for (int at = starts[k], end = starts[k + 1]; at < end; at++) {
                x[indices[at]] -= lead * values[at];
            }
            return true;
        }

        void applyTransposed(int k, double[] y) {
            double even = y[places[k]];
            double odd = 0;
            int at = starts[k];
            int end = starts[k + 1];
            for (; at + 1 < end; at += 2) {
                even -= values[at] * y[indices[at]];
                odd -= values[at + 1] * y[indices[at + 1]];
            }
            if (at < end) {
                even -= values[at] * y[indices[at]];
            }
            y[places[k]] = (even + odd) * reciprocals[k];
        }
    }
}
