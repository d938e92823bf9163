package org.zonoreach.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** Every operation as the loop that defines it. */
final class ScalarKernel implements Kernel {

    static final String NAME = "scalar";

    /** Below this many multiplications, waking a second thread costs more than it saves. */
    private static final long PARALLEL_WORK = 400_000;

    private final Workers workers;

    ScalarKernel(Workers workers) {
        this.workers = workers;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Dense multiply(Dense a, Dense b) {
        requireEqual(a.columns(), b.rows());
        Dense result = Dense.zeros(a.rows(), b.columns());
        forEachRow(a.rows(), b.data().length, i -> {
            double[] row = combineRows(a, i, b);
            System.arraycopy(row, 0, result.data(), i * row.length, row.length);
        });
        return result;
    }

    @Override
    public Dense multiplyTransposed(Dense a, Dense b) {
        requireEqual(a.columns(), b.columns());
        Dense result = Dense.zeros(a.rows(), b.rows());
        forEachRow(a.rows(), b.data().length, i -> {
            for (int j = 0; j < b.rows(); j++) {
                result.set(i, j, dot(a, i, b, j));
            }
        });
        return result;
    }

    @Override
    public Spread loadSpread(Dense samples, Dense weights) {
        requireEqual(samples.columns(), weights.columns());
        return new Spread() {
            @Override
            public Dense apply(Dense vectors) {
                requireEqual(vectors.columns(), samples.rows());
                Dense result = Dense.zeros(vectors.rows(), weights.rows());
                forEachRow(vectors.rows(), samples.data().length, j -> {
                    double[] products = combineRows(vectors, j, samples);
                    for (int i = 0; i < weights.rows(); i++) {
                        double sum = 0;
                        for (int t = 0; t < products.length; t++) {
                            sum += weights.get(i, t) * Math.abs(products[t]);
                        }
                        result.set(j, i, sum);
                    }
                });
                return result;
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public Product loadProduct(Dense matrices, int rows) {
        return new Product() {
            @Override
            public List<Dense> apply(List<Dense> zonotopes) {
                return applyReduced(zonotopes, Integer.MAX_VALUE);
            }

            @Override
            public List<Dense> applyReduced(List<Dense> zonotopes, int limit) {
                List<Dense> result = new ArrayList<>();
                for (Dense z : zonotopes) {
                    requireEqual(z.columns(), matrices.columns());
                    int count = Math.multiplyExact(matrices.rows() / rows, z.rows());
                    result.add(girard(count, rows, limit, (index, out) -> {
                        for (int o = 0; o < rows; o++) {
                            out[o] = dot(matrices, index / z.rows() * rows + o, z, index % z.rows());
                        }
                    }));
                }
                return result;
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public List<Dense> reduce(List<Dense> zonotopes, int limit) {
        List<Dense> result = new ArrayList<>();
        for (Dense z : zonotopes) {
            int n = z.columns();
            result.add(girard(z.rows(), n, limit, (index, out) -> System.arraycopy(z.data(), index * n, out, 0, n)));
        }
        return result;
    }

    @Override
    public List<double[]> radii(List<Dense> zonotopes) {
        List<double[]> result = new ArrayList<>();
        for (Dense z : zonotopes) {
            double[] radius = new double[z.columns()];
            for (int j = 1; j < z.rows(); j++) {
                for (int o = 0; o < radius.length; o++) {
                    radius[o] += Math.abs(z.get(j, o));
                }
            }
            result.add(radius);
        }
        return result;
    }

    @Override
    public List<double[]> supports(List<Dense> zonotopes, Dense directions) {
        List<double[]> result = new ArrayList<>();
        for (Dense z : zonotopes) {
            requireEqual(z.columns(), directions.columns());
            double[] support = new double[directions.rows()];
            for (int d = 0; d < support.length; d++) {
                support[d] = dot(directions, d, z, 0);
                for (int j = 1; j < z.rows(); j++) {
                    support[d] += Math.abs(dot(directions, d, z, j));
                }
            }
            result.add(support);
        }
        return result;
    }

    /** The rows of a packed zonotope, which need not be stored. */
    private interface Rows {
        void fill(int index, double[] out);
    }

    private static Dense girard(int count, int n, int limit, Rows rows) {
        if (limit < n) {
            throw new IllegalArgumentException("a limit of " + limit + " generators is below the dimension " + n);
        }
        boolean reducing = count - 1 > limit;
        boolean[] boxed = reducing ? allButLargest(scores(count, n, rows), limit - n) : new boolean[count];
        Dense result = Dense.zeros(reducing ? 1 + limit : count, n);
        double[] row = new double[n];
        for (int index = 0, kept = 0; index < count; index++) {
            rows.fill(index, row);
            if (boxed[index]) {
                for (int o = 0; o < n; o++) {
                    result.data()[(1 + limit - n + o) * n + o] += Math.abs(row[o]);
                }
            } else {
                System.arraycopy(row, 0, result.data(), kept++ * n, n);
            }
        }
        return result;
    }

    private static double[] scores(int count, int n, Rows rows) {
        double[] scores = new double[count - 1];
        double[] row = new double[n];
        for (int j = 0; j < scores.length; j++) {
            if (j % 4096 == 0) {
                Workers.checkCancelled();
            }
            rows.fill(j + 1, row);
            double sum = 0;
            double largest = 0;
            for (double entry : row) {
                sum += Math.abs(entry);
                largest = Math.max(largest, Math.abs(entry));
            }
            scores[j] = sum - largest;
        }
        return scores;
    }

    /** Marks, by packed row, every generator but the {@code keep} of highest score. NaN counts as highest. */
    private static boolean[] allButLargest(double[] scores, int keep) {
        double[] sorted = scores.clone();
        Arrays.sort(sorted);
        int first = scores.length - keep;
        double threshold = sorted[first - 1];
        int ties = 0;
        while (first + ties < sorted.length && Double.compare(sorted[first + ties], threshold) == 0) {
            ties++;
        }
        boolean[] boxed = new boolean[1 + scores.length];
        for (int j = 0; j < scores.length; j++) {
            int order = Double.compare(scores[j], threshold);
            boxed[j + 1] = order < 0 || (order == 0 && ties-- <= 0);
        }
        return boxed;
    }

    private void forEachRow(int rows, long workPerRow, IntConsumer task) {
        (rows * workPerRow < PARALLEL_WORK ? Workers.of(1) : workers).forEach(rows, task);
    }

    /** Returns row i of {@code a b}. */
    private static double[] combineRows(Dense a, int i, Dense b) {
        double[] row = new double[b.columns()];
        double[] data = b.data();
        for (int k = 0; k < b.rows(); k++) {
            double factor = a.get(i, k);
            int offset = k * row.length;
            for (int j = 0; j < row.length; j++) {
                row[j] += factor * data[offset + j];
            }
        }
        return row;
    }

    private static double dot(Dense a, int i, Dense b, int j) {
        double[] left = a.data();
        double[] right = b.data();
        int length = a.columns();
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += left[i * length + k] * right[j * length + k];
        }
        return sum;
    }

    private static void requireEqual(int left, int right) {
        if (left != right) {
            throw new IllegalArgumentException("inner dimensions differ: " + left + " and " + right);
        }
    }
}
