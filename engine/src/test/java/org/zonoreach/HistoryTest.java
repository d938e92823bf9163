package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

class HistoryTest {
    private static final Trajectories RUNS = Trajectories.builder()
            .add(new double[][] {{1}, {2}, {3}, {4}}, new double[][] {{-1}, {-2}, {-3}})
            .add(new double[][] {{7}, {8}}, new double[][] {{-7}})
            .add(new double[][] {{10}, {20}, {30}}, new double[][] {{-10}, {-20}})
            .build();

    @Test
    void laggedSamplesStayWithinTheirRuns() {
        Transitions lagged = RUNS.log.lagged(2);
        assertThat(lagged.points().toArrays())
                .isDeepEqualTo(new double[][] {{2, 3, 20}, {-2, -3, -20}, {1, 2, 10}, {-1, -2, -10}});
        assertThat(lagged.successors().data()).containsExactly(3, 4, 30);
        assertThat(lagged.columnNames()).containsExactly("x1", "u1", "x1[k-1]", "u1[k-1]");
        assertThat(lagged.describe(2)).isEqualTo("trajectory 3 row 2 to 3");
        assertThatThrownBy(() -> RUNS.log.lagged(4))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("a run of 5 rows");
    }

    @Test
    void theLogsLastRowIsAllowedItsMeasurementNoise() {
        Trajectories halving = Trajectories.of(new double[][] {{16}, {8}, {4}, {2}}, new double[0][]);
        Interval start = Analysis.of(halving)
                .processNoise(Zonotope.box(new double[1], new double[] {0.1}))
                .measurementNoise(Zonotope.box(new double[] {0.01}, new double[] {0.02}))
                .reach(Query.steps(0).history(History.endOfLog()))
                .last()
                .hull();
        assertThat(start.lower()[0]).isCloseTo(1.97, within(1e-12));
        assertThat(start.upper()[0]).isCloseTo(2.01, within(1e-12));
    }

    @Test
    void aHistoryOfTheWrongSizeNamesItsKey() {
        Analysis analysis = Analysis.of(RUNS).estimatedProcessNoise(1.1);
        Query query = Query.steps(1).input(Zonotope.of(new double[1]));
        Zonotope start = Zonotope.of(new double[1]);
        assertThatThrownBy(() -> analysis.reach(start, query.history(History.steady(1, 2))))
                .hasMessageStartingWith("history.steady: has dimension 2");
        assertThatThrownBy(() ->
                        analysis.reach(start, query.history(History.of(new double[][] {{1}}, new double[0][]))))
                .hasMessageStartingWith("history.u: is missing");
        assertThatThrownBy(() -> analysis.reach(query)).hasMessageStartingWith("initial: is missing");
    }
}
