package org.zonoreach.internal.calibrated;

import java.util.Arrays;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/**
 * An affine map from what is known to every step at once.
 *
 * @param matrix a row for each predicted value, with zeros for the inputs that come after it
 */
record DirectModel(Layout layout, Dense matrix) implements Predictor {

    private static final int MOST_REGRESSORS = 800;
    private static final long MOST_ENTRIES = 1_000_000;

    static boolean isAffordable(Layout layout) {
        return layout.known() <= MOST_REGRESSORS && (long) layout.known() * layout.predicted() <= MOST_ENTRIES;
    }

    /**
     * Iterates x₊ = Θ (1, window). Step k + 1 is step k from the window one step later, whose newest state is Θ (1,
     * window).
     */
    static DirectModel iterating(Dense theta, Layout layout) {
        int n = layout.states();
        int head = layout.knownAt(1);
        double[][] slopes = theta.toArrays();
        double[][] rows = new double[layout.predicted()][];
        for (int r = 0; r < rows.length; r++) {
            if (r < n) {
                rows[r] = Arrays.copyOf(slopes[r], layout.known());
                continue;
            }
            double[] earlier = rows[r - n];
            double[] row = new double[layout.known()];
            row[0] = earlier[0];
            System.arraycopy(earlier, 1 + layout.signals(), row, 1, layout.window() - layout.signals());
            System.arraycopy(earlier, 1 + n, row, head, layout.inputs());
            System.arraycopy(earlier, head, row, head + layout.inputs(), row.length - head - layout.inputs());
            for (int i = 0; i < n; i++) {
                Vectors.addScaled(row, earlier[1 + i], slopes[i]);
            }
            rows[r] = row;
        }
        return new DirectModel(layout, Dense.of(layout.known(), rows));
    }

    /** Fits each step k by itself, with a ridge that pulls towards this model: (Z Zᵀ + λ) cᵀ = Z yᵀ + λ c₀ᵀ. */
    DirectModel corrected(NormalEquations equations, double ridge, Kernel kernel) {
        Dense right = Matrices.transpose(matrix);
        double[] pulled = right.data();
        double[] measured = equations.right().data();
        for (int e = 0; e < pulled.length; e++) {
            pulled[e] = measured[e] + ridge * equations.samples() * pulled[e];
        }
        int[] leading = new int[layout.predicted()];
        Arrays.setAll(leading, r -> layout.knownAt(1 + r / layout.states()));
        Cholesky factor = equations.factor(Vectors.filled(layout.known(), ridge), kernel);
        return new DirectModel(layout, Matrices.transpose(factor.solveLeading(right, leading, kernel)));
    }

    @Override
    public Dense predict(Dense known, Kernel kernel) {
        return kernel.multiply(matrix, known);
    }

    @Override
    public double[][] next(Course course) {
        double[][] states = new double[layout.states()][];
        for (int i = 0; i < states.length; i++) {
            int row = course.step() * states.length + i;
            states[i] = course.constant(matrix.get(row, 0));
            for (int step = 1 - layout.lags(); step <= course.step(); step++) {
                for (int j = layout.firstKnown(step); j < layout.signals(); j++) {
                    Vectors.addScaled(states[i], matrix.get(row, layout.indexOf(step, j)), course.form(step, j));
                }
            }
        }
        return states;
    }
}
