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
import org.zonoreach.app.internal.log.files.MeteredStream;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Format;
import org.zonoreach.app.internal.log.table.Table;
import org.zonoreach.app.internal.log.text.CellTable;
import org.zonoreach.app.internal.log.text.DelimitedText;

/** Opens the files of one data section, each by what its first bytes say it is, whatever its name. */
final class Tables implements Closeable {
    private static final int SIGNATURE_BYTES = 128;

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
        InputStream raw = source.open(file);
        long size = knownSize(raw);
        InputStream in = new BufferedInputStream(new MeteredStream(file, raw, fingerprint));
        open.add(in);
        String signature = signature(in);
        if (signature.startsWith("\u001f\u008b")) {
            in = new BufferedInputStream(new MeteredStream(file, new GZIPInputStream(in), new Fingerprint()));
            open.add(in);
            signature = signature(in);
        }
        OtherFormats.refuse(file, signature);
        List<String> names = new ArrayList<>();
        for (ColumnRef ref : wanted) {
            if (ref.byName()) {
                names.add(ref.name());
            }
        }
        if (BinaryTables.opens(signature.getBytes(StandardCharsets.ISO_8859_1))) {
            return BinaryTables.open(file, in, size, format, names, notes);
        }
        if (format.sheet() != null) {
            throw new BadInputException("data.sheet is for workbooks, and " + file + " is text. Remove the key.");
        }
        return CellTable.of(file, new DelimitedText(file, in, format, notes), format, names, notes);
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

    /** The least that a stream holds. A pipe cannot say. */
    private static long knownSize(InputStream in) {
        try {
            return in.available();
        } catch (IOException notAFile) {
            return 0;
        }
    }

    private static String signature(InputStream in) throws IOException {
        in.mark(SIGNATURE_BYTES);
        String signature = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
        in.reset();
        return signature;
    }
}
