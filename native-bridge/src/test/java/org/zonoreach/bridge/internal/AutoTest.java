package org.zonoreach.bridge.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.zonoreach.bridge.Conformance;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

class AutoTest extends Conformance {

    @Override
    protected Backend backend() {
        return Backend.named("auto").orElseThrow();
    }

    @Test
    void givesOnlyLargeWorkToNd4jAndOnlyWithoutVectors() {
        assumeTrue(Failures.isOnClassPath("org.nd4j.linalg.cpu.nativecpu.CpuBackend"), "ND4J lacks this platform");
        Dense thin = integers(3, 900);
        Dense large = integers(20, 20);
        Kernel without = new AutoKernel(Workers.of(1), new AutoKernel.Crossovers(10, 5000, 300, () -> true));
        without.multiplyTransposed(thin, thin);
        spread(without, thin, thin, integers(1, 3));
        without.radii(List.of(large));
        assertThat(without.name()).doesNotContain("nd4j");
        assertEqual(List.of(without.multiply(large, large)), List.of(kernel().multiply(large, large)));
        assertThat(without.name()).endsWith("+nd4j");

        Kernel with = new AutoKernel(Workers.of(1), new AutoKernel.Crossovers(10, 5000, 300, () -> false));
        with.multiply(large, large);
        spread(with, large, large, large);
        assertThat(with.name()).doesNotContain("nd4j");
    }
}
