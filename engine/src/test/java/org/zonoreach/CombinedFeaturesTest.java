package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Lags, terms, controllers and batches, where one of them meets another. */
class CombinedFeaturesTest {
    private static final Interval SMALL = Interval.of(new double[] {0}, new double[] {0.1});
    private static final Query OPEN = Query.steps(4).input(SMALL);
    private static final Analysis LOG = Analysis.of(log());

    private static Trajectories log() {
        Random random = new Random(5);
        double[][] x = new double[400][1];
        double[][] u = new double[399][1];
        for (int k = 1; k < u.length; k++) {
            u[k][0] = random.nextDouble(-1, 1);
            x[k + 1][0] = 0.5 * x[k][0] + u[k][0] + 0.3 * Math.sin(x[k - 1][0]) + random.nextDouble(-0.01, 0.01);
        }
        return Trajectories.of(x, u);
    }

    @Test
    void chosenLagsNeverFallBelowThoseOfATerm() {
        Analysis noisy = LOG.model(ModelClass.affine().autoLags().terms("sin(x1[k-1])"))
                .estimatedProcessNoise(1.1)
                .measurementNoise(Zonotope.box(new double[1], new double[] {0.3}));
        assertThatThrownBy(noisy::learn).isInstanceOf(DataException.class).hasMessageContaining("measurement noise");
    }

    @Test
    void theLowestOrderLeavesRoomForTheStateOfACalibratedLoop() {
        LearnedModel model = LOG.model(ModelClass.affine().lags(1))
                .method(Method.CALIBRATED)
                .horizon(4)
                .learn();
        Query loop = OPEN.controller(Controller.linear(
                new double[][] {{1}}, new double[][] {{-1, 1}}, new double[][] {{0.1}}, new double[][] {{-0.3, 0.3}}));
        Interval fine = model.reach(SMALL, loop).last().hull();
        Interval coarse = model.reach(SMALL, loop.order(1)).last().hull();
        assertThat(coarse.contains(fine.lower()) && coarse.contains(fine.upper()))
                .isTrue();
    }

    @Test
    void aHistoryFromTheLogNamesItsLastRow() {
        Reachability result = LOG.model(ModelClass.affine().lags(2))
                .estimatedProcessNoise(1.1)
                .reach(OPEN.history(History.endOfLog()));
        assertThat(result.assumptions())
                .anyMatch(sentence -> sentence.startsWith("Step 0 is at " + log().label(0, 399)));
    }

    @Test
    void aClosedLoopInTheBatchLeavesAnOpenOneAlone() {
        LearnedModel model =
                LOG.model(ModelClass.affine()).estimatedProcessNoise(1.1).learn();
        Query closed = OPEN.controller(Controller.gain(new double[][] {{-0.4}}));
        List<Reachability> both = model.reachEach(List.of(SMALL, SMALL), List.of(OPEN, closed));
        assertThat(both.get(0).last().hull().upper())
                .isEqualTo(model.reach(SMALL, OPEN).last().hull().upper());
        assertThat(both.get(1).last().hull().upper())
                .isEqualTo(model.reach(SMALL, closed).last().hull().upper());
    }
}
