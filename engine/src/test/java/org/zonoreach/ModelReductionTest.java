package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.zonoreach.sets.ConstrainedMatrixZonotope;
import org.zonoreach.sets.Zonotope;

class ModelReductionTest {

    /** Noise with fewer generators than states makes most of the constraints dependent. */
    @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
    void theTrueModelSurvives(@ForAll long seed, @ForAll @IntRange(max = 6) int constraints, @ForAll boolean roomy) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(3);
        Zonotope noise = random.nextBoolean()
                ? Zonotope.of(new double[n], Randoms.cube(n, 0.005, 0).center())
                : Randoms.zonotope(random, n, 1 + random.nextInt(n), Math.pow(10, -random.nextInt(1, 6)));
        Plant plant = Plant.linear(Randoms.matrix(random, n, n + 1, 0.6 / Math.sqrt(n)), noise);
        ConstrainedMatrixZonotope models = Analysis.of(plant.log(random, 6))
                .processNoise(noise)
                .learn()
                .constrainedModelSet()
                .orElseThrow();
        ConstrainedMatrixZonotope reduced = models.reduce(roomy ? 10 : 1, constraints);
        assertThat(reduced.constraintVector().length).isLessThanOrEqualTo(constraints);
        assertThat(reduced.contains(plant.model())).isTrue();
        double[][] weights = Randoms.matrix(random, n, n + 1, 1);
        assertThat(reduced.support(weights)).isGreaterThan(models.support(weights) - 1e-9);
    }
}
