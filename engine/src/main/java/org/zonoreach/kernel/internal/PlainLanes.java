package org.zonoreach.kernel.internal;

import java.util.Arrays;

/** The loops that define {@link Lanes}. */
public final class PlainLanes implements Lanes {
    /** Rounds each product, and so needs nothing of the processor. */
    public static final PlainLanes UNFUSED = new PlainLanes(false);

    /** Uses fused multiply-add, and so has the bits of the vector loops. */
    public static final PlainLanes FUSED = new PlainLanes(true);

    private final boolean fused;

    private PlainLanes(boolean fused) {
        this.fused = fused;
    }

    private double madd(double a, double b, double sum) {
        return fused ? Math.fma(a, b, sum) : a * b + sum;
    }

    @Override
    public void addProduct(
            double[] left,
            int leftAt,
            int rows,
            int depth,
            double[] right,
            int rightAt,
            int length,
            double[] out,
            int outAt) {
        for (int i = 0; i < rows; i++) {
            addRow(0, left, leftAt + i * depth, depth, right, rightAt, length, out, outAt + i * length);
        }
    }

    /** Does one row of {@link #addProduct} from column {@code from} on, four sums at a time. */
    public void addRow(
            int from,
            double[] left,
            int leftAt,
            int depth,
            double[] right,
            int rightAt,
            int length,
            double[] out,
            int outAt) {
        int j = from;
        for (; j + 3 < length; j += 4) {
            double s0 = out[outAt + j];
            double s1 = out[outAt + j + 1];
            double s2 = out[outAt + j + 2];
            double s3 = out[outAt + j + 3];
            for (int k = 0, at = rightAt + j; k < depth; k++, at += length) {
                double factor = left[leftAt + k];
                s0 = madd(factor, right[at], s0);
                s1 = madd(factor, right[at + 1], s1);
                s2 = madd(factor, right[at + 2], s2);
                s3 = madd(factor, right[at + 3], s3);
            }
            out[outAt + j] = s0;
            out[outAt + j + 1] = s1;
            out[outAt + j + 2] = s2;
            out[outAt + j + 3] = s3;
        }
        for (; j < length; j++) {
            double sum = out[outAt + j];
            for (int k = 0; k < depth; k++) {
                sum = madd(left[leftAt + k], right[rightAt + k * length + j], sum);
            }
            out[outAt + j] = sum;
        }
    }

    @Override
    public void addAbsolute(
            double[] weights,
            int weightsAt,
            int depth,
            double[] rows,
            int rowsAt,
            int length,
            double[] out,
            int outAt) {
        addAbsolute(0, weights, weightsAt, depth, rows, rowsAt, length, out, outAt);
    }

    /** Does the columns from {@code from} on. */
    public void addAbsolute(
            int from,
            double[] weights,
            int weightsAt,
            int depth,
            double[] rows,
            int rowsAt,
            int length,
            double[] out,
            int outAt) {
        for (int k = 0; k < depth && from < length; k++) {
            double weight = weights[weightsAt + k];
            for (int j = from; j < length; j++) {
                out[outAt + j] = madd(weight, Math.abs(rows[rowsAt + k * length + j]), out[outAt + j]);
            }
        }
    }

    @Override
    public void sumProducts(
            double[] x,
            int xAt,
            int xStride,
            double[] y,
            int yAt,
            int yStride,
            int count,
            int length,
            double[] out,
            int outAt) {
        Arrays.fill(out, outAt, outAt + length, 0);
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < length; j++) {
                out[outAt + j] = madd(x[xAt + k * xStride + j], y[yAt + k * yStride + j], out[outAt + j]);
            }
        }
    }

    @Override
    public int nearestRow(double[] move, double[] panels, double[] slacks, double[] rates, double[] scratch) {
        Arrays.fill(rates, 0);
        for (int k = 0; k < rates.length; k += PANEL) {
            addRow(0, move, 0, move.length, panels, k * move.length, PANEL, rates, k);
        }
        int nearest = -1;
        double largest = 0;
        for (int k = 0; k < rates.length; k++) {
            double ratio = rates[k] / (Math.abs(slacks[k]) + LEAST_SLACK);
            if (ratio > largest) {
                largest = ratio;
                nearest = k;
            }
        }
        return nearest;
    }

    @Override
    public void addScaled(double[] target, double factor, double[] x) {
        for (int k = 0; k < x.length; k++) {
            target[k] = madd(factor, x[k], target[k]);
        }
    }

    @Override
    public void pivot(
            double[] rows, int rowAt, double factor, double[] move, double[] alpha, double[] edges, double[] squares) {
        int d = move.length;
        for (int first = 0; first < alpha.length; first += WIDTH) {
            addRow(0, rows, rowAt, d, edges, first * d, WIDTH, alpha, first);
            for (int i = first; i < first + WIDTH; i++) {
                double share = alpha[i] * factor;
                double sum = 0;
                for (int j = 0, at = first * d + i - first; j < d; j++, at += WIDTH) {
                    edges[at] = madd(move[j], share, edges[at]);
                    sum = madd(edges[at], edges[at], sum);
                }
                alpha[i] = share;
                squares[i] = sum;
            }
        }
    }
}
