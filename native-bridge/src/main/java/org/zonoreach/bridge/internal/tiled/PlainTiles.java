package org.zonoreach.bridge.internal.tiled;

/** Tiles one column at a time: a tenth of the speed of vectors, and nothing to start. */
final class PlainTiles implements Tiles {

    static final PlainTiles INSTANCE = new PlainTiles();

    private PlainTiles() {}

    @Override
    public void multiply(
            double[] left,
            int leftAt,
            double[] right,
            int rightAt,
            int depth,
            int columns,
            double[] c,
            int at,
            int stride,
            boolean add) {
        for (int j = 0; j < columns; j++) {
            int to = at + j;
            double s0 = add ? c[to] : 0;
            double s1 = add ? c[to + stride] : 0;
            double s2 = add ? c[to + 2 * stride] : 0;
            double s3 = add ? c[to + 3 * stride] : 0;
            double s4 = add ? c[to + 4 * stride] : 0;
            double s5 = add ? c[to + 5 * stride] : 0;
            for (int k = 0; k < depth; k++) {
                double b = right[rightAt + j + k * WIDTH];
                int a = leftAt + k * HEIGHT;
                s0 = Math.fma(left[a], b, s0);
                s1 = Math.fma(left[a + 1], b, s1);
                s2 = Math.fma(left[a + 2], b, s2);
                s3 = Math.fma(left[a + 3], b, s3);
                s4 = Math.fma(left[a + 4], b, s4);
                s5 = Math.fma(left[a + 5], b, s5);
            }
            c[to] = s0;
            c[to + stride] = s1;
            c[to + 2 * stride] = s2;
            c[to + 3 * stride] = s3;
            c[to + 4 * stride] = s4;
            c[to + 5 * stride] = s5;
        }
    }

    @Override
    public void addWeightedAbsolute(
            double[] left,
            double[] weights,
            double[] right,
            int rightAt,
            int depth,
            int columns,
            double[] sums,
            int at) {
        for (int t = 0; t < weights.length; t += HEIGHT) {
            for (int j = 0; j < columns; j++) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                double s4 = 0;
                double s5 = 0;
                for (int k = 0; k < depth; k++) {
                    double b = right[rightAt + j + k * WIDTH];
                    int a = t * depth + k * HEIGHT;
                    s0 = Math.fma(left[a], b, s0);
                    s1 = Math.fma(left[a + 1], b, s1);
                    s2 = Math.fma(left[a + 2], b, s2);
                    s3 = Math.fma(left[a + 3], b, s3);
                    s4 = Math.fma(left[a + 4], b, s4);
                    s5 = Math.fma(left[a + 5], b, s5);
                }
                double sum = Math.fma(Math.abs(s0), weights[t], sums[at + j]);
                sum = Math.fma(Math.abs(s1), weights[t + 1], sum);
                sum = Math.fma(Math.abs(s2), weights[t + 2], sum);
                sum = Math.fma(Math.abs(s3), weights[t + 3], sum);
                sum = Math.fma(Math.abs(s4), weights[t + 4], sum);
                sums[at + j] = Math.fma(Math.abs(s5), weights[t + 5], sum);
            }
        }
    }

    @Override
    public void addAbsoluteRows(double[] rows, int at, int stride, int count, double[] sums) {
        addAbsoluteColumns(0, rows, at, stride, count, sums);
    }

    /** Does {@link #addAbsoluteRows} from column {@code first} on. */
    static void addAbsoluteColumns(int first, double[] rows, int at, int stride, int count, double[] sums) {
        for (int o = first; o < sums.length; o++) {
            double sum = sums[o];
            for (int i = 0; i < count; i++) {
                sum += Math.abs(rows[at + o + i * stride]);
            }
            sums[o] = sum;
        }
    }
}
