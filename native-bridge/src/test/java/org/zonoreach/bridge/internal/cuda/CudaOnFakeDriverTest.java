package org.zonoreach.bridge.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.CALLS_UNTIL_FAULT;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.DEVICES;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.LAUNCHES;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.MEMORY;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.UPLOADED;
import static org.zonoreach.bridge.internal.cuda.FakeDriver.Register.USED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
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
        }
        assertAgrees(work);
    }

    private Function<Kernel, List<Dense>> mixedWork(List<Dense> batch) {
        Dense largest =
                batch.stream().reduce((a, b) -> a.rows() >= b.rows() ? a : b).orElseThrow();
        int n = largest.columns();
        Dense matrices = integers(4 * n, n);
        int count = n < 5 ? 300 : 20;
        Dense samples = integers(n, count);
        Dense weights = integers(2, count);
        return kernel -> {
            List<Dense> results = new ArrayList<>(kernel.reduce(batch, 2 * n));
            results.add(kernel.multiplyTransposed(largest, matrices));
            results.add(kernel.multiplyTransposed(samples, weights));
            results.add(spread(kernel, samples, weights, largest));
            try (Kernel.Product product = kernel.loadProduct(matrices, n)) {
                results.addAll(product.applyReduced(batch, 3 * n));
            }
            results.addAll(asRows(kernel.supports(batch, matrices)));
            return results;
        };
    }
}
