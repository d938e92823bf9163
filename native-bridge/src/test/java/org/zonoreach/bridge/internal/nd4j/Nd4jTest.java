package org.zonoreach.bridge.internal.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;
import org.bytedeco.javacpp.Pointer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.nd4j.linalg.factory.Nd4j;
import org.zonoreach.bridge.Conformance;
import org.zonoreach.bridge.Tool;
import org.zonoreach.bridge.internal.Failures;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

class Nd4jTest extends Conformance {

    @BeforeAll
    static void needsItsBackEnd() {
        assumeTrue(Failures.isOnClassPath("org.nd4j.linalg.cpu.nativecpu.CpuBackend"), "ND4J lacks this platform");
    }

    @Override
    protected Backend backend() {
        return Backend.named("nd4j").orElseThrow();
    }

    @Test
    void startsNoThreadsOfItsOwn() {
        kernel().multiply(integers(2, 2), integers(2, 2));
        assertThat(Nd4j.getEnvironment().maxMasterThreads()).isOne();
        assertThat(Nd4j.factory().blas().getMaxThreads()).isOne();
    }

    @Test
    void cutsLargeFactorsIntoBlocks() {
        Dense a = integers(530, 520);
        Dense b = integers(520, 515);
        assertAgrees(kernel -> List.of(kernel.multiply(a, b), kernel.multiplyTransposed(b, b)));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void holdsItsMemoryOverTenThousandCalls() throws IOException, InterruptedException {
        String output = Tool.java(
                ManyCalls.class, "", "-Xms200m", "-Xmx200m", "-XX:+AlwaysPreTouch", "-XX:TieredStopAtLevel=1");
        assertThat(Long.parseLong(output.substring(output.lastIndexOf(' ') + 1).strip()))
                .isLessThan(30L << 20);
    }

    /** Prints the most that the process grew. Its heap is fixed, and its calls allocate over 400 MB outside it. */
    static final class ManyCalls {
        public static void main(String[] arguments) {
            Kernel kernel = new Nd4jBackend().open(Workers.of(1));
            Dense z = Dense.zeros(30, 6);
            long start = 0;
            long growth = 0;
            try (Kernel.Spread spread = kernel.loadSpread(Dense.zeros(6, 300), Dense.zeros(1, 300));
                    Kernel.Product product = kernel.loadProduct(Dense.zeros(100, 6), 5)) {
                for (int call = -500; call < 10_000; call++) {
                    switch (Math.floorMod(call, 5)) {
                        case 0 -> spread.apply(z);
                        case 1 -> product.applyReduced(List.of(z), 12);
                        case 2 -> kernel.reduce(List.of(z), 12);
                        case 3 -> kernel.supports(List.of(z), z);
                        default -> kernel.multiplyTransposed(z, z);
                    }
                    if (call == 0) {
                        start = Pointer.physicalBytes();
                    } else if (call > 0 && call % 50 == 0) {
                        growth = Math.max(growth, Pointer.physicalBytes() - start);
                    }
                }
            }
            System.out.println("growth " + growth);
        }
    }
}
