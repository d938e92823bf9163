package org.zonoreach.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.v;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small inputs of the kinds on which other set libraries and solvers have gone wrong. */
class PitfallsTest {

    static void assertHull(ConvexSet set, double[] lower, double[] upper) {
        assertThat(set.intervalHull().lower()).containsExactly(lower, within(1e-9));
        assertThat(set.intervalHull().upper()).containsExactly(upper, within(1e-9));
    }

    static double area(double[][] polygon) {
        double twice = 0;
        for (int i = 0; i < polygon.length; i++) {
            double[] next = polygon[(i + 1) % polygon.length];
            twice += polygon[i][0] * next[1] - polygon[i][1] * next[0];
        }
        return twice / 2;
    }

    @Test
    void containmentIsExactWhereLeastSquaresIsNot() {
        Zonotope line = Zonotope.of(v(0), v(1), v(2));
        assertThat(line.contains(3)).isTrue();
        assertThat(line.contains(3.1)).isFalse();
    }

    @Test
    void aFlatSetContainsOnlyItsLine() {
        Zonotope diagonal = Zonotope.of(v(0, 0), v(1, 1));
        assertThat(diagonal.contains(0.5, 0.5)).isTrue();
        assertThat(diagonal.contains(0.5, -0.5)).isFalse();
    }

    @Test
    void aProductKeepsItsCrossTerm() {
        assertHull(MatrixZonotope.of(m(v(2)), m(v(1))).encloseProduct(Zonotope.of(v(3), v(1))), v(0), v(12));
    }

    @Test
    void signsDoNotCancelInARadius() {
        assertHull(IntervalMatrix.of(m(v(-1, -1)), m(v(1, 1))).encloseProduct(Zonotope.of(v(1, -1))), v(-2), v(2));
        assertHull(cube(2, 0, 1).map(m(v(-1, 1))), v(-2), v(2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, -2})
    void aHexagonHasSixVerticesWhateverTheSigns(double s) {
        double[][] vertices = Zonotope.of(v(0, 0), v(s, 0), v(0, s), v(s, s)).vertices(0, 1);
        assertThat(vertices.length).isEqualTo(6);
        assertThat(area(vertices)).isEqualTo(48);
    }

    @ParameterizedTest
    @EnumSource(Reduction.class)
    void aPointSurvivesEverything(Reduction method) {
        Zonotope point = Zonotope.of(v(1, 2)).mergeParallel().reduce(1, method);
        assertThat(point.dimension()).isEqualTo(2);
        assertThat(point.contains(1, 2)).isTrue();
        assertThat(point.contains(1, 2 + 1e-12)).isFalse();
        assertThat(point.vertices(0, 1)).isDeepEqualTo(m(v(1, 2)));
        assertThat(HalfSpaces.of(point).contains(1, 2)).isTrue();
    }

    @Test
    void repeatedGeneratorsAdd() {
        Zonotope twice = cube(3, 0, 1).plus(cube(3, 0, 1)).mergeParallel();
        assertThat(twice.generators()).isDeepEqualTo(cube(3, 0, 2).generators());
    }

    @Test
    void orderCountsGeneratorsPerDimension() {
        Zonotope octagon = Zonotope.of(v(0, 0), v(1, 0), v(0, 1), v(1, 1), v(1, -1));
        assertThat(octagon.reduce(1, Reduction.GIRARD).generators()).isDeepEqualTo(m(v(3, 0), v(0, 3)));
        assertThat(octagon.reduce(1.5, Reduction.GIRARD).generatorCount()).isLessThanOrEqualTo(3);
        assertThatThrownBy(() -> octagon.reduce(0.5, Reduction.GIRARD)).hasMessageContaining("at least 1");
    }

    @Test
    void tinyGeneratorsStay() {
        assertHull(
                Zonotope.of(v(0), v(1e-10))
                        .mergeParallel()
                        .reduce(1, Reduction.GIRARD)
                        .map(m(v(1e10))),
                v(-1),
                v(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e9, 1e-9})
    void dependentRowsAreJudgedAtAnyScale(double s) {
        double[][] a = m(v(s, s), v(2 * s, 2 * s));
        ConstrainedZonotope consistent = ConstrainedZonotope.of(cube(2, 0, 1), a, v(1.5 * s, 3 * s));
        assertThat(consistent.isEmpty()).isFalse();
        assertHull(consistent.factorBounds(), v(0.5, 0.5), v(1, 1));
        ConstrainedZonotope empty = ConstrainedZonotope.of(cube(2, 0, 1), a, v(1.5 * s, 2.9 * s));
        assertThat(empty.isEmpty()).isTrue();
        assertThatThrownBy(empty::intervalHull).isInstanceOf(IllegalStateException.class);
    }

    private static ConstrainedZonotope withARepeatedRow() {
        return ConstrainedZonotope.of(
                Zonotope.of(v(0, 0), v(1, 0), v(0, 1), v(1, 1)), m(v(0.3, 0.1, 0.1), v(0.9, 0.3, 0.3)), v(0.1, 0.3));
    }

    @Test
    void reductionDropsARepeatedRowAndNothingElse() {
        ConstrainedZonotope reduced = withARepeatedRow().reduce(10, 1);
        assertThat(reduced.contains(0.5, -0.5)).isTrue();
        assertThat(reduced.contains(withARepeatedRow())).isTrue();
        assertThat(withARepeatedRow().contains(reduced)).isTrue();
    }

    @Test
    void aRepeatedRowAddsNoFacet() {
        ConstrainedZonotope once =
                ConstrainedZonotope.of(withARepeatedRow().unconstrained(), m(v(0.3, 0.1, 0.1)), v(0.1));
        double[][] window = cube(2, 0, 9).vertices(0, 1);
        assertThat(area(HalfSpaces.of(withARepeatedRow()).clip(window)))
                .isCloseTo(area(once.vertices(0, 1)), within(1e-9));
    }

    @Test
    void pinnedFactorsCutNoFacet() {
        // The first two factors can only be 0.1 and 0.7, which leaves a unit square about (0.24, 0.5).
        Zonotope base = Zonotope.of(v(0, 0), v(0.3, 0.1), v(0.3, 0.7), v(0.5, 0), v(0, 0.5));
        HalfSpaces facets =
                HalfSpaces.of(ConstrainedZonotope.of(base, m(v(0.1, 0.7, 0, 0), v(0.3, -0.1, 0, 0)), v(0.5, -0.04)));
        assertThat(area(facets.clip(cube(2, 0, 9).vertices(0, 1)))).isCloseTo(1, within(1e-9));
        assertThat(HalfSpaces.of(facets.normals(), facets.offsets()).contains(0.24, 0.5))
                .isTrue();
    }

    @Test
    void cornersLieInASetAndInItsHalfSpaces() {
        Zonotope set = Zonotope.of(v(0.2, 0.2), v(-0.9, -0.8), v(-0.1, 0));
        HalfSpaces facets = HalfSpaces.of(set);
        for (double[] corner : m(v(-0.8, -0.6), v(-0.6, -0.6), v(1, 1), v(1.2, 1))) {
            assertThat(set.contains(corner)).isTrue();
            assertThat(HalfSpaces.of(facets.normals(), facets.offsets()).contains(corner))
                    .isTrue();
        }
        assertThat(set.contains(1.2 + 1e-7, 1)).isFalse();
        assertThat(facets.contains(1.2 + 1e-7, 1)).isFalse();
    }

    @Test
    void aPlaneDoesNotCutASetThatLiesInIt() {
        Zonotope conserved = Zonotope.of(v(0.1, 0.2, 0.7), v(0.1, 0.2, -0.3), v(0.7, -0.1, -0.6));
        HalfSpaces plane = HalfSpaces.of(m(v(1, 1, 1), v(-1, -1, -1)), v(1, -1));
        assertThat(conserved.toConstrained().intersect(plane).constraintCount()).isZero();
        assertThat(plane.contains(conserved)).isTrue();
        assertThat(HalfSpaces.of(m(v(1, 1)), v(0.3)).clip(m(v(0.1, 0.2), v(0.2, 0.1))).length)
                .isEqualTo(2);
    }

    @Test
    void oneDimensionalSetsIntersect() {
        ConstrainedZonotope line = Zonotope.of(v(0), v(1), v(2)).toConstrained();
        assertThat(line.intersect(Zonotope.of(v(5), v(1))).isEmpty()).isTrue();
        assertHull(line.intersect(Zonotope.of(v(3.5), v(1))), v(2.5), v(3));
    }

    @Test
    void badValuesAreRefusedAndArraysAreCopied() {
        assertThatThrownBy(() -> Zonotope.of(v(0, Double.NaN))).hasMessageContaining("entry 2 of center");
        assertThatThrownBy(() -> Zonotope.of(v(0, 0), v(1))).hasMessageContaining("row 1 of generators");
        assertThatThrownBy(() -> Interval.of(v(1), v(0))).hasMessageContaining("above its upper bound");
        double[] center = v(1);
        Zonotope point = Zonotope.of(center);
        center[0] = 2;
        point.center()[0] = 3;
        point.packed().data()[0] = 4;
        assertThat(point.center()).containsExactly(1);
    }
}
