package org.zonoreach.app.internal.log.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.Declared;
import org.zonoreach.app.internal.log.table.Format;

/**
 * Reads NumPy's .npy format, versions 1 to 3: a signature, a Python dictionary with the type, order and shape, and the
 * raw values. Pickled objects are never touched.
 */
final class NumpyArray {
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]*+)\\)");
    private static final int LONGEST_HEADER = 1 << 20;
    private static final String SAVE_NUMBERS = "Save real numbers, as with array.astype(float).";

    private NumpyArray() {}

    /** The array as one variable, or as one for each named field. */
    static List<Variable> read(String file, String name, byte[] bytes) {
        try {
            return parse(name, bytes);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw BinaryTables.damaged(file, "NumPy", e);
        }
    }

    /** Refuses an array with too many rows from the start of its file alone, before memory is spent on it. */
    static void requireSize(String file, byte[] start) {
        Matcher shape = SHAPE.matcher(new String(start, StandardCharsets.ISO_8859_1));
        for (String side : shape.find() ? shape.group(1).split("\\D+", -1) : new String[0]) {
            LogLimits.requireSize(file, side.isEmpty() ? 0 : (long) Double.parseDouble(side), 1);
        }
    }

    private static List<Variable> parse(String name, byte[] bytes) {
        require(bytes.length >= 12 && bytes[0] == (byte) 0x93 && bytes[6] >= 1 && bytes[6] <= 3);
        ByteBuffer lengths = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int headerStart = bytes[6] == 1 ? 10 : 12;
        int headerLength = bytes[6] == 1 ? Short.toUnsignedInt(lengths.getShort(8)) : lengths.getInt(8);
        require(headerLength >= 0 && headerLength <= bytes.length - headerStart);
        if (headerLength > LONGEST_HEADER) {
            return List.of(
                    Variable.unreadable(name, "passes the limit of 1 MiB for the names of its fields. Save fewer."));
        }
        String header = new String(
                bytes, headerStart, headerLength, bytes[6] == 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
        List<Integer> shape = shape(header);
        NumpyType type = new NumpyType(header);
        if (type.isTooDeep()) {
            return List.of(Variable.unreadable(
                    name, "passes the limit of " + LogLimits.NESTING + " levels of nesting. " + SAVE_NUMBERS));
        }
        if (type.fields().stream().anyMatch(field -> field.kind() == 'O')) {
            return List.of(Variable.unreadable(name, "holds Python objects. " + SAVE_NUMBERS));
        }
        if (shape.size() > 2) {
            return List.of(Variable.unreadable(
                    name, "has " + shape.size() + " dimensions. Save each trajectory as a matrix in its own file."));
        }
        int rows = shape.isEmpty() ? 1 : shape.get(0);
        int columns = shape.size() < 2 ? 1 : shape.get(1);
        long stride = type.size();
        int start = headerStart + headerLength;
        require(Math.multiplyExact((long) rows * columns, stride) <= bytes.length - start);
        boolean byColumn = header.matches("(?s).*'fortran_order': *True.*");
        List<Variable> variables = new ArrayList<>();
        for (NumpyType.Field field : type.fields()) {
            String fullName =
                    name.isEmpty() || field.name().isEmpty() ? name + field.name() : name + "." + field.name();
            ByteBuffer data = ByteBuffer.wrap(bytes).order(field.order());
            long first = start + field.offset();
            if (!field.isNumeric() || (field.count() != 1 && columns != 1)) {
                // A field of text is no signal, and needs no mention.
                boolean silent =
                        "USV".indexOf(field.kind()) >= 0 && !field.name().isEmpty();
                variables.add(Variable.unreadable(
                        fullName, silent ? "" : "is of a type that cannot be read. " + SAVE_NUMBERS));
            } else if (field.count() == 1) {
                Variable.Entries entries = (row, column) -> field.get(
                        data, (int) (first + stride * (byColumn ? column * rows + row : row * columns + column)));
                variables.add(Variable.of(fullName, new Variable.Matrix(rows, columns, entries, field.isSingle())));
            } else {
                Variable.Entries entries =
                        (row, column) -> field.get(data, (int) (first + stride * row + (long) field.size() * column));
                List<Variable.Matrix> vectors =
                        List.of(new Variable.Matrix(rows, field.count(), entries, field.isSingle()));
                variables.add(new Variable(fullName, Declared.NOTHING, vectors, Format.Samples.ROWS, ""));
            }
        }
        return variables;
    }

    /** Sides of length 1 are left out of an array with more than two. */
    private static List<Integer> shape(String header) {
        Matcher shape = SHAPE.matcher(header);
        require(shape.find());
        List<Integer> sides = new ArrayList<>();
        for (String side : shape.group(1).replace("L", "").split(",", -1)) {
            if (!side.isBlank()) {
                sides.add(Integer.parseInt(side.strip()));
            }
        }
        if (sides.size() > 2) {
            sides.removeIf(side -> side == 1);
        }
        return sides;
    }

    static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new IllegalArgumentException("not a well-formed array");
        }
    }
}
