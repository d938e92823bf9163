package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.Plant.assertInside;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Zonotope;

/** What the linear step saves on noisy logs (forgetting, settling, shared images) against models that explain the log. */
@PropertyDefaults(tries = 12, shrinking = ShrinkingMode.OFF)
class LongHorizonTest {

    private static Plant rotation(Random random, double decay, double noise) {
        double angle = random.nextDouble(3);
        double cos = decay * Math.cos(angle);
        double sin = decay * Math.sin(angle);
        return Plant.linear(new double[][] {{cos, -sin, 1}, {sin, cos, 0.3}}, Randoms.cube(2, 0, noise));
    }

    /** Constant, with moving centers, with changing radii, or with a jump late in the run. */
    private static List<Zonotope> inputs(Random random, int kind, int steps) {
        return IntStream.range(0, steps)
                .mapToObj(k -> switch (kind) {
                    case 0 -> Randoms.cube(1, 0.3, 0.2);
                    case 1 -> Randoms.cube(1, random.nextDouble(), 0.2);
                    case 2 -> Randoms.cube(1, 0.3, random.nextInt(3) * 0.1);
                    default -> Randoms.cube(1, k < steps - 8 ? 0.3 : 3, k < steps - 4 ? 0.2 : 1);
                })
                .toList();
    }

    @Property(seed = "1", tries = 10)
    void hullsAndSupportsHoldWhatTheWorstModelsReach(
            @ForAll long seed, @ForAll @IntRange(max = 3) int kind, @ForAll boolean forgets) {
        Random random = new Random(seed);
        Plant plant = rotation(random, forgets ? 0.7 : 0.97, 0.03);
        int steps = LinearFlow.WINDOW + 25;
        List<Zonotope> inputs = inputs(random, kind, steps);
        Analysis analysis = Analysis.of(plant.log(random, 15)).processNoise(plant.noise());
        Query query = Query.steps(steps).inputs(inputs);
        List<Step> ours = analysis.reach(plant.start(), query.attained(true)).steps();
        for (Step step : ours) {
            assertInside(step.attained().orElseThrow(), step.hull());
        }
        // A witness brings a model on the edge of those that explain the log.
        double limit = ours.get(steps).attained().orElseThrow().upper()[0] - 1e-3;
        double[][] worst = analysis.reach(
                        plant.start(), query.stayIn(HalfSpaces.of(new double[][] {{1, 0}}, new double[] {limit})))
                .witness()
                .map(Witness::model)
                .orElse(plant.model());
        Zonotope truth = plant.start();
        for (int k = 1; k <= steps; k++) {
            truth = truth.cartesianProduct(inputs.get(k - 1)).map(worst).plus(plant.noise());
            double[] direction = {1, random.nextGaussian()};
            assertThat(ours.get(k).support(direction)).isGreaterThanOrEqualTo(truth.support(direction));
        }
        assertThat(ours.get(steps).set().support(1, 1)).isGreaterThanOrEqualTo(truth.support(1, 1));
    }

    @Provide
    Arbitrary<Method> methods() {
        return Arbitraries.of(Method.TIGHT, Method.CONSTRAINED, Method.ZONOTOPE, Method.RESIDUAL);
    }

    @Property(seed = "2")
    void aQueryGetsTheSameBitsAloneAsAmongOthers(@ForAll long seed, @ForAll("methods") Method method) {
        Random random = new Random(seed);
        Plant plant = rotation(random, 0.8, 0.05);
        LearnedModel model = Analysis.of(plant.log(random, 30))
                .processNoise(plant.noise())
                .method(method)
                .learn();
        List<Zonotope> starts =
                List.of(plant.start(), Randoms.cube(2, 0.1, 0), Randoms.zonotope(random, 2, 3, 1), plant.start());
        List<Query> queries = IntStream.range(0, 4)
                .mapToObj(
                        i -> Query.steps(9 * i).inputs(inputs(random, i, 9 * i)).directions(new double[] {1, -1}))
                .toList();
        List<Reachability> together =
                model.execution(Execution.defaults().threads(3)).reachEach(starts, queries);
        for (int i = 0; i < 4; i++) {
            Step alone = model.execution(Execution.defaults().threads(1))
                    .reach(starts.get(i), queries.get(i))
                    .last();
            Step batched = together.get(i).last();
            assertThat(batched.index()).isEqualTo(9 * i);
            assertThat(batched.hull().lower()).containsExactly(alone.hull().lower());
            assertThat(batched.hull().upper()).containsExactly(alone.hull().upper());
            assertThat(batched.supports()).containsExactly(alone.support(1, -1));
        }
    }
}
