package org.zonoreach.bridge.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.ALLOCATIONS;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.CALLS_UNTIL_FAULT;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.COPIES;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.DEVICES;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.LARGEST_GRID;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.LASTING_ERROR;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.LAUNCHES;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.MEMORY;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.MULTIPROCESSORS;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.UPLOADED;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.USED;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.WAITS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.zonoreach.bridge.Conformance;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** The shipped host code, through the real JCuda, on a driver that runs kernels.cu on the CPU. */
@Tag("fake-driver")
class CudaOnFakeDriverTest extends Conformance {

    private static Optional<String> reasonWithNoDevice;

    @BeforeAll
    static void loadTheDriver() throws IOException, InterruptedException {
        FakeDriver.load();
        DEVICES.set(0);
        reasonWithNoDevice = new CudaBackend().whyUnavailable();
        DEVICES.set(1);
    }

    @AfterEach
    void leavesNothingAllocated() {
        MEMORY.set(1L << 32);
        MULTIPROCESSORS.set(4);
        CALLS_UNTIL_FAULT.set(-1);
        assertThat(USED.get()).isZero();
    }

    @Override
    protected Backend backend() {
        return Backend.named("cuda").orElseThrow();
    }

    @Test
    void saysWhenThereIsNoDevice() {
        assertThat(reasonWithNoDevice.orElseThrow()).contains("CUDA_ERROR_NO_DEVICE", "nvidia-smi");
    }

    @Test
    void keepsTheModelOnTheDevice() {
        Dense vectors = integers(4, 6);
        try (Kernel.Spread spread = kernel().loadSpread(integers(6, 500), integers(1, 500));
                Kernel.Product product = kernel().loadProduct(integers(500, 6), 5)) {
            UPLOADED.set(0);
            spread.apply(vectors);
            assertThat(UPLOADED.get()).isEqualTo(4 * 6 * Double.BYTES);
            product.applyReduced(List.of(vectors), 10);
            assertThat(UPLOADED.get()).isLessThan(1000);
        }
    }

    /** The longer run's further steps are all steady, so what it adds to each count is their cost. */
    @ParameterizedTest
    @EnumSource(Workload.class)
    void aSteadyStepAllocatesNothingSendsNoModelAndWaitsOnce(Workload workload) {
        int steps = 5;
        long[] shorter = counts(() -> workload.run("cuda", workload.settled));
        long[] longer = counts(() -> assertThat(workload.run("cuda", workload.settled + steps))
                .containsExactly(workload.run("scalar", workload.settled + steps), within(1e-7)));
        assertThat(longer[0] - shorter[0]).as("allocations").isZero();
        assertThat(longer[1] - shorter[1]).as("waits").isEqualTo(steps);
        assertThat((longer[2] - shorter[2]) / steps).as("bytes sent in a step").isBetween(1L, workload.mostBytes);
    }

    private static long[] counts(Runnable analysis) {
        List<FakeDriver.Register> counters = List.of(ALLOCATIONS, WAITS, UPLOADED);
        counters.forEach(counter -> counter.set(0));
        analysis.run();
        return counters.stream().mapToLong(FakeDriver.Register::get).toArray();
    }

    @Test
    void takesABatchInAsManyLaunchesAsOneSet() {
        List<Dense> batch = Stream.generate(() -> integers(9, 3)).limit(40).toList();
        try (Kernel.Product product = kernel().loadProduct(integers(8, 3), 2)) {
            LAUNCHES.set(0);
            product.applyReduced(batch.subList(0, 1), 6);
            long forOne = LAUNCHES.get();
            product.applyReduced(batch, 6);
            assertThat(LAUNCHES.get()).isEqualTo(2 * forOne);
        }
    }

    @Test
    void mapsAllItsFactorsInOneVisit() {
        List<Dense> matrices = List.of(integers(6, 12), integers(7, 14), integers(24, 48));
        try (Kernel.Maps maps = kernel().loadMaps(matrices)) {
            maps.apply(List.of(integers(1, 6), integers(1, 7), integers(0, 24)));
            Stream.of(ALLOCATIONS, UPLOADED, COPIES, LAUNCHES, WAITS).forEach(counter -> counter.set(0));
            maps.apply(List.of(integers(90, 6), integers(0, 7), integers(2, 24)));
            assertThat(Stream.of(ALLOCATIONS, COPIES, LAUNCHES, WAITS).map(FakeDriver.Register::get))
                    .containsExactly(0L, 2L, 1L, 1L);
            int table = 2 * 7;
            assertThat(UPLOADED.get()).isEqualTo((table + 90L * 6 + 2 * 24) * Double.BYTES);
        }
    }

    /** The stand-in runs two blocks on each multiprocessor. */
    @ParameterizedTest
    @CsvSource({"4, 8, 16, 8", "100, 200, 169, 200"})
    void sizesItsGridsToTheCard(int multiprocessors, int forSums, int forMaps, int forGram) {
        MULTIPROCESSORS.set(multiprocessors);
        Dense samples = integers(2, 12_800);
        Dense vectors = integers(3, 2);
        Dense tall = integers(200, 3);
        Dense wide = integers(3, 200);
        assertThat(largestGrid(kernel -> List.of(spread(kernel, samples, samples, vectors))))
                .isEqualTo(forSums);
        assertThat(largestGrid(kernel -> mapped(kernel, List.of(wide), List.of(tall))))
                .isEqualTo(forMaps);
        assertThat(largestGrid(kernel -> List.of(kernel.multiplyTransposed(samples, samples))))
                .isEqualTo(forGram);
    }

    private long largestGrid(Function<Kernel, List<Dense>> work) {
        LARGEST_GRID.set(0);
        assertAgrees(work);
        return LARGEST_GRID.get();
    }

    @Test
    void copiesMoreThanThePinnedBufferHolds() {
        CudaDevice device = new CudaDevice(Driver.shared());
        Dense first = reals(1, 5);
        Dense second = reals(1, WorkQueue.PINNED_ENTRIES + 3);
        try (CudaDevice.Matrix small = device.upload(first);
                CudaDevice.Matrix large = device.upload(second)) {
            assertThat(Arrays.mismatch(device.download(large), second.data())).isEqualTo(-1);
            assertThat(device.download(small)).containsExactly(first.data());
        }
    }

    @Test
    void givesUpIdleMemoryBeforeItRunsOut() {
        Kernel kernel = kernel();
        try (Kernel.Maps maps = kernel.loadMaps(List.of(integers(2, 2)))) {
            maps.apply(List.of(integers(2, 2)));
            MEMORY.set(USED.get());
            kernel.loadMaps(List.of(integers(100, 100))).close();
            assertThat(USED.get()).isEqualTo(2 * 2 * Double.BYTES);
        }
    }

    @Test
    void takesVectorsInPassesWhenTheirSlicesOutgrowABlock() {
        MULTIPROCESSORS.set(100);
        MEMORY.set(1 << 24);
        Dense samples = integers(1, 2048);
        Dense weights = integers(8, 2048);
        Dense vectors = integers(1030, 1);
        LAUNCHES.set(0);
        assertAgrees(kernel -> List.of(spread(kernel, samples, weights, vectors)));
        assertThat(LAUNCHES.get()).isEqualTo(4);
    }

    @Test
    void reducesOnlyLargeSetsOnTheDevice() {
        List<Dense> small = List.of(integers(100, 5));
        List<Dense> large = List.of(integers(2000, 33), integers(3, 33));
        LAUNCHES.set(0);
        assertAgrees(kernel -> kernel.reduce(small, 9));
        assertAgrees(kernel -> asRows(kernel.radii(small)));
        assertThat(LAUNCHES.get()).isZero();
        assertAgrees(kernel -> kernel.reduce(large, 40));
        assertAgrees(kernel -> asRows(kernel.radii(large)));
        assertThat(LAUNCHES.get()).isEqualTo(6);
    }

    @Test
    void choosesGeneratorsAsTheHostDoes() {
        Dense matrices = integers(7 * 3, 2);
        Dense withNaN = integers(90, 2);
        withNaN.set(40, 1, Double.NaN);
        withNaN.set(70, 0, -Double.NaN);
        List<Dense> batch = List.of(integers(300, 2), Dense.zeros(40, 2), integers(1, 2), withNaN, integers(37, 2));
        for (int limit : new int[] {3, 4, 6, 12, 17, 257, 258, 1000, 2098, 2099}) {
            WAITS.set(0);
            assertAgrees(kernel -> {
                try (Kernel.Product product = kernel.loadProduct(matrices, 3)) {
                    return product.applyReduced(batch, limit);
                }
            });
            assertThat(WAITS.get()).isOne();
        }
    }

    @Test
    void splitsWhatIsLargerThanTheDevice() {
        MEMORY.set(1 << 16);
        List<Dense> batch =
                new ArrayList<>(Stream.generate(() -> integers(70, 9)).limit(8).toList());
        batch.add(3, integers(1000, 9));
        Function<Kernel, List<Dense>> work = mixedWork(batch);
        assertAgrees(work);
    }

    @Test
    void refusesAModelThatDoesNotFit() {
        MEMORY.set(1 << 16);
        assertThatIllegalStateException()
                .isThrownBy(() -> kernel().loadSpread(integers(10, 1000), integers(1, 1000)))
                .withMessageContaining("out of memory");
    }

    @Test
    void freesEverythingWhicheverCallFails() {
        Function<Kernel, List<Dense>> work = mixedWork(List.of(integers(12, 2), integers(3, 2)));
        long plenty = 1_000_000;
        CALLS_UNTIL_FAULT.set(plenty);
        assertAgrees(work);
        long calls = plenty - CALLS_UNTIL_FAULT.get();
        assertThat(calls).isGreaterThan(50);
        for (long call = 0; call < calls; call++) {
            CALLS_UNTIL_FAULT.set(call);
            assertThatIllegalStateException()
                    .isThrownBy(() -> work.apply(kernel()))
                    .withMessageStartingWith("CUDA could not");
            assertThat(USED.get()).as("bytes left after call %d failed", call).isZero();
            LASTING_ERROR.set(0);
        }
        assertAgrees(work);
    }

    private Function<Kernel, List<Dense>> mixedWork(List<Dense> batch) {
        Dense largest =
                batch.stream().reduce((a, b) -> a.rows() >= b.rows() ? a : b).orElseThrow();
        int n = largest.columns();
        Dense matrices = integers(4 * n, n);
        Dense square = integers(n, n);
        int count = n < 5 ? 300 : 20;
        Dense samples = integers(n, count);
        Dense weights = integers(2, count);
        return kernel -> {
            List<Dense> results = new ArrayList<>(kernel.reduce(batch, 2 * n));
            results.add(kernel.multiplyTransposed(largest, matrices));
            results.add(kernel.multiplyTransposed(samples, weights));
            results.add(spread(kernel, samples, weights, largest));
            results.addAll(mapped(kernel, Collections.nCopies(batch.size(), square), batch));
            try (Kernel.Product product = kernel.loadProduct(matrices, n)) {
                results.addAll(product.applyReduced(batch, 3 * n));
            }
            results.addAll(asRows(kernel.supports(batch, matrices)));
            return results;
        };
    }
}
