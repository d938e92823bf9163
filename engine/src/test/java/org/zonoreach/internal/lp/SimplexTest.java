package org.zonoreach.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.zonoreach.Randoms;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.PlainLanes;

/** Our simplex against ojAlgo. */
@PropertyDefaults(tries = 60, shrinking = ShrinkingMode.OFF)
class SimplexTest {

    /** With {@code degenerate}, rows are whole numbers that repeat, and many pass through the origin. */
    private static Slabs polytope(Random random, int d, int count, boolean degenerate) {
        double[][] samples = Randoms.matrix(random, d, count, 1);
        double[] middle = Randoms.cube(count, 0, 1).sample(random);
        if (degenerate) {
            Arrays.setAll(
                    samples, j -> Arrays.stream(samples[j]).map(Math::rint).toArray());
            Arrays.setAll(middle, t -> Math.rint(middle[t] * 0.6));
        }
        return Slabs.of(Matrices.identity(1), samples, middle, Vectors.filled(count, 1), Vectors.filled(d, 5));
    }

    /** Solves with a slack variable for each row. */
    private static double byOjalgo(Slabs slabs, double[] objective) {
        double[][] rows = new double[slabs.count()][slabs.dimension()];
        for (int k = 0; k < rows.length; k++) {
            slabs.row(k, rows[k]);
        }
        Dense a = Matrices.beside(Dense.of(slabs.dimension(), rows), Matrices.identity(rows.length));
        double[] upper = Vectors.concat(slabs.radius, slabs.half);
        double[] cost = Arrays.copyOf(objective, upper.length);
        return Vectors.dot(
                cost,
                Ojalgo.maximise(cost, a, slabs.middle, Vectors.scaled(-1, upper), upper)
                        .orElseThrow()
                        .point());
    }

    @Property(seed = "1")
    void warmStartedBoundsAreTheOptimum(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int d, @ForAll boolean degenerate) {
        Random random = new Random(seed);
        Slabs slabs = polytope(random, d, 1 + random.nextInt(200), degenerate);
        Simplex simplex = new Simplex(slabs);
        for (int i = 0; i < 4; i++) {
            double[] objective = Randoms.vector(random, d, 1);
            if (i % 2 == 1) {
                slabs.row(random.nextInt(slabs.count()), objective);
            }
            assertThat(simplex.maximise(objective)).isCloseTo(byOjalgo(slabs, objective), within(1e-7));
            assertThat(!simplex.isOptimal() || slabs.gauge(simplex.point()) < 1 + 1e-9)
                    .isTrue();
        }
    }

    private static NearFacets nearFacets(Slabs slabs, double[] center) {
        int d = slabs.dimension();
        Simplex simplex = new Simplex(slabs);
        List<NearFacets.Vertex> vertices = new ArrayList<>();
        double[] reach = new double[d];
        for (int i = 0; i < 2 * d; i++) {
            double sign = i < d ? 1 : -1;
            double bound = simplex.maximise(Vectors.scaled(sign, Vectors.unit(d, i % d)));
            reach[i % d] = Math.max(reach[i % d], bound - sign * center[i % d] + 1e-12);
            vertices.add(
                    new NearFacets.Vertex(simplex.point(), simplex.isOptimal() ? simplex.activeRows() : new int[0]));
        }
        return new NearFacets(slabs, center, new Box(new double[d], reach), vertices);
    }

    /** The origin is in every such polytope, and on the boundary of the degenerate ones. */
    @Property(seed = "20")
    void aWalkNeverFallsBelowTheOptimumAndMeetsItsTolerance(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int d, @ForAll boolean degenerate) {
        Random random = new Random(seed);
        int count = random.nextBoolean() ? 2 * d + random.nextInt(4) : 150;
        Slabs slabs = polytope(random, d, count, degenerate);
        VertexWalk walk = new VertexWalk(nearFacets(slabs, new double[d]), PlainLanes.UNFUSED);
        for (int i = 0; i < 4; i++) {
            double[] objective = Randoms.vector(random, d, 1);
            double tolerance = i % 2 == 0 ? 0 : 0.05;
            if (!walk.isOnVertex() || random.nextBoolean()) {
                walk.jumpTo(random.nextInt(2 * d));
            }
            double bound = walk.maximise(objective, tolerance);
            double optimum = byOjalgo(slabs, objective);
            assertThat(bound).isGreaterThan(optimum - 1e-9);
            if (walk.isOnVertex() && slabs.gauge(walk.point()) < 1 + 1e-9) {
                assertThat(bound).isLessThan(optimum + tolerance + 1e-5);
            }
            assertThat(walk.isOnVertex() || degenerate || count < 150).isTrue();
        }
    }

    @Property(seed = "2")
    void aSolveThatIsCutShortOnlyWidens(@ForAll long seed, @ForAll @IntRange(max = 2) int pivots) {
        Random random = new Random(seed);
        Slabs slabs = polytope(random, 9, 80, false);
        double[] objective = Randoms.vector(random, 9, 1);
        Simplex simplex = new Simplex(slabs);
        assertThat(simplex.maximise(objective, pivots)).isGreaterThan(byOjalgo(slabs, objective));
        assertThat(simplex.isOptimal()).isFalse();
    }

    @Example
    void anObjectiveThatOverflowedHasNoBound() {
        Simplex simplex = new Simplex(polytope(new Random(1), 2, 10, false));
        assertThat(simplex.maximise(new double[] {Double.NaN, 1})).isNaN();
        assertThat(simplex.maximise(new double[] {Double.NEGATIVE_INFINITY, 1})).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Property(seed = "3", tries = 5)
    void theSchedulerGivesTheSameBitsOnAnyThreadsAndReportsItsEnd(@ForAll long seed) {
        Random random = new Random(seed);
        List<Slabs> polytopes = List.of(polytope(random, 6, 900, false), polytope(random, 6, 40, true));
        List<double[]> objectives = Arrays.asList(Randoms.matrix(random, 333, 6, 1));
        List<double[][]> results = new ArrayList<>();
        for (int threads : new int[] {1, 2, 7}) {
            AtomicLong left = new AtomicLong(Long.MAX_VALUE);
            Scheduler scheduler = new Scheduler(
                    Workers.of(threads), (stage, done, total) -> left.accumulateAndGet(total - done, Math::min));
            results.add(scheduler.maxima("test", polytopes, List.of(objectives, objectives)));
            assertThat(left).hasValue(0);
            assertThat(scheduler.solved()).isEqualTo(666);
            assertThat(results.get(results.size() - 1)).isDeepEqualTo(results.get(0));
        }
        assertThat(results.get(0)[0][200])
                .isCloseTo(new Simplex(polytopes.get(0)).maximise(objectives.get(200)), within(1e-9));
    }
}
