package org.zonoreach.app.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.app.internal.log.Logs.assertRefused;
import static org.zonoreach.app.internal.log.Logs.read;
import static org.zonoreach.app.internal.log.Logs.show;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Rewrites the XML of a workbook in the other ways that the standard allows. */
class WorkbookTest {
    private static final String KEYS = "states: [p, v], inputs: u, time: t";
    private static final String EXPECTED = "1.5 10; 2.5 20; 3.5 30; 4.5 40 / 7; 8; 9";

    static Map<String, String> parts() {
        Map<String, String> parts = new TreeMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(BinaryLogsTest.fixture("book.xlsx")))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                parts.put(entry.getName(), new String(in.readAllBytes(), UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return parts;
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] rewritten(UnaryOperator<String> change) {
        Map<String, String> parts = parts();
        parts.replaceAll((name, xml) -> change.apply(xml));
        assertThat(parts).isNotEqualTo(parts());
        return zip(parts);
    }

    @Test
    void readsTheStrictForm() {
        assertThat(show(read(
                        KEYS,
                        rewritten(xml -> xml.replaceAll(
                                "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006",
                                "purl.oclc.org/ooxml/$1")))))
                .isEqualTo(EXPECTED);
    }

    @Test
    void readsRowsAndCellsThatDoNotStateTheirPlace() {
        assertThat(show(read(KEYS, rewritten(xml -> xml.replaceAll(" r=\"[A-Z]?\\d+\"", "")))))
                .isEqualTo(EXPECTED);
    }

    @Test
    void readsDatesThatAreWrittenOut() {
        byte[] book = rewritten(xml -> xml.replaceAll(
                "<c r=\"B(\\d)\" s=\"1\".*?</c>", "<c r=\"B$1\" t=\"d\"><v>2026-01-01T12:00:0$1</v></c>"));
        assertThat(show(read(KEYS, book))).isEqualTo(EXPECTED);
    }

    @Test
    void readsPrefixedElementsRunsOfTextAndFormulas() {
        byte[] book = rewritten(xml -> !xml.contains("<sheetData>")
                ? xml
                : xml.replaceAll(
                                "<c r=\"E2\".*?</c>",
                                "<c r=\"E2\" t=\"inlineStr\"><is><r><t>_x0075_</t></r><rPh><t>oo</t></rPh></is></c>")
                        .replace("<v>2.5</v>", "<f>5/2</f><v>2.5</v>")
                        .replaceAll("<(/?)(?=\\w)", "<$1x:")
                        .replace("xmlns=", "xmlns:x="));
        assertThat(show(read(KEYS, book))).isEqualTo(EXPECTED);
    }

    @Test
    void aPeriodOfDatesIsInSeconds() {
        assertThat(show(read(KEYS + ", period: 2", BinaryLogsTest.fixture("book.xlsx"))))
                .isEqualTo("1.5 10; 3.5 30 / 7.5");
    }

    @Test
    void refusesEntitiesAndColumnsPastTheLimit() {
        assertRefused(
                () -> read(
                        KEYS,
                        rewritten(xml -> xml.replace("<worksheet ", "<!DOCTYPE w [<!ENTITY a \"2.5\">]><worksheet ")
                                .replace(">2.5<", ">&a;<"))),
                "damaged");
        assertRefused(() -> read(KEYS, rewritten(xml -> xml.replace("\"E3\"", "\"ZZZ3\""))), "limit of 16,384 columns");
    }
}
