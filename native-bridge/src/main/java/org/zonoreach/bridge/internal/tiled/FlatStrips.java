package org.zonoreach.bridge.internal.tiled;

import jdk.incubator.vector.DoubleVector;

/** Two rows by four vectors, for the 16 registers of AVX2, from which C2 spills twelve sums at half the speed. */
final class FlatStrips extends VectorTiles {

    FlatStrips() {
        super(2, 4);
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
        DoubleVector s02 = load(start, startAt + 2 * LANES);
        DoubleVector s03 = load(start, startAt + 3 * LANES);
        DoubleVector s10 = load(start, startAt + step);
        DoubleVector s11 = load(start, startAt + step + LANES);
        DoubleVector s12 = load(start, startAt + step + 2 * LANES);
        DoubleVector s13 = load(start, startAt + step + 3 * LANES);
        for (int l = leftAt, r = rightAt; l < leftAt + depth * HEIGHT; l += HEIGHT, r += WIDTH) {
            DoubleVector b0 = load(right, r);
            DoubleVector b1 = load(right, r + LANES);
            DoubleVector b2 = load(right, r + 2 * LANES);
            DoubleVector b3 = load(right, r + 3 * LANES);
            DoubleVector a = broadcast(left[l]);
            s00 = a.fma(b0, s00);
            s01 = a.fma(b1, s01);
            s02 = a.fma(b2, s02);
            s03 = a.fma(b3, s03);
            a = broadcast(left[l + 1]);
            s10 = a.fma(b0, s10);
            s11 = a.fma(b1, s11);
            s12 = a.fma(b2, s12);
            s13 = a.fma(b3, s13);
        }
        s00.intoArray(c, at);
        s01.intoArray(c, at + LANES);
        s02.intoArray(c, at + 2 * LANES);
        s03.intoArray(c, at + 3 * LANES);
        s10.intoArray(c, at + stride);
        s11.intoArray(c, at + stride + LANES);
        s12.intoArray(c, at + stride + 2 * LANES);
        s13.intoArray(c, at + stride + 3 * LANES);
    }

    @Override
    void addStrip(double[] left, double[] weights, double[] right, int rightAt, int depth, double[] sums, int at) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int t = 0; t < weights.length; t += 2) {
            int leftAt = (t - t % HEIGHT) * depth + t % HEIGHT;
            DoubleVector s00 = zero;
            DoubleVector s01 = zero;
            DoubleVector s02 = zero;
            DoubleVector s03 = zero;
            DoubleVector s10 = zero;
            DoubleVector s11 = zero;
            DoubleVector s12 = zero;
            DoubleVector s13 = zero;
            for (int l = leftAt, r = rightAt; l < leftAt + depth * HEIGHT; l += HEIGHT, r += WIDTH) {
                DoubleVector b0 = load(right, r);
                DoubleVector b1 = load(right, r + LANES);
                DoubleVector b2 = load(right, r + 2 * LANES);
                DoubleVector b3 = load(right, r + 3 * LANES);
                DoubleVector a = broadcast(left[l]);
                s00 = a.fma(b0, s00);
                s01 = a.fma(b1, s01);
                s02 = a.fma(b2, s02);
                s03 = a.fma(b3, s03);
                a = broadcast(left[l + 1]);
                s10 = a.fma(b0, s10);
                s11 = a.fma(b1, s11);
                s12 = a.fma(b2, s12);
                s13 = a.fma(b3, s13);
            }
            DoubleVector w = broadcast(weights[t]);
            DoubleVector sum0 = s00.abs().fma(w, load(sums, at));
            DoubleVector sum1 = s01.abs().fma(w, load(sums, at + LANES));
            DoubleVector sum2 = s02.abs().fma(w, load(sums, at + 2 * LANES));
            DoubleVector sum3 = s03.abs().fma(w, load(sums, at + 3 * LANES));
            w = broadcast(weights[t + 1]);
            sum0 = s10.abs().fma(w, sum0);
            sum1 = s11.abs().fma(w, sum1);
            sum2 = s12.abs().fma(w, sum2);
            sum3 = s13.abs().fma(w, sum3);
            sum0.intoArray(sums, at);
            sum1.intoArray(sums, at + LANES);
            sum2.intoArray(sums, at + 2 * LANES);
            sum3.intoArray(sums, at + 3 * LANES);
        }
    }
}
