package org.zonoreach.app.internal.log.binary;

import static org.zonoreach.app.internal.BadInputException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.Column;
import org.zonoreach.app.internal.log.table.ColumnNames;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Format;
import org.zonoreach.app.internal.log.table.Table;

/** The matrices of a file as one table. A matrix {@code y} of two signals gives the columns y(1) and y(2). */
final class Variables implements Table {
    private record Signal(Variable variable, int index, boolean inColumns, boolean doubtful) {}

    private final String file;
    private final List<Variable> variables;
    private final List<Signal> signals = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final Map<String, List<Integer>> columnsOf = new HashMap<>();

    Variables(String file, List<Variable> variables, Format.@Nullable Samples stated) {
        this.file = file;
        this.variables = variables;
        List<Variable> matrices =
                variables.stream().filter(Variable::holdsSamples).toList();
        if (matrices.isEmpty()) {
            throw variables.stream()
                    .filter(variable -> !variable.fault().isEmpty())
                    .map(this::refusal)
                    .findFirst()
                    .orElse(new BadInputException(file + " has no samples: it holds no matrix of numbers."));
        }
        LogLimits.requireSize(file, 0, matrices.size());
        for (Variable matrix : matrices) {
            Format.Samples layout = layout(matrix, matrices, stated);
            boolean inColumns = layout == Format.Samples.COLUMNS;
            int count = inColumns ? matrix.rows() : matrix.columns();
            LogLimits.requireSize(file, 0, (long) signals.size() + count);
            columnsOf.put(
                    matrix.name(),
                    IntStream.range(0, count).mapToObj(i -> signals.size() + i).toList());
            for (int i = 0; i < count; i++) {
                signals.add(new Signal(matrix, i, inColumns, layout == null));
                names.add(count == 1 || matrix.name().isEmpty() ? matrix.name() : matrix.name() + "(" + (i + 1) + ")");
            }
        }
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public List<Integer> find(ColumnRef ref) {
        List<String> variableNames = variables.stream().map(Variable::name).toList();
        List<Integer> whole = ref.byName() ? new ColumnNames(variableNames).matches(ref.name()) : List.of();
        if (whole.size() == 1 && !names.contains(ref.name())) {
            Variable variable = variables.get(whole.get(0));
            List<Integer> columns = columnsOf.get(variable.name());
            if (columns == null) {
                throw refusal(variable);
            }
            return columns;
        }
        if (!ref.byName()) {
            requireLayout(signals.get(0));
        }
        String hint = names.get(0).isEmpty() ? " Its columns have no names: give numbers from 1." : "";
        return List.of(new ColumnNames(names).require(ref, file, ref.byName() ? "variable" : "column", hint));
    }

    @Override
    public List<Column> read(List<Integer> columns, List<Column.Kind> kinds) {
        List<Column> result = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Signal signal = signals.get(columns.get(i));
            boolean strict = kinds.get(i) != Column.Kind.ANY;
            if (strict || columnsOf.size() == 1) {
                requireLayout(signal);
            }
            Variable matrix = signal.variable();
            int length = signal.inColumns() ? matrix.columns() : matrix.rows();
            LogLimits.requireSize(file, length, columns.size());
            String unit = file + (signal.inColumns() ? " column " : " row ");
            double[] values = new double[length];
            double largest = 0;
            for (int k = 0; k < length; k++) {
                double value = signal.inColumns()
                        ? matrix.entries().get(signal.index(), k)
                        : matrix.entries().get(k, signal.index());
                if (Double.isInfinite(value) && strict) {
                    throw new BadInputException(unit + (k + 1) + ": " + label(matrix)
                            + " is not finite. Correct it, or make it NaN to drop the sample.");
                }
                values[k] = Double.isFinite(value) ? value : Double.NaN;
                largest = Double.isFinite(value) ? Math.max(largest, Math.abs(value)) : largest;
            }
            double precision = matrix.single() ? Math.ulp((float) largest) / 2.0 : 0;
            result.add(new Column(names.get(columns.get(i)), values, precision, k -> unit + (k + 1)));
        }
        return result;
    }

    /** Samples run along the longer side, if it is twice the other or as long as a vector in the file. */
    private static Format.@Nullable Samples layout(
            Variable matrix, List<Variable> all, Format.@Nullable Samples stated) {
        int rows = matrix.rows();
        int columns = matrix.columns();
        Format.Samples longer = rows > columns ? Format.Samples.ROWS : Format.Samples.COLUMNS;
        if (Math.min(rows, columns) == 1) {
            return longer;
        }
        if (stated != null) {
            return stated;
        }
        if (Math.max(rows, columns) / 2 >= Math.min(rows, columns)) {
            return longer;
        }
        for (Variable other : all) {
            int length = Math.max(other.rows(), other.columns());
            boolean fitsLonger = Math.abs(Math.max(rows, columns) - length) <= 1 && length > Math.min(rows, columns);
            if (Math.min(other.rows(), other.columns()) == 1 && rows != columns && fitsLonger) {
                return longer;
            }
        }
        return null;
    }

    private void requireLayout(Signal signal) {
        Variable matrix = signal.variable();
        if (signal.doubtful()) {
            throw Format.ambiguous(label(matrix) + " in " + file, matrix.rows(), matrix.columns());
        }
    }

    private BadInputException refusal(Variable variable) {
        return new BadInputException(label(variable) + " in " + file + " "
                + (variable.fault().isEmpty() ? "holds no samples. Name a vector or a matrix." : variable.fault()));
    }

    private static String label(Variable variable) {
        return variable.name().isEmpty() ? "the array" : quote(variable.name());
    }
}
