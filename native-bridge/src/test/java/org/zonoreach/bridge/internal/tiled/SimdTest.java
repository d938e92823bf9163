package org.zonoreach.bridge.internal.tiled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.zonoreach.bridge.Conformance;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

class SimdTest extends Conformance {

    @BeforeAll
    static void needsVectors() {
        assumeTrue(
                Processor.whyNoVectors().isEmpty(),
                () -> Processor.whyNoVectors().orElseThrow());
    }

    @Override
    protected Backend backend() {
        return Backend.named("simd").orElseThrow();
    }

    @Test
    void plainAndVectorTilesGiveTheSameBits() {
        Function<Kernel, List<Dense>> work = everyOperation();
        Kernel plain = withBudget(Long.MAX_VALUE);
        assertEqual(work.apply(plain), work.apply(kernel()));
        assertThat(plain.name()).isEqualTo("scalar");
    }

    @Test
    void movesToVectorsWhenTheBudgetIsSpent() {
        Kernel kernel = withBudget(1500);
        Dense a = integers(10, 10);
        kernel.multiply(a, a);
        assertThat(kernel.name()).isEqualTo("scalar");
        kernel.multiply(a, a);
        assertThat(kernel.name()).isEqualTo("scalar+simd");
    }

    @Test
    void takesVectorsInSeveralPasses() {
        Dense s = integers(1, 3800);
        Dense w = integers(67, 3800);
        Dense v = integers(270, 1);
        assertAgrees(kernel -> List.of(spread(kernel, s, w, v)));
    }

    @Test
    void spreadsALongBatchOverTheThreads() {
        List<Dense> batch = Stream.generate(() -> integers(1500, 9)).limit(9).toList();
        assertAgrees(kernel -> kernel.reduce(batch, 30));
    }

    private static Kernel withBudget(long multiplications) {
        return new TiledKernel(new Dispatch(Workers.of(2), new Dispatch.Budget(multiplications)));
    }
}
