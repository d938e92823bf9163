package org.zonoreach.bridge;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** A quick test that a back end computes, on this machine, what the plain loops do. */
public final class Agreement {

    private static final int STATES = 7;
    private static final int REGRESSORS = 19;
    private static final int SAMPLES = 207;
    private static final int LIMIT = 23;

    private Agreement() {}

    /**
     * Runs every kernel operation at sizes that fill no tile.
     *
     * <p>The inputs are integers, small enough for double precision to be exact in any order of summation and too large
     * for single precision. So the results must be equal, not just close.
     *
     * @return empty if all agree, or else a sentence on the first that differs or fails
     */
    public static Optional<String> check(Backend backend, Workers workers) {
        Optional<String> unavailable = backend.whyUnavailable();
        if (unavailable.isPresent()) {
            return unavailable;
        }
        for (Map.Entry<String, Function<Kernel, List<Dense>>> operation :
                operations().entrySet()) {
            List<Dense> expected = operation.getValue().apply(Kernel.scalar(workers));
            Optional<String> fault;
            try {
                fault = difference(expected, operation.getValue().apply(backend.open(workers)));
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException | LinkageError e) {
                fault = Optional.of("failed: " + e.getMessage());
            }
            if (fault.isPresent()) {
                return Optional.of(operation.getKey() + " " + fault.get());
            }
        }
        return Optional.empty();
    }

    private static Map<String, Function<Kernel, List<Dense>>> operations() {
        SplittableRandom random = new SplittableRandom(1);
        Dense samples = integers(random, REGRESSORS, SAMPLES);
        Dense weights = integers(random, STATES, SAMPLES);
        Dense vectors = integers(random, 37, REGRESSORS);
        Dense matrices = integers(random, 5 * STATES, REGRESSORS);
        List<Dense> sets = List.of(vectors, integers(random, 1, REGRESSORS), integers(random, 70, REGRESSORS));

        Map<String, Function<Kernel, List<Dense>>> operations = new LinkedHashMap<>();
        operations.put("the matrix product", kernel -> List.of(kernel.multiply(vectors, samples)));
        operations.put("the transposed product", kernel -> List.of(kernel.multiplyTransposed(weights, samples)));
        operations.put("the product with held matrices", kernel -> {
            try (Kernel.Maps maps = kernel.loadMaps(List.of(samples, matrices, samples))) {
                return maps.apply(List.of(vectors, Dense.zeros(0, matrices.rows()), matrices));
            }
        });
        operations.put("the fused sum", kernel -> {
            try (Kernel.Spread one = kernel.loadSpread(samples, Dense.of(SAMPLES, weights.row(0)));
                    Kernel.Spread many = kernel.loadSpread(samples, weights)) {
                return List.of(one.apply(vectors), many.apply(vectors));
            }
        });
        operations.put("the matrix-zonotope product", kernel -> {
            try (Kernel.Product product = kernel.loadProduct(matrices, STATES)) {
                List<Dense> results = new ArrayList<>(product.apply(sets));
                results.addAll(product.applyReduced(sets, LIMIT));
                return results;
            }
        });
        operations.put("the reduction", kernel -> kernel.reduce(sets, LIMIT));
        operations.put("the interval hull", kernel -> asRows(kernel.radii(sets)));
        operations.put("the support", kernel -> asRows(kernel.supports(sets, vectors)));
        return operations;
    }

    private static Optional<String> difference(List<Dense> expected, List<Dense> actual) {
        if (actual.size() != expected.size()) {
            return Optional.of("gave " + actual.size() + " results, where scalar gives " + expected.size());
        }
        for (int k = 0; k < expected.size(); k++) {
            Dense want = expected.get(k);
            Dense got = actual.get(k);
            if (got.rows() != want.rows() || got.columns() != want.columns()) {
                return Optional.of("gave a " + got.rows() + " x " + got.columns() + " result, where scalar gives "
                        + want.rows() + " x " + want.columns());
            }
            for (int i = 0; i < want.data().length; i++) {
                if (got.data()[i] != want.data()[i]) {
                    return Optional.of("gave " + got.data()[i] + ", where scalar gives " + want.data()[i]);
                }
            }
        }
        return Optional.empty();
    }

    private static Dense integers(SplittableRandom random, int rows, int columns) {
        return new Dense(
                rows,
                columns,
                random.ints((long) rows * columns, -9999, 10_000)
                        .asDoubleStream()
                        .toArray());
    }

    private static List<Dense> asRows(List<double[]> vectors) {
        return vectors.stream().map(row -> new Dense(1, row.length, row)).toList();
    }
}
