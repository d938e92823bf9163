package org.zonoreach.app.internal.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.app.internal.log.Logs.assertRefused;
import static org.zonoreach.app.internal.log.Logs.read;
import static org.zonoreach.app.internal.log.Logs.readFiles;
import static org.zonoreach.app.internal.log.Logs.show;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.app.internal.log.trajectories.Log;
import tools.jackson.databind.json.JsonMapper;

class LogReaderTest {
    private static final String XU = "states: x, inputs: u";

    @Test
    void aNewLabelStartsATrajectory() {
        Log log = read(XU + ", trajectory: run", "run,x,u\na,1,5\n,2,\nb,3,6\nb,4,7\nb,5,\na,6,8\na,7,");
        assertThat(show(log)).isEqualTo("1; 2 / 5 | 3; 4; 5 / 6; 7 | 6; 7 / 8");
        assertThat(log.notes()).isEmpty();
        assertThat(log.runs().get(1).rowLabel().apply(2)).isEqualTo("log line 6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "n/a", "#N/A", "#DIV/0!"})
    void aMissingValueDropsOnlyWhatItTouches(String missing) {
        Log log = read(XU, "x,u\n1,1\n2,2\n" + missing + ",3\n4,4\n5," + missing + "\n6,6\n7,7");
        assertThat(show(log)).isEqualTo("1; 2 / 1 | 4; 5 / 4 | 6; 7 / 6");
        assertThat(log.notes())
                .containsExactly("Values are missing in 2 rows (log line 4, log line 6), which drops 3 transitions.");
    }

    @Test
    void splitsWhereTheTimeJumpsRepeatsOrRestarts() {
        Log log = read("states: x, time: t", "t,x\n0,1\n1,2\n2,3\n4,4\n5,5\n5,6\n6.2,7\n0,8\n1,9");
        assertThat(show(log)).isEqualTo("1; 2; 3 | 4; 5 | 6; 7 | 8; 9");
        assertThat(String.join("\n", log.notes()))
                .contains("1 gap (log line 5)", "repeats in 1 row (log line 7)", "backwards in 1 row (log line 9)")
                .contains("from 1 to 1.2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-01-31T23:59:59Z|2026-02-01T05:30:00+05:30|2026-02-01 00:00:01|2026-02-01 00:00:05|2026/02/01 00:00:06",
                "11:59:59 AM|12:00:00 PM|12:00:01 PM|12:00:05 PM|12:00:06 PM",
                "31.01.2026 10:00:00,5|31.01.2026 10:00:01|31.01.2026 10:00:01,5|01.02.2026 10:00:02|01.02.2026 10:00:02,5",
                "2026-02-27|2026-02-28|2026-03-01|2026-03-04|2026-03-05",
                "00:59.5|01:00.0|01:00.5|01:02.0|01:02.5"
            })
    void readsClocksAndDates(String stamps) {
        StringBuilder text = new StringBuilder("t;x\n");
        int k = 0;
        for (String stamp : stamps.split("\\|", -1)) {
            text.append(stamp).append(';').append(++k).append('\n');
        }
        assertThat(show(read("states: x, time: t", text.toString()))).isEqualTo("1; 2; 3 | 4; 5");
    }

    @Test
    void refusesTimeThatCannotOrderTheRows() {
        assertRefused(() -> read("states: x, time: t", "t,x\n3,1\n2,2\n1,3"), "oldest first");
        assertRefused(() -> read("states: x, time: t", "t,x\n1,1\n1,2\n1,3\n2,4"), "remove data.time");
    }

    @Test
    void pointsOutAWrappedAngleAndUnwrapsItOnRequest() {
        StringBuilder text = new StringBuilder("yaw\n");
        for (int k = 0; k < 40; k++) {
            text.append(Math.IEEEremainder(0.3 * k, 2 * Math.PI)).append('\n');
        }
        assertThat(read("states: yaw", text.toString()).notes())
                .singleElement()
                .asString()
                .contains("wrapped angle", "line 13", "data.unwrap");
        Log unwrapped = read("states: yaw, unwrap: yaw", text.toString());
        assertThat(unwrapped.runs().get(0).x()[39][0]).isCloseTo(11.7, within(1e-12));
        assertThat(unwrapped.notes()).isEmpty();
        assertThat(show(read("states: 1, unwrap: 1", "350\n358\n6"))).isEqualTo("350; 358; 366");
    }

    @Test
    void pairsFilesInNaturalOrder() {
        String[] files = {"r10/x", "5\n6", "r10/u", "9", "r2/x", "1\n2\n3", "r2/u", "7\n8\n0"};
        assertThat(show(readFiles("file: 'r*/x', inputFile: 'r*/u'", files))).isEqualTo("1; 2; 3 / 7; 8 | 5; 6 / 9");
        assertRefused(() -> readFiles("file: 'r*/x', inputFile: r2/u", files), "one for each");
        assertRefused(() -> readFiles("file: r2/x, inputFile: r10/u", files), "3 samples", "has 1");
    }

    @Test
    void takesTheTimeFromAFileOfItsOwn() {
        assertThat(show(readFiles("file: x, states: 1, timeFile: t", "x", "1\n2\n3\n4", "t", "0\n1\n5\n6")))
                .isEqualTo("1; 2 | 3; 4");
    }

    @Test
    void joinsTransitionsThatFollowEachOther() {
        assertThat(show(read("states: X-, inputs: U-, nextStates: X+", "X+,X-,U-\n2,1,5\n3,2,6\n8,7,4")))
                .isEqualTo("1; 2; 3 / 5; 6 | 7; 8 / 4");
        assertThat(show(readFiles("file: a, nextFile: b", "a", "1,2,7,8\n0,0,0,0", "b", "2,3,8,9\n0,0,0,0")))
                .isEqualTo("1 0; 2 0; 3 0 | 7 0; 8 0; 9 0");
    }

    @Test
    void readsInlineTrajectories() {
        Log log = readFiles("states: [p], trajectories: [{x: [[1], [2]], u: [[5]]}, {x: [3, 4, null], u: [6, 7, 8]}]");
        assertThat(show(log)).isEqualTo("1; 2 / 5 | 3; 4 / 6");
        assertThat(log.states()).containsExactly("p");
        assertThat(log.writtenPrecision()).containsExactly(0, 0);
        assertRefused(() -> readFiles("trajectories: [{x: [[1], [2, 3]]}]"), "data.trajectories[0].x[1]");
        assertRefused(() -> readFiles("trajectories: [{x: [[1], [two]]}]"), "x[1]", "two");
        assertRefused(() -> readFiles("trajectories: [{x: [1, 2, 3], u: [1]}]"), "one fewer");
        assertRefused(() -> readFiles("trajectories: [{x: [1, 2], u: [1]}, {x: [1, 2]}]"), "[1]", "0 inputs");
        assertRefused(() -> readFiles("trajectories: [{x: [1, 2]}], time: t"), "data.time");
    }

    @Test
    void refusesWrongKeys() {
        assertRefused(() -> read("state: x", "x\n1\n2"), "Did you mean \"states\"");
        assertRefused(() -> read("inputs: u", "x,u\n1,1\n2,2"), "data.states", "\"x\"");
        assertRefused(() -> read("states: [0]", "x\n1\n2"), "number from 1");
        assertRefused(() -> read("states: x, sheet: 1", "x\n1\n2"), "data.sheet");
        assertRefused(() -> read("states: x", "x\n1"), "no transition");
        assertRefused(() -> readFiles("states: x"), "either file");
    }

    @Test
    void theFingerprintFollowsTheBytes() {
        String fingerprint = read("states: x", "x\n1\n2").fingerprint();
        assertThat(read("states: 1", "x\n1\n2").fingerprint()).isEqualTo(fingerprint);
        assertThat(read("states: x", "x\n2\n1").fingerprint()).isNotEqualTo(fingerprint);
    }

    @Test
    void theSchemaListsEveryKey() throws IOException {
        try (InputStream schema = getClass().getResourceAsStream("/org/zonoreach/schema/data.schema.json")) {
            assertThat(new JsonMapper().readTree(schema).get("properties").propertyNames())
                    .containsExactlyElementsOf(DataSection.KEYS);
        }
    }
}
