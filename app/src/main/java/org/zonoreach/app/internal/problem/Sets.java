package org.zonoreach.app.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.HalfSpaces;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** Reads the ways in which a file writes a set. */
public final class Sets {
    static final String[] KEYS = {"lower", "upper", "center", "radius", "generators", "c", "G", "A", "b"};

    private static final String FORMS = "{lower, upper}, {center, radius}, {center, generators} or {c, G}";

    private Sets() {}

    /** Any bounded set. */
    public static ConvexSet convex(Field set) {
        set.allow(KEYS);
        if (set.has("lower") || set.has("upper")) {
            requireOnly(set, "lower", "upper");
            double[] lower = coordinates(set.get("lower", "This set must be bounded, so give both corners."));
            double[] upper = coordinates(set.get("upper", "This set must be bounded, so give both corners."));
            return set.checking(() -> Interval.of(lower, upper));
        }
        if (set.has("radius")) {
            requireOnly(set, "center", "radius");
            return box(set);
        }
        Zonotope zonotope = set.has("c") || set.has("G") ? inColumns(set) : inRows(set);
        if (!set.has("A") && !set.has("b")) {
            return zonotope;
        }
        double[] b = set.get("b", "The constraints need both A and b.").vector();
        double[][] a = constraints(set.get("A", "The constraints need both A and b."), b.length, zonotope);
        return set.checking(() -> ConstrainedZonotope.of(zonotope, a, b));
    }

    /** A set without constraints. */
    public static Zonotope zonotope(Field set) {
        ConvexSet read = convex(set);
        if (read instanceof ConstrainedZonotope) {
            throw set.wrong("cannot have constraints. Remove A and b.");
        }
        return set.checking(() -> read.toConstrained().unconstrained());
    }

    /** A set of a safety requirement, which may also be half-spaces or a box with open sides. */
    static HalfSpaces region(Field set) {
        set.allow(withKeys("H", "h"));
        if (set.has("H") || set.has("h")) {
            requireOnly(set, "H", "h");
            double[][] normals = set.get("H", "Half-spaces H x <= h need both.").matrix();
            double[] offsets = set.get("h", "Half-spaces H x <= h need both.").vector();
            if (normals.length == 0) {
                throw set.get("H").wrong("is empty. Give a row for each half-space.");
            }
            return set.checking(() -> HalfSpaces.of(normals, offsets));
        }
        if (set.has("lower") || set.has("upper")) {
            requireOnly(set, "lower", "upper");
            double[] lower = side(set, "lower", "upper", Double.NEGATIVE_INFINITY);
            double[] upper = side(set, "upper", "lower", Double.POSITIVE_INFINITY);
            return set.checking(() -> HalfSpaces.box(lower, upper));
        }
        ConvexSet bounded = convex(set);
        if (set.has("radius")) {
            return set.checking(() -> HalfSpaces.of(bounded.intervalHull()));
        }
        if (bounded.toConstrained().isEmpty()) {
            throw set.wrong("is empty, as no factors meet A and b. Check the constraints.");
        }
        return set.checking(() -> HalfSpaces.of(bounded));
    }

    static String[] withKeys(String... more) {
        String[] all = Arrays.copyOf(KEYS, KEYS.length + more.length);
        System.arraycopy(more, 0, all, KEYS.length, more.length);
        return all;
    }

    private static double[] side(Field box, String name, String other, double unbounded) {
        if (box.has(name)) {
            return sized(box.get(name), box.get(name).vector(unbounded));
        }
        double[] open = side(box, other, name, -unbounded);
        Arrays.fill(open, unbounded);
        return open;
    }

    private static Zonotope box(Field set) {
        double[] given = coordinates(set.get("radius"));
        double[] center = set.has("center") ? coordinates(set.get("center")) : new double[given.length];
        double[] radius = set.get("radius").node().isNumber() ? new double[center.length] : given;
        if (set.get("radius").node().isNumber()) {
            Arrays.fill(radius, given[0]);
        }
        return set.checking(() -> Zonotope.box(center, radius));
    }

    private static Zonotope inRows(Field set) {
        double[][] generators = set.has("generators") ? set.get("generators").matrix() : new double[0][];
        double[] center = center(set, "center", generators.length == 0 ? 0 : generators[0].length);
        if (generators.length > 0 && generators[0].length != center.length) {
            throw set.get("generators")
                    .wrong("has vectors of length " + generators[0].length + ", but center has length " + center.length
                            + ". List one generator in each row, or use c and G for one in each column.");
        }
        return set.checking(() -> Zonotope.of(center, generators));
    }

    private static Zonotope inColumns(Field set) {
        requireOnly(set, "c", "G", "A", "b");
        double[][] matrix = set.has("G") ? set.get("G").matrix() : new double[0][];
        double[] center = center(set, "c", matrix.length);
        if (matrix.length > 0 && matrix.length != center.length) {
            throw set.get("G")
                    .wrong("has " + matrix.length + " rows, but c has length " + center.length
                            + ". Give one generator in each column, or use center and generators for one in each row.");
        }
        double[][] generators = new double[matrix.length == 0 ? 0 : matrix[0].length][center.length];
        for (int j = 0; j < generators.length; j++) {
            for (int i = 0; i < center.length; i++) {
                generators[j][i] = matrix[i][j];
            }
        }
        return set.checking(() -> Zonotope.of(center, generators));
    }

    private static double[] center(Field set, String name, int dimension) {
        if (set.has(name)) {
            return coordinates(set.get(name));
        }
        if (dimension == 0) {
            throw set.wrong("has no dimension. Write " + FORMS + ".");
        }
        return sized(set, new double[dimension]);
    }

    static double[] coordinates(Field vector) {
        return sized(vector, vector.vector());
    }

    private static double[] sized(Field field, double[] values) {
        if (values.length == 0 || values.length > ProblemLimits.DIMENSION) {
            throw field.wrong("has dimension " + values.length + ", but a set must have from 1 to "
                    + ProblemLimits.DIMENSION + ".");
        }
        return values;
    }

    /** A list of rows, or {size, row, column, value} with the places counted from 0. */
    private static double[][] constraints(Field a, int rows, Zonotope base) {
        if (!a.node().isObject()) {
            return a.matrix();
        }
        a.allow("size", "row", "column", "value");
        int columns = base.generatorCount();
        if (!Arrays.equals(a.get("size").vector(), new double[] {rows, columns})) {
            throw a.get("size").wrong("must be [" + rows + ", " + columns + "]: the length of b, and the generators.");
        }
        if ((long) rows * columns > ProblemLimits.MATRIX_ENTRIES) {
            throw a.wrong(String.format(
                    Locale.ROOT, "passes the limit of %,d entries. Use a simpler set.", ProblemLimits.MATRIX_ENTRIES));
        }
        double[] values = a.get("value").vector();
        int[] row = places(a.get("row"), values.length, rows);
        int[] column = places(a.get("column"), values.length, columns);
        double[][] matrix = new double[rows][columns];
        for (int e = 0; e < values.length; e++) {
            matrix[row[e]][column[e]] += values[e];
        }
        return matrix;
    }

    private static int[] places(Field list, int count, int size) {
        double[] given = list.vector();
        if (given.length != count) {
            throw list.wrong("has length " + given.length + ", but value has length " + count + ". Give one for each.");
        }
        int[] places = new int[count];
        for (int e = 0; e < count; e++) {
            places[e] = (int) given[e];
            if (places[e] != given[e] || places[e] < 0 || places[e] >= size) {
                throw list.wrong("holds " + given[e] + ", but must hold whole numbers from 0 to " + (size - 1) + ".");
            }
        }
        return places;
    }

    private static void requireOnly(Field set, String... form) {
        for (String name : set.node().propertyNames()) {
            if (!List.of(form).contains(name)) {
                throw set.get(name)
                        .wrong("does not go with " + form[0] + " and " + form[1] + ". Write " + FORMS
                                + "; the last two may have A and b.");
            }
        }
    }
}
