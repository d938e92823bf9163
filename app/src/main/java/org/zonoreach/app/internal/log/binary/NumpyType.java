package org.zonoreach.app.internal.log.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zonoreach.app.internal.log.files.LogLimits;

/** The type of a NumPy array's elements: one number, or a record whose fields may be vectors or records. */
final class NumpyType {
    private static final Pattern START = Pattern.compile("'descr': *");
    private static final Pattern SCALAR = Pattern.compile("'([<>|=])([A-Za-z])(\\d{0,6})(\\[\\w+])?'");
    private static final Pattern OPEN = Pattern.compile("\\[");
    private static final Pattern CLOSE = Pattern.compile("[ ,]*+]");
    private static final String QUOTED = "u?(?:'[^']*+'|\"[^\"]*+\")";
    /** The name of a field may come in a pair with a title. */
    private static final Pattern NAME = Pattern.compile("[ ,]*+\\((?:\\(" + QUOTED + ", *)?(" + QUOTED + ")\\)?, *");

    private static final Pattern END = Pattern.compile("(?:, *\\(([\\d, L]*+)\\))?\\)");

    /** {@code count} values of {@code size} bytes each, at {@code offset} in every element. */
    record Field(String name, ByteOrder order, char kind, int size, int count, long offset) {
        boolean isNumeric() {
            return kind == 'f'
                    ? size == 4 || size == 8
                    : "iubMm".indexOf(kind) >= 0 && Integer.bitCount(size) == 1 && size <= 8;
        }

        boolean isSingle() {
            return kind == 'f' && size == 4;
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

    private final String header;
    private final Matcher next;
    private final List<Field> fields = new ArrayList<>();
    private int at;
    private long size;
    private boolean tooDeep;

    /** @throws IllegalArgumentException if the header states no well-formed type */
    NumpyType(String header) {
        this.header = header;
        next = START.matcher(header);
        NumpyArray.require(next.find());
        at = next.end();
        read("", 0);
    }

    /** Those of nested records too, named as {@code pose.x}. An array of plain numbers has one, without a name. */
    List<Field> fields() {
        return fields;
    }

    /** Of one element, in bytes. */
    long size() {
        return size;
    }

    boolean isTooDeep() {
        return tooDeep;
    }

    private void read(String name, int level) {
        if (take(SCALAR)) {
            char kind = next.group(2).charAt(0);
            int bytes = (next.group(3).isEmpty() ? 0 : Integer.parseInt(next.group(3))) * (kind == 'U' ? 4 : 1);
            ByteOrder order = next.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            boolean padding = kind == 'V' && level > 0 && (name.isEmpty() || name.endsWith("."));
            if (!padding) {
                fields.add(new Field(name, order, kind, bytes, 1, size));
            }
            size += bytes;
            return;
        }
        NumpyArray.require(take(OPEN));
        tooDeep = level >= LogLimits.NESTING;
        while (!tooDeep && !take(CLOSE)) {
            NumpyArray.require(take(NAME));
            String quoted = next.group(1);
            String own = quoted.substring(quoted.charAt(0) == 'u' ? 2 : 1, quoted.length() - 1);
            int first = fields.size();
            long offset = size;
            read(name.isEmpty() ? own : name + "." + own, level + 1);
            if (!tooDeep) {
                NumpyArray.require(take(END));
                repeat(first, offset, next.group(1) == null ? "" : next.group(1));
            }
        }
    }

    /** Applies a field's shape. A repeated record keeps its room, but is not read. */
    private void repeat(int first, long offset, String shape) {
        int count = 1;
        for (String side : shape.split("\\D+", -1)) {
            count = Math.multiplyExact(count, side.isEmpty() ? 1 : Integer.parseInt(side));
        }
        for (int i = first; i < fields.size() && count != 1; i++) {
            Field field = fields.get(i);
            boolean fills = (long) field.size() * field.count() == size - offset;
            char kind = fills || field.kind() == 'O' ? field.kind() : '?';
            fields.set(
                    i,
                    new Field(
                            field.name(),
                            field.order(),
                            kind,
                            field.size(),
                            Math.multiplyExact(field.count(), count),
                            field.offset()));
        }
        size = Math.addExact(offset, Math.multiplyExact(size - offset, count));
    }

    private boolean take(Pattern pattern) {
        boolean found = next.usePattern(pattern).region(at, header.length()).lookingAt();
        at = found ? next.end() : at;
        return found;
    }
}
