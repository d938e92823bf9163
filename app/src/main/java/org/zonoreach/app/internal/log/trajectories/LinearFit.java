package org.zonoreach.app.internal.log.trajectories;

import java.util.BitSet;

/**
 * Least squares of any columns on any others and a constant, for guesses and hints; no set depends on it.
 *
 * <p>It sweeps the matrix of sums of products, so one pass over the rows serves every choice of regressors. A regressor
 * that those before it explain is passed over.
 */
public final class LinearFit {
    private static final double DEPENDENT = 1e-11;

    private final int rows;
    private final double[] means;
    private final double[] squares;
    private final double[][] sums;
    private final BitSet regressors;

    /** Starts with the constant alone. There must be a row. */
    public LinearFit(double[][] rows) {
        this.rows = rows.length;
        int size = rows[0].length;
        means = new double[size];
        squares = new double[size];
        sums = new double[size][size];
        regressors = new BitSet();
        for (double[] row : rows) {
            for (int i = 0; i < size; i++) {
                means[i] += (row[i] - rows[0][i]) / rows.length;
            }
        }
        for (int i = 0; i < size; i++) {
            means[i] += rows[0][i];
        }
        for (double[] row : rows) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    sums[i][j] += (row[i] - means[i]) * (row[j] - means[j]);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            squares[i] = sums[i][i];
        }
    }

    private LinearFit(LinearFit other) {
        rows = other.rows;
        means = other.means;
        squares = other.squares;
        sums = new double[other.sums.length][];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = other.sums[i].clone();
        }
        regressors = (BitSet) other.regressors.clone();
    }

    /** The fit with these columns among its regressors too. */
    public LinearFit with(int... columns) {
        LinearFit fit = new LinearFit(this);
        for (int column : columns) {
            if (fit.unexplained(column) > DEPENDENT) {
                fit.sweep(column);
            }
        }
        return fit;
    }

    /** The share of a column's variance that the regressors leave; 0 if it has none. */
    public double unexplained(int column) {
        return regressors.get(column) || !(squares[column] > 0)
                ? 0
                : Math.max(0, sums[column][column]) / squares[column];
    }

    /** The mean square of the fit's errors in a column, but no less than rounding may have left. */
    public double variance(int column) {
        return Math.max(unexplained(column), DEPENDENT) * squares[column] / rows;
    }

    /** The error of the fit in one column of a row, which need not be one of those fitted. */
    public double residual(double[] row, int column) {
        double error = row[column] - means[column];
        for (int i = regressors.nextSetBit(0); i >= 0; i = regressors.nextSetBit(i + 1)) {
            error -= sums[i][column] * (row[i] - means[i]);
        }
        return error;
    }

    /** One step of Gauss and Jordan's elimination, which leaves a regressor's coefficients in its row. */
    private void sweep(int column) {
        double[] pivotRow = sums[column];
        double pivot = pivotRow[column];
        for (int j = 0; j < pivotRow.length; j++) {
            pivotRow[j] /= pivot;
        }
        for (int i = 0; i < sums.length; i++) {
            double factor = i == column ? 0 : sums[i][column];
            for (int j = 0; j < pivotRow.length; j++) {
                sums[i][j] -= factor * pivotRow[j];
            }
        }
        regressors.set(column);
    }
}
