package org.zonoreach.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

class AgreementTest {

    @Test
    void catchesSinglePrecision() {
        Optional<String> verdict = checkSpoiling(product -> {
            for (int i = 0; i < product.data().length; i++) {
                product.data()[i] = (float) product.data()[i];
            }
            return product;
        });
        assertThat(verdict.orElseThrow())
                .startsWith("the transposed product gave")
                .contains("where scalar gives");
    }

    @Test
    void reportsAFailureInsteadOfThrowingIt() {
        Optional<String> verdict = checkSpoiling(product -> {
            throw new IllegalStateException("out of memory");
        });
        assertThat(verdict).contains("the transposed product failed: out of memory");
    }

    private static Optional<String> checkSpoiling(UnaryOperator<Dense> fault) {
        Kernel scalar = Kernel.scalar(Workers.of(1));
        Kernel spoiled = (Kernel) Proxy.newProxyInstance(
                Kernel.class.getClassLoader(), new Class<?>[] {Kernel.class}, (self, method, arguments) -> {
                    Object result = method.invoke(scalar, arguments);
                    return method.getName().equals("multiplyTransposed") ? fault.apply((Dense) result) : result;
                });
        return Agreement.check(new Given("spoiled", Optional.empty(), spoiled), Workers.of(1));
    }

    private record Given(String name, Optional<String> whyUnavailable, Kernel kernel) implements Backend {
        @Override
        public Kernel open(Workers workers) {
            return kernel;
        }
    }
}
