package org.zonoreach.app.internal.log.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads NumPy's .npy format, versions 1 to 3: a signature, a Python dictionary with the type, order and shape, and the
 * raw values. Pickled objects are never touched.
 */
final class NumpyArray {
    private static final String TYPE = "'([<>|=])([A-Za-z])(\\d{0,6})(\\[\\w+])?'";
    private static final Pattern PLAIN = Pattern.compile("'descr': *" + TYPE);
    private static final Pattern FIELD = Pattern.compile("\\G[ ,]*+\\('([^']*+)', *" + TYPE + "\\)");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]*+)\\)");
    private static final String SAVE_NUMBERS = "Save real numbers, as with array.astype(float).";

    /** One value of each record: the whole of it, unless the array has named fields. */
    private record Field(String name, ByteOrder order, char kind, int size, long offset) {
        boolean isNumeric() {
            return kind == 'f'
                    ? size == 4 || size == 8
                    : "iubMm".indexOf(kind) >= 0 && Integer.bitCount(size) == 1 && size <= 8;
        }

        double get(ByteBuffer data, int at) {
            if (kind == 'f') {
                return size == 4 ? data.getFloat(at) : data.getDouble(at);
            }
            long signed = size == 1
                    ? data.get(at)
                    : size == 2 ? data.getShort(at) : size == 4 ? data.getInt(at) : data.getLong(at);
            if (signed == Long.MIN_VALUE && (kind == 'M' || kind == 'm')) {
                return Double.NaN;
            }
            return kind == 'u' && signed < 0 ? signed + Math.scalb(1.0, 8 * size) : (double) signed;
        }
    }

    private NumpyArray() {}

    /** The array as one variable, or as one for each named field. */
    static List<Variable> read(String file, String name, byte[] bytes) {
        try {
            return parse(name, bytes);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw BinaryTables.damaged(file, "NumPy", e);
        }
    }

    private static List<Variable> parse(String name, byte[] bytes) {
        require(bytes.length >= 12 && bytes[0] == (byte) 0x93 && bytes[6] >= 1 && bytes[6] <= 3);
        ByteBuffer lengths = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int headerStart = bytes[6] == 1 ? 10 : 12;
        int headerLength = bytes[6] == 1 ? Short.toUnsignedInt(lengths.getShort(8)) : lengths.getInt(8);
        require(headerLength >= 0 && headerLength <= Math.min(1 << 20, bytes.length - headerStart));
        String header = new String(
                bytes, headerStart, headerLength, bytes[6] == 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
        List<Integer> shape = shape(header);
        List<Field> fields = fields(header);
        if (fields.isEmpty() || fields.stream().anyMatch(field -> field.kind() == 'O')) {
            return List.of(Variable.unreadable(name, "holds Python objects or nested records. " + SAVE_NUMBERS));
        }
        if (shape.size() > 2) {
            return List.of(Variable.unreadable(
                    name, "has " + shape.size() + " dimensions. Save each trajectory as a matrix in its own file."));
        }
        int rows = shape.isEmpty() ? 1 : shape.get(0);
        int columns = shape.size() < 2 ? 1 : shape.get(1);
        Field last = fields.get(fields.size() - 1);
        long stride = last.offset() + last.size();
        int start = headerStart + headerLength;
        require(Math.multiplyExact((long) rows * columns, stride) <= bytes.length - start);
        boolean byColumn = header.matches("(?s).*'fortran_order': *True.*");
        List<Variable> variables = new ArrayList<>();
        for (Field field : fields) {
            String fullName =
                    name.isEmpty() || field.name().isEmpty() ? name + field.name() : name + "." + field.name();
            ByteBuffer data = ByteBuffer.wrap(bytes).order(field.order());
            Variable.Entries entries = (row, column) -> field.get(data, (int)
                    (start + field.offset() + stride * (byColumn ? column * rows + row : row * columns + column)));
            variables.add(
                    field.isNumeric()
                            ? Variable.of(
                                    fullName,
                                    new Variable.Matrix(
                                            rows, columns, entries, field.kind() == 'f' && field.size() == 4))
                            : Variable.unreadable(fullName, "is of a type that cannot be read. " + SAVE_NUMBERS));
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

    /** Empty if the type is more than a flat list of fields. */
    private static List<Field> fields(String header) {
        Matcher plain = PLAIN.matcher(header);
        if (plain.find()) {
            return List.of(field("", plain, 1, 0));
        }
        int start = header.indexOf("'descr': [");
        require(start >= 0);
        String list = header.substring(start + "'descr': [".length());
        Matcher next = FIELD.matcher(list);
        List<Field> fields = new ArrayList<>();
        long offset = 0;
        int end = 0;
        while (next.find()) {
            Field field = field(next.group(1), next, 2, offset);
            fields.add(field);
            offset += field.size();
            end = next.end();
        }
        return list.startsWith("]", end) ? fields : List.of();
    }

    private static Field field(String name, Matcher type, int group, long offset) {
        char kind = type.group(group + 1).charAt(0);
        int count = type.group(group + 2).isEmpty() ? 0 : Integer.parseInt(type.group(group + 2));
        ByteOrder order = type.group(group).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new Field(name, order, kind, kind == 'U' ? 4 * count : count, offset);
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new IllegalArgumentException("not a well-formed array");
        }
    }
}
