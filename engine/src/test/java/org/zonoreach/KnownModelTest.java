package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.zonoreach.Plant.assertInside;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** A known model against the same sums in exact arithmetic. */
@PropertyDefaults(tries = 30, shrinking = ShrinkingMode.OFF)
class KnownModelTest {

    private record Problem(double[][] a, double[][] b, Zonotope noise, Zonotope start, List<Zonotope> inputs) {

        Reachability reach(double order) {
            return Analysis.known(a, b)
                    .processNoise(noise)
                    .reach(start, Query.steps(inputs.size()).inputs(inputs).order(order));
        }

        /** Doubles, their sums and their products are all finite decimals. */
        BigDecimal support(int step, double[] direction) {
            BigDecimal[] gain =
                    Arrays.stream(direction).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
            BigDecimal sum = BigDecimal.ZERO;
            for (int k = step - 1; k >= 0; k--) {
                sum = sum.add(support(noise, gain)).add(support(inputs.get(k), times(gain, b)));
                gain = times(gain, a);
            }
            return sum.add(support(start, gain));
        }

        private static BigDecimal support(Zonotope set, BigDecimal[] gain) {
            BigDecimal sum = dot(gain, set.center());
            for (double[] generator : set.generators()) {
                sum = sum.add(dot(gain, generator).abs());
            }
            return sum;
        }

        private static BigDecimal[] times(BigDecimal[] row, double[][] matrix) {
            return IntStream.range(0, matrix[0].length)
                    .mapToObj(j -> dot(
                            row,
                            Arrays.stream(matrix).mapToDouble(line -> line[j]).toArray()))
                    .toArray(BigDecimal[]::new);
        }

        private static BigDecimal dot(BigDecimal[] a, double[] b) {
            return IntStream.range(0, a.length)
                    .mapToObj(i -> a[i].multiply(new BigDecimal(b[i])))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
        }
    }

    private static double[][] decimals(Random random, int rows, int columns, int most) {
        double[][] matrix = new double[rows][columns];
        for (double[] row : matrix) {
            Arrays.setAll(row, j -> random.nextInt(-most, most + 1) / 10.0);
        }
        return matrix;
    }

    /** A point, a box, a segment or a general zonotope. */
    private static Zonotope set(Random random, int n, double origin) {
        double[] center = Arrays.stream(decimals(random, 1, n, 9)[0])
                .map(value -> value + origin)
                .toArray();
        return random.nextBoolean()
                ? Zonotope.box(
                        center,
                        Arrays.stream(decimals(random, 1, n, 3)[0])
                                .map(Math::abs)
                                .toArray())
                : Zonotope.of(center, decimals(random, random.nextInt(4), n, 5));
    }

    private static Problem problem(Random random, int steps, double origin) {
        int n = 1 + random.nextInt(3);
        int m = 1 + random.nextInt(2);
        List<Zonotope> inputs = new ArrayList<>();
        for (int k = 0; k < steps; k++) {
            inputs.add(k == 0 || random.nextInt(5) == 0 ? set(random, m, 0) : inputs.get(k - 1));
        }
        return new Problem(
                decimals(random, n, n, 9),
                decimals(random, n, m, 9),
                set(random, n, 0),
                set(random, n, origin),
                inputs);
    }

    private static void assertAbove(double bound, BigDecimal exact, double most) {
        assertThat(new BigDecimal(bound).subtract(exact)).isBetween(BigDecimal.ZERO, new BigDecimal(most));
    }

    @Property(seed = "1")
    void hullsAndSupportsHoldTheExactOnesAndNoMore(@ForAll long seed, @ForAll boolean far) {
        Random random = new Random(seed);
        Problem problem = problem(random, 40, far ? 1e9 : 0);
        int n = problem.a.length;
        List<Step> steps = problem.reach(1).steps();
        double size = 1;
        for (Step step : steps) {
            Interval hull = step.hull();
            for (int o = 0; o < n; o++) {
                size = Math.max(size, Math.max(-hull.lower()[o], hull.upper()[o]));
            }
            if (step.index() % 13 == 1) {
                for (int o = 0; o < n; o++) {
                    double[] axis = new double[n];
                    axis[o] = 1;
                    assertAbove(hull.upper()[o], problem.support(step.index(), axis), 1e-10 * size);
                    axis[o] = -1;
                    assertAbove(-hull.lower()[o], problem.support(step.index(), axis), 1e-10 * size);
                }
                double[] direction = decimals(random, 1, n, 9)[0];
                BigDecimal exact = problem.support(step.index(), direction);
                assertAbove(step.support(direction), exact, 1e-10 * size);
                assertAbove(step.set().supportBound(direction), exact, Double.MAX_VALUE);
            }
        }
    }

    @Example
    void aRotationStaysExactPastTheWindowAtOrderOne() {
        Problem problem = new Problem(
                new double[][] {{0.8, -0.6}, {0.6, 0.8}},
                new double[][] {{1}, {0}},
                Randoms.cube(2, 0, 1e-3),
                Randoms.cube(2, 1, 0.1),
                Collections.nCopies(300, Randoms.cube(1, 0.1, 0.01)));
        Step last = problem.reach(1).last();
        assertAbove(last.hull().upper()[0], problem.support(300, new double[] {1, 0}), 1e-10);
        assertAbove(last.support(1, -2), problem.support(300, new double[] {1, -2}), 1e-10);
        assertInside(last.set().intervalHull(), last.hull(), 1e-9);
    }

    @Property(seed = "2", tries = 4)
    void theRoundingOfAGrowingStateStaysOutOfTheOthers(@ForAll @IntRange(min = 2, max = 5) int growth) {
        Problem problem = new Problem(
                new double[][] {{growth, 0}, {0, 0.5}},
                new double[][] {{1}, {1}},
                Randoms.cube(2, 0, 0.1),
                Randoms.cube(2, 1, 0.1),
                Collections.nCopies(200, Randoms.cube(1, 0, 0.1)));
        double[] upper = problem.reach(100).last().hull().upper();
        assertAbove(upper[0], problem.support(200, new double[] {1, 0}), 1e-9 * upper[0]);
        assertAbove(upper[1], problem.support(200, new double[] {0, 1}), 1e-12);
    }

    @Example
    void anUnstableStateThatNothingExcitesStaysAtZero() {
        Zonotope second = Zonotope.box(new double[2], new double[] {0, 1});
        Reachability result = Analysis.known(new double[][] {{2, 0}, {0, 0.5}}, new double[0][])
                .processNoise(second)
                .reach(second, Query.steps(1_100));
        assertThat(result.diverged()).isFalse();
        assertThat(result.last().hull().upper()[0]).isZero();
        assertThat(result.last().hull().upper()[1]).isBetween(2.0, 2 + 1e-11);
    }

    @Example
    void aRunThatCannotFitIsRefusedWithTheAlternatives() {
        Query query = Query.steps(Query.MAX_STEPS).directions(new double[10_000][1]);
        LearnedModel model = Analysis.known(new double[][] {{0.5}}, new double[0][])
                .processNoise(Randoms.cube(1, 0, 1))
                .learn();
        assertThatThrownBy(() -> model.reachAll(Collections.nCopies(200, Randoms.cube(1, 0, 1)), query))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContainingAll("steps: ", "from 200 starts", "Ask for at most", "-Xmx");
    }
}
