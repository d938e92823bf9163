package org.zonoreach.app.internal.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.app.internal.log.Logs.assertRefused;
import static org.zonoreach.app.internal.log.Logs.read;
import static org.zonoreach.app.internal.log.Logs.readFiles;
import static org.zonoreach.app.internal.log.Logs.show;

import java.util.HashSet;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.app.internal.log.trajectories.Log;
import tools.jackson.databind.node.ObjectNode;

/** The keys period and exclude, and clocks that are uneven. */
class ResamplingTest {
    private static final String XU = "states: x, inputs: u, ";
    /** Each state is the number of its line. */
    private static final String LINES = rows("x", 9, k -> String.valueOf(k + 2));

    private static String rows(String header, int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", header + "\n", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[5, 6]", "5-6", "[[5, 6]]", "'5..6'", "'5:6'", "log line 5 to 6", "[lines 5 – 6, 6]"})
    void anExcludedRowEndsItsTrajectory(String rows) {
        Log log = read("states: x, exclude: " + rows, LINES);
        assertThat(show(log)).isEqualTo("2; 3; 4 | 7; 8; 9; 10");
        assertThat(log.notes()).singleElement().asString().contains("leaves out 2 rows (log line 5, log line 6)");
    }

    @Test
    void anExcludedRowMayHoldAnything() {
        assertThat(show(read(XU + "exclude: [4, 7-]", "x,u\n1,1\n2,2\noops,Inf,3\n4,4\n5,5\nend\n1,1")))
                .isEqualTo("1; 2 / 1 | 4; 5 / 4");
    }

    @Test
    void rowsAreExcludedWhereverAMessageCanPoint() {
        String[] files = {"d/a", LINES, "d/aa", LINES, "u", rows("u", 9, k -> "1")};
        assertThat(show(readFiles("file: d/*, states: x, exclude: [a line 4-, 9-10]", files)))
                .isEqualTo("2; 3 | 2; 3; 4; 5; 6; 7; 8");
        assertThat(show(readFiles("file: d/a, inputFile: u, exclude: u line 4-8", files)))
                .isEqualTo("2; 3 / 1 | 9; 10 / 1");
        assertThat(show(readFiles("trajectories: [{x: [0, 1, 2, 3, 4]}], exclude: ['data.trajectories[0].x[2]']")))
                .isEqualTo("0; 1 | 3; 4");
        assertThat(show(read("states: x, exclude: 1", BinaryLogsTest.fixture("arrays.npz"))))
                .isEqualTo("2.5 20; 3.5 30; 4.5 40");
        assertThat(show(read("states: a, nextStates: b, exclude: 3", "a,b\n1,2\n2,3\n3,4")))
                .isEqualTo("1; 2 | 3; 4");
    }

    @Test
    void refusesWhatCannotBeMeant() {
        assertRefused(() -> read("states: x, exclude: 1", LINES), "no sample at \"1\"", "log line 2");
        assertRefused(() -> read("states: x, exclude: other line 3", LINES), "no sample at");
        assertRefused(() -> read("states: x, exclude: 7-3", LINES), "earlier row first");
        assertRefused(() -> read("states: x, exclude: [2.5]", LINES), "data.exclude", "40-45");
        assertRefused(() -> read("states: x, period: 0", LINES), "data.period must be a positive");
        assertRefused(() -> read("states: x, period: 2.5", LINES), "whole number", "data.time");
        assertRefused(() -> read("states: x, time: x, period: 0.5", LINES), "shorter than the step of 1");
        assertRefused(() -> read("states: x, period: 1e300", LINES), "no transition", "data.period");
        assertRefused(() -> read("states: a, nextStates: b, period: 2", "a,b\n1,2"), "data.period has no use");
    }

    @Test
    void picksStatesAndAveragesInputs() {
        Log log = read(XU + "period: 2", "x,u\n0,1\n1,3\n2,5\n3,5\n4,9\n5,9");
        assertThat(show(log)).isEqualTo("0; 2; 4 / 2; 5");
        assertThat(log.runs().get(0).rowLabel().apply(2)).isEqualTo("log line 6");
        assertThat(log.notes()).singleElement().asString().contains("2 rows", "1 of 2 input values are means");
        assertThat(log.caveats().assumptions())
                .singleElement()
                .asString()
                .contains("averaging")
                .doesNotContain("interpolating");
    }

    @Test
    void theGridStaysInStepAcrossAnExcludedRowButNotIntoAnotherRun() {
        String text = rows("run,x,u", 20, k -> k / 13 + "," + k + "," + k / 3);
        assertThat(show(read(XU + "trajectory: run, period: 3, exclude: 6", text)))
                .startsWith("0; 3 / 0 | 6; 9; 12 / 2; 3 | 13; 16; 19");
    }

    @Test
    void interpolatesAndWeighsByTime() {
        Log log = read(XU + "time: t, period: 2", "t,x,u\n0,0,4\n1.5,3,8\n2.5,7,0\n4,9,0");
        assertThat(show(log)).isEqualTo("0; 5; 9 / 5; 2");
        assertThat(log.caveats().assumptions()).singleElement().asString().contains("interpolating");
    }

    @Test
    void signalsMayBeLoggedAtRatesOfTheirOwn() {
        String text = rows("k,x,u", 11, k -> k + "," + (k % 3 == 1 ? k : "") + "," + (k % 2 == 0 ? 3 * k : ""));
        assertThat(show(read(XU + "period: 3", text))).isEqualTo("1; 4; 7; 10 / 4; 14; 22");
    }

    @Test
    void aMissingValueIsNotMadeUp() {
        String text = rows("x,u", 13, k -> (k == 1 || k == 4 ? "" : k) + "," + (k == 9 ? "" : 1));
        assertThat(show(read(XU + "period: 2", text))).isEqualTo("0; 2 / 1 | 6; 8 / 1 | 10; 12 / 1");
    }

    @Test
    void anAngleIsUnwrappedBeforeItIsThinned() {
        String text = rows("yaw", 61, k -> String.valueOf(Math.IEEEremainder(0.3 * k, 2 * Math.PI)));
        assertThat(read("states: yaw, unwrap: yaw, period: 20", text)
                        .runs()
                        .get(0)
                        .x()[3][0])
                .isCloseTo(18, within(1e-12));
    }

    @Test
    void aLogThatChangesItsRateIsOfferedAPeriodThatUsesItAll() {
        String text = rows("t,x", 46, k -> k <= 40 ? k / 10.0 + "," + k : (2 * k - 76) + "," + (20 * k - 760));
        assertThat(read("states: x, time: t", text).notes())
                .singleElement()
                .asString()
                .contains("rate changes", "data.period: 2.");
        assertThat(show(read("states: x, time: t, period: 2", text))).isEqualTo("0; 20; 40; 60; 80; 100; 120; 140");
    }

    @Test
    void aClockWithTooFewDigitsIsEven() {
        for (String format : new String[] {"%.2E", "%.1f", "%.0f"}) {
            Log log = read(
                    "states: x, time: t",
                    rows("t,x", 120, k -> String.format(Locale.ROOT, format + ",%d", 95 + 0.137 * k, k)));
            assertThat(log.runs()).hasSize(1);
            assertThat(log.transitions()).isEqualTo(119);
            assertThat(log.notes()).singleElement().asString().contains("too few digits");
        }
    }

    @Test
    void aRoundedClockStillShowsItsGaps() {
        Log seconds = read(
                "states: x, time: t", rows("t,x", 100, k -> "10:00:" + (10 + k / 10 + (k < 50 ? 0 : 5)) + "," + k));
        assertThat(seconds.runs()).extracting(run -> run.u().length).containsExactly(49, 49);
        assertThat(read("states: x, time: t", rows("t,x", 100, k -> (k < 50 ? k : k + 1) + "," + k))
                        .runs())
                .hasSize(2);
    }

    @Test
    void samplesThatAreLostAtRegularIntervalsAreStillGaps() {
        assertThat(read("states: x, time: t", rows("t,x", 60, k -> (k + k / 5) + "," + k))
                        .runs())
                .hasSize(12);
    }

    @Test
    void otherLogsTakeThePeriodOnlyInTheSameUnit() {
        ObjectNode other = (ObjectNode) Logs.section("time: t");
        assertRefused(() -> LogOptions.inheritPeriod(other, Logs.section("period: 5")), "a number of rows");
        LogOptions.inheritPeriod(other, Logs.section("time: clock, period: 5"));
        assertThat(other.get("period").asInt()).isEqualTo(5);
    }

    /** The plant is an integrator, for which the mean of the input is exact however it varies. */
    @Property(tries = 200, seed = "1")
    void everyTransitionIsTrueAndNoneCrossesAnExcludedRowOrAGap(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("t,clock,x,u\n");
        Set<Integer> excluded = new HashSet<>();
        Set<Double> breaks = new HashSet<>();
        double t = 0;
        double x = 0;
        for (int line = 2; line < 300; line++) {
            double u = random.nextGaussian();
            text.append(t + "," + t + "," + x + "," + u + "\n");
            double step = 0.1 + random.nextDouble(-0.01, 0.01);
            if (random.nextInt(60) == 0 && excluded.add(line)) {
                breaks.add(t);
            } else if (random.nextInt(60) == 0) {
                breaks.add(t + step);
                step *= 2;
            }
            t += step;
            x += step * u;
        }
        double period = random.nextDouble(0.1, 1);
        Log log = read(
                "states: [clock, x], inputs: u, time: t, period: " + period + ", exclude: " + excluded,
                text.toString());
        for (Log.Run run : log.runs()) {
            for (int k = 0; k < run.u().length; k++) {
                double[] from = run.x()[k];
                double[] to = run.x()[k + 1];
                assertThat(to[0] - from[0]).isCloseTo(period, within(1e-6));
                assertThat(to[1] - from[1]).isCloseTo(period * run.u()[k][0], within(1e-5));
                assertThat(breaks.stream().noneMatch(time -> from[0] <= time && time <= to[0]))
                        .isTrue();
            }
        }
    }
}
