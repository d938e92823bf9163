package org.zonoreach.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * Functions of a point z that holds the columns of a log at step k, then at k − 1, and so on. Where one has no finite value,
 * it gives NaN.
 */
public final class Formulas {

    public static final Formulas NONE = new Formulas(List.of(), List.of(), new int[0], 1);

    public static final int MAX_COUNT = 200;

    /** A logged value beyond this counts as infinite, as its square would overflow. */
    public static final double LARGEST = 1e150;

    /** Stands in for an infinite derivative, so that zero times it is zero. */
    private static final double STEEPEST = 1e100;

    private final List<String> texts;
    private final List<Node> nodes;

    /** The node of each formula. */
    private final int[] roots;

    private final int columns;

    private Formulas(List<String> texts, List<Node> nodes, int[] roots, int columns) {
        this.texts = texts;
        this.nodes = nodes;
        this.roots = roots;
        this.columns = columns;
    }

    /** Reads formulas in the names of the columns. A message starts with the key that {@code keys} gives its formula. */
    public static Formulas parse(List<String> texts, List<String> columns, IntFunction<String> keys) {
        if (texts.size() > MAX_COUNT) {
            throw new InvalidProblemException(
                    keys.apply(MAX_COUNT), "is past the limit of " + MAX_COUNT + " terms; list fewer");
        }
        NodeList nodes = new NodeList();
        List<Integer> roots = new ArrayList<>();
        for (String text : texts) {
            String key = keys.apply(roots.size());
            int root = new Parser(key, text, columns, nodes).formula();
            if (roots.contains(root)) {
                throw new InvalidProblemException(key, "repeats " + keys.apply(roots.indexOf(root)) + "; remove it");
            }
            roots.add(root);
        }
        return new Formulas(
                texts.stream().map(text -> text.strip().replaceAll("\\s", " ")).toList(),
                nodes.all(),
                roots.stream().mapToInt(root -> root).toArray(),
                columns.size());
    }

    public int count() {
        return roots.length;
    }

    /** Returns the formulas as they were written. */
    public List<String> texts() {
        return texts;
    }

    /** Returns the entries of z that some formula uses, rising. */
    public int[] entries() {
        return nodes.stream()
                .filter(node -> node.operation() == Operation.VARIABLE)
                .mapToInt(Node::a)
                .sorted()
                .toArray();
    }

    /** Returns the entries of z that one formula uses, rising. */
    public int[] entriesOf(int formula) {
        BitSet used = new BitSet();
        BitSet entries = new BitSet();
        used.set(roots[formula]);
        for (int at = roots[formula]; at >= 0; at = used.previousSetBit(at - 1)) {
            Node node = nodes.get(at);
            if (node.operation() != Operation.CONSTANT) {
                BitSet marks = node.operation() == Operation.VARIABLE ? entries : used;
                marks.set(node.a());
                marks.set(node.b());
            }
        }
        return entries.stream().toArray();
    }

    /** Returns how many steps, the present one included, z must hold. */
    public int lags() {
        return 1 + IntStream.of(entries()).max().orElse(0) / columns;
    }

    public double[] at(double[] z) {
        return Vectors.pick(values(z), roots);
    }

    /** Takes an array for each entry of z, of which only the {@link #entries} are read. Returns a row for each formula. */
    public Dense ofColumns(IntFunction<double[]> entries, int samples) {
        double[][] values = new double[nodes.size()][];
        for (int at = 0; at < values.length; at++) {
            Node node = nodes.get(at);
            values[at] = switch (node.operation()) {
                case CONSTANT -> Vectors.filled(samples, node.number());
                case VARIABLE -> entries.apply(node.a());
                default -> {
                    double[] row = new double[samples];
                    Arrays.setAll(row, t -> value(node, values[node.a()][t], values[node.b()][t]));
                    yield row;
                }
            };
        }
        Dense rows = Dense.zeros(count(), samples);
        for (int i = 0; i < roots.length; i++) {
            System.arraycopy(values[roots[i]], 0, rows.data(), i * samples, samples);
        }
        return rows;
    }

    private double[] values(double[] z) {
        double[] values = new double[nodes.size()];
        for (int at = 0; at < values.length; at++) {
            Node node = nodes.get(at);
            values[at] = switch (node.operation()) {
                case CONSTANT -> node.number();
                case VARIABLE -> z[node.a()];
                default -> value(node, values[node.a()], values[node.b()]);
            };
        }
        return values;
    }

    private static double value(Node node, double a, double b) {
        double value = node.operation().value(a, b);
        return Double.isFinite(value) && !Double.isNaN(a) ? value : Double.NaN;
    }

    /** Returns the derivatives at z, with a row for each formula. */
    public Dense jacobian(double[] z) {
        double[] values = values(z);
        Dense jacobian = Dense.zeros(count(), z.length);
        for (int i = 0; i < roots.length; i++) {
            double[] adjoints = Vectors.unit(roots[i] + 1, roots[i]);
            for (int at = roots[i]; at >= 0; at--) {
                Node node = nodes.get(at);
                if (node.operation() == Operation.VARIABLE) {
                    jacobian.set(i, node.a(), capped(adjoints[at]));
                } else if (node.operation() != Operation.CONSTANT && adjoints[at] != 0) {
                    double a = values[node.a()];
                    double b = values[node.b()];
                    adjoints[node.a()] += capped(adjoints[at] * node.operation().byFirst(a, b, values[at]));
                    adjoints[node.b()] += capped(adjoints[at] * node.operation().bySecond(a, b, values[at]));
                }
            }
        }
        return jacobian;
    }

    private static double capped(double slope) {
        return Math.max(-STEEPEST, Math.min(STEEPEST, slope));
    }

    /** Bounds how far each value {@link #at} a reading is from the exact one at any true point within {@code error} of it. */
    public double[] errorAt(double[] reading, double[] error) {
        Region region = Region.behind(reading, error);
        Range[] ranges = new Range[nodes.size()];
        for (int at = 0; at < ranges.length; at++) {
            Node node = nodes.get(at);
            Operation operation = node.operation();
            Range range = switch (operation) {
                case CONSTANT -> Intervals.point(node.number());
                case VARIABLE -> region.side(node.a());
                default ->
                    Intervals.isFinite(ranges[node.a()])
                            ? operation.range(operation.inDomain(ranges[node.a()], ranges[node.b()]), ranges[node.b()])
                            : Intervals.UNDEFINED;
            };
            ranges[at] = Intervals.isFinite(range) ? range : Intervals.UNDEFINED;
        }
        double[] errors = at(reading);
        Arrays.setAll(errors, i -> Intervals.largest(Intervals.minus(ranges[roots[i]], Intervals.point(errors[i]))));
        return errors;
    }

    public Expansion over(Region region) {
        return new AffineForms(region).expand(nodes, roots);
    }
}
