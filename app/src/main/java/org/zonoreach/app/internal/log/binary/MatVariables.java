package org.zonoreach.app.internal.log.binary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.log.binary.Variable.Matrix;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.Declared;
import org.zonoreach.app.internal.log.table.Format;

/**
 * Finds the signals among the values of a MAT file, and names them as MATLAB does: {@code log.x}.
 *
 * <p>Like elements of a cell or struct array are runs, or samples if each is only a few numbers. So the search walks
 * the values of all runs side by side. Signals that carry a label go by it, unless another has the same.
 */
final class MatVariables {
    private static final List<String> LABELS = List.of("label", "Name", "name");
    private static final List<String> SAMPLES = List.of("values", "Data", "data");

    /** {@code label} is a shorter name, or empty. */
    private record Found(Variable variable, String label, boolean inArray) {}

    private final List<Found> found = new ArrayList<>();
    private int arraysEntered;
    private boolean hasDataSet;

    private MatVariables() {}

    /** Plain matrices come first, so that their columns have the same numbers whatever lies beside them. */
    static List<Variable> of(Map<String, MatValue> file) {
        MatVariables search = new MatVariables();
        file.forEach((name, value) -> search.add(name, List.of(value)));
        Map<String, Integer> uses = new HashMap<>();
        for (Found next : search.found) {
            uses.merge(next.label().isEmpty() ? next.variable().name() : next.label(), 1, Integer::sum);
        }
        return search.found.stream()
                .sorted(Comparator.comparing(Found::inArray))
                .map(next -> !next.label().isEmpty() && uses.getOrDefault(next.label(), 0) == 1
                        ? next.variable().named(next.label())
                        : next.variable())
                .toList();
    }

    private void add(String name, List<MatValue> runs) {
        MatValue first = runs.get(0);
        if (!runs.stream().allMatch(first.getClass()::isInstance)) {
            refuse(name, "is of a different class in each element. Give each a variable of its own.");
        } else if (first instanceof MatValue.Unreadable unreadable) {
            refuse(name, unreadable.fault());
        } else if (first instanceof MatValue.Numbers) {
            addNumbers(name, all(runs, MatValue.Numbers.class));
        } else if (first instanceof MatValue.Structs) {
            addStructs(name, all(runs, MatValue.Structs.class));
        } else if (first instanceof MatValue.CellArray cells && runs.size() == 1) {
            addCells(name, cells.elements());
        } else if (first instanceof MatValue.CellArray) {
            refuse(name, "holds cell arrays within an array. Save one of them, such as c = $NAME{1};");
        } else {
            keep(Variable.unreadable(name, ""));
        }
    }

    private void addNumbers(String name, List<MatValue.Numbers> runs) {
        List<Matrix> matrices = new ArrayList<>();
        for (MatValue.Numbers run : runs) {
            // Sides of length 1 are left out, as squeeze does for the n x 1 x T signals that Simulink logs.
            int[] sides = Arrays.stream(run.sides())
                    .filter(side -> side != 1 || run.sides().length == 2)
                    .toArray();
            if (sides.length > 2) {
                refuse(
                        name,
                        "has " + sides.length
                                + " dimensions. If the third counts runs, save them as cells: runs = num2cell($NAME, [1 2]);");
                return;
            }
            matrices.add(run.matrix(sides.length == 0 ? 1 : sides[0]));
        }
        int size = runs.get(0).count();
        Matrix first = matrices.get(0);
        if (runs.size() > 1
                && runs.size() >= 2 * size
                && Math.min(first.rows(), first.columns()) == 1
                && runs.stream().allMatch(run -> run.count() == size)) {
            Matrix samples = new Matrix(
                    runs.size(), size, (row, column) -> runs.get(row).values().applyAsDouble(column), first.single());
            keep(new Variable(name, Declared.NOTHING, List.of(samples), Format.Samples.ROWS, ""));
        } else if (areAlike(matrices)) {
            keep(new Variable(name, Declared.NOTHING, matrices, null, ""));
        } else {
            refuse(name, "has a different shape in each element. Give each a variable of its own.");
        }
    }

    /** Runs may differ in one side only. */
    private static boolean areAlike(List<Matrix> runs) {
        return runs.stream().allMatch(run -> run.rows() == runs.get(0).rows())
                || runs.stream().allMatch(run -> run.columns() == runs.get(0).columns());
    }

    private void addCells(String name, List<MatValue> cells) {
        List<MatValue> filled = cells.stream()
                .filter(cell -> !(cell instanceof MatValue.Numbers numbers && numbers.count() == 0))
                .toList();
        arraysEntered++;
        if (filled.isEmpty()) {
            keep(Variable.unreadable(name, ""));
        } else if (areRuns(filled)) {
            add(name, filled);
        } else {
            for (int i = 0; i < Math.min(cells.size(), LogLimits.COLUMNS + 1); i++) {
                add(name + "{" + (i + 1) + "}", List.of(cells.get(i)));
            }
        }
        arraysEntered--;
    }

    /** Matrices of one length and different widths, as in {t, x, u}, are signals and no runs. */
    private static boolean areRuns(List<MatValue> cells) {
        if (cells.get(0) instanceof MatValue.CellArray
                || !cells.stream().allMatch(cells.get(0).getClass()::isInstance)) {
            return false;
        }
        return all(cells, MatValue.Numbers.class).stream()
                        .map(cell -> Math.min(cell.sides()[0], cell.count() / cell.sides()[0]))
                        .distinct()
                        .count()
                <= 1;
    }

    private void addStructs(String name, List<MatValue.Structs> runs) {
        MatValue.Structs first = runs.get(0);
        List<Map<String, MatValue>> elements =
                runs.stream().flatMap(run -> run.elements().stream()).toList();
        if (elements.isEmpty()) {
            keep(Variable.unreadable(name, ""));
        } else if (first.className().equals("iddata") || isDataSet(elements.get(0))) {
            addDataSet(name, elements);
        } else if (runs.stream()
                .allMatch(run -> run.elements().size() == first.elements().size() && areSignals(run.elements()))) {
            for (int i = 0; i < first.elements().size(); i++) {
                int index = i;
                addSignal(
                        first.elements().size() == 1 ? name : name + "(" + (i + 1) + ")",
                        runs.stream().map(run -> run.elements().get(index)).toList(),
                        first.elements().size() > 1);
            }
        } else {
            int before = found.size();
            arraysEntered += elements.size() > 1 ? 1 : 0;
            for (String field : elements.get(0).keySet()) {
                add(name + "." + field, field(elements, field));
            }
            arraysEntered -= elements.size() > 1 ? 1 : 0;
            if (!first.className().isEmpty()
                    && found.subList(before, found.size()).stream()
                            .noneMatch(next -> next.variable().holdsSamples())) {
                found.subList(before, found.size()).clear();
                refuse(name, MatValue.Unreadable.ofClass(first.className()).fault());
            }
        }
    }

    /** Simulink's signals have values, and often a label; other loggers list vectors of one length under names. */
    private static boolean areSignals(List<Map<String, MatValue>> elements) {
        Set<Integer> lengths = new HashSet<>();
        for (Map<String, MatValue> element : elements) {
            if (!(element.get(key(element, SAMPLES)) instanceof MatValue.Numbers values)) {
                return false;
            }
            boolean simulink = element.containsKey("values")
                    && (element.containsKey("label") || element.containsKey("dimensions"));
            boolean vector =
                    Arrays.stream(values.sides()).filter(side -> side != 1).count() == 1;
            boolean alone = element.values().stream()
                            .filter(value -> value instanceof MatValue.Numbers other && other.count() >= values.count())
                            .count()
                    == 1;
            if (!simulink
                    && (elements.size() == 1
                            || !vector
                            || !alone
                            || key(element, LABELS).isEmpty())) {
                return false;
            }
            lengths.add(simulink ? 0 : values.count());
        }
        return lengths.size() == 1;
    }

    /** Simulink logs a signal with a sample in each row, or along the third side if each sample is a matrix. */
    private void addSignal(String path, List<Map<String, MatValue>> runs, boolean inArray) {
        String key = key(runs.get(0), SAMPLES);
        List<Matrix> matrices = new ArrayList<>();
        for (MatValue.Numbers values : all(field(runs, key), MatValue.Numbers.class)) {
            int last = values.sides()[values.sides().length - 1];
            boolean alongLast = last > 0 && (values.sides().length > 2 || values.sides()[0] == 1);
            matrices.add(
                    alongLast ? values.matrix(values.count() / last).transposed() : values.matrix(values.sides()[0]));
        }
        String name = path + "." + key;
        String label = text(runs.get(0).get(key(runs.get(0), LABELS))).replaceAll("^<(.*)>$", "$1");
        found.add(new Found(
                new Variable(
                        name, new Declared(List.of(name), Declared.Use.UNKNOWN), matrices, Format.Samples.ROWS, ""),
                label,
                inArray || arraysEntered > 0));
    }

    /** What struct() makes of an iddata object, whose samples are in cells. */
    private static boolean isDataSet(Map<String, MatValue> fields) {
        return fields.get("OutputData") instanceof MatValue.CellArray && fields.containsKey("OutputName");
    }

    /** An iddata object of the System Identification Toolbox. The first in a file says what is state and input. */
    private void addDataSet(String name, List<Map<String, MatValue>> objects) {
        if (text(objects.get(0).get("Domain")).equalsIgnoreCase("Frequency")) {
            refuse(name, "is an iddata object in the frequency domain. Convert it in MATLAB: data = ifft($NAME);");
            return;
        }
        int before = found.size();
        addChannels(name, objects, "Output", "y", hasDataSet ? Declared.Use.NEITHER : Declared.Use.STATE);
        addChannels(name, objects, "Input", "u", hasDataSet ? Declared.Use.NEITHER : Declared.Use.INPUT);
        if (found.size() == before) {
            refuse(name, MatValue.Unreadable.ofClass("iddata").fault());
            return;
        }
        List<Matrix> instants = experiments(objects, "SamplingInstants");
        keep(new Variable(
                name + ".SamplingInstants",
                new Declared(List.of(), hasDataSet ? Declared.Use.NEITHER : Declared.Use.UNKNOWN),
                instants,
                null,
                ""));
        hasDataSet = true;
    }

    private void addChannels(
            String name, List<Map<String, MatValue>> objects, String side, String letter, Declared.Use use) {
        List<Matrix> experiments = experiments(objects, side + "Data");
        List<MatValue> labels = elements(property(objects.get(0), side + "Name"));
        int count = Math.min(
                LogLimits.COLUMNS + 1,
                experiments.stream().mapToInt(Matrix::columns).min().orElse(0));
        for (int i = 0; i < count; i++) {
            int channel = i;
            String given = i < labels.size() ? text(labels.get(i)) : "";
            String label = given.isEmpty() ? letter + (i + 1) : given;
            Declared declared =
                    new Declared(List.of(name + "." + label, name + "." + side + "Data", name + "." + letter), use);
            found.add(new Found(
                    new Variable(
                            name + "." + label,
                            declared,
                            experiments.stream().map(run -> run.column(channel)).toList(),
                            Format.Samples.ROWS,
                            ""),
                    label,
                    true));
        }
    }

    private static List<Matrix> experiments(List<Map<String, MatValue>> objects, String name) {
        List<MatValue> values = objects.stream()
                .flatMap(object -> elements(property(object, name)).stream())
                .toList();
        return all(values, MatValue.Numbers.class).stream()
                .map(run -> run.matrix(run.sides()[0]))
                .toList();
    }

    /** A class may store a property under its name and an underscore. */
    private static @Nullable MatValue property(Map<String, MatValue> object, String name) {
        return object.getOrDefault(name, object.get(name + "_"));
    }

    private static List<MatValue> elements(@Nullable MatValue value) {
        return value == null
                ? List.of()
                : value instanceof MatValue.CellArray cells ? cells.elements() : List.of(value);
    }

    private static List<MatValue> field(List<Map<String, MatValue>> elements, String name) {
        return elements.stream()
                .map(element -> element.getOrDefault(name, new MatValue.Text("")))
                .toList();
    }

    private static String key(Map<String, MatValue> fields, List<String> choices) {
        return choices.stream().filter(fields::containsKey).findFirst().orElse("");
    }

    private static String text(@Nullable MatValue value) {
        return value instanceof MatValue.Text text ? text.text().strip() : "";
    }

    private static <T> List<T> all(List<MatValue> values, Class<T> kind) {
        return values.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private void refuse(String name, String fault) {
        keep(Variable.unreadable(name, fault.replace(MatValue.Unreadable.NAME, name)));
    }

    private void keep(Variable variable) {
        found.add(new Found(variable, "", arraysEntered > 0));
    }
}
