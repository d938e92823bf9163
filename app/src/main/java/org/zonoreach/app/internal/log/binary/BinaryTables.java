package org.zonoreach.app.internal.log.binary;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.input.BoundedInputStream;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.Format;
import org.zonoreach.app.internal.log.table.Table;

/** Opens MAT, HDF5, NumPy and Excel files. It is a class apart so that reading text loads none of their code. */
public final class BinaryTables {
    private static final int PEEKED_BYTES = 1 << 16;
    private static final String NUMPY = "\u0093NUMPY";
    private static final String ZIP = "PK\3\4";

    private BinaryTables() {}

    /** Whether a file that starts with these bytes is one to {@link #open}. */
    public static boolean opens(byte[] start) {
        String signature = new String(start, StandardCharsets.ISO_8859_1);
        return signature.startsWith("MATLAB 5.0")
                || signature.startsWith("\0\1IM", 124)
                || isHdf5(signature)
                || signature.startsWith(NUMPY)
                || signature.startsWith(ZIP)
                || (signature.indexOf(0) >= 0 && Mat4File.starts(start));
    }

    /** {@code in} must support marks. {@code size} is the least that it is known to hold, in bytes. */
    public static Table open(
            String file, InputStream in, long size, Format format, List<String> wanted, List<String> notes)
            throws IOException {
        in.mark(PEEKED_BYTES);
        byte[] start = in.readNBytes(PEEKED_BYTES);
        in.reset();
        if (size > LogLimits.BINARY_BYTES) {
            throw LogLimits.tooLarge(file, LogLimits.BINARY_BYTES);
        }
        List<Variable> variables = new ArrayList<>();
        String signature = new String(start, 0, Math.min(start.length, 8), StandardCharsets.ISO_8859_1);
        if (signature.startsWith(NUMPY)) {
            NumpyArray.requireSize(file, start);
            variables.addAll(NumpyArray.read(file, "", readAll(file, in)));
        } else if (!signature.startsWith(ZIP)) {
            variables.addAll(matVariables(file, readAll(file, in)));
        } else {
            Archive archive = new Archive(file, readAll(file, in));
            if (archive.names().stream().anyMatch(name -> name.matches("(?i)/?(xl[/\\\\].*|.*workbook\\.xml)"))) {
                return Workbook.open(file, archive, format, wanted, notes);
            }
            for (String name : archive.names()) {
                if (name.endsWith(".npy")) {
                    String variable = name.substring(0, name.length() - ".npy".length());
                    variables.addAll(NumpyArray.read(file, variable, archive.unpack(name)));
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

    private static List<Variable> matVariables(String file, byte[] bytes) {
        if (!Mat4File.starts(bytes)) {
            try {
                boolean hdf5 = isHdf5(new String(bytes, 0, Math.min(10, bytes.length), StandardCharsets.ISO_8859_1));
                return MatVariables.of(hdf5 ? Hdf5File.read(file, bytes) : Mat5File.read(file, bytes));
            } catch (OutOfMemoryError e) {
                // The libraries size some arrays by lengths in the file, so a wrong length asks for one huge array.
                throw new BadInputException(
                        file + " needs more memory than Java may use, or states a wrong length. Save only the"
                                + " variables that are needed, or allow more, as in ZONOREACH_OPTS=-Xmx8g.",
                        e);
            }
        }
        Set<String> texts = new HashSet<>();
        Map<String, MatValue> matrices = Mat4File.read(file, bytes, texts);
        List<Variable> signals = ModelicaResult.signals(file, matrices);
        matrices.keySet().removeAll(texts);
        return signals.isEmpty() ? MatVariables.of(matrices) : signals;
    }

    private static boolean isHdf5(String signature) {
        return signature.startsWith("MATLAB 7.3") || signature.startsWith("\u0089HDF");
    }

    /** If memory runs out it counts on, because more memory is no mend for a file that passes the limit. */
    private static byte[] readAll(String file, InputStream in) throws IOException {
        BoundedInputStream counted =
                BoundedInputStream.builder().setInputStream(in).get();
        try {
            byte[] bytes = counted.readNBytes(LogLimits.BINARY_BYTES);
            requireEnd(file, in, 0);
            return bytes;
        } catch (OutOfMemoryError e) {
            requireEnd(file, in, LogLimits.BINARY_BYTES - counted.getCount());
            throw e;
        }
    }

    private static void requireEnd(String file, InputStream in, long room) throws IOException {
        byte[] scrap = new byte[PEEKED_BYTES];
        long left = room;
        for (int count = in.read(scrap); count >= 0; count = in.read(scrap)) {
            left -= count;
            if (left < 0) {
                throw LogLimits.tooLarge(file, LogLimits.BINARY_BYTES);
            }
        }
    }

    /** Throws a complaint of our own or an interruption, if a library has wrapped one. */
    static void passOn(Throwable thrown) {
        for (Throwable inner = thrown; inner != null; inner = inner.getCause()) {
            if (inner instanceof BadInputException || inner instanceof CancellationException) {
                throw (RuntimeException) inner;
            }
        }
    }

    /** For whatever a library throws at a file that breaks its format. */
    static BadInputException damaged(String file, String kind, Throwable cause) {
        passOn(cause);
        return new BadInputException(
                file + " is a damaged or incomplete " + kind + " file. Copy or save it again.", cause);
    }
}
