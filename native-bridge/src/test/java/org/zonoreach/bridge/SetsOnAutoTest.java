package org.zonoreach.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.sets.Reduction;
import org.zonoreach.sets.Zonotope;

/** With this module on the class path, large sets run on its kernels. */
class SetsOnAutoTest {

    private static final Kernel SCALAR = Kernel.scalar(Workers.of(1));
    private static final Dense PACKED = random(703, 67);
    private static final Dense MATRIX = random(70, 67);

    private static Dense random(int rows, int columns) {
        return new Dense(
                rows,
                columns,
                new Random(rows).doubles((long) rows * columns, -1, 1).toArray());
    }

    @Test
    void aMapAgreesWithThePlainLoopsAndWithItself() {
        Zonotope mapped = Zonotope.ofPacked(PACKED).map(MATRIX.toArrays());
        Dense expected = SCALAR.multiplyTransposed(PACKED, MATRIX);
        assertThat(mapped.packed().data()).containsExactly(expected.data(), within(1e-12));
        assertThat(mapped.intervalHull().radius())
                .containsExactly(SCALAR.radii(List.of(expected)).get(0), within(1e-9));
        assertThat(Zonotope.ofPacked(PACKED).map(MATRIX.toArrays()).packed().data())
                .isEqualTo(mapped.packed().data());
    }

    @ParameterizedTest
    @EnumSource(Reduction.class)
    void aReductionJustTouchesTheSet(Reduction method) {
        Zonotope reduced = Zonotope.ofPacked(PACKED).reduce(2, method);
        assertThat(reduced.order()).isEqualTo(2);
        // Along the axes of its box, a reduction adds nothing.
        Dense axes = Dense.of(67, Arrays.copyOfRange(reduced.generators(), 67, 134));
        assertThat(SCALAR.supports(List.of(reduced.packed()), axes).get(0))
                .containsExactly(SCALAR.supports(List.of(PACKED), axes).get(0), within(1e-6));
    }

    @Test
    void anOverflowIsRefused() {
        Dense huge = random(703, 67);
        huge.set(700, 66, Double.MAX_VALUE);
        double[][] matrix = MATRIX.toArrays();
        matrix[69][66] = 2;
        assertThatThrownBy(() -> Zonotope.ofPacked(huge).map(matrix)).hasMessageContaining("must be finite");
    }
}
