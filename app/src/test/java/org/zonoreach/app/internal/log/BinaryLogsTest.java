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
                "vector-field.npy | states: x, inputs: drive.u",
                "structures.mat | states: x, inputs: scope.signals(2).values, time: scope.time",
                "structures.mat | states: scope.signals(1).values, inputs: w",
                "structures.mat | states: runs(1).x, inputs: runs(1).u",
                "structures.mat | states: samples.x, inputs: samples.u",
                "structures.mat | states: 'mixed{1}', inputs: 'us{1}'",
                "structures.mat | states: [p, v], inputs: 'mixed{2}'",
                "version-4.mat  | states: x, inputs: u",
                "modelica.mat   | states: [m.p, m.v], inputs: u, time: Time",
                "modelica.mat   | states: [out, m.v], inputs: u",
                "unreadable.mat | states: x, inputs: s.u",
                "version-7.3.mat | states: x, inputs: log.u",
                "version-7.3.mat | states: state, inputs: valve",
                "plain.h5       | states: run.x, inputs: run.u, samples: rows",
                "book.xlsx      | states: [p, v], inputs: u, time: t",
                "book.xlsx      | states: [3, 4], inputs: 5, sheet: run 1",
            })
    void everyFormatGivesTheSameLog(String file, String keys) {
        Log log = read(keys, fixture(file));
        assertThat(show(log)).isEqualTo("1.5 10; 2.5 20; 3.5 30; 4.5 40 / 7; 8; 9");
        assertThat(log.notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "iddata.mat          | states: [level, y2], inputs: valve       | 1.5 10; 2.5 20 / 7",
                "iddata.mat          | states: z.OutputData, inputs: z.u        | 1.5 10; 2.5 20 / 7",
                "iddata-classdef.mat | states: [level, z.y(2)], inputs: valve   | 1.5 10; 2.5 20 / 7",
                "structures.mat      | states: runs.x, inputs: runs.u           | 1.5 10; 2.5 20; 3.5 30 / 7; 8",
                "structures.mat      | states: xs, inputs: us                   | 1.5 10; 2.5 20; 3.5 30 / 7; 8",
            })
    void experimentsCellsAndStructArraysAreRuns(String file, String keys, String second) {
        Log log = read(keys, fixture(file));
        assertThat(show(log)).isEqualTo("1.5 10; 2.5 20; 3.5 30; 4.5 40 / 7; 8; 9 | " + second);
        assertThat(log.notes()).isEmpty();
        assertThat(log.runs().get(1).rowLabel().apply(1)).matches("log run 2 (row|column) 2");
    }

    @Test
    void aRowOfOneRunCanBeExcluded() {
        assertThat(show(read("states: xs(1), exclude: log run 1 row 2", fixture("version-7.3.mat"))))
                .isEqualTo("3.5; 4.5 | 1.5; 2.5; 3.5");
    }

    @Test
    void namesWhatItCannotReadWithItsClassAndTheLineThatConvertsIt() {
        assertRefused(() -> read("states: mask", fixture("unreadable.mat")), "\"sparse\"", "double(full(mask))");
        assertRefused(() -> read("states: s.mask", fixture("unreadable.mat")), "sparse", "full(s.mask)");
        assertRefused(() -> read("states: results.x", fixture("unreadable.mat")), "\"table\"", "table2array(results)");
        assertRefused(() -> read("states: results", fixture("version-7.3.mat")), "\"timetable\"", "results.Variables");
        assertRefused(() -> read("states: z", fixture("version-4.mat")), "\"complex\"", "real(z)");
        assertRefused(() -> read("states: elsewhere", fixture("plain.h5")), "no variable");
        assertRefused(() -> read("states: xs, inputs: w", fixture("structures.mat")), "number of runs");
        assertRefused(() -> read("states: x", "PAR1\u0015\u0004"), "Parquet", "read_parquet(\"log\")");
        assertRefused(() -> read("states: x", "version https://git-lfs.github.com/spec/v1\nsize 9"), "git lfs pull");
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
        assertRefused(() -> read("states: U_ful", fixture("arrays.mat")), "Did you mean \"U_full\"");
        assertRefused(() -> read("states: p", fixture("book.xlsx")), "data.sheet", "Run 1", "Run 2");
        assertRefused(() -> read("states: x", "# Created by Octave 7.3.0\n# name: x\n1\n2"), "-v7");
        assertRefused(() -> read("states: x", "\u00d0\u00cf\u0011\u00e0".getBytes(ISO_8859_1)), ".xlsx");
        for (String file : new String[] {"rows.npy", "arrays.npz", "arrays.mat", "version-4.mat", "book.xlsx"}) {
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
    void refusesAnArrayWithTooManyRowsByItsHeader() {
        String header = new String(fixture("rows.npy"), ISO_8859_1).replace("(4, 3), }      ", "(99999999, 3),}");
        assertRefused(() -> read("states: 1", header.getBytes(ISO_8859_1)), "limit of 10,000,000 rows");
    }

    @Test
    void refusesRecordsNestedPastTheLimit() {
        String header = "{'descr': " + "[('a', ".repeat(20) + "'<f8'" + ")]".repeat(20) + ", 'shape': (0,)}";
        byte[] bytes = ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1);
        assertRefused(() -> read("states: 1", bytes), "16 levels of nesting");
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
