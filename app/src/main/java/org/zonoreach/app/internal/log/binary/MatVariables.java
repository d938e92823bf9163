package org.zonoreach.app.internal.log.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.LogLimits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** The matrices of a MAT file of version 5 to 7, with those in structs named as MATLAB does: {@code log.x}. */
final class MatVariables implements BufferAllocator {
    /** Deflate packs no more than about a thousand bytes into one. */
    private static final int BEST_PACKING = 1100;

    private final String file;
    private final int packedBytes;
    private final List<Variable> variables = new ArrayList<>();
    private long allocated;
    private int depth;

    private MatVariables(String file, int packedBytes) {
        this.file = file;
        this.packedBytes = packedBytes;
    }

    static List<Variable> read(String file, byte[] bytes) {
        MatVariables found = new MatVariables(file, bytes.length);
        try (Source source = Sources.wrap(bytes)) {
            for (MatFile.Entry entry : found.new BoundedReader(source).readMat().getEntries()) {
                found.add(entry.getName(), entry.getValue());
            }
        } catch (IOException | RuntimeException e) {
            throw BinaryTables.damaged(file, "MAT", e);
        } catch (OutOfMemoryError e) {
            // The library sizes some arrays by lengths in the file, so a damaged length asks for one huge array.
            throw new BadInputException(
                    file
                            + " is damaged, or needs more memory than Java may use. Save only the variables that are needed.",
                    e);
        }
        return found.variables;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
        spend(bytes);
        return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
        // The buffers are on the heap.
    }

    private void spend(double bytes) {
        if (bytes > (double) BEST_PACKING * packedBytes) {
            throw new IllegalArgumentException("a length that the file cannot hold");
        }
        if (bytes > LogLimits.BINARY_BYTES - allocated) {
            throw LogLimits.tooLarge(file, LogLimits.BINARY_BYTES);
        }
        allocated += (long) Math.max(0, bytes);
    }

    private void add(String name, Array array) {
        if (array instanceof Struct struct && struct.getNumElements() == 1) {
            for (String field : struct.getFieldNames()) {
                add(name + "." + field, struct.get(field));
            }
        } else if (array instanceof Matrix matrix && !matrix.isComplex() && matrix.getType() != MatlabType.Sparse) {
            variables.add(matrix(name, matrix));
        } else {
            variables.add(Variable.unreadable(
                    name,
                    "is not a plain matrix of real numbers. Save one: table2array converts a table, a timeseries has"
                            + " its Data, and each trajectory of a cell array goes in a file of its own."));
        }
    }

    /** Sides of length 1 are left out, as squeeze does for the n x 1 x T signals that Simulink logs. */
    private static Variable matrix(String name, Matrix matrix) {
        int[] sides = Arrays.stream(matrix.getDimensions())
                .filter(side -> side != 1 || matrix.getNumDimensions() == 2)
                .toArray();
        if (sides.length > 2) {
            return Variable.unreadable(
                    name, "has " + sides.length + " dimensions. Save each trajectory as a matrix in its own file.");
        }
        int rows = sides.length > 0 ? sides[0] : 1;
        int columns = sides.length > 1 ? sides[1] : 1;
        if (rows > 0 && columns > 0) {
            // Fails now, as a damaged file, if there are fewer values than the sides promise.
            matrix.getDouble(Math.multiplyExact(rows, columns) - 1);
        }
        return Variable.of(
                name,
                new Variable.Matrix(
                        rows,
                        columns,
                        (row, column) -> matrix.getDouble(column * rows + row),
                        matrix.getType() == MatlabType.Single));
    }

    /** The library's reader, held to the limits on nesting and unpacked size. */
    private final class BoundedReader extends Mat5Reader {
        private static final int BYTES_PER_ELEMENT = 8;

        BoundedReader(Source source) {
            super(source);
            setBufferAllocator(MatVariables.this);
            disableSubsystemProcessing();
        }

        @Override
        protected Mat5Reader createChildReader(Source child) {
            return new BoundedReader(child);
        }

        @Override
        protected Mat5Tag readTagWithExpectedType(Mat5Type type) throws IOException {
            Mat5Tag tag = super.readTagWithExpectedType(type);
            if (type != Mat5Type.Matrix) {
                spend(tag.getNumBytes());
            }
            return tag;
        }

        @Override
        protected Array readNestedArray() throws IOException {
            if (++depth > LogLimits.NESTING) {
                throw LogLimits.passed(file, LogLimits.NESTING, "levels of nesting");
            }
            Array array = super.readNestedArray();
            depth--;
            return array;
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
