package org.zonoreach.bridge.internal.tiled;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Tiles on the Vector API, in strips whose sums stay in registers. Only this class, its two and {@link VectorLanes} need the incubator module.
 *
 * <p>The strips' loops are spelled out, because a vector that passes through an array, a field or a call that is not
 * inlined becomes an object on the heap. They count in steps through the left panel, the one form in which Java 17 moves
 * that panel's bounds checks out of the loop.
 */
abstract sealed class VectorTiles implements Tiles permits TallStrips, FlatStrips {

    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > WIDTH / 2
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();
    private static final double[] ZEROS = new double[WIDTH];

    private final int stripRows;
    private final int stripColumns;

    VectorTiles(int rows, int vectors) {
        stripRows = rows;
        stripColumns = vectors * LANES;
    }

    static Tiles forThisProcessor() {
        return LANES == 4 ? new FlatStrips() : new TallStrips();
    }

    /** Writes to {@code c} the strip's product plus the strip of {@code start} whose rows are {@code step} apart. */
    abstract void multiplyStrip(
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
            int stride);

    /** Does {@link #addWeightedAbsolute} for one strip's columns. */
    abstract void addStrip(
            double[] left, double[] weights, double[] right, int rightAt, int depth, double[] sums, int at);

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
        // Starting from a row of zeros keeps the strips free of a branch whose first use would deoptimize them.
        double[] start = add ? c : ZEROS;
        for (int j = 0; j < columns; j += stripColumns) {
            for (int i = 0; i < HEIGHT; i += stripRows) {
                int to = at + i * stride + j;
                multiplyStrip(
                        left,
                        leftAt + i,
                        right,
                        rightAt + j,
                        depth,
                        start,
                        add ? to : 0,
                        add ? stride : 0,
                        c,
                        to,
                        stride);
            }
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
        for (int j = 0; j < columns; j += stripColumns) {
            addStrip(left, weights, right, rightAt + j, depth, sums, at + j);
        }
    }

    @Override
    public void addAbsoluteRows(double[] rows, int at, int stride, int count, double[] sums) {
        int whole = sums.length - sums.length % LANES;
        for (int o = 0; o < whole; o += LANES) {
            DoubleVector sum = load(sums, o);
            for (int i = 0; i < count; i++) {
                sum = sum.add(load(rows, at + o + i * stride).abs());
            }
            sum.intoArray(sums, o);
        }
        PlainTiles.addAbsoluteColumns(whole, rows, at, stride, count, sums);
    }

    static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    static DoubleVector broadcast(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }
}
