package org.zonoreach.app.internal.log.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.log.files.LogLimits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Subsystem;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.ObjectStruct;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Reads a MAT file of version 5 to 7, a variable at a time, so that one which the library rejects costs no other. */
final class Mat5File implements BufferAllocator {
    private static final int HEADER_BYTES = 128;
    private static final int SUBSYSTEM_AT = 116;
    private static final int TAG_BYTES = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    /** Deflate packs no more than about a thousand bytes into one. */
    static final int BEST_PACKING = 1100;

    private final String file;
    private final byte[] bytes;
    private final Map<String, MatValue> variables = new LinkedHashMap<>();
    /** The empty arrays that stand for nested values which could not be read. */
    private final IdentityHashMap<Array, MatValue> failures = new IdentityHashMap<>();

    private long allocated;
    private int depth;
    private boolean lacksIddata;
    private Mat5Reader.@Nullable EntryHeader lastHeader;

    private Mat5File(String file, byte[] bytes) {
        this.file = file;
        this.bytes = bytes;
    }

    static Map<String, MatValue> read(String file, byte[] bytes) {
        Mat5File mat = new Mat5File(file, bytes);
        mat.readEach();
        if (mat.lacksIddata) {
            mat.readObjects();
        }
        return mat.variables;
    }

    private void readEach() {
        requireIntact(bytes.length >= HEADER_BYTES);
        ByteBuffer tags = ByteBuffer.wrap(bytes)
                .order(bytes[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        long subsystem = tags.getLong(SUBSYSTEM_AT);
        int at = HEADER_BYTES;
        while (at <= bytes.length - TAG_BYTES && tags.getLong(at) != 0) {
            int type = tags.getInt(at);
            int length = tags.getInt(at + 4);
            requireIntact(
                    (type == MATRIX || type == COMPRESSED) && length >= 0 && length <= bytes.length - at - TAG_BYTES);
            if (at != subsystem) {
                readOne(at, TAG_BYTES + length, type == COMPRESSED);
            }
            at += TAG_BYTES + length;
        }
    }

    /** Hands the library a file that holds this variable alone. */
    private void readOne(int at, int length, boolean compressed) {
        byte[] alone = new byte[HEADER_BYTES + length];
        System.arraycopy(bytes, 0, alone, 0, HEADER_BYTES);
        Arrays.fill(alone, SUBSYSTEM_AT, SUBSYSTEM_AT + Long.BYTES, (byte) 0);
        System.arraycopy(bytes, at, alone, HEADER_BYTES, length);
        lastHeader = null;
        depth = 0;
        try {
            readAll(alone, false);
        } catch (IOException | RuntimeException e) {
            BinaryTables.passOn(e);
            Mat5Reader.EntryHeader header = lastHeader;
            MatValue fault = compressed && !inflates(at, length)
                    ? new MatValue.Unreadable("is damaged. Copy or save the file again.")
                    : MatValue.Unreadable.ofClass(header == null ? "object" : className(header.getType()));
            variables.put(header == null ? "variable " + (variables.size() + 1) : header.getName(), fault);
        }
    }

    /** Newer releases keep the properties of all objects together at the end of the file. */
    private void readObjects() {
        try {
            allocated = 0;
            depth = 0;
            if (subsystemIsWithinLimits()) {
                allocated = 0;
                readAll(bytes, true);
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            // The objects stay named as unreadable, and the other variables stay as they were read.
        }
    }

    /** The library reads that part with a reader of its own, which trusts every length, so ours goes first. */
    private boolean subsystemIsWithinLimits() throws IOException {
        MatFile.Entry entry = new BoundedReader(Sources.wrap(bytes))
                .disableSubsystemProcessing()
                .readMat()
                .getSubsystem();
        if (entry == null || !(entry.getValue() instanceof Mat5Subsystem subsystem)) {
            return false;
        }
        int before = failures.size();
        new BoundedReader(Sources.wrap(subsystem.getBuffer()))
                .setReducedHeader(true)
                .disableSubsystemProcessing()
                .readMat();
        return failures.size() == before;
    }

    private void readAll(byte[] content, boolean objects) throws IOException {
        try (Source source = Sources.wrap(content)) {
            Mat5Reader reader = new BoundedReader(source);
            for (MatFile.Entry entry : (objects ? reader : reader.disableSubsystemProcessing())
                    .readMat()
                    .getEntries()) {
                variables.put(entry.getName(), value(entry.getValue(), 0));
            }
        }
    }

    private boolean inflates(int at, int length) {
        try (InputStream in =
                new InflaterInputStream(new ByteArrayInputStream(bytes, at + TAG_BYTES, length - TAG_BYTES))) {
            return in.skip(LogLimits.BINARY_BYTES) >= 0;
        } catch (IOException e) {
            return false;
        }
    }

    private void requireIntact(boolean intact) {
        if (!intact) {
            throw BinaryTables.damaged(file, "MAT", new IOException("a variable does not fit the file"));
        }
    }

    private MatValue value(Array array, int level) {
        MatValue failure = failures.get(array);
        // Objects may share their parts, so that a small file describes a huge tree.
        spend(Long.BYTES);
        if (failure != null || level > LogLimits.NESTING) {
            return failure != null ? failure : MatValue.Unreadable.tooDeep();
        }
        String className = array instanceof ObjectStruct object
                ? object.getClassName()
                : array instanceof Opaque opaque ? opaque.getClassName() : "";
        if (array instanceof Opaque
                && !(className.equals("iddata")
                        && array instanceof Struct object
                        && !object.getFieldNames().isEmpty())) {
            lacksIddata |= className.equals("iddata");
            return MatValue.Unreadable.ofClass(className);
        }
        if (array instanceof Struct struct) {
            List<Map<String, MatValue>> elements = new ArrayList<>();
            for (int i = 0;
                    i < struct.getNumElements() && !struct.getFieldNames().isEmpty();
                    i++) {
                Map<String, MatValue> fields = new LinkedHashMap<>();
                for (String field : struct.getFieldNames()) {
                    fields.put(field, value(struct.get(field, i), level + 1));
                }
                elements.add(fields);
            }
            return new MatValue.Structs(className, elements);
        }
        if (array instanceof Cell cell) {
            return new MatValue.CellArray(IntStream.range(0, cell.getNumElements())
                    .mapToObj(i -> value(cell.get(i), level + 1))
                    .toList());
        }
        if (array instanceof Char text) {
            return new MatValue.Text(text.getNumElements() == 0 || text.getNumDimensions() > 2 ? "" : text.getRow(0));
        }
        return array instanceof Matrix matrix && matrix.getType() != MatlabType.Sparse
                ? numbers(matrix)
                : MatValue.Unreadable.ofClass(className(array.getType()));
    }

    private static MatValue numbers(Matrix matrix) {
        if (matrix.isComplex()) {
            return MatValue.Unreadable.ofClass("complex");
        }
        MatValue.Numbers numbers =
                new MatValue.Numbers(matrix.getDimensions(), matrix::getDouble, matrix.getType() == MatlabType.Single);
        if (Arrays.stream(numbers.sides()).anyMatch(side -> side < 0)) {
            throw new IllegalArgumentException("a negative side");
        }
        if (numbers.count() > 0) {
            // Fails now if there are fewer values than the sides promise.
            matrix.getDouble(numbers.count() - 1);
        }
        return numbers;
    }

    private static String className(MatlabType type) {
        return type == MatlabType.Function ? "function_handle" : type.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public ByteBuffer allocate(int size) {
        spend(size);
        return ByteBuffer.allocate(size);
    }

    @Override
    public void release(ByteBuffer buffer) {
        // The buffers are on the heap.
    }

    private void spend(double size) {
        if (size > (double) BEST_PACKING * bytes.length - allocated) {
            throw new IllegalArgumentException("a length that the file cannot hold");
        }
        if (size > LogLimits.BINARY_BYTES - allocated) {
            throw LogLimits.tooLarge(file, LogLimits.BINARY_BYTES);
        }
        allocated += (long) Math.max(0, size);
    }

    /** The library's reader, held to the limits on nesting and unpacked size, and passing over what it cannot read. */
    private final class BoundedReader extends Mat5Reader {
        private static final int BYTES_PER_ELEMENT = 8;

        /** Where the array at each level of nesting ends. */
        private final long[] ends = new long[LogLimits.NESTING + 2];

        BoundedReader(Source source) {
            super(source);
            setBufferAllocator(Mat5File.this);
            setEntryFilter(header -> {
                lastHeader = header;
                return true;
            });
        }

        @Override
        protected Mat5Reader createChildReader(Source child) {
            BoundedReader reader = new BoundedReader(child);
            reader.mcos = mcos;
            return reader;
        }

        @Override
        protected Mat5Tag readTagWithExpectedType(Mat5Type type) throws IOException {
            Mat5Tag tag = super.readTagWithExpectedType(type);
            if (type == Mat5Type.Matrix) {
                ends[depth] = source.getPosition() + tag.getNumBytes();
            } else {
                spend(tag.getNumBytes());
            }
            return tag;
        }

        @Override
        protected Array readNestedArray() throws IOException {
            int level = ++depth;
            ends[level] = -1;
            try {
                if (level > LogLimits.NESTING) {
                    readTagWithExpectedType(Mat5Type.Matrix);
                    return passOver(level, MatValue.Unreadable.tooDeep());
                }
                return super.readNestedArray();
            } catch (IOException | RuntimeException e) {
                BinaryTables.passOn(e);
                return passOver(
                        level,
                        new MatValue.Unreadable(
                                "is of a class that is not read, such as a sparse logical. If it holds samples, convert it in MATLAB and save the result: data = double(full($NAME));"));
            } finally {
                depth--;
            }
        }

        private Array passOver(int level, MatValue fault) throws IOException {
            if (ends[level] < source.getPosition()) {
                throw new IOException("an array runs past its end");
            }
            source.skip(ends[level] - source.getPosition());
            Array standIn = Mat5.newMatrix(0, 0);
            failures.put(standIn, fault);
            return standIn;
        }

        @Override
        protected Array readCell(EntryHeader header) throws IOException {
            spend((double) header.getNumElements() * BYTES_PER_ELEMENT);
            return super.readCell(header);
        }

        @Override
        protected Array[][] readValues(EntryHeader header, int fields, String[] names) throws IOException {
            spend((double) header.getNumElements() * fields * BYTES_PER_ELEMENT);
            return super.readValues(header, fields, names);
        }
    }
}
