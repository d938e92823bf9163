package org.zonoreach.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.Randoms.dot;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.zonoreach.Exact;
import org.zonoreach.Randoms;
import org.zonoreach.Rational;

/** The operations on {@link Awkward} sets, against rational arithmetic. */
@PropertyDefaults(tries = 100, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class RoundingTest {

    static double support(Exact set, double[] direction) {
        return set.support(direction).orElseThrow().doubleValue();
    }

    private static Rational[] decimals(double[] point) {
        return Arrays.stream(point).mapToObj(Rational::decimal).toArray(Rational[]::new);
    }

    @Property(seed = "1")
    void aSupportBoundIsNeverBelowTheExactSupport(@ForAll long seed, @ForAll boolean nearly) {
        Awkward draw = new Awkward(seed);
        Zonotope zonotope = draw.zonotope();
        double[] l = draw.direction();
        for (ConvexSet set : List.of(zonotope, zonotope.intervalHull(), draw.constrained(nearly))) {
            double bound = set.supportBound(l);
            Exact.of(set)
                    .support(l)
                    .ifPresent(exact -> assertThat(Rational.of(bound)).isGreaterThanOrEqualTo(exact));
            double meant = support(Exact.decimal(set), l);
            assertThat(set.support(l)).isGreaterThanOrEqualTo(meant - draw.slack(l, 1e-13));
            if (!nearly) {
                assertThat(bound).isCloseTo(meant, within(draw.slack(l, 1e-9)));
            }
        }
    }

    @Property(seed = "2")
    void aSetAndItsFacetsAgreeWithTheDecimalsOnEveryPoint(@ForAll long seed, @ForAll boolean constrained) {
        Awkward draw = new Awkward(seed);
        ConvexSet set = constrained ? draw.constrained(false) : draw.zonotope();
        HalfSpaces facets = HalfSpaces.of(set);
        HalfSpaces rows = HalfSpaces.of(facets.normals(), facets.offsets());
        assertThat(facets.source()).containsSame(set);
        for (int k = 0; k < 8; k++) {
            double[] point = k < 3 ? draw.corner(set) : draw.point();
            boolean inside = k < 3 || Exact.decimal(set).contains(decimals(point));
            assertThat(set.contains(point)).as("the set").isEqualTo(inside);
            assertThat(facets.contains(point)).as("its facets").isEqualTo(inside);
            assertThat(rows.contains(point)).as("their rows").isEqualTo(inside);
            assertThat(set.toConstrained().intersect(Zonotope.of(point)).isEmpty())
                    .isEqualTo(!inside);
            assertThat(set.intervalHull().contains(point) || !inside)
                    .as("its hull")
                    .isTrue();
        }
    }

    @Property(seed = "3")
    void nearlyDependentConstraintsLoseNoPoint(@ForAll long seed) {
        Awkward draw = new Awkward(seed);
        ConstrainedZonotope set = draw.constrained(true);
        HalfSpaces facets = HalfSpaces.of(set);
        double[] corner = draw.corner(set);
        assertThat(set.isEmpty()).isFalse();
        assertThat(set.contains(corner)).isTrue();
        assertThat(HalfSpaces.of(facets.normals(), facets.offsets()).contains(corner))
                .isTrue();
        ConstrainedZonotope rescaled = set.rescale();
        assertThat(rescaled.contains(corner)).isTrue();
        assertThat(rescaled.rescale().rescale().rescale().rescale().isEmpty()).isFalse();
        double[] l = draw.direction();
        assertThat(set.contains(set.extremePoint(l))).isTrue();
    }

    @Property(seed = "4")
    void reductionLosesNoPoint(@ForAll long seed, @ForAll boolean nearly) {
        Awkward draw = new Awkward(seed);
        ConstrainedZonotope set = draw.constrained(nearly);
        int kept = draw.random().nextInt(4);
        int order = List.of(1, 2, 10).get(draw.random().nextInt(3));
        ConstrainedZonotope reduced = set.reduce(order, kept);
        assertThat(reduced.constraintCount()).isLessThanOrEqualTo(kept);
        assertThat(reduced.unconstrained().generatorCount())
                .isLessThanOrEqualTo(order * set.dimension() + reduced.constraintCount());
        ConstrainedZonotope copied =
                ConstrainedZonotope.of(reduced.unconstrained(), reduced.constraintMatrix(), reduced.constraintVector());
        for (int k = 0; k < 3; k++) {
            assertThat(copied.contains(draw.corner(set))).isTrue();
            double[] l = draw.direction();
            assertThat(reduced.support(l)).isGreaterThanOrEqualTo(support(Exact.decimal(set), l) - draw.slack(l, 1e-9));
            if (order == 10 && set.constraintCount() > kept) {
                // With room for its rounding, it holds the set even in exact arithmetic.
                Exact.of(set)
                        .extremePoint(l)
                        .ifPresent(point ->
                                assertThat(Exact.of(reduced).contains(point)).isTrue());
            }
        }
    }

    @Property(seed = "5")
    void zonotopeEnclosuresLoseNoPoint(@ForAll long seed, @ForAll Reduction method) {
        Awkward draw = new Awkward(seed);
        Zonotope set = draw.zonotope(draw.random().nextInt(10));
        Zonotope other = draw.zonotope();
        double[] corner = draw.corner(set);
        assertThat(set.reduce(1, method).contains(corner)).isTrue();
        assertThat(set.mergeParallel().contains(corner)).isTrue();
        assertThat(set.encloseConvexHull(other).contains(corner)).isTrue();
        assertThat(set.encloseConvexHull(other).contains(draw.corner(other))).isTrue();
    }

    @Property(seed = "6")
    void setsThatTouchAreNotApart(@ForAll long seed) {
        Awkward draw = new Awkward(seed);
        ConstrainedZonotope set = draw.constrained(false);
        ConvexSet other = draw.random().nextBoolean() ? draw.constrained(false) : draw.zonotope();
        boolean meet = Exact.decimal(set).meets(Exact.decimal(other));
        assertThat(set.intersect(other).isEmpty()).isEqualTo(!meet);
        assertThat(set.intersect(HalfSpaces.of(other)).isEmpty()).isEqualTo(!meet);
        double[] l = draw.direction();
        double[][] backwards = {Arrays.stream(l).map(entry -> -entry).toArray()};
        double reach = support(Exact.decimal(set), l);
        assertThat(set.intersect(HalfSpaces.of(backwards, new double[] {-reach}))
                        .isEmpty())
                .isFalse();
        assertThat(set.intersect(HalfSpaces.of(backwards, new double[] {-reach - 1e-4}))
                        .isEmpty())
                .isTrue();
        assertThat(set.intersect(HalfSpaces.of(set)).contains(draw.corner(set))).isTrue();
    }

    @Property(seed = "7")
    void anOutlineHasTheSupportOfItsSet(@ForAll long seed) {
        Awkward draw = new Awkward(seed);
        ConstrainedZonotope set = draw.constrained(false);
        int last = set.dimension() - 1;
        double[] l = draw.direction();
        Arrays.fill(l, Math.min(1, last), last, 0);
        double[] inPlane = {l[0], last == 0 ? 0 : l[last]};
        double farthest = Arrays.stream(set.vertices(0, last))
                .mapToDouble(vertex -> dot(inPlane, vertex))
                .max()
                .orElseThrow();
        assertThat(farthest).isCloseTo(support(Exact.decimal(set), l), within(draw.slack(l, 1e-6)));
    }

    /** The entries are random, since a tie between two equally good choices may fall either way. */
    @Property(seed = "8", tries = 60)
    void unitsOriginAndOrderDoNotMoveASet(@ForAll long seed) {
        Random random = new Random(seed);
        Zonotope base = Randoms.zonotope(random, 2, 9, 1);
        Zonotope small = Randoms.zonotope(random, 2, 3, 0.3);
        double[][] a = Randoms.matrix(random, 3, 9, 1);
        double[] b = Randoms.times(a, Randoms.cube(9, 0, 1).sample(random));
        ConstrainedZonotope set = ConstrainedZonotope.of(base, a, b);
        double[][] change = {{0, 3e-7}, {-7e5, 0}};
        Zonotope shift = Zonotope.of(new double[] {1e-3, 2e9});
        Arrays.setAll(a[1], j -> 1e8 * a[1][j]);
        b[1] *= 1e8;
        Zonotope movedBase = base.map(change).plus(shift);
        Zonotope movedSmall = small.map(change).plus(shift);
        List<ConvexSet> here = List.of(
                set.reduce(1.5, 1),
                base.encloseConvexHull(small),
                base.innerMinkowskiDifference(small).orElse(base));
        List<ConvexSet> there = List.of(
                ConstrainedZonotope.of(movedBase, a, b).reduce(1.5, 1),
                movedBase.encloseConvexHull(movedSmall),
                movedBase.innerMinkowskiDifference(small.map(change)).orElse(movedBase));
        double[] l = Randoms.vector(random, 2, 1);
        double[] movedL = {l[1] / 3e-7, l[0] / -7e5};
        for (int k = 0; k < here.size(); k++) {
            assertThat(there.get(k).support(movedL) - shift.support(movedL))
                    .isCloseTo(here.get(k).support(l), within(1e-7));
        }
    }
}
