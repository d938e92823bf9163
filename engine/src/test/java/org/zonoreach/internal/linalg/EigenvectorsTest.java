package org.zonoreach.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.zonoreach.Randoms;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.internal.PlainLanes;

class EigenvectorsTest {

    @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
    void theyAreOrthonormalAndDiagonaliseAMatrixOfAnyRank(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int n, @ForAll boolean ties) {
        Random random = new Random(seed);
        Dense vectors = Dense.of(n, Randoms.matrix(random, random.nextInt(2 * n), n, ties ? 0.4 : 1));
        Arrays.setAll(vectors.data(), at -> ties ? Math.rint(vectors.data()[at]) : vectors.data()[at]);
        Dense matrix = Matrices.multiply(Matrices.transpose(vectors), vectors);
        Dense axes = Eigenvectors.of(matrix, PlainLanes.UNFUSED);
        assertThat(Matrices.multiplyTransposed(axes, axes).data())
                .containsExactly(Matrices.identity(n).data(), within(1e-13));
        Dense turned = Matrices.multiplyTransposed(Matrices.multiply(axes, matrix), axes);
        for (int i = 0; i < n; i++) {
            turned.set(i, i, 0);
        }
        assertThat(Vectors.normInf(turned.data())).isLessThanOrEqualTo(1e-9 * Vectors.normInf(matrix.data()));
    }
}
