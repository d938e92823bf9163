package org.zonoreach.app.internal.log.binary;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.log.binary.Variable.Matrix;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.Declared;
import org.zonoreach.app.internal.log.table.Format;

/**
 * The signals of a result that Dymola or OpenModelica saved as a MAT file of version 4.
 *
 * <p>All signals share the matrix data_2, and dataInfo gives each name its place and sign there. Names with one place
 * are one signal. A signal whose derivative is in the file is a state. Parameters are left out.
 */
final class ModelicaResult {
    private static final int PARAMETERS = 1;

    private final Map<String, MatValue> file;
    private final boolean transposed;

    private ModelicaResult(Map<String, MatValue> file) {
        this.file = file;
        List<String> kind = lines(matrix("Aclass", false));
        transposed = kind.size() > 3 && kind.get(3).startsWith("binTrans");
    }

    /** None if the file is no such result. */
    static List<Variable> signals(String name, Map<String, MatValue> file) {
        ModelicaResult result = new ModelicaResult(file);
        return !file.containsKey("Aclass")
                ? List.of()
                : file.containsKey("dataInfo") ? result.indexed(name) : result.listed();
    }

    /** The older form, in which each name has the column of its own number. */
    private List<Variable> listed() {
        List<String> names = lines(matrix("names", transposed));
        Matrix data = matrix("data", transposed);
        return IntStream.range(0, Math.min(names.size(), data.columns()))
                .mapToObj(i ->
                        new Variable(names.get(i), Declared.NOTHING, List.of(data.column(i)), Format.Samples.ROWS, ""))
                .toList();
    }

    private List<Variable> indexed(String name) {
        List<String> names = lines(matrix("name", transposed));
        Matrix places = matrix("dataInfo", transposed);
        Matrix data = matrix("data_2", transposed);
        Set<String> known = new HashSet<>(names);
        Map<Integer, List<String>> byColumn = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(names.size(), places.rows()) && places.columns() > 1; i++) {
            int column = (int) places.entries().get(i, 1);
            if (places.entries().get(i, 0) != PARAMETERS && column != 0 && Math.abs((long) column) <= data.columns()) {
                List<String> alike = byColumn.computeIfAbsent(column, key -> new ArrayList<>());
                alike.add(isState(names.get(i), known) ? 0 : alike.size(), names.get(i));
            }
        }
        LogLimits.requireSize(name, 0, byColumn.size());
        List<Variable> signals = new ArrayList<>();
        byColumn.forEach((column, alike) -> {
            boolean mirrored = column < 0 && byColumn.containsKey(-column);
            Declared.Use use = mirrored
                    ? Declared.Use.NEITHER
                    : isState(alike.get(0), known)
                            ? Declared.Use.STATE
                            : alike.get(0).contains("der(") ? Declared.Use.NEITHER : Declared.Use.UNKNOWN;
            Matrix values = data.column(Math.abs(column) - 1);
            signals.add(new Variable(
                    alike.get(0),
                    new Declared(alike, use),
                    List.of(column < 0 ? values.negated() : values),
                    Format.Samples.ROWS,
                    ""));
        });
        return signals;
    }

    /** OpenModelica writes der(tank.level), and Dymola tank.der(level). */
    private static boolean isState(String name, Set<String> known) {
        int last = name.lastIndexOf('.') + 1;
        return known.contains("der(" + name + ")")
                || known.contains(name.substring(0, last) + "der(" + name.substring(last) + ")");
    }

    /** Empty if the file lacks it. */
    private Matrix matrix(String name, boolean turned) {
        Matrix matrix = file.get(name) instanceof MatValue.Numbers numbers && numbers.count() > 0
                ? numbers.matrix(numbers.sides()[0])
                : new Matrix(0, 0, (row, column) -> 0, false);
        return turned ? matrix.transposed() : matrix;
    }

    /** Each row of character codes as a text, without the blanks or zeros that fill it up. */
    private static List<String> lines(Matrix codes) {
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < codes.rows(); row++) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int i = 0; i < codes.columns() && codes.entries().get(row, i) != 0; i++) {
                line.write((int) codes.entries().get(row, i));
            }
            lines.add(line.toString(StandardCharsets.UTF_8).strip());
        }
        return lines;
    }
}
