package org.zonoreach.app.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.app.internal.log.Logs.read;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.text.CellSyntax;
import org.zonoreach.app.internal.log.text.TextDecoder;
import org.zonoreach.app.internal.log.trajectories.Log;

/** Fuzzes the parsers: whatever the bytes, the outcome is a well-formed log or a message for the user. */
class ParserFuzzTest {
    private static final List<String> KEYS = List.of(
            "states: x, inputs: u",
            "states: [1, 2]",
            "states: 1, samples: columns",
            "states: 2, time: 1",
            "states: x, trajectory: 1, unwrap: x",
            "states: 1, nextStates: 2, samples: rows",
            "states: 2, time: 1, period: 2, exclude: 3",
            "states: [p, v]");

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "1",
                        "0",
                        "25",
                        "1.5",
                        "1,5",
                        "234",
                        "e",
                        "e308",
                        "e-9999",
                        "-",
                        "+",
                        ".",
                        ",",
                        ",",
                        ";",
                        "\t",
                        " ",
                        "\n",
                        "\n",
                        "\n1,2\n",
                        "\r",
                        "\"",
                        "#",
                        "%",
                        "x",
                        "u",
                        "x,u\n",
                        "NaN",
                        "(",
                        ")",
                        "sep=",
                        "12:30",
                        "2026-13-01",
                        "\u00a0",
                        "\ufeff",
                        "\uffff",
                        "\ufffe",
                        "\0",
                        "\uff11",
                        "Total",
                        "\"x\",\"u\"\n",
                        "\"1\",",
                        "LabVIEW Measurement,\n",
                        "X_Value,",
                        "Channels")
                .list()
                .ofMaxSize(40)
                .map(parts -> String.join("", parts));
    }

    @Property(tries = 800, seed = "1")
    void anyTextGivesALogOrAMessage(@ForAll("scraps") String text) {
        for (String keys : KEYS) {
            assertLogOrMessage(keys, text.getBytes(UTF_8));
        }
    }

    @Property(tries = 600, seed = "2")
    void aDamagedBinaryFileGivesALogOrAMessage(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = BinaryLogsTest.fixture(pick(
                random,
                List.of(
                        "rows.npy",
                        "records.npy",
                        "arrays.npz",
                        "arrays.mat",
                        "compressed.mat",
                        "book.xlsx",
                        "vector-field.npy",
                        "structures.mat",
                        "iddata.mat",
                        "iddata-classdef.mat",
                        "unreadable.mat",
                        "version-4.mat",
                        "modelica.mat",
                        "version-7.3.mat",
                        "plain.h5")));
        for (int i = random.nextInt(3); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt(256) : '0' + random.nextInt(10));
        }
        int length = random.nextInt(8) == 0 ? random.nextInt(bytes.length) : bytes.length;
        assertLogOrMessage(pick(random, KEYS), Arrays.copyOf(bytes, length));
    }

    /** The zip is packed again after the change, since its checksums would catch any. */
    @Property(tries = 200, seed = "6")
    void aWorkbookWithAnyXmlGivesALogOrAMessage(@ForAll long seed) {
        Random random = new Random(seed);
        Map<String, String> parts = WorkbookTest.parts();
        String name = pick(
                random,
                parts.keySet().stream()
                        .filter(part -> !part.matches(".*(theme|docProps).*"))
                        .toList());
        StringBuilder xml = new StringBuilder(parts.get(name));
        int at = Math.max(0, xml.indexOf(pick(random, List.of("\"", ">")), random.nextInt(xml.length())));
        xml.replace(
                at + 1,
                Math.min(xml.length(), at + 1 + random.nextInt(3)),
                pick(random, List.of("", "-", "9999999999", "ZZZZZ", "<c/>", "<row/>", "&a;", "../", "_x0000_")));
        parts.put(name, xml.toString());
        assertLogOrMessage("states: [p, v], time: t, sheet: 2", WorkbookTest.zip(parts));
    }

    @Property(tries = 500, seed = "3")
    void everyDialectGivesBackItsValuesToWithinTheWrittenPrecision(@ForAll long seed) {
        Random random = new Random(seed);
        String delimiter = pick(random, List.of(",", ", ", ";", "\t", " ", "   ", "|"));
        Locale locale = delimiter.contains(",") || random.nextBoolean() ? Locale.ROOT : Locale.GERMANY;
        String format = pick(random, List.of("%.2f", "%.6f", "%.5e", "%.8g"));
        String end = pick(random, List.of("\n", "\r\n", "\r"));
        double[][] truth = new double[4 + random.nextInt(20)][2 + random.nextInt(2)];
        StringBuilder text = new StringBuilder(pick(random, List.of("", "Test bench" + end, "# run 4" + end)));
        if (random.nextBoolean()) {
            text.append(String.join(delimiter, List.of("a", "b", "c").subList(0, truth[0].length)) + end);
        }
        for (double[] row : truth) {
            Arrays.setAll(row, i -> random.nextGaussian() * Math.pow(10, random.nextInt(6) - 2));
            List<String> cells = Arrays.stream(row)
                    .mapToObj(value -> String.format(locale, format, value))
                    .toList();
            text.append(String.join(delimiter, cells)).append(end);
        }
        Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16", "UTF-16LE")));
        Log log = read("states: [1, 2]", text.toString().getBytes(charset));
        double[][] x = log.runs().get(0).x();
        assertThat(x).hasNumberOfRows(truth.length);
        for (int k = 0; k < truth.length; k++) {
            for (int i = 0; i < 2; i++) {
                assertThat(Math.abs(x[k][i] - truth[k][i])).isLessThanOrEqualTo(log.writtenPrecision()[i] * 1.000001);
            }
        }
    }

    @Property(tries = 1000, seed = "4")
    void numbersMeanWhatBigDecimalSaysTheyDo(@ForAll BigDecimal number) {
        String german = String.format(Locale.GERMANY, "%,.4f", number);
        assertThat(new BigDecimal(CellSyntax.standard(german, ',', true))).isEqualByComparingTo(number);
    }

    @Property(tries = 200, seed = "5")
    void decodingGivesBackAnyText(@ForAll String text) {
        String clean = "a" + text.replaceAll("[\r\0\\p{Cs}]", "").repeat(1 + text.length() % 2 * 200);
        assertThat(TextDecoder.decode(clean.getBytes(UTF_8))).isEqualTo(clean);
        assertThat(TextDecoder.decode(clean.getBytes(Charset.forName("UTF-16"))))
                .isEqualTo(clean);
    }

    private static void assertLogOrMessage(String keys, byte[] bytes) {
        try {
            for (Log.Run run : read(keys, bytes).runs()) {
                assertThat(run.x()).hasNumberOfRows(run.u().length + 1);
                assertThat(Arrays.stream(run.x())
                                .flatMapToDouble(Arrays::stream)
                                .allMatch(Double::isFinite))
                        .isTrue();
                assertThat(run.rowLabel().apply(run.u().length)).startsWith("log ");
            }
        } catch (BadInputException e) {
            assertThat(e.getMessage()).containsAnyOf("log", "data.").doesNotContain("Exception", "null");
        }
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
