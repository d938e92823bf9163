package org.zonoreach.app.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.zonoreach.app.internal.log.Logs.assertRefused;
import static org.zonoreach.app.internal.log.Logs.read;
import static org.zonoreach.app.internal.log.Logs.show;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.trajectories.Log;

class DelimitedTextTest {
    private static final String NAMED = "states: [speed], inputs: [u]";
    private static final String NUMBERED = "states: [1], inputs: [2]";
    private static final String CLEAN = "speed,u\n1.5,2\n-0.25,3\n1200.5,4\n";
    private static final String EXPECTED = "1.5; -0.25; 1200.5 / 2; 3";

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "speed;u\n1,5;2\n-0,25;3\n1200,5;4",
                "speed;u\n1,5;2\n-0,25;3\n1.200,5;4",
                "speed;u\n1,5;2\n-0,25;3\n1\u00a0200,5;4",
                "speed,u\n\"1,5\",2\n\"-0,25\",3\n\"1200,5\",4",
                "speed,u\n1.5,2\n\u22120.25,3\n\"1,200.5\",",
                "speed\tu\r\n1.5\t2\r\n-0.25\t3\r\n1200.5\r\n",
                "speed|u\r1.5|2\r-0.25|3\r1200.5|4\r",
                "speed,u\r\r\n1.5,2\r\r\n-0.25,3\r\r\n1200.5,4\r\r\n\u001a",
                "  speed (m/s)   u [V]\n  1.5   2\n -0.25  3\n1200.5  4\n",
                "speed u\n1,5 2\n-0,25 3\n1200,5",
                "# speed u\n1.5e0 2\n-2.5E-01 3\n1.2005D+03 4\n",
                "# Logger 5, \"north\n#speed,u\n1.5,2\n# pause\n-0.25,3\n1200.5,4\n",
                "% speed, u\n1.5, 2\n-0.25, 3\n1200.5, 4\n",
                "Speed test 7\n\nSPEED (m/s) , U\n1.5,2\n\n-0.25,3\n,\n1200.5,4\n,\n,\n",
                "Rate,100\nValues,\nspeed,u\nm/s,V\n1.5,2\n-0.25,3\n1200.5,4\n",
                "sep=;\nspeed;u\n1.5;2\n-0.25;3\n1200.5;4",
                "\"speed\", \"u\"\n\"1.5\", \"2\"\n\"-0.25\", \"3\"\n\"1200.5\", \"4\"",
                "speed,u (%)\n1.5,2%\n-0.25,3 %\n1200.5,4%\n",
                "speed,u,\n1.5,2,\n-0.25,3,\n1200.5,4,\n",
                "speed,u,note\n1.5,2,\"a, b\nc\"\n-0.25,3,5\" pipe; 7\n1200.5,4,ok\n",
                "```csv\nspeed,u\n\uff11.\uff15,2\n-.25,+3\n1200.5,4\n```\n"
            })
    void readsTheSameHoweverItWasSaved(String text) {
        assertThat(show(read(NAMED, text))).isEqualTo(EXPECTED);
        assertThat(show(read(NUMBERED, text))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void followsAByteOrderMark(String encoding) {
        byte[] bytes = ("\ufeff" + CLEAN.replace("speed", "Größe")).getBytes(Charset.forName(encoding));
        assertThat(show(read("states: [größe], inputs: [u]", bytes))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
    void knowsCommonEncodingsWithoutAMark(String encoding) {
        byte[] bytes = CLEAN.replace("speed", "Größe (°C)").getBytes(Charset.forName(encoding));
        assertThat(show(read("states: [Größe], inputs: [u]", bytes))).isEqualTo(EXPECTED);
    }

    @Test
    void asksForAnyOtherCodePageOnlyWhenANameNeedsIt() {
        byte[] bytes = CLEAN.replace("speed", "скорость").getBytes(Charset.forName("windows-1251"));
        assertThat(show(read(NUMBERED, bytes))).isEqualTo(EXPECTED);
        assertRefused(() -> read("states: [скорость], inputs: [u]", bytes), "data.encoding");
        assertThat(show(read("states: [скорость], inputs: [u], encoding: cp1251", bytes)))
                .isEqualTo(EXPECTED);
    }

    @Test
    void unpacksGzipThatWasAppendedTo() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String line : CLEAN.split("(?<=\n)", -1)) {
            try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
                out.write(line.getBytes(UTF_8));
            }
        }
        assertThat(show(read(NAMED, bytes.toByteArray()))).isEqualTo(EXPECTED);
    }

    @Test
    void namesColumnsAsTheUserTheHeaderOrTheirRoleDoes() {
        assertThat(read(NAMED, CLEAN.replace("speed", "Speed [m/s]")).states()).containsExactly("speed");
        assertThat(read(NUMBERED, "Groups,\nspeed,u\n[m/s],[V]\n1,2\n3,4").states())
                .containsExactly("speed");
        Log bare = read(NUMBERED, "1,2\n3,4\n5,6");
        assertThat(bare.states()).containsExactly("x1");
        assertThat(bare.inputs()).containsExactly("u1");
        assertThat(show(bare)).isEqualTo("1; 3; 5 / 2; 4");
    }

    @Test
    void keepsTheSpacesInAnAlignedHeader() {
        assertThat(show(read("states: Temp 1", "Time  Temp 1  Heater\n0  1.5  2\n1  1.1  3\n2  1.9  1\n")))
                .isEqualTo("1.5; 1.1; 1.9");
    }

    @Test
    void tellsDetailsAboveTheSamplesFromAHeaderThatIsTooShort() {
        assertThat(show(read("states: 2", "Rate;100\n1;0,5;2\n2;0,7;2\n3;0,1;2\n")))
                .isEqualTo("0.5; 0.7; 0.1");
        assertRefused(() -> read(NUMBERED, "x,u\n1,5,2\n1,1,3\n1,9,1\n"), "line 1 has 2 names", "data.skip to 1");
    }

    @Test
    void readsOneColumn() {
        assertThat(show(read("states: x1", "x1\n0,5\n0,25\n1"))).isEqualTo("0.5; 0.25; 1");
        assertThat(show(read("states: 1", "0.5\n0.25"))).isEqualTo("0.5; 0.25");
        assertThat(show(read("states: x", "x\n1\n2\n\"\"\n4\n5"))).isEqualTo("1; 2 | 4; 5");
    }

    @Test
    void takesNeitherPandasHeaderNorATotalForASample() {
        assertThat(show(read("states: 2", "0,1,2\n0.5,1.5,2.5\n3.5,4.5,5.5\n6,7,8")))
                .isEqualTo("1.5; 4.5; 7");
        assertThat(show(read("states: x", "t,x\n0,1\n1,2\nTotal,3"))).isEqualTo("1; 2");
    }

    @Test
    void startsAgainAfterARepeatedHeader() {
        assertThat(show(read("states: x", "x,u\n1,0\n2,0\nx,u\n7,0\n8,0"))).isEqualTo("1; 2 | 7; 8");
    }

    @Test
    void readsSamplesInColumns() {
        assertThat(show(read(NAMED, "speed,1.5,-0.25,1200.5\nu,2,3"))).isEqualTo(EXPECTED);
        assertThat(show(read(NUMBERED, "1,2,3,4\n5,6,7,8"))).isEqualTo("1; 2; 3; 4 / 5; 6; 7");
        String doubtful = "1.5,-0.25,1200.5\n2,3,4";
        assertRefused(() -> read(NUMBERED, doubtful), "2 rows and 3 columns", "data.samples");
        assertThat(show(read(NUMBERED + ", samples: columns", doubtful))).isEqualTo(EXPECTED);
    }

    @Test
    void doesNotGuessWhetherACommaSeparatesThousands() {
        String text = "speed;u\n1,500;2\n2,250;3\n";
        assertRefused(() -> read(NAMED, text), "line 2", "1,500", "data.decimal");
        assertThat(show(read(NAMED + ", decimal: ','", text))).isEqualTo("1.5; 2.25 / 2");
        assertThat(show(read(NAMED + ", decimal: '.'", text))).isEqualTo("1500; 2250 / 2");
        assertRefused(() -> read(NAMED, "speed;u\n1.500;0,5\n2.250;0,5\n"), "1.500", "data.decimal");
    }

    @Test
    void namesThePlaceOfAFault() {
        assertRefused(() -> read(NAMED, "speed,u\r\r\n1,0\r\r\n1.2S,1\r\r\n"), "log line 3", "1.2S", "speed");
        assertRefused(() -> read(NUMBERED, "1.2S,0\n1,0\n2,1\n3,1\n"), "log line 1", "1.2S");
        assertRefused(() -> read(NAMED, "speed,u\n1,0\n10³,1\n"), "line 3", "not a number");
        assertRefused(() -> read(NAMED, "speed,u\n1,0\n-Inf,1\n"), "line 3", "not finite");
        assertRefused(() -> read(NAMED, "speed,u\n1,0\n1e999,1\n"), "line 3", "not finite");
        assertRefused(() -> read(NAMED, "speed,u\n1.5,0\n1,5,1\n2.5,1"), "line 3 has 3 values");
        assertRefused(() -> read(NAMED, "speed u\n1 0\n1\n2 0\n"), "line 3 has 1 values", "NaN");
        assertRefused(() -> read(NAMED, "speed,u\n1,0\n2,\"1\n3,1\n"), "line 3", "quote");
        assertRefused(() -> read(NAMED, "sped,u\n1,0\n2,1\n"), "data.states", "Did you mean \"sped\"");
        assertRefused(() -> read(NAMED, "speed (a),speed (b),u\n1,0,1\n2,1,1\n"), "more than one");
        assertRefused(() -> read(NAMED, "1,0\n2,1\n"), "numbers from 1");
        assertRefused(() -> read("states: [3]", CLEAN), "no column 3");
        assertRefused(() -> read("states: [u], inputs: [2]", CLEAN), "twice");
        assertRefused(() -> read(NAMED, "speed,u\n"), "log has no samples");
        assertRefused(() -> read(NAMED, ""), "empty");
        assertRefused(() -> read(NAMED, new byte[] {0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7}), "not text");
    }

    @Test
    void skipsAPreambleThatLooksLikeSamples() {
        assertThat(show(read(NUMBERED + ", skip: 1", "3,2\n1.5,2\n-0.25,3\n1200.5,4")))
                .isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource({
        "1.250, 0.5, 0.0005",
        "123.457, 0.00123457, 0.0005",
        "1.23457e+06, 2.5, 5",
        "2.08E+01, 9.10E+00, 0.05",
        "0.000, 0.000, 0.0005",
        "12, 7, 0.5"
    })
    void findsHalfAUnitOfTheLastDigit(String first, String second, double expected) {
        double[] precision = read("states: x", "x\n" + first + "\n" + second).writtenPrecision();
        assertThat(precision[0]).isCloseTo(expected, within(1e-12 * expected));
    }

    @Test
    void streamsPastTheRowsThatItHolds() {
        StringBuilder text = new StringBuilder("é,u\n");
        for (int k = 0; k < 50_000; k++) {
            text.append(k).append(".5,é\r\n");
        }
        Log.Run run = read("states: é", text.toString()).runs().get(0);
        assertThat(run.x()).hasNumberOfRows(50_000);
        assertThat(run.x()[49_999]).containsExactly(49_999.5);
        assertThat(run.rowLabel().apply(49_999)).isEqualTo("log line 50001");
    }

    @Test
    void refusesTooManyColumns() {
        String row = "1,".repeat(LogLimits.COLUMNS) + "1\n";
        assertRefused(() -> read("states: 1, samples: rows", row + row), "limit of 16,384 columns");
    }
}
