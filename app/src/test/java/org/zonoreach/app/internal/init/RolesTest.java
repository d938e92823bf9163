package org.zonoreach.app.internal.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.problem.Document;
import tools.jackson.databind.node.ObjectNode;

/** One plant, logged as different tools log it. A bound near the true 0.01 shows that the log was read rightly. */
class RolesTest {
    /** The input is held for three rows. {@code other} is a setting that has no effect. */
    private record Sample(int k, double u, double x, double other) {
        String ux(String between) {
            return String.format(Locale.ROOT, "%.4f%s%.4f", u, between, x);
        }
    }

    @TempDir
    Path folder;

    /** Every {@code length} rows the plant starts afresh. */
    private Cli init(String header, int length, Function<Sample, String> row, Object... options) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(header);
        Sample last = new Sample(0, 0, 0, 0);
        for (int k = 0; k < 120; k++) {
            double x = k % length == 0
                    ? 3 + random.nextDouble()
                    : 0.8 * last.x + 0.5 * last.u + random.nextDouble(-0.01, 0.01);
            last = new Sample(
                    k,
                    k % 3 == 0 ? random.nextDouble(-1, 1) : last.u,
                    x,
                    k % 4 == 1 ? random.nextInt(100) : last.other);
            text.append(row.apply(last)).append('\n');
        }
        List<Object> line = new ArrayList<>(List.of("init", Files.writeString(folder.resolve("log"), text), "-o", "-"));
        line.addAll(List.of(options));
        return Cli.run(line.toArray());
    }

    private static String roles(Cli init) {
        assertThat(init.code()).as(init.err()).isZero();
        ObjectNode data =
                (ObjectNode) Document.parse("p.yaml", init.out()).tree().get("data");
        return data.without("file").toString().replaceAll("[\"{}]", "");
    }

    private static void assertRead(Cli init, String roles) {
        assertThat(roles(init)).isEqualTo(roles);
        assertThat(init.out()).containsPattern("process: \\{radius: \\[0\\.0(09|1[01])\\d*]");
    }

    @Test
    void anUnnamedCounterNeverBeatsTheTime() throws IOException {
        for (String name : List.of("time", "Laufzeit")) {
            Cli init = init("," + name + ",u,x\n", 60, s -> s.k + "," + (s.k / 10.0 + s.k / 60 * 50) + "," + s.ux(","));
            assertRead(init, "states:[x],inputs:[u],time:" + name);
            assertThat(init.err()).contains("in 2 runs", "it counts rows");
        }
    }

    @Test
    void aClockIsTheTimeWhereverItStands() throws IOException {
        Random jitter = new Random(2);
        assertRead(
                init(
                        "",
                        120,
                        s -> s.ux(",") + ","
                                + (1_700_000_000_000_000_000L + 5_000_000L * s.k + jitter.nextInt(900_000))),
                "states:[2],inputs:[1],time:3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2024/03/05/10:00:%02d.%d", "2024-03-05_10:00:%02d:%d00", "0 days 00:00:%02d.%d"})
    void readsClocksUnderAnyName(String format) throws IOException {
        Cli init = init("kello,u,x\n", 120, s -> String.format(format, s.k / 10, s.k % 10) + "," + s.ux(","));
        assertRead(init, "states:[x],inputs:[u],time:kello");
        assertThat(init.err()).doesNotContain("note");
    }

    @Test
    void aClockWithTooFewDigitsIsEvenSampling() throws IOException {
        Cli init = init("", 120, s -> String.format(Locale.ROOT, "%.2E\t", 95 + 0.137 * s.k) + s.ux("\t"));
        assertRead(init, "states:[3],inputs:[2],time:1");
        assertThat(init.err()).contains("119 transitions in 1 run", "too few digits");
    }

    @Test
    void findsInputsAndRunsInAnyLanguage() throws IOException {
        Cli init = init("koe,venttiili,taso,teho\n", 30, s -> s.k / 30 + "," + s.ux(",") + "," + s.other);
        assertRead(init, "states:[taso],inputs:[venttiili,teho],trajectory:koe");
        assertThat(init.err()).contains("nothing predicts it, and it helps to predict taso", "the others jump");
    }

    @Test
    void aStepInASettingIsNoRunNumber() throws IOException {
        double[] level = {0};
        Random noise = new Random(3);
        Cli init = init("hana,taso\n", 120, s -> {
            double now = level[0];
            level[0] = 0.8 * now + (s.k < 60 ? 0 : 1) + noise.nextDouble(-0.01, 0.01);
            return s.k / 60 + "," + now;
        });
        assertRead(init, "states:[taso],inputs:[hana]");
    }

    @Test
    void statesThatDriveEachOtherAreNoInputsAndThatIsSaid() throws IOException {
        double[] x = {1, 0};
        Random noise = new Random(3);
        Cli init = init("a,b\n", 120, s -> {
            double a = x[0];
            x[0] = 0.9 * a + 0.3 * x[1] + 0.1 * noise.nextGaussian();
            x[1] = 0.9 * x[1] - 0.3 * a + 0.1 * noise.nextGaussian();
            return x[0] + "," + x[1];
        });
        assertThat(roles(init)).isEqualTo("states:[a,b]");
        assertThat(init.err()).contains("No column looks like an input");
        assertThat(init.out()).contains("# This problem has no input");
    }

    @Test
    void aNumberIsAPositionEvenWhereAChannelHasThatName() throws IOException {
        Function<Sample, String> row = s -> s.k / 10.0 + "," + s.ux(",");
        Cli byNumber = init("t,1,2\ns,V,V\n", 120, row, "--states", "2", "--inputs", "1");
        assertThat(byNumber.out()).contains("states: [2]");
        assertThat(byNumber.err()).contains("column 3 is named \"2\"", "'\"2\"'");
        assertRead(
                init("t,1,2\ns,V,V\n", 120, row, "--states", "\"2\"", "--inputs", "\"1\""),
                "states:[2],inputs:[1],time:t");
    }

    @Test
    void readsLabView() throws IOException {
        String segment = "Channels\t2\t\t\nDelta_X\t0.1\t0.1\t\n***End_of_Header***\t\t\t\nX_Value\tu\tx\tComment\n";
        String header = "LabVIEW Measurement\t\nWriter_Version\t2\n***End_of_Header***\t\n\t\n" + segment;
        assertRead(
                init(header, 120, s -> (s.k / 10.0 + "\t" + s.ux("\t")).replace('.', ',')),
                "states:[x],inputs:[u],time:X_Value");
        assertRead(
                init(header, 60, s -> (s.k == 60 ? "\t\n" + segment : "") + "\t" + s.ux("\t")),
                "states:[x],inputs:[u]");
        assertRead(init("u,x,remark\n", 120, s -> s.ux(",")), "states:[x],inputs:[u]");
    }

    @Test
    void readsTheRowNamesOfR() throws IOException {
        assertRead(
                init("\"u\",\"x\"\n", 120, s -> "\"" + (s.k + 1) + "\"," + s.ux(",")), "states:[x],inputs:[u],time:1");
        assertRead(init("\"u\" \"x\"\n", 120, s -> "\"row " + s.k + "\" " + s.ux(" ")), "states:[x],inputs:[u]");
        assertRead(init("u\tx\n", 120, s -> (s.k + 1) + "\t" + s.ux("\t")), "states:[x],inputs:[u],time:1");
    }

    @Test
    void offersAPeriodToALogThatChangesItsRate() throws IOException {
        Function<Sample, String> row = s -> (s.k < 100 ? s.k / 10.0 + ",1," : (2 * s.k - 190) + "," + s.u + ",") + s.x;
        assertThat(init("time,u,x\n", 120, row).err())
                .containsPattern("error: .*rate changes.*--period 2.*never changes");
        assertThat(roles(init("time,u,x\n", 120, row, "--period", "2"))).contains("period:2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"iddata.mat | level | valve", "modelica.mat | m.v | u"})
    void takesTheRolesThatAFileDeclares(String file, String state, String input) {
        String table = Cli.run("init", "src/test/resources/org/zonoreach/app/internal/log/" + file, "-o", "-")
                .err();
        assertThat(table)
                .containsPattern(" " + state + " .* states \\(guessed\\) +the file says so")
                .containsPattern(" " + input + " .* inputs")
                .doesNotContain("Created");
    }
}
