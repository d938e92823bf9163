package org.zonoreach.sets;

import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** The set of matrices {C + Σ β_i G_i : |β_i| ≤ 1}. */
public final class MatrixZonotope {

    private final int rows;
    private final int columns;

    /** The same set with each matrix written out row by row. */
    final Zonotope flat;

    MatrixZonotope(int rows, int columns, Zonotope flat) {
        this.rows = rows;
        this.columns = columns;
        this.flat = flat;
    }

    /** Returns the set with this center and these generator matrices, all of one shape. */
    public static MatrixZonotope of(double[][] center, double[][]... generators) {
        Dense c = Matrices.checked("the center", center);
        double[][] flat = new double[generators.length][];
        for (int i = 0; i < flat.length; i++) {
            flat[i] = flatten("generator " + (i + 1), generators[i], c.rows(), c.columns());
        }
        return new MatrixZonotope(c.rows(), c.columns(), new Zonotope(c.data(), Dense.of(c.data().length, flat)));
    }

    /**
     * Returns the matrices whose columns each lie in {@code column}, independently: the paper's M_w. It is stored
     * densely, with γ · count generators.
     */
    public static MatrixZonotope ofColumns(Zonotope column, int count) {
        int n = column.dimension();
        Dense generators =
                Dense.zeros(Math.multiplyExact(column.generatorCount(), count), Math.multiplyExact(n, count));
        for (int i = 0; i < column.generatorCount(); i++) {
            for (int t = 0; t < count; t++) {
                for (int o = 0; o < n; o++) {
                    generators.set(i * count + t, o * count + t, column.rows().get(1 + i, o));
                }
            }
        }
        return new MatrixZonotope(
                n, count, new Zonotope(Matrices.outer(column.center, Vectors.filled(count, 1)), generators));
    }

    static double[] flatten(String name, double[][] matrix, int rows, int columns) {
        Vectors.requireSize("a column of " + name, matrix.length, rows);
        return Matrices.checked(name, columns, matrix).data();
    }

    /** Returns the number of rows of each matrix. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns of each matrix. */
    public int columns() {
        return columns;
    }

    /** Returns the number of generator matrices. */
    public int generatorCount() {
        return flat.generatorCount();
    }

    /** Returns C. */
    public double[][] center() {
        return shaped(flat.center);
    }

    /** Returns G_i, counted from 0. */
    public double[][] generator(int i) {
        return shaped(flat.rows().row(1 + Objects.checkIndex(i, generatorCount())));
    }

    /** Returns the center on top of the generators, as {@link Kernel#loadProduct} takes them. */
    public Dense stacked() {
        return new Dense((1 + generatorCount()) * rows, columns, flat.packed().data());
    }

    /** Returns {L M : M in this}. */
    public MatrixZonotope map(double[][] left) {
        Dense l = Matrices.checked("the matrix", rows, left);
        Dense packed = flat.rows();
        double[][] mapped = new double[packed.rows()][];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = Matrices.multiply(l, new Dense(rows, columns, packed.row(i)))
                    .data();
        }
        return new MatrixZonotope(l.rows(), columns, new Zonotope(Dense.of(l.rows() * columns, mapped)));
    }

    /** Returns {M R : M in this}. */
    public MatrixZonotope times(double[][] right) {
        Vectors.requireSize("a column of the matrix", right.length, columns);
        Dense product = Kernels.multiply(stacked(), Matrices.checked("the matrix", right));
        Dense packed = new Dense(1 + generatorCount(), rows * product.columns(), product.data());
        return new MatrixZonotope(rows, product.columns(), new Zonotope(packed));
    }

    /** Returns the Minkowski sum. */
    public MatrixZonotope plus(MatrixZonotope other) {
        Vectors.requireSize("a column of the other set", other.rows, rows);
        Vectors.requireSize("a row of the other set", other.columns, columns);
        return new MatrixZonotope(rows, columns, flat.plus(other.flat));
    }

    /** Encloses {M z : M in this, z in factor}, with every one of the (1 + γ)(1 + m) − 1 product generators. */
    public Zonotope encloseProduct(Zonotope factor) {
        Vectors.requireSize("the zonotope", factor.dimension(), columns);
        long entries = (1L + generatorCount()) * (1L + factor.generatorCount()) * rows;
        try (Kernel.Product product = Kernels.forEntries(entries).loadProduct(stacked(), rows)) {
            return new Zonotope(product.apply(List.of(factor.rows())).get(0));
        }
    }

    /** Returns the range of each entry. */
    public IntervalMatrix intervalHull() {
        return new IntervalMatrix(rows, columns, flat.intervalHull());
    }

    /** Tests membership, as {@link Zonotope#contains(double...)} does. */
    public boolean contains(double[][] matrix) {
        return flat.contains(flatten("the matrix", matrix, rows, columns));
    }

    /** Returns a matrix with uniformly distributed factors. */
    public double[][] sample(RandomGenerator random) {
        return shaped(flat.sample(random));
    }

    /** Encloses this set in one with at most ⌊order · rows · columns⌋ generators. */
    public MatrixZonotope reduce(double order, Reduction method) {
        return new MatrixZonotope(rows, columns, flat.reduce(order, method));
    }

    private double[][] shaped(double[] entries) {
        return new Dense(rows, columns, entries).toArrays();
    }
}
