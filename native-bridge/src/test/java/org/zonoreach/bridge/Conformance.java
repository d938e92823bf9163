package org.zonoreach.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/**
 * What every back end must do. Small integers make all sums exact and ties common, so results are compared for equality
 * with the scalar kernel's; examples worked on paper and exact arithmetic hold that one to account too.
 */
public abstract class Conformance {

    private static final Kernel SCALAR = Kernel.scalar(Workers.of(1));

    protected final SplittableRandom random = new SplittableRandom(7);

    protected abstract Backend backend();

    protected Kernel kernel() {
        return backend().open(Workers.of(2));
    }

    @Test
    void passesTheQuickCheck() {
        assertThat(Agreement.check(backend(), Workers.of(2))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "5,6,30", "13,207,17", "121,3,257", "7,1300,19", "0,4,3", "3,0,4", "3,4,0"})
    void multiplies(int rows, int depth, int columns) {
        Dense a = integers(rows, depth);
        Dense b = integers(depth, columns);
        Dense c = integers(columns, depth);
        assertAgrees(kernel -> List.of(kernel.multiply(a, b), kernel.multiplyTransposed(a, c)));
    }

    @Test
    void multipliesByHeldMatrices() {
        int[][] shapes = {
            {1, 1, 1},
            {0, 6, 12},
            {2, 6, 12},
            {199, 24, 48},
            {25, 70, 67},
            {7, 300, 225},
            {3, 0, 4},
            {3, 4, 0},
            {0, 2, 2}
        };
        List<Dense> matrices =
                Arrays.stream(shapes).map(s -> integers(s[1], s[2])).toList();
        List<Dense> factors =
                Arrays.stream(shapes).map(s -> integers(s[0], s[1])).toList();
        List<Dense> rowless =
                Arrays.stream(shapes).map(s -> Dense.zeros(0, s[1])).toList();
        assertAgrees(kernel -> {
            try (Kernel.Maps maps = kernel.loadMaps(matrices)) {
                List<Dense> results = new ArrayList<>(maps.apply(factors));
                results.addAll(maps.apply(rowless));
                results.addAll(maps.apply(factors));
                return results;
            }
        });
        assertThat(mapped(kernel(), List.of(), List.of())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "1,1,1,1",
        "6,30,1,7",
        "13,207,1,33",
        "17,121,2,16",
        "5,119,13,259",
        "3,4001,1,2",
        "4,9,1,0",
        "4,0,2,3",
        "0,5,1,3",
        "4,9,0,3"
    })
    void sumsWeightedAbsoluteProducts(int p, int samples, int weightRows, int vectors) {
        Dense s = integers(p, samples);
        Dense w = integers(weightRows, samples);
        Dense v = integers(vectors, p);
        assertAgrees(kernel -> List.of(spread(kernel, s, w, v)));
    }

    @ParameterizedTest
    @CsvSource({"1,1,0,1", "2,3,1,2", "5,6,13,11", "20,24,5,57", "83,2,2,90", "3,17,29,400"})
    void multipliesMatrixZonotopes(int n, int p, int generatorMatrices, int limit) {
        Dense matrices = integers((1 + generatorMatrices) * n, p);
        List<Dense> batch = List.of(integers(1, p), integers(50, p), integers(7, p), integers(2, p));
        assertAgrees(kernel -> {
            try (Kernel.Product product = kernel.loadProduct(matrices, n)) {
                List<Dense> results = new ArrayList<>(product.apply(batch));
                results.addAll(product.applyReduced(batch, limit));
                results.addAll(product.applyReduced(batch, n));
                return results;
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8, 13, 33})
    void reducesAndBoundsBatches(int n) {
        int limit = 2 * n + 1;
        List<Dense> batch = List.of(
                integers(1, n), integers(1 + limit, n), integers(2 + limit, n), integers(1100, n), integers(2, n));
        Dense directions = integers(n + 4, n);
        assertAgrees(kernel -> kernel.reduce(batch, limit));
        assertAgrees(kernel -> kernel.reduce(batch, n));
        assertAgrees(kernel -> asRows(kernel.radii(batch)));
        assertAgrees(kernel -> asRows(kernel.supports(batch, directions)));
        assertAgrees(kernel -> asRows(kernel.supports(batch, Dense.zeros(0, n))));
    }

    @Test
    void keepsTheEarlierGeneratorOnATie() {
        Dense z = new Dense(6, 2, new double[] {9, 9, 1, 5, 2, -2, -7, 2, 2, 3, 3, 3});
        assertThat(kernel().reduce(List.of(z), 4).get(0).data()).containsExactly(9, 9, 2, -2, 3, 3, 10, 0, 0, 10);
    }

    @Test
    void multipliesOneByOneSetsAsOnPaper() {
        try (Kernel.Product product = kernel().loadProduct(new Dense(2, 1, new double[] {2, 1}), 1)) {
            List<Dense> result = product.apply(List.of(new Dense(2, 1, new double[] {3, 1})));
            assertThat(result.get(0).data()).containsExactly(6, 2, 3, 1);
            assertThat(kernel().radii(result).get(0)).containsExactly(6);
            assertThat(kernel().supports(result, new Dense(2, 1, new double[] {1, -1}))
                            .get(0))
                    .containsExactly(12, 0);
        }
    }

    @Test
    void takesEmptyBatches() {
        Kernel kernel = kernel();
        assertThat(kernel.reduce(List.of(), 3)).isEmpty();
        assertThat(kernel.radii(List.of())).isEmpty();
        assertThat(kernel.supports(List.of(), integers(2, 3))).isEmpty();
        try (Kernel.Product product = kernel.loadProduct(integers(4, 3), 2)) {
            assertThat(product.apply(List.of())).isEmpty();
            assertThat(product.applyReduced(List.of(), 2)).isEmpty();
        }
    }

    @Test
    void roundsAsDoublePrecisionDoes() {
        Dense s = reals(13, 207);
        Dense w = reals(1, 207);
        Dense v = reals(1, 13);
        BigDecimal exact = BigDecimal.ZERO;
        for (int t = 0; t < s.columns(); t++) {
            BigDecimal product = BigDecimal.ZERO;
            for (int k = 0; k < s.rows(); k++) {
                product = product.add(new BigDecimal(s.get(k, t)).multiply(new BigDecimal(v.get(0, k))));
            }
            exact = exact.add(product.abs().multiply(new BigDecimal(w.get(0, t))));
        }
        assertThat(spread(kernel(), s, w, v).get(0, 0)).isCloseTo(exact.doubleValue(), within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void neverDropsWhatIsNotFinite(double bad) {
        Dense z = reals(40, 3);
        z.set(17, 1, bad);
        List<Dense> batch = List.of(z);
        Kernel kernel = kernel();
        List<Dense> results = new ArrayList<>(kernel.reduce(batch, 3));
        results.addAll(kernel.reduce(batch, 5));
        results.addAll(asRows(kernel.radii(batch)));
        results.addAll(asRows(kernel.supports(batch, reals(2, 3))));
        results.add(kernel.multiply(z, Dense.zeros(3, 5)));
        try (Kernel.Product product = kernel.loadProduct(reals(6, 3), 2)) {
            results.addAll(product.applyReduced(batch, 2));
            results.addAll(product.applyReduced(batch, 3));
        }
        for (Dense result : results) {
            assertThat(Arrays.stream(result.data())).anyMatch(value -> !Double.isFinite(value));
        }
        Dense sums = spread(kernel, reals(3, 11), reals(1, 11), z);
        Dense images = mapped(kernel, List.of(Dense.zeros(3, 2)), batch).get(0);
        for (int j = 0; j < z.rows(); j++) {
            assertThat(Double.isFinite(images.get(j, 1))).isEqualTo(j != 17);
            assertThat(Double.isFinite(sums.get(j, 0))).isEqualTo(j != 17);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void givesAVectorTheSameBitsInAnyBatch(int weightRows) {
        Dense v = reals(70, 13);
        try (Kernel.Spread spread = kernel().loadSpread(reals(13, 301), reals(weightRows, 301))) {
            Dense all = spread.apply(v);
            for (int j : new int[] {0, 15, 16, 69}) {
                assertThat(spread.apply(Dense.of(13, v.row(j))).data()).containsExactly(all.row(j));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {13, 601})
    void mapsAVectorToTheSameBitsInAnyBatch(int depth) {
        Dense v = reals(300, depth);
        try (Kernel.Maps maps = kernel().loadMaps(List.of(reals(depth, 70)))) {
            Dense all = maps.apply(List.of(v)).get(0);
            for (int j : new int[] {0, 11, 64, 299}) {
                assertThat(maps.apply(List.of(Dense.of(depth, v.row(j)))).get(0).data())
                        .containsExactly(all.row(j));
            }
        }
    }

    @Test
    void givesTheSameBitsOnAnyThreads() {
        Function<Kernel, List<Dense>> work = everyOperation();
        List<Dense> expected = work.apply(backend().open(Workers.of(1)));
        Kernel shared = backend().open(Workers.of(3));
        CompletableFuture<List<Dense>> other = CompletableFuture.supplyAsync(() -> work.apply(shared));
        assertEqual(work.apply(shared), expected);
        assertEqual(other.join(), expected);
    }

    @Test
    void neitherChangesNorSharesItsArguments() {
        Dense z = reals(9, 3);
        double[] before = z.data().clone();
        Arrays.fill(kernel().reduce(List.of(z), 20).get(0).data(), 0);
        Arrays.fill(kernel().reduce(List.of(z), 4).get(0).data(), 0);
        Arrays.fill(kernel().radii(List.of(z)).get(0), 0);
        assertThat(z.data()).containsExactly(before);
    }

    @Test
    void refusesShapesThatDoNotFit() {
        Kernel kernel = kernel();
        Dense a = integers(4, 3);
        List<Dense> batch = List.of(integers(9, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> kernel.multiply(a, a));
        assertThatIllegalArgumentException().isThrownBy(() -> kernel.multiplyTransposed(a, batch.get(0)));
        assertThatIllegalArgumentException().isThrownBy(() -> kernel.loadSpread(a, batch.get(0)));
        assertThatIllegalArgumentException().isThrownBy(() -> spread(kernel, a, a, a));
        assertThatIllegalArgumentException().isThrownBy(() -> mapped(kernel, List.of(a), batch));
        assertThatIllegalArgumentException().isThrownBy(() -> mapped(kernel, List.of(a), List.of()));
        assertThatIllegalArgumentException().isThrownBy(() -> kernel.supports(batch, a));
        assertThatIllegalArgumentException().isThrownBy(() -> kernel.reduce(batch, 1));
        try (Kernel.Product product = kernel.loadProduct(a, 2)) {
            assertThatIllegalArgumentException().isThrownBy(() -> product.apply(batch));
            assertThatIllegalArgumentException().isThrownBy(() -> product.applyReduced(List.of(a), 1));
        }
    }

    @Test
    void stopsWhenInterrupted() {
        try (Kernel.Spread spread = kernel().loadSpread(integers(5, 50), integers(1, 50))) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> spread.apply(integers(3, 5))).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    /** Returns every operation on numbers that round, at sizes that are worth several threads. */
    protected Function<Kernel, List<Dense>> everyOperation() {
        Dense s = reals(23, 1501);
        Dense w = reals(2, 1501);
        Dense v = reals(101, 23);
        Dense matrices = reals(31 * 11, 23);
        List<Dense> batch = List.of(v, reals(300, 23));
        return kernel -> {
            List<Dense> results = new ArrayList<>(List.of(kernel.multiply(v, s), kernel.multiplyTransposed(s, s)));
            results.addAll(mapped(kernel, List.of(s, s), List.of(v, matrices)));
            results.add(spread(kernel, s, w, v));
            results.add(spread(kernel, s, Dense.of(w.columns(), w.row(0)), v));
            try (Kernel.Product product = kernel.loadProduct(matrices, 11)) {
                results.addAll(product.applyReduced(batch, 40));
            }
            results.addAll(kernel.reduce(batch, 40));
            results.addAll(asRows(kernel.radii(batch)));
            results.addAll(asRows(kernel.supports(batch, v)));
            return results;
        };
    }

    protected void assertAgrees(Function<Kernel, List<Dense>> work) {
        assertEqual(work.apply(kernel()), work.apply(SCALAR));
    }

    protected static void assertEqual(List<Dense> actual, List<Dense> expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int k = 0; k < expected.size(); k++) {
            assertThat(actual.get(k).rows()).isEqualTo(expected.get(k).rows());
            assertThat(actual.get(k).columns()).isEqualTo(expected.get(k).columns());
            assertThat(Arrays.mismatch(unsignedZeros(actual.get(k)), unsignedZeros(expected.get(k))))
                    .as("the first entry that differs in result %d", k)
                    .isEqualTo(-1);
        }
    }

    protected static Dense spread(Kernel kernel, Dense samples, Dense weights, Dense vectors) {
        try (Kernel.Spread spread = kernel.loadSpread(samples, weights)) {
            return spread.apply(vectors);
        }
    }

    protected static List<Dense> mapped(Kernel kernel, List<Dense> matrices, List<Dense> factors) {
        try (Kernel.Maps maps = kernel.loadMaps(matrices)) {
            return maps.apply(factors);
        }
    }

    protected Dense integers(int rows, int columns) {
        return new Dense(
                rows,
                columns,
                random.ints((long) rows * columns, -4, 5).asDoubleStream().toArray());
    }

    protected Dense reals(int rows, int columns) {
        return new Dense(
                rows, columns, random.doubles((long) rows * columns, -1, 1).toArray());
    }

    protected static List<Dense> asRows(List<double[]> vectors) {
        return vectors.stream().map(row -> Dense.of(row.length, row)).toList();
    }

    private static double[] unsignedZeros(Dense matrix) {
        return Arrays.stream(matrix.data()).map(value -> value + 0.0).toArray();
    }
}
