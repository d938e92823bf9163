package org.zonoreach.sets;

import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** The matrices whose entries each lie between two bounds. */
public final class IntervalMatrix {

    private final int rows;
    private final int columns;
    private final Interval flat;

    IntervalMatrix(int rows, int columns, Interval flat) {
        this.rows = rows;
        this.columns = columns;
        this.flat = flat;
    }

    /** Returns {M : lower ≤ M ≤ upper}. */
    public static IntervalMatrix of(double[][] lower, double[][] upper) {
        Dense least = Matrices.checked("lower", lower);
        double[] most = MatrixZonotope.flatten("upper", upper, least.rows(), least.columns());
        return new IntervalMatrix(least.rows(), least.columns(), Interval.of(least.data(), most));
    }

    /** Returns the least value of each entry. */
    public double[][] lower() {
        return new Dense(rows, columns, flat.lower()).toArrays();
    }

    /** Returns the greatest value of each entry. */
    public double[][] upper() {
        return new Dense(rows, columns, flat.upper()).toArrays();
    }

    /** Tests every entry against its bounds. */
    public boolean contains(double[][] matrix) {
        return flat.contains(MatrixZonotope.flatten("the matrix", matrix, rows, columns));
    }

    /** Encloses {M z : M in this, z in factor} by C ⟨c, G⟩ plus the box of radius R (|c| + Σ |g|). */
    public Zonotope encloseProduct(Zonotope factor) {
        Vectors.requireSize("the zonotope", factor.dimension(), columns);
        double[] radius = Matrices.times(new Dense(rows, columns, flat.radius()), Matrices.absSum(factor.rows()));
        return factor.map(new Dense(rows, columns, flat.center()).toArrays())
                .plus(Zonotope.box(new double[rows], radius));
    }

    /** Returns the same set with one generator for each entry of non-zero width. */
    public MatrixZonotope toMatrixZonotope() {
        return new MatrixZonotope(rows, columns, flat.toZonotope());
    }
}
