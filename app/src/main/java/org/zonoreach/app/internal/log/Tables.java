package org.zonoreach.app.internal.log;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.binary.BinaryTables;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.files.Fingerprint;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.files.MeteredStream;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Format;
import org.zonoreach.app.internal.log.table.Table;
import org.zonoreach.app.internal.log.text.CellTable;
import org.zonoreach.app.internal.log.text.DelimitedText;

/** Opens the files of one data section, each by what its first bytes say it is, whatever its name. */
final class Tables implements Closeable {
    private static final int SIGNATURE_BYTES = 32;

    private final FileSource source;
    private final Format format;
    private final List<String> notes;
    private final Fingerprint fingerprint = new Fingerprint();
    private final List<InputStream> open = new ArrayList<>();

    Tables(FileSource source, Format format, List<String> notes) {
        this.source = source;
        this.format = format;
        this.notes = notes;
    }

    /** The table stays readable until the next {@link #close}. */
    Table open(String file, List<ColumnRef> wanted) throws IOException {
        InputStream in = new BufferedInputStream(new MeteredStream(file, source.open(file), fingerprint));
        open.add(in);
        String signature = signature(in);
        if (signature.startsWith("\u001f\u008b")) {
            in = new BufferedInputStream(new MeteredStream(file, new GZIPInputStream(in), new Fingerprint()));
            open.add(in);
            signature = signature(in);
        }
        requireReadable(file, signature);
        List<String> names = new ArrayList<>();
        for (ColumnRef ref : wanted) {
            if (ref.byName()) {
                names.add(ref.name());
            }
        }
        if (signature.startsWith("MATLAB 5.0")
                || signature.startsWith("\u0093NUMPY")
                || signature.startsWith("PK\3\4")) {
            return BinaryTables.open(file, readAll(file, in), format, names, notes);
        }
        if (format.sheet() != null) {
            throw new BadInputException("data.sheet is for workbooks, and " + file + " is text. Remove the key.");
        }
        return CellTable.of(file, new DelimitedText(file, in, format), format, names, notes);
    }

    String fingerprint() {
        return fingerprint.toString();
    }

    /** Closes the files opened so far. More can be opened afterwards. */
    @Override
    public void close() throws IOException {
        for (InputStream in : open) {
            in.close();
        }
        open.clear();
    }

    static byte[] readAll(String file, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(LogLimits.BINARY_BYTES);
        if (in.read() >= 0) {
            throw LogLimits.tooLarge(file, LogLimits.BINARY_BYTES);
        }
        return bytes;
    }

    private static String signature(InputStream in) throws IOException {
        in.mark(SIGNATURE_BYTES);
        String signature = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
        in.reset();
        return signature;
    }

    private static void requireReadable(String file, String signature) {
        String fault = "";
        if (signature.startsWith("MATLAB 7.3") || signature.startsWith("\u0089HDF")) {
            fault = "an HDF5 file, as MAT version 7.3 is. Save it again with save(..., '-v7'), or as CSV";
        } else if (signature.startsWith("# Created by Octave") || signature.startsWith("Octave-1-")) {
            fault = "in Octave's own format. Save it again with save -v7";
        } else if (file.endsWith(".mat")
                && signature.length() > 3
                && signature.substring(0, 4).contains("\0\0")) {
            fault = "a MAT file of version 4. Load it, and save it again with save(..., '-v7')";
        } else if (signature.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            fault = "an old .xls workbook, or one with a password. Save it as a plain .xlsx, or as CSV";
        } else if (signature.startsWith("PAR1")) {
            fault = "a Parquet file. Save it as CSV or .npz";
        }
        if (!fault.isEmpty()) {
            throw new BadInputException(file + " is " + fault + ".");
        }
    }
}
