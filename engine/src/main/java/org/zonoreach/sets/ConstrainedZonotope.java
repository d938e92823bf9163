package org.zonoreach.sets;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Tolerance;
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

    /** A factor that the constraints pin keeps this much of its range in {@link #rescale}, so that no row vanishes. */
    private static final double LEAST_RANGE = 1e-3;

    private final Zonotope base;
    final FactorPolytope factors;

    ConstrainedZonotope(Zonotope base, FactorPolytope factors) {
        Vectors.requireSize(
                "b",
                Vectors.requireFinite("b", factors.targets()).length,
                factors.matrix().rows());
        this.base = base;
        this.factors = factors;
    }

    /**
     * Returns the part of {@code base} whose factors satisfy {@code a β = b}; a has one column per generator. Only its
     * non-zero entries are stored.
     */
    public static ConstrainedZonotope of(Zonotope base, double[][] a, double[] b) {
        return new ConstrainedZonotope(
                base,
                new FactorPolytope(SparseRows.checked("A", base.generatorCount(), a), b.clone(), new double[b.length]));
    }

    /** Returns ⟨c, G⟩, which contains this set. */
    public Zonotope unconstrained() {
        return base;
    }

    /** Returns A. */
    public double[][] constraintMatrix() {
        return factors.matrix().toArrays();
    }

    /** Returns b. */
    public double[] constraintVector() {
        return factors.targets().clone();
    }

    /** Returns the number of rows of A. */
    public int constraintCount() {
        return factors.targets().length;
    }

    @Override
    public int dimension() {
        return base.dimension();
    }

    /** Returns {M x : x in this}. */
    public ConstrainedZonotope map(double[][] matrix) {
        return new ConstrainedZonotope(base.map(matrix), factors);
    }

    /** Returns the Minkowski sum. */
    public ConstrainedZonotope plus(ConvexSet other) {
        ConstrainedZonotope that = other.toConstrained();
        return new ConstrainedZonotope(base.plus(that.base), factors.times(that.factors));
    }

    /** Returns {(x, y) : x in this, y in other}. */
    public ConstrainedZonotope cartesianProduct(ConvexSet other) {
        ConstrainedZonotope that = other.toConstrained();
        return new ConstrainedZonotope(base.cartesianProduct(that.base), factors.times(that.factors));
    }

    /** Returns the intersection, which has n more constraints than the two sets together. */
    public ConstrainedZonotope intersect(ConvexSet other) {
        ConstrainedZonotope that = other.toConstrained();
        Vectors.requireSize("the other set", that.dimension(), dimension());
        int m = base.generatorCount();
        double[][] ours = base.coordinateRows();
        double[][] theirs = that.base.coordinateRows();
        SparseRows.Builder equal = new SparseRows.Builder(m + that.base.generatorCount());
        for (int i = 0; i < ours.length; i++) {
            equal.add(0, 1, ours[i]).add(m, -1, theirs[i]).endRow();
        }
        FactorPolytope meeting = new FactorPolytope(
                equal.build(),
                Vectors.minus(that.base.center, base.center),
                Containment.rounding(that.base.center, base.center));
        return new ConstrainedZonotope(
                withIdleGenerators(that.base.generatorCount()),
                factors.times(that.factors).and(0, meeting));
    }

    /**
     * Returns the intersection, which has one more generator and constraint for each half-space that cuts ⟨c, G⟩. Each
     * half-space is moved outwards by its rounding, so one that the set only touches, or lies flat in, does not cut.
     */
    public ConstrainedZonotope intersect(HalfSpaces region) {
        Vectors.requireSize("the region", region.dimension(), dimension());
        int m = base.generatorCount();
        double[] rounding = Vectors.scaled(Tolerance.ROUNDING, Vectors.abs(base.center));
        Vectors.addScaled(rounding, Tolerance.ROUNDING + Rounding.gamma(m + dimension()), base.radius);
        SparseRows.Builder cuts = new SparseRows.Builder(m);
        double[] targets = new double[region.offsets.length];
        int count = 0;
        for (int f = 0; f < targets.length; f++) {
            // A power of two brings the normal to size 1 exactly, so that its products stay finite.
            double[] normal = region.normals.row(f);
            double scale = Math.scalb(1.0, -Math.max(0, Math.getExponent(Vectors.normInf(normal))));
            normal = Vectors.scaled(scale, normal);
            double[] along = Vectors.requireFinite("the generators", base.along(normal));
            double reach = Vectors.norm1(along);
            double room = RoundedSum.dot(Vectors.scaled(-1, normal), base.center)
                    .addProduct(scale, region.offsets[f])
                    .add(Vectors.dot(Vectors.abs(normal), rounding))
                    .upper();
            if (reach > room) {
                double slack = Math.max(0, (room + reach) / 2);
                cuts.add(0, 1, along).add(m + count, slack).endRow();
                targets[count++] = room - slack;
            }
        }
        FactorPolytope cut = new FactorPolytope(cuts.build(), Arrays.copyOf(targets, count), new double[count]);
        return new ConstrainedZonotope(
                withIdleGenerators(count),
                factors.times(FactorPolytope.free(count)).and(0, cut));
    }

    private Zonotope withIdleGenerators(int count) {
        return base.plus(new Zonotope(Dense.zeros(1 + count, dimension())));
    }

    /** Returns true only if the constraints are proved to have no solution. */
    public boolean isEmpty() {
        return constraintCount() > 0 && factors.feasibility() == FactorPolytope.Feasibility.EMPTY;
    }

    @Override
    public boolean contains(double... point) {
        Vectors.requireSize("point", Vectors.requireFinite("point", point).length, dimension());
        return Containment.ofPoint(point, this);
    }

    @Override
    public double support(double... direction) {
        Vectors.requireSize("direction", direction.length, dimension());
        return constraintCount() == 0
                ? base.support(direction)
                : Vectors.dot(direction, base.center)
                        + maximise(factors.solver(), base.along(direction)).bound();
    }

    @Override
    public double supportBound(double... direction) {
        double free = base.supportBound(direction);
        if (constraintCount() == 0 || free == Double.POSITIVE_INFINITY) {
            return free;
        }
        RoundedSum sum = RoundedSum.dot(direction, base.center);
        double[] objective = new double[base.generatorCount()];
        for (int j = 0; j < objective.length; j++) {
            RoundedSum along = RoundedSum.dot(direction, base.rows().row(1 + j));
            objective[j] = along.value();
            sum.add(along.error());
        }
        return Math.min(
                free, sum.add(maximise(factors.solver(), objective).bound()).upper());
    }

    /**
     * Returns a point of the set that attains {@link #support}.
     *
     * @throws ArithmeticException if the solver finds none
     */
    public double[] extremePoint(double... direction) {
        Vectors.requireSize("direction", direction.length, dimension());
        double[] point = maximise(factors.solver(), base.along(direction)).point();
        if (point == null) {
            throw new ArithmeticException("the linear program found no point of the constrained zonotope");
        }
        return base.at(point);
    }

    @Override
    public Interval intervalHull() {
        if (constraintCount() == 0) {
            return base.intervalHull();
        }
        double[][] rows = base.coordinateRows();
        return ranges(base.center, i -> rows[i], base.radius);
    }

    /** Returns the range of each factor β_j, from two linear programs each. */
    public Interval factorBounds() {
        int m = base.generatorCount();
        return ranges(new double[m], j -> Vectors.unit(m, j), Vectors.filled(m, 1));
    }

    private Interval ranges(double[] center, IntFunction<double[]> objectives, double[] spread) {
        FactorPolytope.Solver solver = factors.solver();
        double[] lower = new double[center.length];
        double[] upper = new double[center.length];
        Arrays.setAll(
                upper, i -> center[i] + maximise(solver, objectives.apply(i)).bound());
        for (int i = 0; i < lower.length; i++) {
            double low = center[i]
                    - maximise(solver, Vectors.scaled(-1, objectives.apply(i))).bound();
            lower[i] = Math.min(low, upper[i]);
            upper[i] = Math.max(low, upper[i]);
        }
        return Interval.computed(lower, upper, spread);
    }

    private FactorPolytope.Maximum maximise(FactorPolytope.Solver solver, double[] objective) {
        if (!Vectors.isFinite(objective)) {
            return new FactorPolytope.Maximum(Vectors.norm1(objective), null);
        }
        FactorPolytope.Maximum maximum = solver.maximise(objective);
        if (maximum.isEmpty() || (maximum.point() == null && isEmpty())) {
            throw new IllegalStateException("the constrained zonotope is empty");
        }
        return maximum;
    }

    /** Returns the same set, with each factor's range stretched to [−1, 1], which tightens its ⟨c, G⟩. */
    public ConstrainedZonotope rescale() {
        if (constraintCount() == 0) {
            return this;
        }
        Interval bounds = factorBounds();
        double[] middle = bounds.center();
        double[] radius = bounds.radius();
        for (int j = 0; j < radius.length; j++) {
            radius[j] = Math.min(1, Math.max(radius[j] + Tolerance.BOUNDARY, LEAST_RANGE));
            middle[j] = Math.max(radius[j] - 1, Math.min(1 - radius[j], middle[j]));
        }
        return new ConstrainedZonotope(
                new Zonotope(base.at(middle), Matrices.scaleRows(radius, base.generatorRows())),
                factors.substitute(middle, radius));
    }

    /**
     * Encloses this set in one with at most {@code constraints} constraints, and at most ⌊order · n⌋ more generators
     * than constraints. Constraints are eliminated one at a time, and generators boxed in the lifted zonotope
     * ⟨(c, −b), (G, A)⟩, as Scott et al. describe. Dependent constraints are dropped first, and the rounding of
     * the eliminations is added to the set.
     *
     * @param order at least 1
     */
    public ConstrainedZonotope reduce(double order, int constraints) {
        return ConstraintReduction.reduce(this, Generators.limit(order, dimension()), constraints);
    }

    @Override
    public double[][] vertices(int first, int second) {
        return constraintCount() == 0
                ? base.vertices(first, second)
                : Outlines.ofConstrained(map(Outlines.projection(dimension(), first, second)));
    }

    @Override
    public ConstrainedZonotope toConstrained() {
        return this;
    }

    @Override
    public String toString() {
        return "ConstrainedZonotope[" + base + ", " + constraintCount() + " constraints]";
    }
}
