package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.LinearTest.GUARANTEED;
import static org.zonoreach.Plant.assertInside;
import static org.zonoreach.Randoms.cube;
import static org.zonoreach.Randoms.m;
import static org.zonoreach.Randoms.v;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Noise, starts and side information whose shapes leave the usual paths of a linear step. */
class AwkwardSetsTest {

    private static final Analysis HALVING =
            Analysis.known(m(v(0.5, 0), v(0, 0.5)), m(v(0), v(0))).processNoise(cube(2, 0, 0));

    @Example
    void noiseMayHaveManyGenerators() {
        Random random = new Random(1);
        double[][] disc = IntStream.range(0, 90)
                .mapToObj(i -> v(1e-3 * Math.cos(i * Math.PI / 90), 1e-3 * Math.sin(i * Math.PI / 90)))
                .toArray(double[][]::new);
        Plant plant = Plant.linear(m(v(0.8, 0.3, 0), v(-0.2, 0.5, 1)), Zonotope.of(v(0, 0), disc));
        Analysis analysis = Analysis.of(plant.log(random, 3)).processNoise(plant.noise());
        for (Method method : GUARANTEED) {
            plant.assertEnclosedBy(analysis.method(method).reach(plant.start(), plant.input(), 3), random);
        }
    }

    @Example
    void aStartMayMeetItsConstraintsOnlyByTheRuleForBoundaries() {
        ConstrainedZonotope corner = ConstrainedZonotope.of(cube(2, 0, 1), m(v(0.1, 0.2)), v(0.3 + 1e-11));
        Interval hull = HALVING.reach(corner, cube(1, 0, 0), 1).last().hull();
        assertThat(hull.lower()).containsExactly(v(0.5, 0.5), within(1e-6));
        assertThat(hull.upper()).containsExactly(v(0.5, 0.5), within(1e-6));
    }

    @Example
    void aStartMayBeTheSharedFaceOfTwoFarSets() {
        for (int idle : new int[] {0, 120}) {
            ConstrainedZonotope face = Zonotope.box(v(1e6 + 0.1, 0), v(0.1, 1))
                    .toConstrained()
                    .intersect(Zonotope.box(v(1e6 + 0.4, 0), v(0.2, 1)))
                    .plus(Zonotope.of(v(0, 0), new double[idle][2]));
            Interval hull = HALVING.reach(face, cube(1, 0, 0), 1).last().hull();
            assertThat(hull.lower()).containsExactly(v(5e5 + 0.1, -0.5), within(1e-6));
            assertThat(hull.upper()).containsExactly(v(5e5 + 0.1, 0.5), within(1e-6));
        }
    }

    @Example
    void threadsMayAskForTheSetsOfAKnownModelAtOnce() {
        Zonotope start = Randoms.zonotope(new Random(2), 2, 500, 0.01);
        List<Step> alone = HALVING.reach(start, cube(1, 0, 0), 30).steps();
        assertThat(HALVING.reach(start, cube(1, 0, 0), 30).steps().parallelStream()
                        .map(step -> step.set().support(1, 1))
                        .toList())
                .isEqualTo(alone.stream().map(step -> step.set().support(1, 1)).toList());
    }

    /** The fit's tiny entries make facets of the noise nearly parallel, and the known sums are very thin slabs. */
    @Example
    void exactSideInformationNeverWidensAHull() {
        Random random = new Random(8);
        Trajectories.Builder log = Trajectories.builder();
        for (int run = 0; run < 20; run++) {
            double[][] x = new double[4][3];
            Arrays.setAll(x[0], i -> random.nextDouble(-1, 1));
            for (int k = 0; k < 3; k++) {
                double noise = random.nextDouble(-1e-6, 1e-6);
                x[k + 1] = v(1.02 * x[k][0] + x[k][1] + noise, 1.02 * x[k][1] + x[k][2], 1.02 * x[k][2]);
            }
            for (double[] row : x) {
                Arrays.setAll(row, i -> row[i] + random.nextDouble(-2e-7, 2e-7));
            }
            log.add(x);
        }
        Analysis plain = Analysis.of(log.build())
                .processNoise(Zonotope.box(v(0, 0, 0), v(1e-6, 0, 0)))
                .measurementNoise(cube(3, 0, 2e-7));
        SideInformation sums = SideInformation.of(m(v(1, 1, 1)), m(v(1.02, 2.02, 2.02)), m(v(1e-15, 1e-15, 2e-7)));
        Reachability informed = plain.side(sums).reach(cube(3, 1, 0), Query.steps(1));
        assertThat(informed.diagnostics().notes()).isEmpty();
        assertInside(
                informed.last().hull(),
                plain.reach(cube(3, 1, 0), Query.steps(1)).last().hull(),
                0.01);
    }
}
