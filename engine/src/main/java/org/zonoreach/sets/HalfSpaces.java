package org.zonoreach.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Facets;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Span;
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
        Dense table = Matrices.of(n + 1, rows);
        return new HalfSpaces(Matrices.columns(table, 0, n), Matrices.column(table, n), null);
    }

    /**
     * Returns exactly {@code set}, by listing its facets.
     *
     * @throws IllegalArgumentException past {@link #MAX_FACET_PAIRS}
     */
    public static HalfSpaces of(ConvexSet set) {
        if (set instanceof Interval box) {
            return box(box.lower(), box.upper());
        }
        // A constrained zonotope is the slice of its lifted zonotope where the extra coordinates are zero.
        Zonotope lifted =
                Zonotope.ofPacked(ConstraintReduction.lift(set.toConstrained())).mergeParallel();
        Span span = Span.of(lifted.generators);
        if (Facets.count(lifted.generatorCount(), span.rank()) > MAX_FACET_PAIRS) {
            throw new IllegalArgumentException("the set has more than " + MAX_FACET_PAIRS
                    + " pairs of facets; give it fewer generators, or give half-spaces");
        }
        Dense facets = Facets.normals(Matrices.multiplyTransposed(lifted.generators, span.coordinates()));
        Dense oneSide = Matrices.stack(Matrices.multiply(facets, span.coordinates()), span.normals());
        Dense both = Matrices.stack(oneSide, Matrices.scaled(-1, oneSide));
        double[] offsets = new double[both.rows()];
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = lifted.support(both.row(i));
        }
        return new HalfSpaces(Matrices.columns(both, 0, set.dimension()), offsets, set);
    }

    /**
     * Returns the zonotope, with or without constraints, whose facets these are. Facets are computed, and so rounded.
     * Without a source the half-spaces are exactly as they were given, as are those of an {@link Interval}.
     */
    public Optional<ConvexSet> source() {
        return Optional.ofNullable(source);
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

    /** Tests H x ≤ h, with no tolerance. */
    public boolean contains(double... point) {
        Vectors.requireSize("point", point.length, dimension());
        double[] values = Matrices.times(normals, point);
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] <= offsets[i])) {
                return false;
            }
        }
        return true;
    }

    /** Returns the part of a convex polygon that lies in this two-dimensional region; it may have no vertices. */
    public double[][] clip(double[][] polygon) {
        Vectors.requireSize("the region", dimension(), 2);
        List<double[]> vertices =
                List.of(Matrices.checked("the polygon", 2, polygon).toArrays());
        for (int i = 0; i < offsets.length; i++) {
            double[] normal = normals.row(i);
            List<double[]> inside = new ArrayList<>();
            for (int v = 0; v < vertices.size(); v++) {
                double[] from = vertices.get(v);
                double[] to = vertices.get((v + 1) % vertices.size());
                double before = Vectors.dot(normal, from) - offsets[i];
                double after = Vectors.dot(normal, to) - offsets[i];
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
