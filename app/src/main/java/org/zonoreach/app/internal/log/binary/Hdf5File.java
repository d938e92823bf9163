package org.zonoreach.app.internal.log.binary;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.lang.reflect.Array;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.zonoreach.app.internal.log.files.LogLimits;

/**
 * Reads an HDF5 file, and in it the marks by which a MAT file of version 7.3 gives classes, cells and struct arrays.
 * Links are never followed, so nothing outside the file is read.
 */
final class Hdf5File {
    private static final int MOST_NODES = 1_000_000;

    private final String file;
    private final HdfFile hdf;
    private final boolean matlab;
    private long room = LogLimits.BINARY_BYTES;
    private int nodes;

    private Hdf5File(String file, HdfFile hdf, boolean matlab) {
        this.file = file;
        this.hdf = hdf;
        this.matlab = matlab;
    }

    static Map<String, MatValue> read(String file, byte[] bytes) {
        try (HdfFile hdf = new HdfFile(new SeekableInMemoryByteChannel(bytes), URI.create("memory:/log"))) {
            return new Hdf5File(file, hdf, bytes[0] == 'M').members(hdf, 0);
        } catch (RuntimeException | StackOverflowError e) {
            throw BinaryTables.damaged(file, bytes[0] == 'M' ? "MAT" : "HDF5", e);
        }
    }

    private Map<String, MatValue> members(Group group, int level) {
        Map<String, MatValue> members = new LinkedHashMap<>();
        for (Node node : group) {
            if (!node.isLink() && !node.getName().startsWith("#")) {
                members.put(node.getName(), value(() -> node, level));
            }
        }
        return members;
    }

    private MatValue value(Supplier<Node> finding, int level) {
        if (++nodes > MOST_NODES) {
            throw LogLimits.passed(file, MOST_NODES, "arrays");
        }
        if (level > LogLimits.NESTING) {
            return MatValue.Unreadable.tooDeep();
        }
        try {
            return value(finding.get(), level);
        } catch (RuntimeException | NoClassDefFoundError e) {
            BinaryTables.passOn(e);
            return new MatValue.Unreadable("is stored in a way that is not read. Save it again"
                    + (matlab ? " with save(..., '-v7')." : " as a plain array of numbers."));
        }
    }

    private MatValue value(Node node, int level) {
        String className = className(node);
        if (node.getAttribute("MATLAB_sparse") != null) {
            return MatValue.Unreadable.ofClass("sparse");
        }
        if (node instanceof Group group) {
            return new MatValue.Structs(className.equals("struct") ? "" : className, structs(group, level));
        }
        Dataset dataset = (Dataset) node;
        if (node.getAttribute("MATLAB_empty") != null || dataset.isEmpty()) {
            return className.equals("char") ? new MatValue.Text("") : new MatValue.Numbers(new int[2], i -> 0, false);
        }
        if (node.getAttribute("MATLAB_object_decode") != null || (matlab && dataset.isCompound())) {
            return MatValue.Unreadable.ofClass(dataset.isCompound() ? "complex" : className);
        }
        if (dataset.getSizeInBytes() < 0 || dataset.getSizeInBytes() > room) {
            return new MatValue.Unreadable(
                    "passes the limit of 1,024 MiB for a file, unpacked. Save a part of the data.");
        }
        if (dataset.getSizeInBytes() > Mat5File.BEST_PACKING * hdf.size()) {
            throw new IllegalArgumentException("a length that the file cannot hold");
        }
        room -= dataset.getSizeInBytes();
        if (className.equals("cell")) {
            return new MatValue.CellArray(referenced(dataset, level));
        }
        if (dataset.isScalar()) {
            Object scalar = dataset.getData();
            return scalar instanceof Number number
                    ? new MatValue.Numbers(new int[] {1, 1}, i -> number.doubleValue(), false)
                    : new MatValue.Text(String.valueOf(scalar));
        }
        if (dataset.isCompound()) {
            Map<String, MatValue> fields = new LinkedHashMap<>();
            ((Map<?, ?>) dataset.getData())
                    .forEach((name, column) ->
                            fields.put(String.valueOf(name), numbers(column, dataset.getDimensions())));
            return new MatValue.Structs("", List.of(fields));
        }
        MatValue numbers = numbers(dataset.getDataFlat(), dataset.getDimensions());
        return className.equals("char") && numbers instanceof MatValue.Numbers codes ? text(codes) : numbers;
    }

    /** A struct array keeps each field as references without a class, one for each element. */
    private List<Map<String, MatValue>> structs(Group group, int level) {
        List<Map<String, MatValue>> elements = new ArrayList<>();
        for (Node node : group) {
            if (matlab
                    && node instanceof Dataset field
                    && field.getDataType() instanceof Reference
                    && className(field).isEmpty()
                    && field.getSize() <= MOST_NODES) {
                List<MatValue> values = referenced(field, level);
                for (int i = 0; i < values.size(); i++) {
                    if (i == elements.size()) {
                        elements.add(new LinkedHashMap<>());
                    }
                    elements.get(i).put(node.getName(), values.get(i));
                }
            }
        }
        return elements.isEmpty() ? List.of(members(group, level + 1)) : elements;
    }

    private List<MatValue> referenced(Dataset references, int level) {
        return Arrays.stream((long[]) references.getDataFlat())
                .mapToObj(address -> value(() -> hdf.getNodeByAddress(address), level + 1))
                .toList();
    }

    /** HDF5 has the last index fastest, so MATLAB writes its sides in reverse. */
    private MatValue numbers(Object flat, int[] dimensions) {
        if (!flat.getClass().getComponentType().isPrimitive() && !(flat instanceof Number[])) {
            return new MatValue.Text("");
        }
        IntToDoubleFunction values = flat instanceof double[] doubles
                ? i -> doubles[i]
                : flat instanceof Number[] large ? i -> large[i].doubleValue() : i -> Array.getDouble(flat, i);
        int[] sides = dimensions.length == 1
                ? new int[] {dimensions[0], 1}
                : IntStream.range(0, dimensions.length)
                        .map(i -> dimensions[dimensions.length - 1 - i])
                        .toArray();
        MatValue.Numbers numbers = new MatValue.Numbers(sides, values, flat instanceof float[]);
        if (Array.getLength(flat) != numbers.count() || flat instanceof boolean[]) {
            throw new IllegalArgumentException("not the numbers that the sides promise");
        }
        return matlab || dimensions.length != 2
                ? numbers
                : new MatValue.Numbers(
                        dimensions,
                        i -> values.applyAsDouble(i % dimensions[0] * dimensions[1] + i / dimensions[0]),
                        numbers.single());
    }

    private static MatValue text(MatValue.Numbers codes) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < codes.count(); i += codes.sides()[0]) {
            text.append((char) codes.values().applyAsDouble(i));
        }
        return new MatValue.Text(text.toString());
    }

    private static String className(Node node) {
        Attribute attribute = node.getAttribute("MATLAB_class");
        return attribute == null ? "" : String.valueOf(attribute.getData());
    }
}
