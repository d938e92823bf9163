package org.zonoreach.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** The region {x : H x ≤ h}, which may be unbounded: the form of a safety requirement. */
public final class HalfSpaces {

    /** The most pairs of facets that {@link #of(ConvexSet)} lists. */
    public static final int MAX_FACET_PAIRS = 20_000;

    final Dense normals;
    final double[] offsets;
    private final @Nullable ConvexSet source;

    private HalfSpaces(Dense normals, double[] offsets, @Nullable ConvexSet source) {
        Vectors.requireSize("h", Vectors.requireFinite("h", offsets).length, normals.rows());
        this.normals = normals;
        this.offsets = offsets;
        this.source = source;
    }

    /** Returns {x : normals x ≤ offsets}, with at least one row. */
    public static HalfSpaces of(double[][] normals, double[] offsets) {
        return new HalfSpaces(Matrices.checked("H", normals), offsets.clone(), null);
    }

    /** Returns a box whose bounds may be infinite. */
    public static HalfSpaces box(double[] lower, double[] upper) {
        int n = lower.length;
        Vectors.requireSize("upper", upper.length, n);
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            if (!(lower[i] <= upper[i])) {
                throw new IllegalArgumentException("entry " + (i + 1) + " has lower bound " + lower[i]
                        + ", which must not be above its upper bound " + upper[i]);
            }
            if (upper[i] < Double.POSITIVE_INFINITY) {
                rows.add(Vectors.concat(Vectors.unit(n, i), new double[] {upper[i]}));
            }
            if (lower[i] > Double.NEGATIVE_INFINITY) {
                rows.add(Vectors.scaled(-1, Vectors.concat(Vectors.unit(n, i), new double[] {lower[i]})));
            }
        }
        return ofTable(Matrices.of(n + 1, rows), null);
    }

    /**
     * Returns {@code set}, by listing its facets. Their offsets are rounded outwards.
     *
     * @throws IllegalArgumentException past {@link #MAX_FACET_PAIRS}
     */
    public static HalfSpaces of(ConvexSet set) {
        if (set instanceof Interval bounds) {
            HalfSpaces box = box(bounds.lower(), bounds.upper());
            return new HalfSpaces(box.normals, box.offsets, set);
        }
        ConstrainedZonotope general = set.toConstrained();
        if (general.isEmpty()) {
            return new HalfSpaces(Dense.zeros(1, set.dimension()), new double[] {-1}, set);
        }
        return ofTable(new FacetList(general).table(), set);
    }

    /** Takes one row (normal, offset) for each half-space. */
    private static HalfSpaces ofTable(Dense table, @Nullable ConvexSet source) {
        int n = table.columns() - 1;
        return new HalfSpaces(Matrices.columns(table, 0, n), Matrices.column(table, n), source);
    }

    /**
     * Returns the zonotope, with or without constraints, whose facets these are. Facets are computed, and so rounded.
     * Without a source the half-spaces are exactly as they were given, as are those of an {@link Interval}.
     */
    public Optional<ConvexSet> source() {
        return source instanceof Interval ? Optional.empty() : Optional.ofNullable(source);
    }

    /** Returns the length of its vectors. */
    public int dimension() {
        return normals.columns();
    }

    /** Returns H. */
    public double[][] normals() {
        return normals.toArrays();
    }

    /** Returns h. */
    public double[] offsets() {
        return offsets.clone();
    }

    /** Tests H x ≤ h, by the {@linkplain org.zonoreach.sets rule for boundaries}. A set's facets answer as it does. */
    public boolean contains(double... point) {
        Vectors.requireSize("point", point.length, dimension());
        if (source != null) {
            return Vectors.isFinite(point) && source.contains(point);
        }
        for (int i = 0; i < offsets.length; i++) {
            if (!(excess(i, point) <= 0)) {
                return false;
            }
        }
        return true;
    }

    /** Tests whether a set lies in this region, by its support along each normal. An empty set does. */
    public boolean contains(ConvexSet set) {
        Vectors.requireSize("the set", set.dimension(), dimension());
        return Containment.ofSet(set, this, source == null ? new double[dimension()] : Containment.spread(source));
    }

    /** Returns how far a point is past half-space i, which is 0 within rounding of its boundary. */
    private double excess(int i, double[] point) {
        double excess = -offsets[i];
        double size = Math.abs(excess);
        for (int j = 0; j < point.length; j++) {
            double term = normals.get(i, j) * point[j];
            excess += term;
            size += Math.abs(term);
        }
        return Double.isFinite(size) && Math.abs(excess) <= Tolerance.allowance(0, size) ? 0 : excess;
    }

    /** Returns the part of a convex polygon that lies in this two-dimensional region; it may have no vertices. */
    public double[][] clip(double[][] polygon) {
        Vectors.requireSize("the region", dimension(), 2);
        List<double[]> vertices =
                List.of(Matrices.checked("the polygon", 2, polygon).toArrays());
        for (int i = 0; i < offsets.length; i++) {
            List<double[]> inside = new ArrayList<>();
            for (int v = 0; v < vertices.size(); v++) {
                double[] from = vertices.get(v);
                double[] to = vertices.get((v + 1) % vertices.size());
                double before = excess(i, from);
                double after = excess(i, to);
                if (before <= 0) {
                    inside.add(from);
                }
                if (Math.signum(before) * Math.signum(after) < 0) {
                    inside.add(Vectors.plus(from, Vectors.scaled(before / (before - after), Vectors.minus(to, from))));
                }
            }
            vertices = inside;
        }
        return vertices.toArray(new double[0][]);
    }
}
