package org.zonoreach.app.internal.log.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.LogLimits;

/** Reads a MAT file of version 4: a row of matrices, each five whole numbers, a name and the raw values. */
final class Mat4File {
    private static final int HEADER_BYTES = 20;
    private static final int LONGEST_NAME = 4096;
    /** By the tens of the type: double, single, 32-bit, 16-bit, unsigned 16-bit and unsigned 8-bit. */
    private static final int[] VALUE_BYTES = {8, 4, 4, 2, 2, 1};

    private static final int SPARSE = 2;

    private Mat4File() {}

    /** The format has no signature, but no text starts as its header does. */
    static boolean starts(byte[] bytes) {
        return header(bytes, 0).isPresent();
    }

    /** Characters are given as their codes: {@code texts} is told which matrices hold them. */
    static Map<String, MatValue> read(String file, byte[] bytes, Set<String> texts) {
        Map<String, MatValue> variables = new LinkedHashMap<>();
        int at = 0;
        while (at < bytes.length) {
            ByteBuffer data = header(bytes, at).orElseThrow(() -> damaged(file));
            int type = data.getInt(at);
            int[] sides = {data.getInt(at + 4), data.getInt(at + 8)};
            boolean complex = data.getInt(at + 12) == 1;
            int start = at + HEADER_BYTES + data.getInt(at + 16);
            int precision = type / 10 % 10;
            double size = (double) sides[0] * sides[1] * VALUE_BYTES[precision] * (complex ? 2 : 1);
            if (size > bytes.length - start) {
                throw damaged(file);
            }
            String name =
                    new String(bytes, at + HEADER_BYTES, start - at - HEADER_BYTES, StandardCharsets.UTF_8).trim();
            variables.put(
                    name,
                    complex || type % 10 == SPARSE
                            ? MatValue.Unreadable.ofClass(complex ? "complex" : "sparse")
                            : new MatValue.Numbers(
                                    sides,
                                    i -> value(data, start + i * VALUE_BYTES[precision], precision),
                                    precision == 1));
            if (type % 10 == 1) {
                texts.add(name);
            }
            LogLimits.requireSize(file, 0, variables.size());
            at = start + (int) size;
        }
        return variables;
    }

    /** The bytes in the order of the header at {@code at}, if there is one. Its type's thousands give that order. */
    private static Optional<ByteBuffer> header(byte[] bytes, int at) {
        if (bytes.length - at < HEADER_BYTES) {
            return Optional.empty();
        }
        ByteBuffer data = ByteBuffer.wrap(bytes);
        boolean bigEndian = data.getInt(at) / 1000 == 1;
        int type = bigEndian
                ? data.getInt(at) - 1000
                : data.order(ByteOrder.LITTLE_ENDIAN).getInt(at);
        boolean fits = type >= 0
                && type / 10 < VALUE_BYTES.length
                && type % 10 <= SPARSE
                && data.getInt(at + 4) >= 0
                && data.getInt(at + 8) >= 0
                && data.getInt(at + 12) >>> 1 == 0
                && data.getInt(at + 16) > 1
                && data.getInt(at + 16) <= LONGEST_NAME;
        return fits ? Optional.of(data) : Optional.empty();
    }

    private static double value(ByteBuffer data, int at, int precision) {
        return switch (precision) {
            case 0 -> data.getDouble(at);
            case 1 -> data.getFloat(at);
            case 2 -> data.getInt(at);
            case 3 -> data.getShort(at);
            case 4 -> data.getChar(at);
            default -> Byte.toUnsignedInt(data.get(at));
        };
    }

    private static BadInputException damaged(String file) {
        return BinaryTables.damaged(file, "MAT", new IOException("a matrix does not fit the file"));
    }
}
