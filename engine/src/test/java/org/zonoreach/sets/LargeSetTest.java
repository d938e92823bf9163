package org.zonoreach.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.dot;
import static org.zonoreach.Randoms.matrix;
import static org.zonoreach.Randoms.times;
import static org.zonoreach.Randoms.vector;
import static org.zonoreach.Randoms.zonotope;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.zonoreach.Randoms;
import org.zonoreach.internal.lp.Ojalgo;
import org.zonoreach.kernel.Dense;

/** Sets large enough to take the paths that small ones never see. */
@PropertyDefaults(tries = 6, shrinking = ShrinkingMode.OFF)
class LargeSetTest {

    private static double support(double[] center, double[][] generators, double[] l) {
        return dot(l, center)
                + Arrays.stream(times(generators, l)).map(Math::abs).sum();
    }

    @Property(seed = "1")
    void sumsThatShareTheirTermsActAsOneSet(@ForAll long seed, @ForAll Reduction method) {
        Random random = new Random(seed);
        int n = 30 + random.nextInt(12);
        Zonotope a = zonotope(random, n, 100 + random.nextInt(8), 1);
        Zonotope b = zonotope(random, n, 60, 1);
        double[] l = vector(random, n, 1);
        double expected = 2 * support(a.center(), a.generators(), l) + support(b.center(), b.generators(), l);
        Zonotope sum = a.plus(b).plus(a);
        Zonotope copy = Zonotope.ofPacked(sum.packed());
        assertThat(sum.intervalHull().upper())
                .containsExactly(copy.intervalHull().upper(), within(1e-10));
        double first = sum.support(l);
        assertThat(first).isCloseTo(expected, within(1e-9));
        assertThat(sum.support(l)).as("from the other layout").isEqualTo(first);
        assertThat(sum.mergeParallel().generatorCount()).isEqualTo(a.generatorCount() + 60);
        double[][] map = matrix(random, 5, n, 1);
        assertThat(sum.map(map).intervalHull().upper()[4]).isCloseTo(sum.support(map[4]), within(1e-9));
        assertThat(sum.reduce(2, method).support(l)).isGreaterThan(expected);
        assertThat(sum.reduce(2, method).contains(sum.sampleExtreme(random))).isTrue();
    }

    @Property(seed = "2", tries = 30)
    void supportsEqualOjalgosOnDegenerateSparseConstraints(@ForAll long seed) {
        Random random = new Random(seed);
        int m = 40 + random.nextInt(40);
        double[][] a = matrix(random, 25, m, 2);
        for (double[] row : a) {
            Arrays.setAll(row, j -> random.nextInt(8) == 0 ? Math.rint(row[j]) : 0);
        }
        double[] factors = cube(m, 0, 1).sampleExtreme(random);
        double[] cost = vector(random, m, 1);
        Arrays.setAll(cost, j -> Math.rint(cost[j]));
        double[] best = Ojalgo.maximise(
                        cost,
                        Dense.of(m, a),
                        times(a, factors),
                        cube(m, -1, 0).center(),
                        cube(m, 1, 0).center())
                .orElseThrow()
                .point();
        double[][] repeated = Arrays.copyOf(a, 30);
        for (int i = 25; i < 30; i++) {
            repeated[i] = Randoms.plus(a[i - 25], a[i - 10]);
        }
        ConstrainedZonotope set = ConstrainedZonotope.of(cube(m, 0, 1), repeated, times(repeated, factors));
        assertThat(set.support(cost)).isCloseTo(dot(cost, best), within(1e-8));
        assertThat(set.contains(factors)).isTrue();
    }

    /** A chain's constraints span one step or all, by the order of the intersection, and the set is the same. */
    @Property(seed = "3")
    void aLongChainGivesOneSetInEitherForm(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] a = matrix(random, 3, 3, 0.1);
        double gain = 0.3 + 0.75 * random.nextDouble();
        Arrays.setAll(a, i -> Randoms.plus(a[i], cube(3, 0, gain).generators()[i]));
        Zonotope input = Zonotope.of(new double[3], matrix(random, 2, 3, 0.5));
        ConstrainedZonotope bounds = cube(3, 0, 1).toConstrained();
        ConstrainedZonotope banded = cube(3, 0, 0.2).toConstrained();
        ConstrainedZonotope triangular = banded;
        for (int k = 0; k < 50; k++) {
            banded = bounds.intersect(banded.map(a).plus(input));
            triangular = triangular.map(a).plus(input).intersect(bounds);
        }
        double[] l = vector(random, 3, 1);
        double[] point = banded.extremePoint(l);
        assertThat(banded.support(l)).isCloseTo(dot(l, point), within(1e-8));
        assertThat(triangular.support(l)).isCloseTo(dot(l, point), within(1e-7));
        assertThat(banded.contains(point)).isTrue();
        HalfSpaces beyond = HalfSpaces.of(
                new double[][] {Arrays.stream(l).map(entry -> -entry).toArray()}, new double[] {-dot(l, point) - 1e-4});
        assertThat(banded.intersect(beyond).isEmpty()).isTrue();
        assertThat(triangular.intersect(beyond).isEmpty()).isTrue();
    }

    @Example
    void anInterruptStopsASolve() {
        Random random = new Random(1);
        ConstrainedZonotope set = zonotope(random, 9, 30, 1).toConstrained().intersect(cube(9, 0, 1));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(set::intervalHull).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
