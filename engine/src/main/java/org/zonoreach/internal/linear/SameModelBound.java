package org.zonoreach.internal.linear;

import java.util.List;
import org.zonoreach.internal.fit.Whitening;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.kernel.Dense;

/**
 * Relaxes ℓ·x_K + ν·y_{K−1} to a {@link SignSearch}, using that the model error Φ is the same at every step.
 *
 * <p>Here y_m = Φ z_m less its middle is the error made at step m, and |y_m| ≤ f_m is already known. Going backwards,
 * let μ_m be the weight given to y_m. Anything that enters the state at step m then has the coefficient a + ⟨Φ, B⟩: a
 * through the nominal dynamics, and B through the later errors that it causes. For a factor of the start, an input or
 * the noise, that gives the term |a + ⟨Φ, B⟩|. For y_m itself, with S = ⟨Φ, B⟩ ≥ S₋ and a + S₋ &gt; 0,
 *
 * <pre>y (a + S) ≤ (a + S₋) y + f (S − S₋),</pre>
 *
 * which sets μ_m, is linear in Φ, and is exact where y is at its bound, as it nearly is on the worst trajectory.
 */
final class SameModelBound {

    private final ModelRanges ranges;
    private final LinearSystem system;
    private final List<LinearState.Move> moves;
    private final Whitening whitening;
    private final SignSearch search;

    /** μ_m, filled from the last step to the first. */
    private final double[][] weights;

    /** The a, and the whitened B, of a unit change in each state. */
    private double[] nominal;

    private Dense throughErrors;

    private SameModelBound(
            ModelRanges ranges,
            LinearSystem system,
            List<LinearState.Move> moves,
            double[] direction,
            SignSearch search) {
        this.ranges = ranges;
        this.system = system;
        this.moves = moves;
        whitening = ranges.models.regression.whitening;
        this.search = search;
        weights = new double[moves.size()][];
        nominal = direction;
        throughErrors = Dense.zeros(direction.length, ranges.models.shape.rank() * ranges.nominal.columns());
    }

    /** Adds the relaxation, without the constant ℓ·c_K, to an empty search. */
    static void addTo(
            SignSearch search,
            ModelRanges ranges,
            LinearSystem system,
            GeneratorImages start,
            List<LinearState.Move> moves,
            double[] direction,
            double[] lastError) {
        SameModelBound bound = new SameModelBound(ranges, system, moves, direction, search);
        Dense states = bound.whitening.apply(system.asRegressors(Matrices.identity(direction.length)));
        for (int m = moves.size() - 1; m >= 0; m--) {
            bound.addErrors(m, m == moves.size() - 1 ? lastError : new double[lastError.length]);
            bound.addFactors(system.noise, m);
            bound.addFactors(moves.get(m).input(), m);
            bound.stepBack(states, bound.weights[m]);
            double rest = bound.mostFrom(moves.get(m).reach());
            if (!search.matters(rest)) {
                // A stable system has forgotten the earlier steps.
                search.addConstant(rest);
                return;
            }
        }
        bound.addFactors(start, -1);
    }

    /** Estimates the multiplications of {@link #addTo}. */
    static double work(ModelRanges ranges, GeneratorImages start, int steps) {
        double n = ranges.nominal.rows();
        double p = ranges.nominal.columns();
        return (start.size() + steps * (2 * n + p)) * ranges.models.shape.rank() * (p * n + 4 * p + steps);
    }

    private void addErrors(int m, double[] direct) {
        LinearState.Move move = moves.get(m);
        Dense directions = system.errors.image(0);
        double[] a = Vectors.plus(direct, Matrices.times(directions, nominal));
        Dense all = Matrices.multiply(directions, throughErrors);
        double[] mu = new double[a.length];
        for (int l = 0; l < a.length; l++) {
            double[] b = all.row(l);
            double f = move.fed()[l];
            double[] range = range(system.errors, l, m, b, f);
            if (ranges.polytopes.size() < a.length) {
                // Summing ranges row by row is nearly exact, unless the rows are tied.
                search.narrow(f, b, range);
            }
            if (a[l] + range[0] > 0) {
                mu[l] = a[l] + range[0];
                search.addLinear(-f * range[0], f, b);
            } else if (a[l] + range[1] < 0) {
                mu[l] = a[l] + range[1];
                search.addLinear(f * range[1], -f, b);
            } else {
                search.addAbsolute(f, a[l], b, range[0], range[1]);
            }
        }
        weights[m] = mu;
        search.addLinear(
                -Vectors.dot(mu, move.middle()), 1, Matrices.outer(mu, Matrices.times(whitening.transform, move.z())));
    }

    /** Adds the generators that enter the state at the end of step m. */
    private void addFactors(GeneratorImages family, int m) {
        Dense generators = family.image(0);
        double[] a = Matrices.times(generators, nominal);
        Dense all = Matrices.multiply(generators, throughErrors);
        Dense entering = family.entering == null ? null : whitening.apply(family.entering);
        for (int g = 0; g < a.length; g++) {
            double[] b = all.row(g);
            if (entering != null) {
                Vectors.addScaled(b, 1, Matrices.outer(weights[m], entering.row(g)));
            }
            double[] range = range(family, g, m, b, 1);
            search.addAbsolute(1, a[g], b, range[0], range[1]);
        }
    }

    /** Bounds ⟨Φ, B⟩ by the boxes, and by the sum of the ranges that propagation found for each of its parts. */
    private double[] range(GeneratorImages family, int g, int m, double[] b, double scale) {
        double[] range = ranges.overBoxes(b);
        if (search.matters(scale * (range[1] - range[0])) && family.ranges.size() >= moves.size() - 1 - m) {
            double[] sum = new double[2];
            for (int j = m + 1; j < moves.size(); j++) {
                family.ranges.get(j - 1 - m).addCombination(g, weights[j], sum);
            }
            if (family.enteringRanges != null) {
                family.enteringRanges.addCombination(g, weights[m], sum);
            }
            range[0] = Math.max(range[0], sum[0]);
            range[1] = Math.min(range[1], sum[1]);
        }
        return range;
    }

    /** Bounds what a state within {@code reach} of its center can still contribute. */
    private double mostFrom(double[] reach) {
        double most = 0;
        for (int o = 0; o < reach.length; o++) {
            most += reach[o] * (Math.abs(nominal[o]) + Vectors.norm1(ranges.overBoxes(throughErrors.row(o))));
        }
        return most;
    }

    private void stepBack(Dense states, double[] mu) {
        nominal = Matrices.times(system.transposed, nominal);
        throughErrors = Matrices.multiply(system.transposed, throughErrors);
        int p = states.columns();
        double[] out = throughErrors.data();
        for (int o = 0; o < states.rows(); o++) {
            for (int i = 0; i < mu.length; i++) {
                for (int j = 0; j < p; j++) {
                    out[(o * mu.length + i) * p + j] += mu[i] * states.get(o, j);
                }
            }
        }
    }
}
