package org.zonoreach.benchmarks.widths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.matrix.MatrixR064;
import org.ojalgo.matrix.store.RawStore;
import org.zonoreach.Trajectories;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.IntervalMatrix;

/** The least-squares model [A B] of a log, and the two ways in which it is commonly given a margin. */
final class LeastSquares {

    private final double[][] model;
    private final double[][] residuals;
    private final MatrixR064 inverseGram;

    LeastSquares(Trajectories data) {
        List<double[]> regressors = new ArrayList<>();
        List<double[]> successors = new ArrayList<>();
        for (int run = 0; run < data.runs(); run++) {
            double[][] x = data.states(run);
            double[][] u = data.inputs(run);
            for (int k = 0; k + 1 < x.length; k++) {
                regressors.add(Vectors.concat(x[k], u[k]));
                successors.add(x[k + 1]);
            }
        }
        MatrixR064 z = matrix(regressors);
        MatrixR064 next = matrix(successors);
        MatrixR064 fit = z.solve(next);
        model = fit.transpose().toRawCopy2D();
        residuals = next.subtract(z.multiply(fit)).transpose().toRawCopy2D();
        inverseGram = z.transpose().multiply(z).invert();
    }

    double[][] model() {
        return model;
    }

    /** Widens each entry by twice its standard error, 2 σ_i √((Z Zᵀ)⁻¹)_jj, with σ_i from the residuals of state i. */
    IntervalMatrix twoSigma() {
        int p = model[0].length;
        double[][] lower = new double[model.length][p];
        double[][] upper = new double[model.length][p];
        for (int i = 0; i < model.length; i++) {
            double variance = Vectors.dot(residuals[i], residuals[i]) / (residuals[i].length - p);
            for (int j = 0; j < p; j++) {
                double radius = 2 * Math.sqrt(variance * inverseGram.doubleValue(j, j));
                lower[i][j] = model[i][j] - radius;
                upper[i][j] = model[i][j] + radius;
            }
        }
        return IntervalMatrix.of(lower, upper);
    }

    /**
     * Returns the smallest box of disturbances under which the model is reachset conformant with the log.
     *
     * <p>Every state is logged, so every sample starts a test. Conformance over one step is then both necessary and
     * sufficient, and the linear program of conformance synthesis has this hull of the residuals as its solution.
     */
    Interval conformantDisturbance() {
        return Interval.of(
                Arrays.stream(residuals)
                        .mapToDouble(row -> Arrays.stream(row).min().orElseThrow())
                        .toArray(),
                Arrays.stream(residuals)
                        .mapToDouble(row -> Arrays.stream(row).max().orElseThrow())
                        .toArray());
    }

    private static MatrixR064 matrix(List<double[]> rows) {
        return MatrixR064.FACTORY.copy(RawStore.wrap(rows.toArray(double[][]::new)));
    }
}
