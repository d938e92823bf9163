package org.zonoreach.internal.lp;

import java.util.Arrays;
import org.zonoreach.internal.linalg.SparseRows;
import org.zonoreach.internal.linalg.Vectors;

/**
 * Chooses a triangular basis of [A I] with as many columns of A as is safe, since each saves the simplex a pivot.
 *
 * <p>A factor that occurs in one row only is that row's natural slack. With those rows set aside, other factors occur in
 * one row only, and so on: a chain of time steps unrolls from its end.
 */
final class StartingBasis {

    /** A column is passed over if it could make the inverse of the basis larger than this. */
    private static final double LARGEST_GROWTH = 1e5;

    private StartingBasis() {}

    /** Returns the column for each row. */
    static int[] of(SparseRows rows, SparseRows columns) {
        int factors = rows.columns() - rows.rows();
        int[] chosen = new int[rows.rows()];
        Arrays.setAll(chosen, i -> factors + i);
        // The growth of a row bounds its entry of B⁻ᵀ times any signs. It is 0 until the row is set aside.
        double[] growth = new double[chosen.length];
        double[] least = Vectors.filled(chosen.length, LARGEST_GROWTH);
        int[] open = new int[factors];
        int[] queue = new int[factors];
        int queued = 0;
        for (int j = 0; j < factors; j++) {
            open[j] = columns.length(j);
            if (open[j] == 1) {
                queue[queued++] = j;
            }
        }
        int[] reached = new int[chosen.length];
        for (int taken = 0; taken < queued; ) {
            int count = 0;
            for (; taken < queued; taken++) {
                int row = -1;
                double pivot = 0;
                double others = 1;
                for (int at = columns.starts()[queue[taken]]; at < columns.starts()[queue[taken] + 1]; at++) {
                    int i = columns.indices()[at];
                    others += Math.abs(columns.values()[at]) * growth[i];
                    if (growth[i] == 0) {
                        row = i;
                        pivot = Math.abs(columns.values()[at]);
                    }
                }
                if (row >= 0 && others < least[row] * pivot) {
                    if (chosen[row] >= factors) {
                        reached[count++] = row;
                    }
                    chosen[row] = queue[taken];
                    least[row] = others / pivot;
                }
            }
            for (int k = 0; k < count; k++) {
                int row = reached[k];
                growth[row] = least[row];
                for (int at = rows.starts()[row]; at < rows.starts()[row + 1] - 1; at++) {
                    if (--open[rows.indices()[at]] == 1) {
                        queue[queued++] = rows.indices()[at];
                    }
                }
            }
        }
        return chosen;
    }
}
