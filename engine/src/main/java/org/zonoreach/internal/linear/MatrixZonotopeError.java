package org.zonoreach.internal.linear;

import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * The paper's M_Σ, without forming it. Its generators are −g_i p_tᵀ, so all their products with a vector v are parallel
 * to some g_i, and add up to Σ_t |p_t · v| times g_i with no loss.
 */
public record MatrixZonotopeError(Regression regression, Dense directions, Dense rounding) implements ModelError {

    @Override
    public Dense nominal() {
        return regression.fit;
    }

    @Override
    public Dense whitener() {
        return regression.whitening.transform;
    }

    @Override
    public Dense largest() {
        return WeightedSums.largest(directions().rows(), regression.fit.columns());
    }

    @Override
    public Bounder open(ComputeContext context) {
        int count = regression.samples();
        Dense weights = Matrices.rowVector(Vectors.filled(count, 1.0 / count));
        return new WeightedSums(regression.whitening, weights, directions.rows(), context.kernel());
    }
}
