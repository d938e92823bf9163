package org.zonoreach.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.v;
import static org.zonoreach.sets.PitfallsTest.assertHull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.zonoreach.Exact;
import org.zonoreach.Randoms;
import org.zonoreach.Rational;

/** One set in another, the Minkowski difference and the convex hull. */
@PropertyDefaults(tries = 100, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class ContainmentTest {

    /** Returns the point of every choice of signs, in the decimals that were meant. */
    private static List<Rational[]> corners(Zonotope set) {
        Exact exact = Exact.decimal(set);
        List<Rational[]> corners = new ArrayList<>();
        for (int bits = 0; bits < 1 << set.generatorCount(); bits++) {
            Rational[] signs = new Rational[set.generatorCount()];
            for (int j = 0; j < signs.length; j++) {
                signs[j] = Rational.of((bits >> j & 1) * 2 - 1);
            }
            Rational[] corner = new Rational[set.dimension()];
            Arrays.setAll(corner, i -> exact.center()[i].plus(Rational.dot(exact.generators()[i], signs)));
            corners.add(corner);
        }
        return corners;
    }

    private static boolean isWithin(Zonotope inner, ConvexSet outer) {
        return corners(inner).stream().allMatch(Exact.decimal(outer)::contains);
    }

    @Property(seed = "1")
    void containmentAgreesWithTheCorners(@ForAll long seed, @ForAll boolean constrained) {
        Awkward draw = new Awkward(seed);
        ConvexSet outer = constrained
                ? draw.constrained(false)
                : draw.zonotope(3 + draw.random().nextInt(5));
        Zonotope inner = draw.zonotope(draw.random().nextInt(3));
        boolean within = isWithin(inner, outer);
        assertThat(outer.contains(inner)).isEqualTo(within);
        assertThat(outer.certainlyContains(inner)).isEqualTo(within);
        assertThat(isMapped(inner, outer) && !within).isFalse();
        assertThat(outer.contains(outer)).isTrue();
        assertThat(isMapped(outer, outer)).isTrue();
        assertThat(outer.intervalHull().contains(outer)).isTrue();
        assertThat(outer.contains(outer.toConstrained().intersect(inner))).isTrue();
        assertThat(inner.contains(outer.toConstrained().intersect(HalfSpaces.of(inner))))
                .isTrue();
    }

    private static boolean isMapped(ConvexSet inner, ConvexSet outer) {
        ConstrainedZonotope general = outer.toConstrained();
        return new FactorMap(general, inner.toConstrained())
                .spareShares(new double[general.unconstrained().generatorCount()])
                .isPresent();
    }

    @Property(seed = "2")
    void aDifferenceFitsAndIsAbsentOnlyWhenEmpty(@ForAll long seed) {
        Awkward draw = new Awkward(seed);
        Zonotope set = draw.zonotope(draw.random().nextInt(8));
        Zonotope taken = draw.zonotope(draw.random().nextInt(3));
        Optional<Zonotope> difference = set.innerMinkowskiDifference(taken);
        // The difference is symmetric, so it has a point only if it has its center.
        assertThat(difference.isPresent()).isEqualTo(isWithin(Zonotope.of(set.center(), taken.generators()), set));
        double[] l = draw.direction();
        double most = RoundingTest.support(Exact.decimal(set), l) + draw.slack(l, 1e-9);
        difference.ifPresent(found -> assertThat(found.plus(taken).support(l)).isLessThanOrEqualTo(most));
        Zonotope undone = set.plus(taken).innerMinkowskiDifference(taken).orElseThrow();
        assertThat(undone.support(l)).isLessThanOrEqualTo(set.support(l) + 2 * draw.slack(l, 1e-9));
        if (set.dimension() <= 2) {
            assertThat(undone.support(l)).isCloseTo(set.support(l), within(2 * draw.slack(l, 1e-8)));
        }
    }

    @Property(seed = "3", tries = 4)
    void setsWithTooManyFacetsAreComparedByTheirFactors(@ForAll long seed) {
        Random random = new Random(seed);
        Zonotope set = Randoms.zonotope(random, 8, 24, 1);
        Zonotope small = Zonotope.of(set.center(), Randoms.matrix(random, 10, 8, 0.1));
        assertThatThrownBy(() -> set.contains(small)).hasMessageContaining("pairs of facets");
        assertThat(set.certainlyContains(small)).isTrue();
        assertThat(set.certainlyContains(set)).isTrue();
        assertThat(set.certainlyContains(set.reduce(2.9, Reduction.GIRARD))).isFalse();
        assertThat(set.reduce(2.9, Reduction.GIRARD).certainlyContains(set)).isTrue();
        ConstrainedZonotope sliced = set.toConstrained()
                .intersect(Zonotope.box(set.center(), cube(8, 5, 0).center()));
        assertThat(sliced.certainlyContains(sliced)).isTrue();
        assertThat(set.certainlyContains(sliced)).isTrue();
        assertThat(sliced.certainlyContains(set)).isFalse();

        Zonotope difference = set.innerMinkowskiDifference(small).orElseThrow();
        for (double[] l : Randoms.matrix(random, 50, 8, 1)) {
            double center = Randoms.dot(l, set.center());
            double reach = set.support(l) - center;
            assertThat(difference.plus(small).support(l) - center).isBetween(0.5 * reach, reach + 1e-9);
        }
        assertThat(small.plus(small).innerMinkowskiDifference(set)).isEmpty();
    }

    @Example
    void boxesSubtractAndCompareExactly() {
        Zonotope box = Zonotope.box(v(1, 1), v(3, 2));
        assertHull(box.innerMinkowskiDifference(Zonotope.box(v(0, 1), v(1, 2))).orElseThrow(), v(-1, 0), v(3, 0));
        assertThat(box.innerMinkowskiDifference(cube(2, 0, 2.001))).isEmpty();
        Interval unit = Interval.of(v(0), v(1));
        assertThat(unit.contains(unit)).isTrue();
        assertThat(unit.contains(Interval.of(v(0), v(1 + 1e-12)))).isFalse();
        assertThat(HalfSpaces.of(m(v(1, 1)), v(7)).contains(box)).isTrue();
        assertThat(HalfSpaces.of(m(v(1, 1)), v(6.999)).contains(box)).isFalse();
        assertThatThrownBy(() -> box.contains(unit)).hasMessageContaining("has size 1, but 2");
    }

    @Example
    void anEmptySetLiesInEveryOtherAndHoldsNone() {
        ConstrainedZonotope empty = cube(2, 0, 1).toConstrained().intersect(cube(2, 5, 1));
        assertThat(cube(2, 9, 1).contains(empty)).isTrue();
        assertThat(empty.contains(empty)).isTrue();
        assertThat(empty.certainlyContains(Zonotope.of(v(0, 0)))).isFalse();
    }

    @Example
    void theHullOfASetAndItsShiftIsExactInAnyOrderOfGenerators() {
        Zonotope set = Zonotope.of(v(0, 0), v(1, 0), v(1, 2), v(0, 0.5));
        Zonotope shifted = Zonotope.of(v(4, 2), v(0, -0.5), v(1, 0), v(-1, -2));
        Zonotope swept = set.plus(Zonotope.of(v(2, 1), v(2, 1)));
        assertThat(swept.contains(set.encloseConvexHull(shifted))).isTrue();
        assertThat(set.encloseConvexHull(shifted).contains(swept)).isTrue();
    }
}
