package org.zonoreach.app.internal.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.app.internal.log.Logs.assertRefused;
import static org.zonoreach.app.internal.log.Logs.read;
import static org.zonoreach.app.internal.log.Logs.show;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.trajectories.Log;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Sinks;

/** The files come from make_fixtures.py. */
class BinaryLogsTest {
    static byte[] fixture(String name) {
        try (InputStream in = BinaryLogsTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rows.npy       | states: [1, 2], inputs: 3, samples: rows",
                "columns.npy    | states: [1, 2], inputs: 3, samples: columns",
                "records.npy    | states: [p, v], inputs: u",
                "arrays.npz     | states: x, inputs: u",
                "arrays.npz     | states: [x(1), x(2)], inputs: u",
                "arrays.mat     | states: log.x, inputs: log.u",
                "arrays.mat     | states: X_0T, inputs: U_full, nextStates: X_1T",
                "compressed.mat | states: x, inputs: u",
                "book.xlsx      | states: [p, v], inputs: u, time: t",
                "book.xlsx      | states: [3, 4], inputs: 5, sheet: run 1",
            })
    void everyFormatGivesTheSameLog(String file, String keys) {
        Log log = read(keys, fixture(file));
        assertThat(show(log)).isEqualTo("1.5 10; 2.5 20; 3.5 30; 4.5 40 / 7; 8; 9");
        assertThat(log.notes()).isEmpty();
    }

    @Test
    void onlySinglePrecisionCountsAsRounded() {
        assertThat(read("states: x", fixture("arrays.npz")).writtenPrecision()).containsExactly(0, 0);
        assertThat(read("states: 1, samples: columns", fixture("columns.npy")).writtenPrecision())
                .containsExactly(0x1p-22);
    }

    @Test
    void saysHowToMendWhatItCannotRead() {
        assertRefused(() -> read("states: 1", fixture("rows.npy")), "4 rows and 3 columns", "data.samples");
        assertRefused(() -> read("states: cube", fixture("arrays.npz")), "3 dimensions");
        assertRefused(() -> read("states: objects", fixture("arrays.npz")), "Python objects");
        assertRefused(() -> read("states: cells", fixture("arrays.mat")), "cell array");
        assertRefused(() -> read("states: U_ful", fixture("arrays.mat")), "Did you mean \"U_full\"");
        assertRefused(() -> read("states: p", fixture("book.xlsx")), "data.sheet", "Run 1", "Run 2");
        assertRefused(() -> read("states: x", "MATLAB 7.3 MAT-file, Platform: GLNXA64"), "-v7");
        assertRefused(() -> read("states: x", "# Created by Octave 7.3.0\n# name: x\n1\n2"), "-v7");
        assertRefused(() -> read("states: x", "\u00d0\u00cf\u0011\u00e0".getBytes(ISO_8859_1)), ".xlsx");
        for (String file : new String[] {"rows.npy", "arrays.npz", "arrays.mat", "book.xlsx"}) {
            byte[] whole = fixture(file);
            assertRefused(() -> read("states: 1", Arrays.copyOf(whole, whole.length - 30)), "damaged or incomplete");
        }
    }

    @Test
    void refusesAnArchiveThatWouldUnpackPastTheLimit() {
        byte[] zip = fixture("arrays.npz");
        int directory = new String(zip, ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, Integer.MAX_VALUE);
        assertRefused(() -> read("states: x", zip), "limit of 1,024 MiB");
    }

    @Test
    void refusesStructsNestedPastTheLimit() throws IOException {
        Array array = Mat5.newMatrix(4, 1);
        for (int level = 0; level <= LogLimits.NESTING; level++) {
            array = Mat5.newStruct().set("a", array);
        }
        ByteBuffer bytes = ByteBuffer.allocate(1 << 14);
        Mat5.newMatFile().addArray("a", array).writeTo(Sinks.wrap(bytes));
        assertRefused(() -> read("states: a", Arrays.copyOf(bytes.array(), bytes.position())), "levels of nesting");
    }
}
