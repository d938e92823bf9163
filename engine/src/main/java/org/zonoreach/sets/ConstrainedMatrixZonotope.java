package org.zonoreach.sets;

import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.FactorPolytope;
import org.zonoreach.kernel.Dense;

/**
 * The set of matrices {C + Σ β_i G_i : A β = b, |β_i| ≤ 1}.
 *
 * <p>The paper writes the constraint as Σ β_i A_i = B. Column i of A is its vec(A_i), and b its vec(B). Queries behave
 * as those of {@link ConstrainedZonotope}.
 */
public final class ConstrainedMatrixZonotope {

    private final MatrixZonotope base;
    private final ConstrainedZonotope flat;
    private volatile @Nullable Interval factorBounds;

    private ConstrainedMatrixZonotope(MatrixZonotope base, FactorPolytope factors) {
        this.base = base;
        this.flat = new ConstrainedZonotope(base.flat, factors);
    }

    /** Returns the part of {@code base} whose factors satisfy {@code a β = b}; a has one column per generator. */
    public static ConstrainedMatrixZonotope of(MatrixZonotope base, double[][] a, double[] b) {
        return new ConstrainedMatrixZonotope(base, ConstrainedZonotope.of(base.flat, a, b).factors);
    }

    /** Returns the matrix zonotope without the constraints, which contains this set. */
    public MatrixZonotope unconstrained() {
        return base;
    }

    /** Returns A. */
    public double[][] constraintMatrix() {
        return flat.constraintMatrix();
    }

    /** Returns b. */
    public double[] constraintVector() {
        return flat.constraintVector();
    }

    /** Returns {L M : M in this} (Proposition 1). */
    public ConstrainedMatrixZonotope map(double[][] left) {
        return new ConstrainedMatrixZonotope(base.map(left), flat.factors);
    }

    /** Returns {M R : M in this}. */
    public ConstrainedMatrixZonotope times(double[][] right) {
        return new ConstrainedMatrixZonotope(base.times(right), flat.factors);
    }

    /** Returns the Minkowski sum (Proposition 1). */
    public ConstrainedMatrixZonotope plus(ConstrainedMatrixZonotope other) {
        return new ConstrainedMatrixZonotope(base.plus(other.base), flat.factors.times(other.flat.factors));
    }

    /**
     * Encloses {M z : M in this, z in factor} (Proposition 2). Terms that are linear in the factors of either set keep
     * their constraints, and each product of two factors becomes a free generator, scaled by their bounds.
     */
    public ConstrainedZonotope encloseProduct(ConvexSet factor) {
        ConstrainedZonotope z = factor.toConstrained();
        Dense products = base.encloseProduct(z.unconstrained()).rows();
        int gamma = base.generatorCount();
        int m = z.unconstrained().generatorCount();
        double[] ours = m == 0 ? new double[gamma] : largest(factorBounds());
        double[] theirs = largest(z.factorBounds());
        int[] order = new int[products.rows()];
        double[] scale = Vectors.filled(products.rows(), 1);
        int cross = 1 + gamma + m;
        for (int i = 0; i <= gamma; i++) {
            for (int j = 0; j <= m; j++) {
                int place = j == 0 ? i : i == 0 ? gamma + j : cross++;
                order[place] = i * (1 + m) + j;
                scale[place] = i == 0 || j == 0 ? 1 : ours[i - 1] * theirs[j - 1];
            }
        }
        return new ConstrainedZonotope(
                new Zonotope(Matrices.scaleRows(scale, Matrices.rows(products, order))),
                flat.factors.times(z.factors).times(FactorPolytope.free(gamma * m)));
    }

    private static double[] largest(Interval bounds) {
        return Vectors.plus(Vectors.abs(bounds.center()), bounds.radius());
    }

    /** Returns the range of each factor β_i, from two linear programs each, solved once. */
    public Interval factorBounds() {
        Interval known = factorBounds;
        if (known == null) {
            known = flat.factorBounds();
            factorBounds = known;
        }
        return known;
    }

    /** Returns the range of each entry. */
    public IntervalMatrix intervalHull() {
        return new IntervalMatrix(base.rows(), base.columns(), flat.intervalHull());
    }

    /** Returns the largest value of Σ weights_ij M_ij. */
    public double support(double[][] weights) {
        return flat.support(MatrixZonotope.flatten("the weights", weights, base.rows(), base.columns()));
    }

    /** Tests membership, as {@link ConstrainedZonotope#contains(double...)} does. */
    public boolean contains(double[][] matrix) {
        return flat.contains(MatrixZonotope.flatten("the matrix", matrix, base.rows(), base.columns()));
    }

    /** Returns true only if the constraints are proved to have no solution. */
    public boolean isEmpty() {
        return flat.isEmpty();
    }

    /** Encloses this set as {@link ConstrainedZonotope#reduce} does, with n = rows · columns. */
    public ConstrainedMatrixZonotope reduce(double order, int constraints) {
        ConstrainedZonotope reduced = flat.reduce(order, constraints);
        return new ConstrainedMatrixZonotope(
                new MatrixZonotope(base.rows(), base.columns(), reduced.unconstrained()), reduced.factors);
    }
}
