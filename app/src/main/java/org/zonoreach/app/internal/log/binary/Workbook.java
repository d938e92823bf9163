package org.zonoreach.app.internal.log.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.ColumnNames;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Format;
import org.zonoreach.app.internal.log.table.Table;
import org.zonoreach.app.internal.log.text.CellRow;
import org.zonoreach.app.internal.log.text.CellRows;
import org.zonoreach.app.internal.log.text.CellTable;

/** The rows of one sheet of an .xlsx file. A formula counts as the value that was saved with it. */
final class Workbook implements CellRows {
    private static final int ROWS_SEARCHED = 300;

    private final String file;
    private final String sheet;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private int width;

    private Workbook(String file, Sheet sheet) throws IOException {
        this.file = file;
        this.sheet = sheet.getName();
        this.rows = sheet.openStream().iterator();
    }

    /** The workbook is in memory, so there is nothing to close. */
    static Table open(String file, byte[] bytes, Format format, List<String> wanted, List<String> notes) {
        if (format.delimiter() != 0 || format.encoding() != null) {
            throw new BadInputException(
                    "data.delimiter and data.encoding are for text, and " + file + " is a workbook. Remove them.");
        }
        try {
            List<Sheet> sheets = new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(false, true))
                    .getSheets()
                    .toList();
            ColumnRef stated = format.sheet();
            Sheet sheet = stated == null
                    ? choose(file, sheets, wanted)
                    : sheets.get(new ColumnNames(names(sheets)).require(stated, file, "sheet", ""));
            return CellTable.of(file, new Workbook(file, sheet), format, wanted, notes);
        } catch (IOException | RuntimeException e) {
            throw BinaryTables.damaged(file, ".xlsx", e);
        }
    }

    /** The one visible sheet that has samples, or else the one of those that has the wanted names. */
    private static Sheet choose(String file, List<Sheet> sheets, List<String> wanted) throws IOException {
        List<Sheet> withSamples = new ArrayList<>();
        List<Sheet> withNames = new ArrayList<>();
        for (Sheet sheet : sheets) {
            Workbook rows = new Workbook(file, sheet);
            int samples = 0;
            boolean named = false;
            for (CellRow row = rows.next(); row != null && row.line() <= ROWS_SEARCHED; row = rows.next()) {
                ColumnNames names = new ColumnNames(row.cells());
                named |= wanted.stream().noneMatch(name -> names.matches(name).isEmpty());
                samples += row.numbers() > 0 ? 1 : 0;
            }
            if (samples > 1 && sheet.getVisibility() == SheetVisibility.VISIBLE) {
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
            if (!rows.hasNext()) {
                return null;
            }
            var row = rows.next();
            LogLimits.requireSize(file, 0, row.getCellCount());
            List<String> cells = new ArrayList<>();
            for (Cell cell : row) {
                cells.add(cell == null ? "" : text(cell));
            }
            // A sheet stores no empty cells at the end of a row.
            width = Math.max(width, cells.size());
            while (cells.size() < width) {
                cells.add("");
            }
            return CellRow.of(row.getRowNum(), cells);
        } catch (RuntimeException e) {
            throw BinaryTables.damaged(file, ".xlsx", e);
        }
    }

    @Override
    public String unit() {
        return file + " sheet " + BadInputException.quote(sheet) + " row";
    }

    /** A number gets the fewest digits that give it back, and an exponent, so that no decimal mark is in question. */
    private static String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal stored && Double.isFinite(stored.doubleValue())) {
            BigDecimal number = BigDecimal.valueOf(stored.doubleValue()).stripTrailingZeros();
            return number.scale() <= 0 ? number.toPlainString() : number.unscaledValue() + "e-" + number.scale();
        }
        return cell.getText();
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::getName).toList();
    }
}
