package org.zonoreach.sets;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** The set ⟨c, G⟩ = {c + Σ β_j g_j : |β_j| ≤ 1}. It may be flat, or a single point with no generators. */
public final class Zonotope implements ConvexSet {

    final double[] center;

    /** One per row. */
    final Dense generators;

    Zonotope(double[] center, Dense generators) {
        this.center = Vectors.requireFinite("center", center);
        this.generators = generators;
        Vectors.requireFinite("the generators", generators.data());
    }

    /** Returns the zonotope with these generator <em>vectors</em>; with none, the point. */
    public static Zonotope of(double[] center, double[]... generators) {
        return new Zonotope(center.clone(), Matrices.checked("generators", center.length, generators));
    }

    /** Returns the box center ± radius, with one generator for each non-zero radius. */
    public static Zonotope box(double[] center, double[] radius) {
        Interval.requireRadius(radius, center.length);
        return new Zonotope(center.clone(), Matrices.nonZeroRows(Matrices.diagonal(radius)));
    }

    /** Returns the zonotope whose center is the first row, and whose generators are the others. */
    public static Zonotope ofPacked(Dense packed) {
        return new Zonotope(packed.row(0), Matrices.rows(packed, 1, packed.rows()));
    }

    /** Returns the form that a {@link org.zonoreach.kernel.Kernel} takes; the inverse of {@link #ofPacked}. */
    public Dense packed() {
        return Matrices.stack(Matrices.rowVector(center), generators);
    }

    /** Returns c. */
    public double[] center() {
        return center.clone();
    }

    /** Returns the generator vectors: the transpose of CORA's G. */
    public double[][] generators() {
        return generators.toArrays();
    }

    /** Returns the number of generators. */
    public int generatorCount() {
        return generators.rows();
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
        Dense m = Matrices.checked("the matrix", dimension(), matrix);
        return new Zonotope(Matrices.times(m, center), Matrices.multiplyTransposed(generators, m));
    }

    /** Returns the Minkowski sum. */
    public Zonotope plus(Zonotope other) {
        Vectors.requireSize("the other zonotope", other.dimension(), dimension());
        return new Zonotope(Vectors.plus(center, other.center), Matrices.stack(generators, other.generators));
    }

    /** Returns {(x, y) : x in this, y in other}. */
    public Zonotope cartesianProduct(Zonotope other) {
        return new Zonotope(Vectors.concat(center, other.center), Matrices.blockDiagonal(generators, other.generators));
    }

    @Override
    public Interval intervalHull() {
        return Interval.around(center, Matrices.absSum(generators));
    }

    @Override
    public double support(double... direction) {
        Vectors.requireSize("direction", direction.length, dimension());
        return Vectors.dot(direction, center) + Vectors.norm1(Matrices.times(generators, direction));
    }

    @Override
    public double supportBound(double... direction) {
        Vectors.requireSize("direction", Vectors.requireFinite("direction", direction).length, dimension());
        RoundedSum sum = RoundedSum.dot(direction, center);
        for (int j = 0; j < generatorCount(); j++) {
            sum.add(RoundedSum.dot(direction, generators.row(j)).magnitude());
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

    double[] at(double[] factors) {
        return Vectors.plus(center, Matrices.combine(factors, generators));
    }

    @Override
    public double[][] vertices(int first, int second) {
        return Outlines.ofZonotope(map(Outlines.projection(dimension(), first, second)));
    }

    /** Returns the same set with parallel generators added up and zero ones removed. Tiny ones stay. */
    public Zonotope mergeParallel() {
        return new Zonotope(center, Generators.mergeParallel(generators));
    }

    /**
     * Encloses this set in one with at most ⌊order · n⌋ generators.
     *
     * @param order at least 1
     */
    public Zonotope reduce(double order, Reduction method) {
        return new Zonotope(center, Generators.reduce(generators, Generators.limit(order, dimension()), method));
    }

    @Override
    public ConstrainedZonotope toConstrained() {
        return new ConstrainedZonotope(this, Dense.zeros(0, generatorCount()), new double[0]);
    }

    @Override
    public String toString() {
        return "Zonotope[center " + Arrays.toString(center) + ", " + generatorCount() + " generators]";
    }
}
