package org.zonoreach.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.Randoms.dot;
import static org.zonoreach.Randoms.matrix;
import static org.zonoreach.Randoms.times;
import static org.zonoreach.Randoms.vector;
import static org.zonoreach.Randoms.zonotope;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.zonoreach.Randoms;

@PropertyDefaults(tries = 80, shrinking = ShrinkingMode.OFF)
class SetTest {

    /** A constrained zonotope built around known factors, and so around a known point. */
    private record Sliced(ConstrainedZonotope set, double[] point) {
        static Sliced of(Random random, int n, int generators, int constraints) {
            Zonotope base = zonotope(random, n, generators, 1);
            double[] factors = Randoms.cube(generators, 0, 1).sample(random);
            double[][] a = matrix(random, constraints, generators, 1);
            return new Sliced(ConstrainedZonotope.of(base, a, times(a, factors)), base.at(factors));
        }
    }

    @Property(seed = "1")
    void operationsActOnTheSupportAsTheyShould(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int n) {
        Random random = new Random(seed);
        Zonotope a = zonotope(random, n, random.nextInt(7), 1);
        Zonotope b = zonotope(random, n, random.nextInt(3), 1);
        double[] l = vector(random, n, 1);
        double largest = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < 1 << a.generatorCount(); corner++) {
            double[] signs = new double[a.generatorCount()];
            for (int j = 0; j < signs.length; j++) {
                signs[j] = (corner >> j & 1) * 2 - 1;
            }
            largest = Math.max(largest, dot(l, a.at(signs)));
        }
        assertThat(a.support(l)).isCloseTo(largest, within(1e-12));
        assertThat(a.map(new double[][] {l}).intervalHull().upper()[0]).isCloseTo(largest, within(1e-12));
        assertThat(a.plus(b).support(l)).isCloseTo(largest + b.support(l), within(1e-12));
        assertThat(a.cartesianProduct(b).support(Randoms.join(l, l))).isCloseTo(largest + b.support(l), within(1e-12));
        assertThat(a.plus(a).mergeParallel().support(l)).isCloseTo(2 * largest, within(1e-12));
    }

    @Property(seed = "2")
    void reductionOnlyGrowsASet(
            @ForAll long seed, @ForAll Reduction method, @ForAll @IntRange(min = 1, max = 5) int n) {
        Random random = new Random(seed);
        Zonotope set = zonotope(random, n, random.nextInt(30), 1);
        double order = 1 + 2 * random.nextDouble();
        Zonotope reduced = set.reduce(order, method);
        assertThat(reduced.order()).isLessThanOrEqualTo(order);
        for (double[] l : matrix(random, 20, n, 1)) {
            assertThat(reduced.support(l)).isGreaterThan(set.support(l) - 1e-11);
        }
    }

    @Property(seed = "3")
    void containmentAgreesWithTheFacets(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int n, @ForAll @IntRange(max = 2) int constraints) {
        Random random = new Random(seed);
        Sliced sliced = Sliced.of(random, n, n + constraints + random.nextInt(4), constraints);
        HalfSpaces facets = HalfSpaces.of(sliced.set);
        assertThat(sliced.set.isEmpty()).isFalse();
        assertThat(sliced.set.contains(sliced.point)).isTrue();
        for (double[] offset : matrix(random, 10, n, 1)) {
            double[] point = Randoms.plus(sliced.point, offset);
            assertThat(sliced.set.contains(point)).isEqualTo(facets.contains(point));
            assertThat(sliced.set.intersect(Zonotope.of(point)).isEmpty()).isEqualTo(!facets.contains(point));
        }
    }

    @Property(seed = "4")
    void theCertifiedSupportIsAttained(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int constraints) {
        Random random = new Random(seed);
        ConstrainedZonotope set = Sliced.of(random, 3, constraints + random.nextInt(60), constraints).set;
        double[] l = vector(random, 3, 1);
        double[] point = set.extremePoint(l);
        assertThat(set.support(l)).isCloseTo(dot(l, point), within(1e-7));
        assertThat(set.contains(point)).isTrue();
        assertThat(set.rescale().support(l)).isCloseTo(set.support(l), within(1e-6));
    }

    @Property(seed = "5")
    void outlinesHaveTheSupportOfTheSetAndClipLikeIt(@ForAll long seed, @ForAll @IntRange(max = 2) int constraints) {
        Random random = new Random(seed);
        Sliced sliced = Sliced.of(random, 2, constraints + random.nextInt(6), constraints);
        double[][] normal = matrix(random, 1, 2, 1);
        HalfSpaces half = HalfSpaces.of(normal, new double[] {dot(normal[0], sliced.point) + 0.01});
        double[][] vertices = sliced.set.vertices(0, 1);
        assertThat(PitfallsTest.area(vertices)).isGreaterThan(-1e-12);
        for (double[] l : matrix(random, 6, 2, 1)) {
            assertThat(largest(vertices, l)).isCloseTo(sliced.set.support(l), within(1e-6));
            assertThat(largest(half.clip(vertices), l))
                    .isCloseTo(sliced.set.intersect(half).support(l), within(1e-6));
        }
    }

    private static double largest(double[][] points, double[] direction) {
        return Arrays.stream(times(points, direction)).max().orElseThrow();
    }

    @Property(seed = "6")
    void constraintReductionOnlyGrowsASet(@ForAll long seed, @ForAll @IntRange(max = 4) int kept) {
        Random random = new Random(seed);
        ConstrainedZonotope set = Sliced.of(random, 2, 5 + random.nextInt(12), 4).set;
        ConstrainedZonotope reduced = set.reduce(2, kept);
        assertThat(reduced.constraintCount()).isLessThanOrEqualTo(kept);
        assertThat(reduced.unconstrained().generatorCount()).isLessThanOrEqualTo(4 + kept);
        for (double[] l : matrix(random, 6, 2, 1)) {
            assertThat(reduced.support(l)).isGreaterThan(set.support(l) - 1e-6);
        }
    }

    @Property(seed = "7", tries = 40)
    void matrixSetsContainTheImagesOfTheirMembers(@ForAll long seed) {
        Random random = new Random(seed);
        Sliced flat = Sliced.of(random, 6, 5, 2);
        MatrixZonotope plain = new MatrixZonotope(2, 3, flat.set.unconstrained());
        ConstrainedMatrixZonotope set =
                ConstrainedMatrixZonotope.of(plain, flat.set.constraintMatrix(), flat.set.constraintVector());
        double[][] member = {Arrays.copyOf(flat.point, 3), Arrays.copyOfRange(flat.point, 3, 6)};
        Sliced factor = Sliced.of(random, 3, 4, 1);
        double[] product = times(member, factor.point);
        assertThat(set.contains(member)).isTrue();
        assertThat(set.contains(plain.sample(random))).isFalse();
        assertThat(set.intervalHull().contains(member)).isTrue();
        assertThat(set.reduce(1, 1).contains(member)).isTrue();
        assertThat(set.encloseProduct(factor.set).contains(product)).isTrue();
        assertThat(plain.encloseProduct(factor.set.unconstrained()).contains(product))
                .isTrue();
        assertThat(plain.intervalHull()
                        .encloseProduct(factor.set.unconstrained())
                        .contains(product))
                .isTrue();
        assertThat(plain.intervalHull().toMatrixZonotope().contains(member)).isTrue();
        assertThat(set.map(new double[][] {{0, 1}, {1, 0}}).contains(new double[][] {member[1], member[0]}))
                .isTrue();
        assertThat(set.times(new double[][] {{0}, {1}, {0}}).contains(new double[][] {{member[0][1]}, {member[1][1]}}))
                .isTrue();
        assertThat(set.plus(set).support(member)).isCloseTo(2 * set.support(member), within(1e-7));
    }
}
