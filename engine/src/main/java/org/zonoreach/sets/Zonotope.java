package org.zonoreach.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.FactorPolytope;
import org.zonoreach.kernel.Dense;

/** The set ⟨c, G⟩ = {c + Σ β_j g_j : |β_j| ≤ 1}. It may be flat, or a single point with no generators. */
public final class Zonotope implements ConvexSet {

    final double[] center;

    /** Σ |g_j|, which may have overflowed. Summing it is also the quickest test that the generators are finite. */
    final double[] radius;

    private final int count;

    /** Packed zonotopes whose generators are ours. A large sum shares its terms' until {@link #rows} joins them. */
    private volatile List<Dense> terms;

    /** G by coordinates, once something has needed it. */
    private volatile double @Nullable [][] coordinates;

    private volatile boolean queried;

    /** Takes over a packed zonotope. */
    Zonotope(Dense packed) {
        center = Vectors.requireFinite("center", packed.row(0));
        radius = Kernels.radius(packed);
        count = packed.rows() - 1;
        terms = List.of(packed);
        if (!Vectors.isFinite(radius)) {
            Vectors.requireFinite("the generators", generatorRows().data());
        }
    }

    Zonotope(double[] center, Dense generators) {
        this(Matrices.stack(Matrices.rowVector(center), generators));
    }

    private Zonotope(Zonotope first, Zonotope second) {
        center = Vectors.requireFinite("center", Vectors.plus(first.center, second.center));
        radius = Vectors.plus(first.radius, second.radius);
        count = Math.addExact(first.count, second.count);
        List<Dense> both = new ArrayList<>(first.terms);
        both.addAll(second.terms);
        terms = (long) count * center.length < Kernels.LARGE ? List.of(join(both)) : both;
    }

    /** Returns the zonotope with these generator <em>vectors</em>; with none, the point. */
    public static Zonotope of(double[] center, double[]... generators) {
        return new Zonotope(center, Matrices.checked("generators", center.length, generators));
    }

    /** Returns the box center ± radius, with one generator for each non-zero radius. */
    public static Zonotope box(double[] center, double[] radius) {
        Interval.requireRadius(radius, center.length);
        return new Zonotope(
                Generators.withoutZeros(Matrices.stack(Matrices.rowVector(center), Matrices.diagonal(radius))));
    }

    /** Returns the zonotope whose center is the first row, and whose generators are the others. */
    public static Zonotope ofPacked(Dense packed) {
        if (packed.rows() == 0) {
            throw new IllegalArgumentException("a packed zonotope needs a row for its center");
        }
        return new Zonotope(Matrices.rows(packed, 0, packed.rows()));
    }

    /** Returns the form that a {@link org.zonoreach.kernel.Kernel} takes; the inverse of {@link #ofPacked}. */
    public Dense packed() {
        return join(terms);
    }

    /** Returns {@link #packed} without a copy. */
    Dense rows() {
        List<Dense> known = terms;
        if (known.size() > 1) {
            known = List.of(join(known));
            terms = known;
        }
        return known.get(0);
    }

    private Dense join(List<Dense> parts) {
        int n = center.length;
        double[] data = Arrays.copyOf(parts.get(0).data(), Math.multiplyExact(1 + count, n));
        System.arraycopy(center, 0, data, 0, n);
        int at = parts.get(0).data().length;
        for (Dense part : parts.subList(1, parts.size())) {
            System.arraycopy(part.data(), n, data, at, part.data().length - n);
            at += part.data().length - n;
        }
        return new Dense(1 + count, n, data);
    }

    /** Returns the generators, one per row. */
    Dense generatorRows() {
        return Matrices.rows(rows(), 1, 1 + count);
    }

    /** Returns G, with one row for each coordinate, without a copy. */
    double[][] coordinateRows() {
        double[][] known = coordinates;
        if (known != null) {
            return known;
        }
        double[] data = rows().data();
        int n = center.length;
        double[][] matrix = new double[n][count];
        for (int i = 0; i < n; i++) {
            double[] row = matrix[i];
            for (int j = 0; j < row.length; j++) {
                row[j] = data[(1 + j) * n + i];
            }
        }
        coordinates = matrix;
        return matrix;
    }

    /** Returns c. */
    public double[] center() {
        return center.clone();
    }

    /** Returns the generator vectors: the transpose of CORA's G. */
    public double[][] generators() {
        Dense packed = rows();
        double[][] generators = new double[count][];
        Arrays.setAll(generators, j -> packed.row(1 + j));
        return generators;
    }

    /** Returns the number of generators. */
    public int generatorCount() {
        return count;
    }

    /** Returns generators per dimension. */
    public double order() {
        return (double) generatorCount() / dimension();
    }

    @Override
    public int dimension() {
        return center.length;
    }

    /** Returns {M x : x in this}. */
    public Zonotope map(double[][] matrix) {
        return new Zonotope(
                Kernels.multiply(rows(), Matrices.transpose(Matrices.checked("the matrix", dimension(), matrix))));
    }

    /** Returns the Minkowski sum. */
    public Zonotope plus(Zonotope other) {
        Vectors.requireSize("the other zonotope", other.dimension(), dimension());
        return new Zonotope(this, other);
    }

    /**
     * Returns a zonotope inside the Minkowski difference {x : x + other ⊆ this}, with this set's generators shortened.
     *
     * <p>If this set has at most {@link HalfSpaces#MAX_FACET_PAIRS} pairs of facets, the result is absent exactly when the
     * difference is empty, and in one or two dimensions it is the whole difference. Otherwise it is absent unless the
     * other set fits by the test of {@link #certainlyContains}.
     *
     * @throws IllegalArgumentException if the sets are too large for that test
     */
    public Optional<Zonotope> innerMinkowskiDifference(Zonotope other) {
        Vectors.requireSize("the other zonotope", other.dimension(), dimension());
        return MinkowskiDifference.inner(mergeParallel(), other.mergeParallel());
    }

    /**
     * Encloses the convex hull of two zonotopes (Girard, 2005), in at most one more generator than they have together.
     * Each generator is paired with a like one of the other set, so the result is tightest for sets of similar shape.
     */
    public Zonotope encloseConvexHull(Zonotope other) {
        Vectors.requireSize("the other zonotope", other.dimension(), dimension());
        return ConvexHull.enclose(this, other);
    }

    /** Returns {(x, y) : x in this, y in other}. */
    public Zonotope cartesianProduct(Zonotope other) {
        return new Zonotope(
                Vectors.concat(center, other.center), Matrices.blockDiagonal(generatorRows(), other.generatorRows()));
    }

    @Override
    public Interval intervalHull() {
        return Interval.around(center, radius);
    }

    @Override
    public double support(double... direction) {
        Vectors.requireSize("direction", direction.length, dimension());
        return Vectors.dot(direction, center) + Vectors.norm1(along(direction));
    }

    /** Returns {@code direction · g_j} for each generator. A large set that is asked again turns to the faster layout. */
    double[] along(double[] direction) {
        if (queried && (long) count * center.length >= Kernels.LARGE) {
            return GeneratorProducts.ofCoordinates(coordinateRows(), direction);
        }
        queried = true;
        return GeneratorProducts.ofPacked(rows(), direction);
    }

    @Override
    public double supportBound(double... direction) {
        Vectors.requireSize("direction", Vectors.requireFinite("direction", direction).length, dimension());
        RoundedSum sum = RoundedSum.dot(direction, center);
        for (double[] generator : generators()) {
            sum.add(RoundedSum.dot(direction, generator).magnitude());
        }
        return sum.upper();
    }

    @Override
    public boolean contains(double... point) {
        return toConstrained().contains(point);
    }

    /** Returns a point with uniformly distributed factors, which is not uniform over the set unless it is a box. */
    public double[] sample(RandomGenerator random) {
        double[] factors = new double[generatorCount()];
        Arrays.setAll(factors, j -> 2 * random.nextDouble() - 1);
        return at(factors);
    }

    /** Returns a point whose factors are each −1 or 1 at random. Every vertex is such a point. */
    public double[] sampleExtreme(RandomGenerator random) {
        double[] factors = new double[generatorCount()];
        Arrays.setAll(factors, j -> random.nextBoolean() ? 1 : -1);
        return at(factors);
    }

    /** Adds the center last, so that a far one is rounded once. */
    double[] at(double[] factors) {
        return Vectors.plus(center, Matrices.combine(Vectors.concat(new double[1], factors), rows()));
    }

    @Override
    public double[][] vertices(int first, int second) {
        return Outlines.ofZonotope(map(Outlines.projection(dimension(), first, second)));
    }

    /** Returns the same set with parallel generators added up and zero ones removed. Tiny ones stay. */
    public Zonotope mergeParallel() {
        return withRows(Generators.mergeParallel(rows()));
    }

    /**
     * Encloses this set in one with at most ⌊order · n⌋ generators.
     *
     * @param order at least 1
     */
    public Zonotope reduce(double order, Reduction method) {
        int limit = Generators.limit(order, dimension());
        return count <= limit ? this : new Zonotope(Generators.reduce(rows(), limit, method));
    }

    private Zonotope withRows(Dense packed) {
        return packed.rows() == 1 + count ? this : new Zonotope(packed);
    }

    @Override
    public ConstrainedZonotope toConstrained() {
        return new ConstrainedZonotope(this, FactorPolytope.free(count));
    }

    @Override
    public String toString() {
        return "Zonotope[center " + Arrays.toString(center) + ", " + generatorCount() + " generators]";
    }
}
