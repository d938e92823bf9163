package org.zonoreach.benchmarks.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LinearProgramsTest {

    @Test
    void bothSolversAreGivenTheSamePrograms() {
        LinearPrograms benchmark = new LinearPrograms();
        benchmark.variables = 6;
        benchmark.samples = 100;
        benchmark.threads = 1;
        benchmark.prepare();
        double[] ours = benchmark.simplex();
        for (int objective = 0; objective < 10; objective++) {
            assertThat(benchmark.ojAlgo()).isCloseTo(ours[objective], within(1e-7));
        }
    }
}
