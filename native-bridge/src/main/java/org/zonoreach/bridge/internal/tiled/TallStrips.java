package org.zonoreach.bridge.internal.tiled;

import jdk.incubator.vector.DoubleVector;

/** Six rows by two vectors, for the 32 registers of AVX-512 and NEON. */
final class TallStrips extends VectorTiles {

    TallStrips() {
        super(6, 2);
    }

    @Override
    void multiplyStrip(
            double[] left,
            int leftAt,
            double[] right,
            int rightAt,
            int depth,
            double[] start,
            int startAt,
            int step,
            double[] c,
            int at,
            int stride) {
        DoubleVector s00 = load(start, startAt);
        DoubleVector s01 = load(start, startAt + LANES);
        DoubleVector s10 = load(start, startAt + step);
        DoubleVector s11 = load(start, startAt + step + LANES);
        DoubleVector s20 = load(start, startAt + 2 * step);
        DoubleVector s21 = load(start, startAt + 2 * step + LANES);
        DoubleVector s30 = load(start, startAt + 3 * step);
        DoubleVector s31 = load(start, startAt + 3 * step + LANES);
        DoubleVector s40 = load(start, startAt + 4 * step);
        DoubleVector s41 = load(start, startAt + 4 * step + LANES);
        DoubleVector s50 = load(start, startAt + 5 * step);
        DoubleVector s51 = load(start, startAt + 5 * step + LANES);
        for (int l = leftAt, r = rightAt; l < leftAt + depth * HEIGHT; l += HEIGHT, r += WIDTH) {
            DoubleVector b0 = load(right, r);
            DoubleVector b1 = load(right, r + LANES);
            DoubleVector a = broadcast(left[l]);
            s00 = a.fma(b0, s00);
            s01 = a.fma(b1, s01);
            a = broadcast(left[l + 1]);
            s10 = a.fma(b0, s10);
            s11 = a.fma(b1, s11);
            a = broadcast(left[l + 2]);
            s20 = a.fma(b0, s20);
            s21 = a.fma(b1, s21);
            a = broadcast(left[l + 3]);
            s30 = a.fma(b0, s30);
            s31 = a.fma(b1, s31);
            a = broadcast(left[l + 4]);
            s40 = a.fma(b0, s40);
            s41 = a.fma(b1, s41);
            a = broadcast(left[l + 5]);
            s50 = a.fma(b0, s50);
            s51 = a.fma(b1, s51);
        }
        s00.intoArray(c, at);
        s01.intoArray(c, at + LANES);
        s10.intoArray(c, at + stride);
        s11.intoArray(c, at + stride + LANES);
        s20.intoArray(c, at + 2 * stride);
        s21.intoArray(c, at + 2 * stride + LANES);
        s30.intoArray(c, at + 3 * stride);
        s31.intoArray(c, at + 3 * stride + LANES);
        s40.intoArray(c, at + 4 * stride);
        s41.intoArray(c, at + 4 * stride + LANES);
        s50.intoArray(c, at + 5 * stride);
        s51.intoArray(c, at + 5 * stride + LANES);
    }

    @Override
    void addStrip(double[] left, double[] weights, double[] right, int rightAt, int depth, double[] sums, int at) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int t = 0; t < weights.length; t += HEIGHT) {
            int leftAt = t * depth;
            DoubleVector s00 = zero;
            DoubleVector s01 = zero;
            DoubleVector s10 = zero;
            DoubleVector s11 = zero;
            DoubleVector s20 = zero;
            DoubleVector s21 = zero;
            DoubleVector s30 = zero;
            DoubleVector s31 = zero;
            DoubleVector s40 = zero;
            DoubleVector s41 = zero;
            DoubleVector s50 = zero;
            DoubleVector s51 = zero;
            for (int l = leftAt, r = rightAt; l < leftAt + depth * HEIGHT; l += HEIGHT, r += WIDTH) {
                DoubleVector b0 = load(right, r);
                DoubleVector b1 = load(right, r + LANES);
                DoubleVector a = broadcast(left[l]);
                s00 = a.fma(b0, s00);
                s01 = a.fma(b1, s01);
                a = broadcast(left[l + 1]);
                s10 = a.fma(b0, s10);
                s11 = a.fma(b1, s11);
                a = broadcast(left[l + 2]);
                s20 = a.fma(b0, s20);
                s21 = a.fma(b1, s21);
                a = broadcast(left[l + 3]);
                s30 = a.fma(b0, s30);
                s31 = a.fma(b1, s31);
                a = broadcast(left[l + 4]);
                s40 = a.fma(b0, s40);
                s41 = a.fma(b1, s41);
                a = broadcast(left[l + 5]);
                s50 = a.fma(b0, s50);
                s51 = a.fma(b1, s51);
            }
            DoubleVector w = broadcast(weights[t]);
            DoubleVector sum0 = s00.abs().fma(w, load(sums, at));
            DoubleVector sum1 = s01.abs().fma(w, load(sums, at + LANES));
            w = broadcast(weights[t + 1]);
            sum0 = s10.abs().fma(w, sum0);
            sum1 = s11.abs().fma(w, sum1);
            w = broadcast(weights[t + 2]);
            sum0 = s20.abs().fma(w, sum0);
            sum1 = s21.abs().fma(w, sum1);
            w = broadcast(weights[t + 3]);
            sum0 = s30.abs().fma(w, sum0);
            sum1 = s31.abs().fma(w, sum1);
            w = broadcast(weights[t + 4]);
            sum0 = s40.abs().fma(w, sum0);
            sum1 = s41.abs().fma(w, sum1);
            w = broadcast(weights[t + 5]);
            sum0 = s50.abs().fma(w, sum0);
            sum1 = s51.abs().fma(w, sum1);
            sum0.intoArray(sums, at);
            sum1.intoArray(sums, at + LANES);
        }
    }
}
