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
     * Returns some rows, rising, of the matrix that iterates x₊ = Θ (1, window). Step k + 1 is step k from the window one
     * step later, whose newest state is Θ (1, window).
     */
    static Dense iterating(Dense theta, Layout layout, int[] wanted) {
        int n = layout.states();
        int head = layout.knownAt(1);
        double[][] slopes = theta.toArrays();
        double[][] rows = Matrices.pad(0, theta, layout.known() - head).toArrays();
        double[] newest = new double[n];
        Dense matrix = Dense.zeros(wanted.length, layout.known());
        for (int r = 0, found = 0; found < wanted.length; r++) {
            double[] row = rows[r % n];
            if (r >= n) {
                System.arraycopy(row, 1, newest, 0, n);
                System.arraycopy(row, head, row, head + layout.inputs(), row.length - head - layout.inputs());
                System.arraycopy(row, 1 + n, row, head, layout.inputs());
                System.arraycopy(row, 1 + layout.signals(), row, 1, layout.window() - layout.signals());
                Arrays.fill(row, head - layout.signals(), head, 0);
                for (int i = 0; i < n; i++) {
                    Vectors.addScaled(row, newest[i], slopes[i]);
                }
            }
            if (r == wanted[found]) {
                System.arraycopy(row, 0, matrix.data(), found++ * row.length, row.length);
            }
        }
        return matrix;
    }

    /**
     * Fits some rows c, each by itself, with a ridge that pulls towards their {@code prior} c₀: (Z Zᵀ + λ) cᵀ = Z yᵀ + λ
     * c₀ᵀ.
     */
    static Dense corrected(
            Dense prior, Layout layout, int[] rows, NormalEquations equations, double ridge, Kernel kernel) {
        double pull = ridge * equations.samples();
        double[][] right = new double[layout.known()][rows.length];
        for (int i = 0; i < right.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                right[i][j] = equations.right().get(i, rows[j]) + pull * prior.get(j, i);
            }
        }
        int[] leading = Arrays.stream(rows)
                .map(r -> layout.knownAt(1 + r / layout.states()))
                .toArray();
        return equations.factor(Vectors.filled(layout.known(), ridge), kernel).solveLeading(right, leading, kernel);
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
