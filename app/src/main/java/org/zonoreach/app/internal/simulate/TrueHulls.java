package org.zonoreach.app.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import org.zonoreach.sets.ConvexSet;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** What a known system reaches, found without the engine's propagation so that it can judge it. */
record TrueHulls(ConvexSet start, List<? extends ConvexSet> inputs, Zonotope noise, int horizon) {
    private static final int SAMPLED_RUNS = 200;

    /** By support functions: h_k(d) = h_0(dᵀAᵏ) + Σ_{j<k} h_U(k−1−j)(dᵀAʲB) + h_W(dᵀAʲ). */
    List<Interval> exact(Dynamics.Linear system) {
        int n = system.states();
        double[][] lower = new double[horizon + 1][n];
        double[][] upper = new double[horizon + 1][n];
        for (int i = 0; i < n; i++) {
            double[] above = supports(system, i, 1);
            double[] below = supports(system, i, -1);
            for (int k = 0; k <= horizon; k++) {
                upper[k][i] = above[k];
                lower[k][i] = Math.min(-below[k], above[k]);
            }
        }
        return finiteStart(lower, upper);
    }

    /** Each run takes its start, inputs and noise from the vertices of their sets. With {@code persistent}, most keep
     * them for a while, as a loop rejects what changes at every step.
     */
    List<Interval> sampled(BinaryOperator<double[]> system, boolean persistent) {
        SplittableRandom random = new SplittableRandom(0);
        double[][] lower = new double[horizon + 1][];
        double[][] upper = new double[horizon + 1][];
        for (int run = 0; run < SAMPLED_RUNS; run++) {
            double[] x = vertex(start, random);
            int hold = persistent ? 1 << (run % 8) : 1;
            double[] u = new double[0];
            double[] w = new double[0];
            for (int k = 0; k <= horizon; k++) {
                if (run == 0) {
                    lower[k] = x.clone();
                    upper[k] = x.clone();
                }
                for (int i = 0; i < x.length; i++) {
                    lower[k][i] = Math.min(lower[k][i], x[i]);
                    upper[k][i] = Math.max(upper[k][i], x[i]);
                }
                if (k < horizon) {
                    if (!inputs.isEmpty() && (k % hold == 0 || inputs.size() > 1)) {
                        u = vertex(input(k), random);
                    }
                    w = k % hold == 0 ? noise.sampleExtreme(random) : w;
                    x = Simulation.plus(system.apply(x, u), w);
                }
            }
        }
        return finiteStart(lower, upper);
    }

    private double[] supports(Dynamics.Linear system, int state, int sign) {
        double[] supports = new double[horizon + 1];
        double[] direction = new double[system.states()];
        direction[state] = sign;
        double accumulated = 0;
        for (int j = 0; j <= horizon; j++) {
            if (!Arrays.stream(direction).allMatch(Double::isFinite)) {
                Arrays.fill(supports, j, horizon + 1, Double.NaN);
                break;
            }
            supports[j] += start.support(direction) + accumulated;
            double[] throughInput = times(direction, system.b());
            accumulated += noise.support(direction) + (inputs.size() == 1 ? input(0).support(throughInput) : 0);
            for (int k = j + 1; k <= horizon && inputs.size() > 1; k++) {
                supports[k] += input(k - 1 - j).support(throughInput);
            }
            direction = times(direction, system.a());
        }
        return supports;
    }

    private ConvexSet input(int step) {
        return inputs.get(inputs.size() == 1 ? 0 : step);
    }

    static double[] vertex(ConvexSet set, SplittableRandom random) {
        return set.toConstrained().constraintCount() == 0
                ? set.toConstrained().unconstrained().sampleExtreme(random)
                : set.toConstrained()
                        .extremePoint(random.doubles(set.dimension(), -1, 1).toArray());
    }

    private static double[] times(double[] row, double[][] matrix) {
        double[] product = new double[matrix[0].length];
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; j < product.length; j++) {
                product[j] += row[i] * matrix[i][j];
            }
        }
        return product;
    }

    private static List<Interval> finiteStart(double[][] lower, double[][] upper) {
        List<Interval> hulls = new ArrayList<>();
        for (int k = 0;
                k < lower.length
                        && Arrays.stream(Simulation.plus(lower[k], upper[k])).allMatch(Double::isFinite);
                k++) {
            hulls.add(Interval.of(lower[k], upper[k]));
        }
        return hulls;
    }
}
