package org.zonoreach.internal.lp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * The polytope {x : |a_k · x − middle_k| ≤ half_k for every k, |x_j| ≤ radius_j}, with few variables and many rows.
 *
 * <p>The first F·T rows are never stored: row f·T + t is h_f ⊗ s_t, for F normals and T samples. Dense rows follow.
 * Arrays are shared and never written.
 */
public final class Slabs {

    private final Dense normals;
    private final double[][] samples;
    private final Dense extra;
    private final double @Nullable [] lastColumn;
    final double[] middle;
    final double[] half;
    final double[] radius;

    private Slabs(
            Dense normals,
            double[][] samples,
            Dense extra,
            double @Nullable [] lastColumn,
            double[] middle,
            double[] half,
            double[] radius) {
        this.normals = normals;
        this.samples = samples;
        this.extra = extra;
        this.lastColumn = lastColumn;
        this.middle = middle;
        this.half = half;
        this.radius = radius;
    }

    /**
     * Returns the polytope in r·p variables. Scale it so that rows, half widths and radii are near 1.
     *
     * @param normals F x r
     * @param samples p arrays of T entries
     */
    public static Slabs of(Dense normals, double[][] samples, double[] middle, double[] half, double[] radius) {
        return new Slabs(normals, samples, Dense.zeros(0, radius.length), null, middle, half, radius);
    }

    /** Adds dense rows. Columns beyond the present dimension are new variables in [−1, 1]. */
    public Slabs with(Dense rows, double[] middles, double[] halves) {
        int added = rows.columns() - dimension();
        return new Slabs(
                normals,
                samples,
                Matrices.stack(Matrices.pad(0, extra, added), rows),
                null,
                Vectors.concat(middle, middles),
                Vectors.concat(half, halves),
                Vectors.concat(radius, Vectors.filled(added, 1)));
    }

    /** Returns the same rows with other half widths. */
    public Slabs withHalves(double[] halves) {
        return new Slabs(normals, samples, extra, lastColumn, middle, halves, radius);
    }

    /** Returns {(x, s) : |a_k · x − s · scale · middle_k| ≤ half_k, |s| ≤ cap}, which always contains 0. */
    Slabs homogeneous(double scale, double cap) {
        return new Slabs(
                normals,
                samples,
                extra,
                Vectors.scaled(-scale, middle),
                new double[count()],
                half,
                Vectors.concat(radius, new double[] {cap}));
    }

    /** Drops the samples whose rows hold throughout the box {@code center ± reach}, which becomes the new bound. */
    public Slabs withoutRedundant(double[] center, double[] reach) {
        int total = sampleCount();
        boolean[] needed = new boolean[total];
        double[] row = new double[dimension()];
        for (int k = 0; k < sampleRows(); k++) {
            row(k, row);
            double swing = 0;
            for (int j = 0; j < row.length; j++) {
                swing += Math.abs(row[j]) * reach[j];
            }
            needed[k % total] |= !(Math.abs(Vectors.dot(row, center) - middle[k]) + swing < half[k]);
        }
        int[] kept = new int[count()];
        int rows = 0;
        for (int k = 0; k < count(); k++) {
            if (k >= sampleRows() || needed[k % total]) {
                kept[rows++] = k;
            }
        }
        int[] keptSamples = Arrays.copyOf(kept, (rows - extra.rows()) / normals.rows());
        double[][] fewer = new double[samples.length][];
        Arrays.setAll(fewer, j -> Vectors.pick(samples[j], keptSamples));
        int[] keptRows = Arrays.copyOf(kept, rows);
        return new Slabs(
                        normals,
                        fewer,
                        extra,
                        null,
                        Vectors.pick(middle, keptRows),
                        Vectors.pick(half, keptRows),
                        radius)
                .with(Matrices.identity(dimension()), center, reach);
    }

    public int dimension() {
        return radius.length;
    }

    public int count() {
        return middle.length;
    }

    public int sampleCount() {
        return samples[0].length;
    }

    /** Returns F·T, the index of the first dense row. */
    public int sampleRows() {
        return normals.rows() * sampleCount();
    }

    public double[] halves() {
        return half.clone();
    }

    /** Returns every |a_k · x − middle_k|. */
    public double[] distances(double[] x) {
        double[] values = new double[count()];
        evaluate(x, values, new double[sampleCount()]);
        for (int k = 0; k < values.length; k++) {
            values[k] = Math.abs(values[k] - middle[k]);
        }
        return values;
    }

    /** Returns the largest |a_k · x − middle_k| / half_k: at most 1 for a point inside. */
    public double gauge(double[] x) {
        double[] values = distances(x);
        double largest = 0;
        for (int k = 0; k < values.length; k++) {
            largest = Math.max(largest, values[k] / half[k]);
        }
        return largest;
    }

    /** Writes a_k to {@code out}. */
    void row(int k, double[] out) {
        int used = extra.columns();
        if (k >= sampleRows()) {
            System.arraycopy(extra.data(), (k - sampleRows()) * used, out, 0, used);
        } else {
            int f = k / sampleCount();
            int t = k - f * sampleCount();
            int p = samples.length;
            for (int i = 0; i < normals.columns(); i++) {
                double weight = normals.get(f, i);
                for (int j = 0; j < p; j++) {
                    out[i * p + j] = weight * samples[j][t];
                }
            }
            Arrays.fill(out, normals.columns() * p, used, 0);
        }
        if (lastColumn != null) {
            out[used] = lastColumn[k];
        }
    }

    /** Writes every a_k · x to {@code values}, in O(F p T) time. {@code scratch} has T entries. */
    void evaluate(double[] x, double[] values, double[] scratch) {
        int p = samples.length;
        int total = sampleCount();
        double[] along = new double[p];
        for (int f = 0; f < normals.rows(); f++) {
            Arrays.fill(along, 0);
            for (int i = 0; i < normals.columns(); i++) {
                for (int j = 0; j < p; j++) {
                    along[j] += normals.get(f, i) * x[i * p + j];
                }
            }
            combine(samples, along, f == 0 ? values : scratch, total);
            if (f > 0) {
                System.arraycopy(scratch, 0, values, f * total, total);
            }
        }
        for (int e = 0; e < extra.rows(); e++) {
            values[sampleRows() + e] = Vectors.dot(extra.data(), e * extra.columns(), x, 0, extra.columns());
        }
        if (lastColumn != null) {
            Vectors.addScaled(values, x[x.length - 1], lastColumn);
        }
    }

    /** Sets {@code out = Σ weights_j columns_j}. Every array shares one index, which lets the JIT vectorise it. */
    static void combine(double[][] columns, double[] weights, double[] out, int length) {
        Arrays.fill(out, 0, length, 0);
        int j = 0;
        for (; j + 2 < columns.length; j += 3) {
            addThree(
                    out,
                    length,
                    weights[j],
                    columns[j],
                    weights[j + 1],
                    columns[j + 1],
                    weights[j + 2],
                    columns[j + 2]);
        }
        for (; j < columns.length; j++) {
            addOne(out, length, weights[j], columns[j]);
        }
    }

    private static void addThree(
            double[] out, int length, double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int k = 0; k < length; k++) {
            out[k] += a * x[k] + b * y[k] + c * z[k];
        }
    }

    private static void addOne(double[] out, int length, double a, double[] x) {
        for (int k = 0; k < length; k++) {
            out[k] += a * x[k];
        }
    }
}
