package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.v;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.zonoreach.sets.Awkward;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Verdicts on known systems and awkward sets, against the truth in rational arithmetic. */
@PropertyDefaults(tries = 200, shrinking = ShrinkingMode.OFF)
class ExactVerdictTest {

    /** A requirement is clearly met or broken if this share of a unit, more or less, changes nothing. */
    private static final double CLEAR = 1e-4;

    /** One step of x₊ = A x + w, as someone typed it. Half the systems stand still, so that faces are shared. */
    private static final class Problem {
        final Awkward awkward;
        final ConvexSet start;
        final Zonotope noise;
        final double[][] a;
        final int n;

        /** Whether constraints may nearly depend on each other. A verdict must then be right, but may be unknown. */
        final boolean fragile;

        Problem(long seed) {
            awkward = new Awkward(seed);
            Random random = awkward.random();
            fragile = seed % 3 == 2;
            start = random.nextInt(3) == 0 ? awkward.constrained(fragile) : awkward.zonotope(random.nextInt(3));
            n = start.dimension();
            boolean still = random.nextBoolean() || Math.abs(awkward.point()[0] / awkward.unit(0)) > 1e3;
            a = new double[n][n];
            for (int i = 0; i < n * n; i++) {
                int shift = (int) Math.round(Math.log10(awkward.unit(i / n) / awkward.unit(i % n)));
                long tenths = still ? (i / n == i % n ? 10 : 0) : random.nextInt(-9, 10);
                a[i / n][i % n] =
                        Double.parseDouble(BigDecimal.valueOf(tenths, 1 - shift).toString());
            }
            noise = Zonotope.of(
                    new double[n], awkward.zonotope(random.nextInt(2)).generators());
        }

        ConvexSet region(boolean roomy) {
            int count = roomy ? 5 : awkward.random().nextInt(6);
            return switch (awkward.random().nextInt(5)) {
                case 0 -> start;
                case 1, 2 -> awkward.constrained(fragile);
                default -> awkward.zonotope(count);
            };
        }

        Reachability run(Query query) {
            return Analysis.known(a, m()).processNoise(noise).reach(start, query);
        }

        /** Returns the sets of both steps, with the numbers read as decimals. */
        List<Exact> truth() {
            Exact first = Exact.decimal(start);
            Rational[][] matrix = read(a, Rational::decimal);
            Rational[][] generators = new Rational[n][];
            Arrays.setAll(
                    generators,
                    o -> IntStream.range(0, first.generators()[0].length)
                            .mapToObj(j -> Rational.dot(matrix[o], column(first.generators(), j)))
                            .toArray(Rational[]::new));
            Exact image = new Exact(times(matrix, first.center()), generators, first.a(), first.b());
            return List.of(first, plus(image, Exact.decimal(noise)));
        }

        Exact clearance() {
            double[] radius = new double[n];
            Arrays.setAll(radius, o -> CLEAR * awkward.unit(o) + 100 * awkward.slack(unit(o), 0));
            return Exact.of(Zonotope.box(new double[n], radius));
        }

        double[] unit(int o) {
            double[] axis = new double[n];
            axis[o] = 1;
            return axis;
        }

        /** Replays a witness exactly, after checking that its start and noise are within rounding of their sets. */
        Rational[] replay(Witness witness) {
            assertThat(start.contains(witness.start())).isTrue();
            Rational[] x = Rational.of(witness.start());
            if (witness.step() == 0) {
                return x;
            }
            assertThat(noise.contains(witness.noise()[0])).isTrue();
            assertThat(witness.model()).isDeepEqualTo(a);
            Rational[] next = times(read(a, Rational::decimal), x);
            Arrays.setAll(next, o -> next[o].plus(Rational.of(witness.noise()[0][o])));
            return next;
        }
    }

    private static Rational[][] read(double[][] matrix, DoubleFunction<Rational> value) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).mapToObj(value).toArray(Rational[]::new))
                .toArray(Rational[][]::new);
    }

    private static Rational[] column(Rational[][] matrix, int j) {
        return Arrays.stream(matrix).map(row -> row[j]).toArray(Rational[]::new);
    }

    private static Rational[] times(Rational[][] matrix, Rational[] x) {
        return Arrays.stream(matrix).map(row -> Rational.dot(row, x)).toArray(Rational[]::new);
    }

    private static Rational[] join(Rational[] first, Rational[] second) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(Rational[]::new);
    }

    /** Adds a zonotope about zero. */
    private static Exact plus(Exact set, Exact other) {
        Rational[][] generators = new Rational[set.center().length][];
        Arrays.setAll(generators, o -> join(set.generators()[o], other.generators()[o]));
        Rational[] idle = Rational.of(new double[other.generators()[0].length]);
        Rational[][] a = Arrays.stream(set.a()).map(row -> join(row, idle)).toArray(Rational[][]::new);
        return new Exact(set.center(), generators, a, set.b());
    }

    /** Tests whether the set meets the region shrunk by a box: whether one of its points has every tip of a cross inside. */
    private static boolean goesDeep(Exact set, Exact region, Problem problem) {
        List<Rational[]> points = corners(set, problem);
        Rational[] middle = new Rational[problem.n];
        Arrays.setAll(
                middle,
                o -> points.stream()
                        .map(point -> point[o])
                        .reduce(Rational.ZERO, Rational::plus)
                        .over(Rational.of(points.size())));
        points.add(middle);
        return points.stream()
                .anyMatch(point -> IntStream.range(0, 2 * problem.n).allMatch(tip -> {
                    Rational[] at = point.clone();
                    Rational arm =
                            problem.clearance().support(problem.unit(tip / 2)).orElseThrow();
                    at[tip / 2] = tip % 2 == 0 ? at[tip / 2].plus(arm) : at[tip / 2].minus(arm);
                    return region.contains(at);
                }));
    }

    private static List<Rational[]> corners(Exact set, Problem problem) {
        List<Rational[]> corners = new ArrayList<>();
        for (int i = 0; i < 4 * problem.n; i++) {
            corners.add(set.extremePoint(problem.awkward.direction()).orElseThrow());
        }
        return corners;
    }

    @Property(seed = "1")
    void aRegionToAvoidIsJudgedRightly(@ForAll long seed) {
        Problem problem = new Problem(seed);
        ConvexSet region = problem.region(false);
        Exact meant = Exact.decimal(region);
        Reachability result = problem.run(Query.steps(1).avoid(HalfSpaces.of(region)));
        Verdict verdict = result.verdict().orElseThrow();
        Statistics.collect(verdict);
        List<Exact> truth = problem.truth();
        if (verdict == Verdict.SAFE) {
            assertThat(truth).noneMatch(meant::meets);
            double side = result.margin().orElseThrow().distance() / Math.sqrt(problem.n);
            double[] radius = new double[problem.n];
            Arrays.setAll(
                    radius, o -> Math.max(0, side * (1 - 1e-9) - 10 * problem.awkward.slack(problem.unit(o), 1e-15)));
            Exact box = Exact.of(Zonotope.box(new double[problem.n], radius));
            assertThat(truth).noneMatch(set -> plus(set, box).meets(meant));
        } else if (verdict == Verdict.VIOLATED) {
            Witness witness = result.witness().orElseThrow();
            assertThat(meant.contains(problem.replay(witness))).isTrue();
            assertThat(truth.get(witness.step()).meets(meant)).isTrue();
        } else if (!problem.fragile) {
            assertThat(truth)
                    .as("not clearly safe")
                    .anyMatch(set -> plus(set, problem.clearance()).meets(meant));
            assertThat(truth).as("not clearly violated").noneMatch(set -> goesDeep(set, meant, problem));
        }
    }

    @Property(seed = "2", tries = 80)
    void aRegionToStayInIsJudgedRightly(@ForAll long seed) {
        Problem problem = new Problem(seed);
        ConstrainedZonotope small = problem.region(true).toConstrained();
        double[] padding = new double[problem.n];
        int units = problem.awkward.random().nextInt(4);
        Arrays.setAll(padding, o -> units * problem.awkward.unit(o));
        ConvexSet region = small.plus(Zonotope.box(new double[problem.n], padding));
        Exact meant = Exact.decimal(region);
        Reachability result = problem.run(Query.steps(1).stayIn(HalfSpaces.of(region)));
        Verdict verdict = result.verdict().orElseThrow();
        Statistics.collect(verdict);
        List<Exact> truth = problem.truth();
        // A set may touch the edge of this region, and there decimals and their doubles can disagree.
        double[] lastBits = new double[problem.n];
        Arrays.setAll(lastBits, o -> problem.awkward.slack(problem.unit(o), 1e-14));
        Exact closed = plus(meant, Exact.of(Zonotope.box(new double[problem.n], lastBits)));
        if (verdict == Verdict.SAFE) {
            truth.forEach(set -> assertThat(corners(set, problem)).allMatch(closed::contains));
        } else if (verdict == Verdict.VIOLATED) {
            assertThat(meant.contains(problem.replay(result.witness().orElseThrow())))
                    .isFalse();
        } else if (!problem.fragile) {
            Exact wider = plus(meant, problem.clearance());
            truth.forEach(set ->
                    assertThat(corners(set, problem)).as("not clearly violated").allMatch(wider::contains));
            double[][] normals = HalfSpaces.of(region).normals();
            assertThat(truth)
                    .as("not clearly safe")
                    .anyMatch(set -> Arrays.stream(normals)
                            .anyMatch(normal -> plus(set, problem.clearance())
                                            .support(normal)
                                            .orElseThrow()
                                            .compareTo(meant.support(normal).orElseThrow())
                                    > 0));
        }
    }

    @Property(seed = "3")
    void aBoundThatTheSetExactlyReachesIsNeverMisjudged(@ForAll long seed) {
        Problem problem = new Problem(seed);
        double[] direction = problem.awkward.direction();
        Rational reach = problem.truth().stream()
                .map(set -> set.support(direction).orElseThrow())
                .max(Rational::compareTo)
                .orElseThrow();
        double limit = reach.doubleValue();
        double[] back = Arrays.stream(direction).map(entry -> -entry).toArray();
        assertThat(problem.run(Query.steps(1).stayIn(HalfSpaces.of(m(direction), v(limit))))
                        .verdict())
                .isNotEqualTo(Optional.of(Verdict.VIOLATED));
        assertThat(problem.run(Query.steps(1).avoid(HalfSpaces.of(m(back), v(-limit))))
                        .verdict())
                .isNotEqualTo(Optional.of(Verdict.SAFE));
        double clear = problem.clearance().support(direction).orElseThrow().doubleValue();
        if (clear > 0 && !problem.fragile) {
            assertThat(problem.run(Query.steps(1).stayIn(HalfSpaces.of(m(direction), v(limit + clear))))
                            .verdict())
                    .contains(Verdict.SAFE);
            assertThat(problem.run(Query.steps(1).avoid(HalfSpaces.of(m(back), v(clear - limit))))
                            .verdict())
                    .contains(Verdict.VIOLATED);
        }
    }

    private static Reachability standingStill(ConvexSet start, Query query) {
        return Analysis.known(m(v(1, 0), v(0, 1)), m())
                .processNoise(cube(2, 0, 0))
                .reach(start, query);
    }

    @Example
    void constraintsThatRepeatOrPinFactorsDoNotHideARegion() {
        ConvexSet multiple = ConstrainedZonotope.of(
                Zonotope.of(v(0, 0), v(1, 0), v(0, 1), v(1, 1)), m(v(0.3, 0.1, 0.1), v(0.9, 0.3, 0.3)), v(0.1, 0.3));
        ConvexSet pinned = ConstrainedZonotope.of(
                Zonotope.of(v(0, 0), v(1, 0), v(0, 1), v(1, 0), v(0, 1)), m(v(0.1, 0.7, 0, 0)), v(0.8));
        for (ConvexSet region : List.of(multiple, pinned)) {
            Zonotope inside = Zonotope.box(region.equals(pinned) ? v(1, 1) : v(0.5, -0.5), v(0.01, 0.01));
            assertThat(standingStill(inside, Query.steps(1).avoid(HalfSpaces.of(region)))
                            .verdict())
                    .contains(Verdict.VIOLATED);
            assertThat(standingStill(inside, Query.steps(1).stayIn(HalfSpaces.of(region)))
                            .verdict())
                    .contains(Verdict.SAFE);
        }
    }

    @Example
    void aStartKeepsThePointWhereNearlyParallelConstraintsMeet() {
        // The factors are (−0.8, −0.8), so the state is (0.94, −1.46).
        ConvexSet start = ConstrainedZonotope.of(
                Zonotope.of(v(0.7, -0.5), v(0, 0.5), v(-0.3, 0.7)),
                m(v(0.5, 0.6), v(1.5, 1.79999996)),
                v(-0.88, -2.639999968));
        Interval hull = standingStill(start, Query.steps(1)).last().hull();
        assertThat(0.94).isBetween(hull.lower()[0], hull.upper()[0]);
        assertThat(-1.46).isBetween(hull.lower()[1], hull.upper()[1]);
    }

    @Example
    void aRegionInThePlaneOfAConservedSumIsSafeOnlyIfItIsMissed() {
        LearnedModel mixing = Analysis.known(m(v(0.7, 0.3), v(0.3, 0.7)), m())
                .processNoise(Zonotope.of(v(0, 0), v(0.02, -0.02)))
                .learn();
        Zonotope start = Zonotope.of(v(0.2, 0.8), v(0.02, -0.02));
        HalfSpaces met = HalfSpaces.of(Zonotope.of(v(0.38, 0.62), v(0.01, -0.01)));
        HalfSpaces missed = HalfSpaces.of(Zonotope.of(v(0.48, 0.52), v(0.01, -0.01)));
        assertThat(mixing.reach(start, Query.steps(1).avoid(met)).verdict()).contains(Verdict.UNKNOWN);
        assertThat(mixing.reach(start, Query.steps(1).avoid(missed)).verdict()).contains(Verdict.SAFE);
    }

    @Example
    void theMarginIsTheLeastDistanceOverStepsAndRegions() {
        LearnedModel drifting = Analysis.known(m(v(1, 0), v(0, 1)), m())
                .processNoise(Zonotope.of(v(1, 0)))
                .learn();
        Interval start = Interval.of(v(0, 0), v(1, 1));
        Query query = Query.steps(4).stayIn(HalfSpaces.of(m(v(3, 4)), v(49)));
        assertMargin(drifting.reach(start, query), 6, 4, "stayIn");
        query = query.avoid(HalfSpaces.box(v(8, 5), v(9, 9)));
        assertMargin(drifting.reach(start, query), 5, 4, "avoid[0]");
        query = query.avoid(HalfSpaces.of(Zonotope.of(v(2.5, -3), v(0.5, 0.5), v(-0.5, 0.5))));
        assertMargin(drifting.reach(start, query), 2, 2, "avoid[1]");
        assertThat(drifting.reach(start, query.avoid(HalfSpaces.of(start))).margin())
                .isEmpty();
        assertMargin(drifting.reach(start, Query.steps(0).stayIn(HalfSpaces.of(start))), 0, 0, "stayIn");
    }

    private static void assertMargin(Reachability result, double distance, int step, String requirement) {
        SafetyMargin margin = result.margin().orElseThrow();
        assertThat(margin.distance()).isCloseTo(distance, within(1e-9)).isLessThanOrEqualTo(distance);
        assertThat(margin.step()).isEqualTo(step);
        assertThat(margin.requirement()).isEqualTo(requirement);
    }

    @Example
    void regionsThatAreEmptyOrEverythingGetAVerdict() {
        Zonotope start = cube(2, 0, 1);
        HalfSpaces nothing = HalfSpaces.of(m(v(0, 0)), v(-1));
        HalfSpaces everything = HalfSpaces.of(m(v(0, 0)), v(0));
        HalfSpaces contradictory = HalfSpaces.of(m(v(1, 1), v(-1, -1)), v(-0.1, -0.1));
        HalfSpaces noFactors = HalfSpaces.of(ConstrainedZonotope.of(start, m(v(1, 1)), v(3)));
        for (HalfSpaces empty : List.of(nothing, contradictory, noFactors)) {
            assertThat(standingStill(start, Query.steps(1).avoid(empty)).verdict())
                    .contains(Verdict.SAFE);
            assertThat(standingStill(start, Query.steps(1).stayIn(empty)).verdict())
                    .contains(Verdict.VIOLATED);
        }
        assertThat(standingStill(start, Query.steps(1).avoid(everything)).verdict())
                .contains(Verdict.VIOLATED);
        assertThat(standingStill(start, Query.steps(1).stayIn(everything)).verdict())
                .contains(Verdict.SAFE);
    }
}
