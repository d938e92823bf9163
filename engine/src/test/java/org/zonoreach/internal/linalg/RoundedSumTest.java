package org.zonoreach.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.Randoms.v;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.zonoreach.Randoms;
import org.zonoreach.Rational;

class RoundedSumTest {

    @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
    void enclosesTheExactSumThroughCancellationAndUnderflow(@ForAll long seed) {
        Random random = new Random(seed);
        double scale = Math.pow(10, random.nextInt(-165, 100));
        double[] a = Randoms.vector(random, 8, scale);
        double[] b = Randoms.vector(random, 8, scale);
        double rounded = Randoms.dot(a, b);
        RoundedSum sum = RoundedSum.dot(a, b).add(-rounded);
        Rational exact = Rational.dot(Rational.of(a), Rational.of(b)).minus(Rational.of(rounded));
        assertThat(exact).isBetween(Rational.of(sum.lower()), Rational.of(sum.upper()));
        assertThat(exact.minus(Rational.of(sum.value())).abs()).isLessThanOrEqualTo(Rational.of(sum.error()));
        assertThat(sum.upper() - sum.lower()).isLessThan(1e-28 * scale * scale + 1e-320);
    }

    @Example
    void isExactWithoutRoundingAndInfiniteAfterOverflow() {
        RoundedSum exact = RoundedSum.dot(v(0.5, 3), v(4, -1));
        assertThat(v(exact.lower(), exact.upper(), exact.error())).containsExactly(-1, -1, 0);
        RoundedSum overflow = RoundedSum.dot(v(1e300, 1e300), v(1e300, -1e300));
        assertThat(v(overflow.lower(), overflow.upper()))
                .containsExactly(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
}
