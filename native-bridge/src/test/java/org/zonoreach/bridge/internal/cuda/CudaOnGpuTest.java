package org.zonoreach.bridge.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Optional;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.condition.EnabledIf;
import org.zonoreach.bridge.Conformance;
import org.zonoreach.kernel.Backend;
import org.zonoreach.kernel.Workers;

/** The machine's own driver: the whole suite if it has a GPU, and otherwise the refusal. */
class CudaOnGpuTest {

    private static final String HAS_GPU = "org.zonoreach.bridge.internal.cuda.CudaOnGpuTest#hasGpu";

    static boolean hasGpu() {
        return new CudaBackend().whyUnavailable().isEmpty();
    }

    @Test
    @DisabledIf(value = HAS_GPU, disabledReason = "this machine has a GPU")
    void saysInOneLineWhatIsMissing() {
        Optional<String> reason = new CudaBackend().whyUnavailable();
        assertThat(reason.orElseThrow()).containsPattern("NVIDIA|nvidia-smi").hasLineCount(1);
        assertThatIllegalStateException()
                .isThrownBy(() -> new CudaBackend().open(Workers.of(1)))
                .withMessage(reason.get());
    }

    @Nested
    @EnabledIf(value = HAS_GPU, disabledReason = "this machine has no NVIDIA GPU")
    class OnTheGpu extends Conformance {

        @Override
        protected Backend backend() {
            return new CudaBackend();
        }
    }
}
