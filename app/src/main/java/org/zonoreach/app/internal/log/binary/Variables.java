package org.zonoreach.app.internal.log.binary;

import static org.zonoreach.app.internal.BadInputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.binary.Variable.Matrix;
import org.zonoreach.app.internal.log.files.LogLimits;
import org.zonoreach.app.internal.log.table.Changes;
import org.zonoreach.app.internal.log.table.Column;
import org.zonoreach.app.internal.log.table.ColumnNames;
import org.zonoreach.app.internal.log.table.ColumnRef;
import org.zonoreach.app.internal.log.table.Declared;
import org.zonoreach.app.internal.log.table.Exclusions;
import org.zonoreach.app.internal.log.table.Format;
import org.zonoreach.app.internal.log.table.Places;
import org.zonoreach.app.internal.log.table.Table;

/**
 * The matrices of a file as one table. A matrix {@code y} of two signals gives the columns y(1) and y(2). The runs of a
 * variable follow each other in its columns.
 */
final class Variables implements Table {
    /** {@code runs} have a sample in each row. */
    private record Signal(Variable variable, List<Matrix> runs, int index, Format.@Nullable Samples layout) {
        int length(int run) {
            return runs.get(run).rows();
        }
    }

    private static final int MOST_UNREAD = 8;
    private static final Pattern ONE_RUN =
            Pattern.compile("([^{(]+)(?:\\{([1-9]\\d{0,5})}|\\(([1-9]\\d{0,5})\\)(?=\\.))(.*)");

    private final String file;
    private final List<Variable> variables;
    private final List<Signal> signals = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final Map<String, List<Integer>> columnsOf = new HashMap<>();
    private final List<Integer> restarts = new ArrayList<>();
    private final List<Changes> unused = new ArrayList<>();

    Variables(String file, List<Variable> variables, Format.@Nullable Samples stated) {
        this.file = file;
        this.variables = variables;
        List<Variable> matrices =
                variables.stream().filter(Variable::holdsSamples).toList();
        if (matrices.isEmpty()) {
            throw new BadInputException(
                    unread().isEmpty()
                            ? file + " has no samples: it holds no matrix of numbers."
                            : String.join(" ", unread()));
        }
        LogLimits.requireSize(file, 0, matrices.size());
        for (Variable matrix : matrices) {
            add(matrix, layout(matrix, matrices, stated));
        }
    }

    private void add(Variable matrix, Format.@Nullable Samples layout) {
        List<Matrix> runs = layout == Format.Samples.COLUMNS
                ? matrix.runs().stream().map(Matrix::transposed).toList()
                : matrix.runs();
        int count = runs.stream().mapToInt(Matrix::columns).min().orElseThrow();
        LogLimits.requireSize(file, 0, (long) signals.size() + count);
        columnsOf.put(
                matrix.name(),
                IntStream.range(0, count).mapToObj(i -> signals.size() + i).toList());
        for (int i = 0; i < count; i++) {
            signals.add(new Signal(matrix, runs, i, layout));
            names.add(count == 1 || matrix.name().isEmpty() ? matrix.name() : matrix.name() + "(" + (i + 1) + ")");
        }
    }

    @Override
    public Declared declared(int column) {
        return signals.get(column).variable().declared();
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public List<String> unread() {
        return variables.stream()
                .filter(variable -> !variable.fault().isEmpty())
                .limit(MOST_UNREAD)
                .map(this::refusal)
                .toList();
    }

    @Override
    public List<Integer> find(ColumnRef ref) {
        if (!ref.byName()) {
            requireLayout(signals.get(0));
        } else if (!names.contains(ref.name())) {
            List<Integer> whole =
                    new ColumnNames(variables.stream().map(Variable::name).toList()).matches(ref.name());
            List<Integer> found = whole.size() == 1 ? columnsOf(variables.get(whole.get(0))) : aliased(ref.name());
            found = found.isEmpty() ? oneRun(ref.name()) : found;
            if (!found.isEmpty()) {
                return found;
            }
        }
        String hint = names.get(0).isEmpty() ? " Its columns have no names: give numbers from 1." : "";
        for (Variable variable : variables) {
            if (!variable.fault().isEmpty() && (hint.isEmpty() || ref.name().startsWith(variable.name() + "."))) {
                hint = " " + refusal(variable);
            }
        }
        return List.of(new ColumnNames(names).require(ref, file, ref.byName() ? "variable" : "column", hint));
    }

    /** The columns that an alias means, or the one among them that an index after it picks. */
    private List<Integer> aliased(String name) {
        List<Integer> columns = new ArrayList<>();
        for (Variable variable : variables) {
            if (variable.declared().aliases().contains(name)) {
                columns.addAll(columnsOf(variable));
            }
        }
        if (!columns.isEmpty() || !name.matches("[^(]*\\([1-9]\\d{0,5}\\)")) {
            return columns;
        }
        int open = name.indexOf('(');
        columns = aliased(name.substring(0, open));
        int number = Integer.parseInt(name, open + 1, name.length() - 1, 10);
        return number <= columns.size() ? List.of(columns.get(number - 1)) : List.of();
    }

    /** Adds the columns of one run of a variable, named as in MATLAB: {@code c{2}} or {@code runs(2).x}. */
    private List<Integer> oneRun(String name) {
        Matcher parts = ONE_RUN.matcher(name);
        List<Integer> all = parts.matches() ? columnsOf.get(parts.group(1) + parts.group(4)) : null;
        if (all != null && !columnsOf.containsKey(name)) {
            Signal signal = signals.get(all.get(0));
            int run = Integer.parseInt(parts.group(parts.group(2) == null ? 3 : 2)) - 1;
            if (run < signal.runs().size()) {
                add(Variable.of(name, signal.variable().runs().get(run)), signal.layout());
            }
        }
        return columnsOf.getOrDefault(name, List.of());
    }

    private List<Integer> columnsOf(Variable variable) {
        List<Integer> columns = columnsOf.get(variable.name());
        if (columns == null) {
            throw new BadInputException(refusal(variable));
        }
        return columns;
    }

    @Override
    public List<Integer> restarts() {
        return restarts;
    }

    @Override
    public List<Changes> unused() {
        return unused;
    }

    @Override
    public List<Column> read(List<Integer> columns, List<Column.Kind> kinds, Exclusions exclusions) {
        List<Signal> chosen = columns.stream().map(signals::get).toList();
        boolean strict = !kinds.contains(Column.Kind.ANY);
        List<Column> result = new ArrayList<>();
        for (int i = 0; i < chosen.size(); i++) {
            Signal signal = chosen.get(i);
            if (strict || columnsOf.size() == 1) {
                requireLayout(signal);
            }
            int[] starts = starts(signal, chosen, strict);
            LogLimits.requireSize(file, starts[starts.length - 1], chosen.size());
            if (starts.length - 2 > restarts.size()) {
                restarts.clear();
                Arrays.stream(starts, 1, starts.length - 1).forEach(restarts::add);
            }
            result.add(column(names.get(columns.get(i)), signal, starts, strict, exclusions));
        }
        watchUnused(columns);
        return result;
    }

    /** Where each run starts, and the last ends. A run of inputs may lack its last row, and is then filled up. */
    private int[] starts(Signal signal, List<Signal> chosen, boolean strict) {
        int[] starts = new int[signal.runs().size() + 1];
        for (int run = 0; run < signal.runs().size(); run++) {
            int length = signal.length(run);
            for (Signal other : signal.runs().size() > 1 ? chosen : List.<Signal>of()) {
                if (other.runs().size() == signal.runs().size()
                        && Math.abs(other.length(run) - signal.length(run)) <= 1) {
                    length = Math.max(length, other.length(run));
                } else if (strict) {
                    throw new BadInputException(label(signal.variable()) + " and " + label(other.variable()) + " in "
                            + file + " differ in their number of runs, or in the length of run " + (run + 1)
                            + ". Choose signals that were logged together.");
                }
            }
            LogLimits.requireSize(file, (long) starts[run] + length, 1);
            starts[run + 1] = starts[run] + length;
        }
        return starts;
    }

    private Column column(String name, Signal signal, int[] starts, boolean strict, Exclusions exclusions) {
        Places places = new RunPlaces(file, signal.layout() == Format.Samples.COLUMNS ? "column" : "row", starts);
        double[] values = new double[starts[starts.length - 1]];
        Arrays.fill(values, Double.NaN);
        double precision = 0;
        for (int run = 0; run < signal.runs().size(); run++) {
            Matrix matrix = signal.runs().get(run);
            String unit = places.unit(starts[run]);
            for (int k = 0; k < matrix.rows(); k++) {
                double value = exclusions.covers(unit, k + 1)
                        ? Double.NaN
                        : matrix.entries().get(k, signal.index());
                if (Double.isFinite(value)) {
                    values[starts[run] + k] = value;
                    precision = matrix.single() ? Math.max(precision, Math.ulp((float) value) / 2.0) : precision;
                } else if (Double.isInfinite(value) && strict) {
                    throw new BadInputException(unit + " " + (k + 1) + ": " + label(signal.variable())
                            + " is not finite. Correct it, make it NaN, or list the row under data.exclude.");
                }
            }
        }
        return new Column(name, values, precision, places);
    }

    private void watchUnused(List<Integer> used) {
        Signal first = signals.get(used.get(0));
        for (int column = 0; column < signals.size() && unused.size() < Changes.MOST_COLUMNS; column++) {
            Signal signal = signals.get(column);
            if (restarts.isEmpty() && signal.length(0) == first.length(0) && !used.contains(column)) {
                Changes changes = new Changes(names.get(column), column);
                Variable.Entries values = signal.runs().get(0).entries();
                boolean seldom = true;
                for (int k = 1; k < signal.length(0) && seldom; k++) {
                    seldom = values.get(k, signal.index()) == values.get(k - 1, signal.index()) || changes.add(k);
                }
                if (seldom) {
                    unused.add(changes);
                }
            }
        }
    }

    /** Samples run along the side that differs between runs, or else as the longest run shows. */
    private static Format.@Nullable Samples layout(
            Variable variable, List<Variable> all, Format.@Nullable Samples stated) {
        if (variable.samples() != null) {
            return variable.samples();
        }
        Matrix first = variable.runs().get(0);
        boolean rowsDiffer = variable.runs().stream().anyMatch(run -> run.rows() != first.rows());
        if (rowsDiffer || variable.runs().stream().anyMatch(run -> run.columns() != first.columns())) {
            return rowsDiffer ? Format.Samples.ROWS : Format.Samples.COLUMNS;
        }
        return layout(first.rows(), first.columns(), all, stated);
    }

    /** Samples run along the longer side, if it is twice the other or as long as a vector in the file. */
    private static Format.@Nullable Samples layout(
            int rows, int columns, List<Variable> all, Format.@Nullable Samples stated) {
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
        for (Variable variable : all) {
            Matrix other = variable.runs().get(0);
            int length = Math.max(other.rows(), other.columns());
            boolean fitsLonger = Math.abs(Math.max(rows, columns) - length) <= 1 && length > Math.min(rows, columns);
            if (Math.min(other.rows(), other.columns()) == 1 && rows != columns && fitsLonger) {
                return longer;
            }
        }
        return null;
    }

    private void requireLayout(Signal signal) {
        Matrix matrix = signal.runs().get(0);
        if (signal.layout() == null) {
            throw Format.ambiguous(label(signal.variable()) + " in " + file, matrix.rows(), matrix.columns());
        }
    }

    private String refusal(Variable variable) {
        return label(variable) + " in " + file + " "
                + (variable.fault().isEmpty() ? "holds no samples. Name a vector or a matrix." : variable.fault());
    }

    private static String label(Variable variable) {
        return variable.name().isEmpty() ? "the array" : quote(variable.name());
    }

    /** Such as "log.mat row 17", or "log.mat run 2 row 17" where there are several. */
    private record RunPlaces(String file, String side, int[] starts) implements Places {
        @Override
        public String unit(int sample) {
            return file + (starts.length > 2 ? " run " + (run(sample) + 1) : "") + " " + side;
        }

        @Override
        public int number(int sample) {
            return sample - starts[run(sample)] + 1;
        }

        private int run(int sample) {
            int found = Arrays.binarySearch(starts, 0, starts.length - 1, sample);
            return found >= 0 ? found : -found - 2;
        }
    }
}
