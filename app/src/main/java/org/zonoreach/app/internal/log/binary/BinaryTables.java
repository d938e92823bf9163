package org.zonoreach.app.internal.log.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.table.Format;
import org.zonoreach.app.internal.log.table.Table;

/** Opens MAT, NumPy and Excel files. It is a class apart so that reading text loads none of their code. */
public final class BinaryTables {
    private BinaryTables() {}

    public static Table open(String file, byte[] bytes, Format format, List<String> wanted, List<String> notes)
            throws IOException {
        List<Variable> variables = new ArrayList<>();
        if (bytes[0] == 'M') {
            variables.addAll(MatVariables.read(file, bytes));
        } else if (bytes[0] != 'P') {
            variables.addAll(NumpyArray.read(file, "", bytes));
        } else {
            try (Archive archive = new Archive(file, bytes)) {
                if (archive.names().stream().anyMatch(name -> name.startsWith("xl/"))) {
                    archive.requireHonestSizes();
                    return Workbook.open(file, bytes, format, wanted, notes);
                }
                for (String name : archive.names()) {
                    if (name.endsWith(".npy")) {
                        String variable = name.substring(0, name.length() - ".npy".length());
                        variables.addAll(NumpyArray.read(file, variable, archive.unpack(name)));
                    }
                }
            }
            if (variables.isEmpty()) {
                throw new BadInputException(file + " is a zip file, but neither .xlsx nor .npz."
                        + " Unpack it, or save a spreadsheet as .xlsx or CSV.");
            }
        }
        if (!format.equals(new Format(format.samples(), null, 0, (char) 0, (char) 0, null))) {
            throw new BadInputException(
                    "data.sheet, skip, delimiter, decimal and encoding do not apply to " + file + ". Remove them.");
        }
        return new Variables(file, variables, format.samples());
    }

    /** For whatever a library throws at a file that breaks its format. */
    static BadInputException damaged(String file, String kind, Throwable cause) {
        for (Throwable inner = cause; inner != null; inner = inner.getCause()) {
            if (inner instanceof BadInputException known) {
                return known;
            }
        }
        return new BadInputException(
                file + " is a damaged or incomplete " + kind + " file. Copy or save it again.", cause);
    }
}
