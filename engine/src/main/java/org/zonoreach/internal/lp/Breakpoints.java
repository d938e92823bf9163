package org.zonoreach.internal.lp;

/**
 * The long-step ratio test of {@link SparseSimplex}.
 *
 * <p>Along a step of the multipliers the dual bound falls, at first as steeply as the leaving variable is out of bounds.
 * At each breakpoint a variable flips to its other bound, and the slope lessens by that variable's reach. The one at
 * which the fall ends enters the basis.
 */
final class Breakpoints {

    /** A pivot whose reach is under this share of another's gives way to it, if that keeps enough of the fall. */
    private static final double WEAK = 0.01;

    private static final double ENOUGH = 0.1;

    private final int[] heap;
    private final double[] steps;
    private final double[] reaches;
    private final double[] spares;
    private final int[] passed;
    private final double[] falls;
    private int size;
    private double widest;

    Breakpoints(int variables) {
        heap = new int[variables];
        steps = new double[variables];
        reaches = new double[variables];
        spares = new double[variables];
        passed = new int[variables];
        falls = new double[variables];
    }

    void clear() {
        size = 0;
        widest = 0;
    }

    /**
     * Adds a breakpoint.
     *
     * @param spare how much more the variable can take up if it enters, since it may then pass its bound a little. This
     *     lets a slack mend an ill-conditioned basis
     */
    void add(int variable, double step, double reach, double spare) {
        spares[variable] = spare;
        heap[size++] = variable;
        steps[variable] = step;
        reaches[variable] = reach;
        widest = reach > widest ? reach : widest;
    }

    /** Returns the variable at breakpoint k, counted from 0, up to the one that {@link #choose} returned. */
    int variable(int k) {
        return passed[k];
    }

    double step(int k) {
        return steps[passed[k]];
    }

    /** Returns the breakpoint to stop at, or −1 if all of them together leave more than {@code tolerance} of the slope. */
    int choose(double firstSlope, double tolerance) {
        for (int at = size / 2 - 1; at >= 0; at--) {
            sink(at);
        }
        double slope = firstSlope;
        int count = 0;
        while (count == 0 || slope > tolerance + spares[passed[count - 1]]) {
            if (size == 0) {
                return -1;
            }
            slope = pass(count++, slope);
        }
        int best = count - 1;
        if (strength(best) >= WEAK * widest) {
            return best;
        }
        double enough = ENOUGH * falls[best];
        while (size > 0 && falls[count - 1] >= enough) {
            slope = pass(count++, slope);
        }
        for (int k = count - 1; k >= 0; k--) {
            if (falls[k] >= enough && WEAK * strength(k) > strength(best)) {
                best = k;
            }
        }
        return best;
    }

    private double strength(int k) {
        return reaches[passed[k]] + spares[passed[k]];
    }

    /** Takes the nearest breakpoint as number k, and returns the slope after it. */
    private double pass(int k, double slope) {
        passed[k] = heap[0];
        heap[0] = heap[--size];
        sink(0);
        falls[k] = k == 0 ? slope * step(0) : falls[k - 1] + slope * (step(k) - step(k - 1));
        return slope - reaches[passed[k]];
    }

    private void sink(int from) {
        int variable = heap[from];
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && steps[heap[child + 1]] < steps[heap[child]]) {
                child++;
            }
            if (!(steps[heap[child]] < steps[variable])) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = variable;
    }
}
