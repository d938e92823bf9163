package org.zonoreach.bridge.internal.tiled;

import static org.zonoreach.bridge.internal.tiled.VectorTiles.LANES;
import static org.zonoreach.bridge.internal.tiled.VectorTiles.SPECIES;
import static org.zonoreach.bridge.internal.tiled.VectorTiles.broadcast;
import static org.zonoreach.bridge.internal.tiled.VectorTiles.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.zonoreach.kernel.internal.Lanes;
import org.zonoreach.kernel.internal.PlainLanes;

/** {@link Lanes} on the Vector API, with the bits of {@link PlainLanes#FUSED}, which takes the ends of ragged rows. */
final class VectorLanes implements Lanes {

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
        int i = 0;
        int pairs = length - length % (2 * LANES);
        for (; pairs > 0 && i + 3 < rows; i += 4) {
            for (int j = 0; j < pairs; j += 2 * LANES) {
                addFourByTwo(left, leftAt + i * depth, depth, right, rightAt + j, length, out, outAt + i * length + j);
            }
        }
        for (int row = pairs == length ? i : 0; row < rows; row++) {
            int j = row < i ? pairs : 0;
            int from = leftAt + row * depth;
            int to = outAt + row * length;
            for (; j + 4 * LANES <= length; j += 4 * LANES) {
                addOneByFour(left, from, depth, right, rightAt + j, length, out, to + j);
            }
            for (; j + LANES <= length; j += LANES) {
                addOneByOne(left, from, depth, right, rightAt + j, length, out, to + j);
            }
            if (j < length) {
                PlainLanes.FUSED.addRow(j, left, from, depth, right, rightAt, length, out, to);
            }
        }
    }

    private static void addFourByTwo(
            double[] left, int from, int depth, double[] right, int at, int stride, double[] out, int to) {
        DoubleVector a0 = load(out, to);
        DoubleVector a1 = load(out, to + LANES);
        DoubleVector b0 = load(out, to + stride);
        DoubleVector b1 = load(out, to + stride + LANES);
        DoubleVector c0 = load(out, to + 2 * stride);
        DoubleVector c1 = load(out, to + 2 * stride + LANES);
        DoubleVector d0 = load(out, to + 3 * stride);
        DoubleVector d1 = load(out, to + 3 * stride + LANES);

        for (int k = from; k < from + depth; k++, at += stride) {
            DoubleVector low = load(right, at);
            DoubleVector high = load(right, at + LANES);
            DoubleVector factor = broadcast(left[k]);
            a0 = factor.fma(low, a0);
            a1 = factor.fma(high, a1);
            factor = broadcast(left[k + depth]);
            b0 = factor.fma(low, b0);
            b1 = factor.fma(high, b1);
            factor = broadcast(left[k + 2 * depth]);
            c0 = factor.fma(low, c0);
            c1 = factor.fma(high, c1);
            factor = broadcast(left[k + 3 * depth]);
            d0 = factor.fma(low, d0);
            d1 = factor.fma(high, d1);
        }
        a0.intoArray(out, to);
        a1.intoArray(out, to + LANES);
        b0.intoArray(out, to + stride);
        b1.intoArray(out, to + stride + LANES);
        c0.intoArray(out, to + 2 * stride);
        c1.intoArray(out, to + 2 * stride + LANES);
        d0.intoArray(out, to + 3 * stride);
        d1.intoArray(out, to + 3 * stride + LANES);
    }

    private static void addOneByFour(
            double[] left, int from, int depth, double[] right, int at, int stride, double[] out, int to) {
        DoubleVector a = load(out, to);
        DoubleVector b = load(out, to + LANES);
        DoubleVector c = load(out, to + 2 * LANES);
        DoubleVector d = load(out, to + 3 * LANES);
        for (int k = from; k < from + depth; k++, at += stride) {
            DoubleVector factor = broadcast(left[k]);
            a = factor.fma(load(right, at), a);
            b = factor.fma(load(right, at + LANES), b);
            c = factor.fma(load(right, at + 2 * LANES), c);
            d = factor.fma(load(right, at + 3 * LANES), d);
        }
        a.intoArray(out, to);
        b.intoArray(out, to + LANES);
        c.intoArray(out, to + 2 * LANES);
        d.intoArray(out, to + 3 * LANES);
    }

    private static void addOneByOne(
            double[] left, int from, int depth, double[] right, int at, int stride, double[] out, int to) {
        DoubleVector sum = load(out, to);
        for (int k = from; k < from + depth; k++, at += stride) {
            sum = broadcast(left[k]).fma(load(right, at), sum);
        }
        sum.intoArray(out, to);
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
        int whole = length - length % LANES;
        for (int j = 0; j < whole; j += LANES) {
            DoubleVector sum = load(out, outAt + j);
            for (int k = 0, at = rowsAt + j; k < depth; k++, at += length) {
                sum = broadcast(weights[weightsAt + k]).fma(load(rows, at).abs(), sum);
            }
            sum.intoArray(out, outAt + j);
        }
        PlainLanes.FUSED.addAbsolute(whole, weights, weightsAt, depth, rows, rowsAt, length, out, outAt);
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
        for (int j = 0; j < length; j += LANES) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int k = 0; k < count; k++) {
                sum = load(x, xAt + k * xStride + j).fma(load(y, yAt + k * yStride + j), sum);
            }
            sum.intoArray(out, outAt + j);
        }
    }

    @Override
    public int nearestRow(double[] rates, double[] slacks, double[] scratch) {
        double largest = writeRatios(rates, slacks, scratch);
        return largest > 0 ? find(scratch, largest) : -1;
    }

    /** Compares and blends, which is faster than a maximum that has to keep NaN. */
    private static double writeRatios(double[] rates, double[] slacks, double[] ratios) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector least = broadcast(LEAST_SLACK);
        DoubleVector largest = zero;
        for (int k = 0; k < rates.length; k += LANES) {
            DoubleVector slack = load(slacks, k);
            DoubleVector ratio = load(rates, k)
                    .div(slack.blend(zero, slack.compare(VectorOperators.LT, zero))
                            .add(least));
            ratio.intoArray(ratios, k);
            largest = largest.blend(ratio, ratio.compare(VectorOperators.GT, largest));
        }
        return largest.reduceLanes(VectorOperators.MAX);
    }

    private static int find(double[] values, double value) {
        DoubleVector wanted = broadcast(value);
        int k = 0;
        while (!load(values, k).compare(VectorOperators.EQ, wanted).anyTrue()) {
            k += LANES;
        }
        while (values[k] != value) {
            k++;
        }
        return k;
    }

    @Override
    public void addOuter(double[] column, double[] row, double[] matrix, double[] squares) {
        for (int i = 0; i < row.length; i += LANES) {
            DoubleVector factors = load(row, i);
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int j = 0, at = i; j < column.length; j++, at += row.length) {
                DoubleVector entry = broadcast(column[j]).fma(factors, load(matrix, at));
                entry.intoArray(matrix, at);
                sum = entry.fma(entry, sum);
            }
            sum.intoArray(squares, i);
        }
    }
}
