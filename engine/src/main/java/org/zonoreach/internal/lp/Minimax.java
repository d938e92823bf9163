package org.zonoreach.internal.lp;

import java.util.Arrays;
import org.zonoreach.internal.linalg.Vectors;

/**
 * The least factor τ by which all slabs must be widened to share a point. The polytope is empty exactly when τ > 1.
 *
 * @param proved τ is at least this, by a dual certificate
 * @param attained τ is at most this, as {@code point} shows
 * @param point where every slab is used to at most {@code attained} of its half width
 * @param rows the rows that set τ, the most decisive first
 */
public record Minimax(double proved, double attained, double[] point, int[] rows) {

    /**
     * Solves max σ subject to |a·x − σ middle| ≤ half, which is never infeasible; then τ = 1/σ.
     *
     * @param floor a τ below this is not resolved
     */
    public static Minimax of(Slabs slabs, double floor) {
        int d = slabs.dimension();
        double largest = Vectors.normInf(slabs.middle);
        double atOrigin = slabs.gauge(new double[d]);
        if (atOrigin <= floor) {
            return new Minimax(0, atOrigin, new double[d], new int[0]);
        }
        // Least-squares residuals have τ ≥ atOrigin / √T, which caps σ. Other rows say nothing of the kind.
        double cap = slabs.count() > slabs.sampleRows()
                ? 1 / floor
                : Math.min(1 / floor, 4 * Math.sqrt(slabs.count()) / atOrigin);
        Simplex simplex = new Simplex(slabs.homogeneous(1 / largest, cap * largest));
        double bound = simplex.maximise(Vectors.unit(d + 1, d)) / largest;
        double[] solution = simplex.point();
        double[] point = Vectors.scaled(largest / solution[d], Arrays.copyOf(solution, d));
        double attained = slabs.gauge(point);
        int[] active = simplex.activeRows();
        double[] weights = Vectors.abs(simplex.multipliers());
        int[] order = Vectors.largestFirst(weights);
        int[] rows = new int[order.length];
        int count = 0;
        for (int i : order) {
            if (active[i] >= 0 && weights[i] > 1e-9) {
                rows[count++] = active[i];
            }
        }
        rows = Arrays.copyOf(rows, count);
        double proved = bound < 0.99 * cap ? 1 / bound : 0;
        return attained < atOrigin
                ? new Minimax(proved, attained, point, rows)
                : new Minimax(proved, atOrigin, new double[d], rows);
    }
}
