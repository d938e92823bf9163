package org.zonoreach.internal.lp;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;

/**
 * The factors {β : A β = b, ‖β‖∞ ≤ 1} of a constrained zonotope, for any A. Immutable; its arrays are shared.
 *
 * <p>A bound holds for every β that meets the rows to within their rounding. A point is returned only if it meets them
 * by the rule of {@link Tolerance}, and the polytope is called empty only with a proof. {@link FactorBlock} has both
 * checks.
 */
public final class FactorPolytope {

    /** What could be proved about the polytope. */
    public enum Feasibility {
        EMPTY,
        FEASIBLE,
        UNKNOWN
    }

    /** An upper bound on an objective, −∞ if the polytope is empty, and the solver's maximiser if it is feasible. */
    public record Maximum(double bound, double @Nullable [] point) {
        static final Maximum EMPTY = new Maximum(Double.NEGATIVE_INFINITY, null);

        public boolean isEmpty() {
            return point == null && bound == Double.NEGATIVE_INFINITY;
        }
    }

    private final SparseRows matrix;
    private final double[] targets;
    private final double[] errors;
    private volatile @Nullable List<FactorBlock> blocks;

    /** Takes A, b, and how far each row may be off through the rounding of larger numbers that it was computed from. */
    public FactorPolytope(SparseRows matrix, double[] targets, double[] errors) {
        this.matrix = matrix;
        this.targets = targets;
        this.errors = errors;
    }

    /** Returns the cube of that many factors, with no constraints. */
    public static FactorPolytope free(int size) {
        return new FactorPolytope(SparseRows.zeros(0, size), new double[0], new double[0]);
    }

    public SparseRows matrix() {
        return matrix;
    }

    public double[] targets() {
        return targets;
    }

    public double[] errors() {
        return errors;
    }

    /** Returns the factors of this polytope, followed by those of another. */
    public FactorPolytope times(FactorPolytope other) {
        return and(matrix.columns(), other);
    }

    /** Adds the constraints of another polytope, whose first factor is factor {@code offset} of this one. */
    public FactorPolytope and(int offset, FactorPolytope other) {
        return new FactorPolytope(
                matrix.above(offset, other.matrix),
                Vectors.concat(targets, other.targets),
                Vectors.concat(errors, other.errors));
    }

    /**
     * Returns the constraints on α, where β = middle + radius α. The rows shrink, so they take the rounding of the old
     * ones along as errors, or what the old ones had to miss by if that is more.
     */
    public FactorPolytope substitute(double[] middle, double[] radius) {
        double[] any = solver().maximise(new double[middle.length]).point();
        double[] moved = new double[targets.length];
        double[] carried = new double[targets.length];
        for (int i = 0; i < moved.length; i++) {
            RoundedSum target = matrix.residual(i, middle, targets[i]);
            double rounding = errors[i] + Tolerance.ROUNDING * (matrix.norm1(i) + Math.abs(targets[i]));
            moved[i] = target.value();
            carried[i] = target.error()
                    + Math.max(
                            rounding,
                            any == null
                                    ? 0
                                    : matrix.residual(i, any, targets[i]).magnitude());
        }
        return new FactorPolytope(matrix.scaleColumns(radius), moved, carried);
    }

    public Feasibility feasibility() {
        if (hasFalseConstant()) {
            return Feasibility.EMPTY;
        }
        Feasibility found = Feasibility.FEASIBLE;
        for (FactorBlock block : blocks()) {
            Maximum any = block.anyPoint();
            if (any.isEmpty()) {
                return Feasibility.EMPTY;
            }
            found = any.point() == null ? Feasibility.UNKNOWN : found;
        }
        return found;
    }

    private boolean hasFalseConstant() {
        for (int i = 0; i < targets.length; i++) {
            if (matrix.length(i) == 0 && Math.abs(targets[i]) > errors[i]) {
                return true;
            }
        }
        return false;
    }

    private List<FactorBlock> blocks() {
        List<FactorBlock> known = blocks;
        if (known == null) {
            known = FactorBlock.of(this);
            blocks = known;
        }
        return known;
    }

    /** Returns a new solver. */
    public Solver solver() {
        return new Solver();
    }

    /** Solves one objective after another, each from where the last ended. Not thread-safe. */
    public final class Solver {
        private final List<FactorBlock> parts = blocks();
        private final @Nullable SparseSimplex[] started = new SparseSimplex[parts.size()];
        private final boolean contradictory = hasFalseConstant();

        private Solver() {}

        /** Bounds {@code objective · β} from above. The objective must be finite. */
        public Maximum maximise(double[] objective) {
            if (contradictory) {
                return Maximum.EMPTY;
            }
            double[] point = new double[objective.length];
            for (int j = 0; j < point.length; j++) {
                point[j] = Math.signum(objective[j]);
            }
            double[] unconstrained = objective.clone();
            RoundedSum bound = new RoundedSum();
            boolean attained = true;
            for (int k = 0; k < started.length; k++) {
                int[] factors = parts.get(k).factors;
                double[] own = Vectors.pick(objective, factors);
                Maximum part = maximise(k, own);
                if (part.isEmpty()) {
                    return part;
                }
                bound.add(Math.min(part.bound(), addAbsolute(new RoundedSum(), own)));
                double[] found = part.point();
                attained &= found != null;
                for (int j = 0; j < factors.length; j++) {
                    unconstrained[factors[j]] = 0;
                    point[factors[j]] = found == null ? 0 : found[j];
                }
            }
            return new Maximum(addAbsolute(bound, unconstrained), attained ? point : null);
        }

        private Maximum maximise(int k, double[] objective) {
            FactorBlock block = parts.get(k);
            if (Vectors.normInf(objective) == 0) {
                return block.anyPoint();
            }
            SparseSimplex simplex = started[k];
            if (simplex == null) {
                simplex = block.solver();
                started[k] = simplex;
            }
            return block.maximise(objective, simplex);
        }
    }

    private static double addAbsolute(RoundedSum sum, double[] terms) {
        for (double term : terms) {
            if (term != 0) {
                sum.add(Math.abs(term));
            }
        }
        return sum.upper();
    }
}
