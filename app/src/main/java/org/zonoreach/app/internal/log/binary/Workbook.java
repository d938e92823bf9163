package org.zonoreach.app.internal.log.binary;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;
import org.zonoreach.app.internal.log.binary.WorkbookParts.Sheet;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.ColumnNames;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Format;
import org.zonoreach.app.internal.log.table.Table;
import org.zonoreach.app.internal.log.text.CellRow;
import org.zonoreach.app.internal.log.text.CellRows;
import org.zonoreach.app.internal.log.text.CellSyntax;
import org.zonoreach.app.internal.log.text.CellTable;

/** The rows of one sheet of an .xlsx file. A formula counts as the value that was saved with it. */
final class Workbook implements CellRows {
    private static final int ROWS_SEARCHED = 300;

    private final String file;
    private final WorkbookParts parts;
    private final String sheet;
    private final XMLStreamReader reader;
    private final BitSet dateColumns = new BitSet();
    private int line;
    private int width;

    private Workbook(String file, WorkbookParts parts, Sheet sheet) throws IOException, XMLStreamException {
        this.file = file;
        this.parts = parts;
        this.sheet = sheet.name();
        this.reader = parts.open(sheet.part());
    }

    /** The workbook is in memory, so there is nothing to close. */
    static Table open(String file, Archive archive, Format format, List<String> wanted, List<String> notes) {
        if (format.delimiter() != 0 || format.encoding() != null) {
            throw new BadInputException(
                    "data.delimiter and data.encoding are for text, and " + file + " is a workbook. Remove them.");
        }
        try {
            archive.requireIntact();
            WorkbookParts parts = new WorkbookParts(file, archive);
            List<Sheet> sheets = parts.sheets();
            ColumnRef stated = format.sheet();
            Sheet sheet = stated == null
                    ? choose(file, parts, wanted)
                    : sheets.get(new ColumnNames(names(sheets)).require(stated, file, "sheet", ""));
            return CellTable.of(file, new Workbook(file, parts, sheet), format, wanted, notes);
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw BinaryTables.damaged(file, ".xlsx", e);
        }
    }

    /** The one visible sheet that has samples, or else the one of those that has the wanted names. */
    private static Sheet choose(String file, WorkbookParts parts, List<String> wanted)
            throws IOException, XMLStreamException {
        List<Sheet> sheets = parts.sheets();
        List<Sheet> withSamples = new ArrayList<>();
        List<Sheet> withNames = new ArrayList<>();
        for (Sheet sheet : sheets) {
            Workbook rows = new Workbook(file, parts, sheet);
            int samples = 0;
            boolean named = false;
            for (CellRow row = rows.next(); row != null && row.line() <= ROWS_SEARCHED; row = rows.next()) {
                ColumnNames names = new ColumnNames(row.cells());
                named |= wanted.stream().noneMatch(name -> names.matches(name).isEmpty());
                samples += row.numbers() > 0 ? 1 : 0;
            }
            if (samples > 1 && sheet.visible()) {
                withSamples.add(sheet);
                if (named) {
                    withNames.add(sheet);
                }
            }
        }
        List<Sheet> candidates = withNames.isEmpty() ? withSamples : withNames;
        if (candidates.size() > 1) {
            throw new BadInputException(file + " has samples on several sheets. Set data.sheet to one of "
                    + Spelling.list(names(candidates)) + ".");
        }
        return (candidates.isEmpty() ? sheets : candidates).get(0);
    }

    @Override
    public @Nullable CellRow next() {
        try {
            if (!WorkbookParts.advance(reader, "row")) {
                return null;
            }
            // A row or a cell that does not state its place follows the one before.
            String stated = WorkbookParts.attribute(reader, "r");
            line = stated.isEmpty() ? line + 1 : Integer.parseInt(stated);
            List<String> cells = new ArrayList<>();
            while (reader.nextTag() == XMLStreamReader.START_ELEMENT) {
                if (reader.getLocalName().equals("c")) {
                    addCell(cells);
                } else {
                    WorkbookParts.text(reader);
                }
            }
            // A sheet stores no empty cells at the end of a row.
            width = Math.max(width, cells.size());
            while (cells.size() < width) {
                cells.add("");
            }
            return CellRow.of(line, cells);
        } catch (XMLStreamException | RuntimeException e) {
            throw BinaryTables.damaged(file, ".xlsx", e);
        }
    }

    @Override
    public String unit() {
        return file + " sheet " + BadInputException.quote(sheet) + " row";
    }

    @Override
    public boolean holdsDays(int column) {
        return dateColumns.get(column);
    }

    private void addCell(List<String> cells) throws XMLStreamException {
        String place = WorkbookParts.attribute(reader, "r");
        int number = 0;
        for (int i = 0; i < Math.min(4, place.length()) && Character.isLetter(place.charAt(i)); i++) {
            number = 26 * number + Character.toUpperCase(place.charAt(i)) - 'A' + 1;
        }
        int column = number == 0 ? cells.size() : number - 1;
        LogLimits.requireSize(file, 0, column + 1L);
        while (cells.size() <= column) {
            cells.add("");
        }
        String type = WorkbookParts.attribute(reader, "t");
        String style = WorkbookParts.attribute(reader, "s");
        String value = WorkbookParts.text(reader);
        if (value.isBlank()) {
            return;
        }
        cells.set(
                column,
                switch (type) {
                    case "s" -> parts.sharedText(Integer.parseInt(value.strip()));
                    case "b" -> String.valueOf(value.equals("1") || value.equals("true"));
                    case "", "n" -> {
                        dateColumns.set(
                                column,
                                dateColumns.get(column)
                                        || (!style.isEmpty() && parts.showsDate(Integer.parseInt(style))));
                        yield number(value.strip());
                    }
                    default -> value;
                });
    }

    /** A number gets the fewest digits that give it back, and an exponent, so that no decimal mark is in question. */
    private static String number(String stored) {
        String standard = CellSyntax.standard(stored, '.', false);
        double value = standard.isEmpty() ? Double.NaN : Double.parseDouble(standard);
        if (!Double.isFinite(value)) {
            return stored;
        }
        BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
        return number.scale() <= 0 ? number.toPlainString() : number.unscaledValue() + "e-" + number.scale();
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::name).toList();
    }
}
