package org.zonoreach.sets;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.FactorPolytope;
import org.zonoreach.kernel.Dense;

/**
 * The set {c + Σ β_j g_j : A β = b, |β_j| ≤ 1} of Scott, Raimondo, Marseglia and Braatz (2016): any bounded polytope.
 *
 * <p>Queries solve linear programs. Every bound comes from the dual, so an inexact or failed solve widens it, and the
 * set is called empty only with a proof. Bounding or outlining an empty set throws {@link IllegalStateException}.
 */
public final class ConstrainedZonotope implements ConvexSet {

    private final Zonotope base;
    final Dense a;
    final double[] b;
    private volatile @Nullable FactorPolytope factors;

    ConstrainedZonotope(Zonotope base, Dense a, double[] b) {
        Vectors.requireSize("b", Vectors.requireFinite("b", b).length, a.rows());
        this.base = base;
        this.a = a;
        this.b = b;
    }

    /** Returns the part of {@code base} whose factors satisfy {@code a β = b}; a has one column per generator. */
    public static ConstrainedZonotope of(Zonotope base, double[][] a, double[] b) {
        return new ConstrainedZonotope(base, Matrices.checked("A", base.generatorCount(), a), b.clone());
    }

    /** Returns ⟨c, G⟩, which contains this set. */
    public Zonotope unconstrained() {
        return base;
    }

    /** Returns A. */
    public double[][] constraintMatrix() {
        return a.toArrays();
    }

    /** Returns b. */
    public double[] constraintVector() {
        return b.clone();
    }

    /** Returns the number of rows of A. */
    public int constraintCount() {
        return b.length;
    }

    @Override
    public int dimension() {
        return base.dimension();
    }

    /** Returns {M x : x in this}. */
    public ConstrainedZonotope map(double[][] matrix) {
        return new ConstrainedZonotope(base.map(matrix), a, b);
    }

    /** Returns the Minkowski sum. */
    public ConstrainedZonotope plus(ConvexSet other) {
        ConstrainedZonotope that = other.toConstrained();
        return joined(base.plus(that.base), that);
    }

    /** Returns {(x, y) : x in this, y in other}. */
    public ConstrainedZonotope cartesianProduct(ConvexSet other) {
        ConstrainedZonotope that = other.toConstrained();
        return joined(base.cartesianProduct(that.base), that);
    }

    private ConstrainedZonotope joined(Zonotope both, ConstrainedZonotope that) {
        return new ConstrainedZonotope(both, Matrices.blockDiagonal(a, that.a), Vectors.concat(b, that.b));
    }

    /** Returns the intersection, which has n more constraints than the two sets together. */
    public ConstrainedZonotope intersect(ConvexSet other) {
        ConstrainedZonotope that = other.toConstrained();
        Vectors.requireSize("the other set", that.dimension(), dimension());
        Dense equal = Matrices.transpose(Matrices.stack(base.generators, Matrices.scaled(-1, that.base.generators)));
        return new ConstrainedZonotope(
                withIdleGenerators(that.base.generatorCount()),
                Matrices.stack(Matrices.blockDiagonal(a, that.a), equal),
                Vectors.concat(Vectors.concat(b, that.b), Vectors.minus(that.base.center, base.center)));
    }

    /** Returns the intersection, which has one more generator and constraint for each half-space that cuts ⟨c, G⟩. */
    public ConstrainedZonotope intersect(HalfSpaces region) {
        Vectors.requireSize("the region", region.dimension(), dimension());
        // Powers of two bring each normal to size 1 exactly, so that its products stay finite.
        double[] scale = new double[region.offsets.length];
        Arrays.setAll(
                scale, i -> Math.scalb(1.0, -Math.max(0, Math.getExponent(Vectors.normInf(region.normals.row(i))))));
        Dense normals = Matrices.scaleRows(scale, region.normals);
        Dense along = Matrices.multiplyTransposed(normals, base.generators);
        double[] room = Matrices.times(normals, base.center);
        Arrays.setAll(room, i -> scale[i] * region.offsets[i] - room[i]);
        int[] cutting = new int[room.length];
        double[] slack = new double[room.length];
        double[] targets = new double[room.length];
        int count = 0;
        for (int i = 0; i < room.length; i++) {
            double reach = Vectors.norm1(along.row(i));
            if (reach > room[i]) {
                slack[count] = Math.max(0, (room[i] + reach) / 2);
                targets[count] = room[i] - slack[count];
                cutting[count++] = i;
            }
        }
        Dense cuts = Matrices.beside(
                Matrices.rows(along, Arrays.copyOf(cutting, count)), Matrices.diagonal(Arrays.copyOf(slack, count)));
        return new ConstrainedZonotope(
                withIdleGenerators(count),
                Matrices.stack(Matrices.pad(0, a, count), cuts),
                Vectors.concat(b, Arrays.copyOf(targets, count)));
    }

    private Zonotope withIdleGenerators(int count) {
        return new Zonotope(base.center, Matrices.stack(base.generators, Dense.zeros(count, dimension())));
    }

    /** Returns true only if the constraints are proved to have no solution. */
    public boolean isEmpty() {
        return b.length > 0 && factors().feasibility() == FactorPolytope.Feasibility.EMPTY;
    }

    @Override
    public boolean contains(double... point) {
        Vectors.requireSize("point", Vectors.requireFinite("point", point).length, dimension());
        double[] rounding = Vectors.scaled(4 * Vectors.EPSILON, Vectors.abs(point));
        FactorPolytope reaching = new FactorPolytope(
                Matrices.stack(Matrices.transpose(base.generators), a),
                Vectors.concat(Vectors.minus(point, base.center), b),
                Vectors.concat(rounding, new double[b.length]));
        return reaching.feasibility() == FactorPolytope.Feasibility.FEASIBLE;
    }

    @Override
    public double support(double... direction) {
        Vectors.requireSize("direction", direction.length, dimension());
        return Vectors.dot(direction, base.center)
                + maximise(Matrices.times(base.generators, direction)).bound();
    }

    @Override
    public double supportBound(double... direction) {
        double free = base.supportBound(direction);
        if (b.length == 0 || free == Double.POSITIVE_INFINITY) {
            return free;
        }
        RoundedSum sum = RoundedSum.dot(direction, base.center);
        double[] objective = new double[base.generatorCount()];
        for (int j = 0; j < objective.length; j++) {
            RoundedSum along = RoundedSum.dot(direction, base.generators.row(j));
            objective[j] = along.value();
            sum.add(along.error());
        }
        return Math.min(free, sum.add(maximise(objective).bound()).upper());
    }

    /**
     * Returns a point of the set that attains {@link #support}.
     *
     * @throws ArithmeticException if the solver finds none
     */
    public double[] extremePoint(double... direction) {
        Vectors.requireSize("direction", direction.length, dimension());
        double[] point = maximise(Matrices.times(base.generators, direction)).point();
        if (point == null) {
            throw new ArithmeticException("the linear program found no point of the constrained zonotope");
        }
        return base.at(point);
    }

    @Override
    public Interval intervalHull() {
        Interval offsets = ranges(Matrices.transpose(base.generators));
        return Interval.of(Vectors.plus(base.center, offsets.lower()), Vectors.plus(base.center, offsets.upper()));
    }

    /** Returns the range of each factor β_j, from two linear programs each. */
    public Interval factorBounds() {
        return ranges(Matrices.identity(base.generatorCount()));
    }

    private Interval ranges(Dense objectives) {
        double[] lower = new double[objectives.rows()];
        double[] upper = new double[objectives.rows()];
        for (int i = 0; i < lower.length; i++) {
            double high = maximise(objectives.row(i)).bound();
            double low = -maximise(Vectors.scaled(-1, objectives.row(i))).bound();
            lower[i] = Math.min(low, high);
            upper[i] = Math.max(low, high);
        }
        return Interval.of(lower, upper);
    }

    private FactorPolytope.Maximum maximise(double[] objective) {
        FactorPolytope.Maximum maximum = factors().maximise(objective);
        if ((maximum.point() == null || factors().isInconsistent()) && isEmpty()) {
            throw new IllegalStateException("the constrained zonotope is empty");
        }
        return maximum;
    }

    private FactorPolytope factors() {
        FactorPolytope known = factors;
        if (known == null) {
            known = new FactorPolytope(a, b, new double[b.length]);
            factors = known;
        }
        return known;
    }

    /** Returns the same set, with each factor's range stretched to [−1, 1], which tightens its ⟨c, G⟩. */
    public ConstrainedZonotope rescale() {
        if (b.length == 0) {
            return this;
        }
        Interval bounds = factorBounds();
        double[] middle = bounds.center();
        double[] radius = bounds.radius();
        for (int j = 0; j < radius.length; j++) {
            // A factor that the constraints pin keeps some room, or rounding in b could empty the set.
            radius[j] = Math.min(1, Math.max(radius[j] + 1e-9, 1e-3));
            middle[j] = Math.max(radius[j] - 1, Math.min(1 - radius[j], middle[j]));
        }
        return new ConstrainedZonotope(
                new Zonotope(base.at(middle), Matrices.scaleRows(radius, base.generators)),
                Matrices.scaleColumns(a, radius),
                Vectors.minus(b, Matrices.times(a, middle)));
    }

    /**
     * Encloses this set in one with at most {@code constraints} constraints, and at most ⌊order · n⌋ more generators
     * than constraints. Constraints are eliminated one at a time, and generators boxed in the lifted zonotope
     * ⟨(c, −b), (G, A)⟩, as Scott et al. describe.
     *
     * @param order at least 1
     */
    public ConstrainedZonotope reduce(double order, int constraints) {
        return ConstraintReduction.reduce(this, Generators.limit(order, dimension()), constraints);
    }

    @Override
    public double[][] vertices(int first, int second) {
        return b.length == 0
                ? base.vertices(first, second)
                : Outlines.ofConstrained(map(Outlines.projection(dimension(), first, second)));
    }

    @Override
    public ConstrainedZonotope toConstrained() {
        return this;
    }

    @Override
    public String toString() {
        return "ConstrainedZonotope[" + base + ", " + b.length + " constraints]";
    }
}
