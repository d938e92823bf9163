package org.zonoreach.bridge.internal.tiled;

import static org.zonoreach.bridge.internal.tiled.VectorTiles.LANES;
import static org.zonoreach.bridge.internal.tiled.VectorTiles.SPECIES;
import static org.zonoreach.bridge.internal.tiled.VectorTiles.broadcast;
import static org.zonoreach.bridge.internal.tiled.VectorTiles.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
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
        int j = 0;
        for (; j + 4 * LANES <= whole; j += 4 * LANES) {
            addAbsoluteFour(weights, weightsAt, depth, rows, rowsAt + j, length, out, outAt + j);
        }
        for (; j < whole; j += LANES) {
            DoubleVector sum = load(out, outAt + j);
            for (int k = 0, at = rowsAt + j; k < depth; k++, at += length) {
                sum = broadcast(weights[weightsAt + k]).fma(load(rows, at).abs(), sum);
            }
            sum.intoArray(out, outAt + j);
        }
        PlainLanes.FUSED.addAbsolute(whole, weights, weightsAt, depth, rows, rowsAt, length, out, outAt);
    }

    private static void addAbsoluteFour(
            double[] weights, int from, int depth, double[] rows, int at, int stride, double[] out, int to) {
        DoubleVector a = load(out, to);
        DoubleVector b = load(out, to + LANES);
        DoubleVector c = load(out, to + 2 * LANES);
        DoubleVector d = load(out, to + 3 * LANES);
        for (int k = from; k < from + depth; k++, at += stride) {
            DoubleVector weight = broadcast(weights[k]);
            a = weight.fma(load(rows, at).abs(), a);
            b = weight.fma(load(rows, at + LANES).abs(), b);
            c = weight.fma(load(rows, at + 2 * LANES).abs(), c);
            d = weight.fma(load(rows, at + 3 * LANES).abs(), d);
        }
        a.intoArray(out, to);
        b.intoArray(out, to + LANES);
        c.intoArray(out, to + 2 * LANES);
        d.intoArray(out, to + 3 * LANES);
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
    public int nearestRow(double[] move, double[] panels, double[] slacks, double[] rates, double[] scratch) {
        for (int k = 0; k < rates.length; k += PANEL) {
            for (int lane = 0; lane < WIDTH; lane += LANES) {
                writeRates(move, panels, k * move.length + lane, rates, k + lane);
            }
        }
        writeLargestRatios(rates, slacks, scratch);
        double largest = 0;
        for (int lane = 0; lane < LANES; lane++) {
            largest = Math.max(largest, scratch[lane]);
        }
        int nearest = Integer.MAX_VALUE;
        for (int lane = 0; lane < LANES; lane++) {
            nearest = Math.min(nearest, scratch[lane] == largest ? (int) scratch[LANES + lane] + lane : nearest);
        }
        return largest > 0 ? nearest : -1;
    }

    /** A constant stride lets the JIT move the bounds checks out of the loop. */
    private static void writeRates(double[] move, double[] panels, int at, double[] rates, int to) {
        DoubleVector a = DoubleVector.zero(SPECIES);
        DoubleVector b = a;
        DoubleVector c = a;
        int second = at + WIDTH;
        int third = at + 2 * WIDTH;
        for (int j = 0; j < move.length; j++) {
            DoubleVector factor = broadcast(move[j]);
            a = factor.fma(load(panels, at + j * PANEL), a);
            b = factor.fma(load(panels, second + j * PANEL), b);
            c = factor.fma(load(panels, third + j * PANEL), c);
        }
        a.intoArray(rates, to);
        b.intoArray(rates, to + WIDTH);
        c.intoArray(rates, to + 2 * WIDTH);
    }

    /** Writes the largest ratio of each lane, and then the first row of the vector in which it was found. */
    private static void writeLargestRatios(double[] rates, double[] slacks, double[] out) {
        DoubleVector least = broadcast(LEAST_SLACK);
        DoubleVector largest = DoubleVector.zero(SPECIES);
        DoubleVector place = largest;
        for (int k = 0; k < rates.length; k += LANES) {
            DoubleVector ratio = load(rates, k).div(load(slacks, k).abs().add(least));
            VectorMask<Double> larger = ratio.compare(VectorOperators.GT, largest);
            largest = largest.blend(ratio, larger);
            place = place.blend(broadcast(k), larger);
        }
        largest.intoArray(out, 0);
        place.intoArray(out, LANES);
    }

    @Override
    public void addScaled(double[] target, double factor, double[] x) {
        DoubleVector scale = broadcast(factor);
        for (int k = 0; k < x.length; k += LANES) {
            scale.fma(load(x, k), load(target, k)).intoArray(target, k);
        }
    }

    @Override
    public void pivot(
            double[] rows, int rowAt, double factor, double[] move, double[] alpha, double[] edges, double[] squares) {
        int d = move.length;
        for (int i = 0; i < alpha.length; i += LANES) {
            writeShares(rows, rowAt, d, factor, edges, (i - i % WIDTH) * d + i % WIDTH, alpha, i);
        }
        for (int i = 0; i < alpha.length; i += LANES) {
            moveEdges(move, alpha, i, edges, (i - i % WIDTH) * d + i % WIDTH, squares);
        }
    }

    private static void writeShares(
            double[] rows, int rowAt, int d, double factor, double[] edges, int at, double[] alpha, int i) {
        DoubleVector sum = load(alpha, i);
        for (int j = 0; j < d; j++) {
            sum = broadcast(rows[rowAt + j]).fma(load(edges, at + j * WIDTH), sum);
        }
        sum.mul(broadcast(factor)).intoArray(alpha, i);
    }

    private static void moveEdges(double[] move, double[] alpha, int i, double[] edges, int at, double[] squares) {
        DoubleVector shares = load(alpha, i);
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int j = 0; j < move.length; j++) {
            DoubleVector entry = broadcast(move[j]).fma(shares, load(edges, at + j * WIDTH));
            entry.intoArray(edges, at + j * WIDTH);
            sum = entry.fma(entry, sum);
        }
        sum.intoArray(squares, i);
    }
}
