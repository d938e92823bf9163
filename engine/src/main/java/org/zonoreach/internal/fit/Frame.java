package org.zonoreach.internal.fit;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * The coordinates in which a model is fitted and propagated: x₊ − o = Θ h(z − o), about the middle o of the log.
 *
 * <p>A column is centred only where that leaves the model class as it is. The regressors must include the constant, and
 * with each monomial in that column the next lower one, and no term may use it. Then h(z − o) = S h(z), and the user's model is Θ S with o added
 * to its constant term.
 */
public final class Frame {

    /** A column that varies by less than this share of its size varies by rounding alone, which must not be magnified. */
    private static final double CONSTANT = 1e-13;

    public final Regressors regressors;

    /** o, over the states and then the inputs. */
    public final double[] origin;

    private final int states;

    private Frame(Regressors regressors, double[] origin, int states) {
        this.regressors = regressors;
        this.origin = origin;
        this.states = states;
    }

    /** Returns the user's own coordinates. */
    public static Frame asGiven(Regressors regressors, int states) {
        return new Frame(regressors, new double[regressors.exponents[0].length], states);
    }

    /** Centres on the mean of the points, if in some column that is more than {@code ranges} ranges from zero. */
    public static Frame centred(Regressors regressors, Dense points, int states, double ranges) {
        double[] origin = new double[points.rows()];
        boolean[] movable = movableColumns(regressors);
        boolean far = false;
        for (int j = 0; j < origin.length; j++) {
            if (movable[j]) {
                origin[j] = middle(points.data(), j * points.columns(), points.columns());
                far = far || (origin[j] != 0 && (ranges == 0 || Math.abs(origin[j]) > ranges * range(points.row(j))));
            }
        }
        return far ? new Frame(regressors, origin, states) : asGiven(regressors, states);
    }

    /** Returns the mean of some values, or 0 if they are constant. */
    private static double middle(double[] values, int from, int count) {
        double first = values[from];
        int end = from + count;
        int at = from;
        while (at < end && Math.abs(values[at] - first) <= CONSTANT * Math.abs(first)) {
            at++;
        }
        // Two sums, because a single one waits for each addition.
        double even = 0;
        double odd = at < end && (end - at) % 2 == 1 ? values[end - 1] - first : 0;
        for (int t = at; t + 1 < end; t += 2) {
            even += values[t] - first;
            odd += values[t + 1] - first;
        }
        return at == end ? 0 : first + (even + odd) / count;
    }

    private static double range(double[] values) {
        double[] ends = Vectors.range(values);
        return ends[1] - ends[0];
    }

    private static boolean[] movableColumns(Regressors regressors) {
        boolean[] movable = new boolean[regressors.exponents[0].length];
        Arrays.fill(movable, regressors.constant() >= 0);
        if (regressors.polynomial) {
            Set<String> listed = new HashSet<>();
            for (int[] exponent : regressors.exponents) {
                listed.add(Arrays.toString(exponent));
            }
            for (int[] exponent : regressors.exponents) {
                for (int j = 0; j < movable.length; j++) {
                    if (exponent[j] > 0) {
                        int[] lower = exponent.clone();
                        lower[j]--;
                        movable[j] &= listed.contains(Arrays.toString(lower));
                    }
                }
            }
        }
        for (int entry : regressors.terms.entries()) {
            movable[entry] = false;
        }
        return movable;
    }

    public boolean isShifted() {
        return Vectors.normInf(origin) > 0;
    }

    public double[] stateOrigin() {
        return Arrays.copyOf(origin, states);
    }

    /** Returns h(z − o). */
    public double[] at(double[] z) {
        return regressors.at(Vectors.minus(z, origin));
    }

    /** Returns the gradient of weights · h(z − o). */
    public double[] gradient(double[] weights, double[] z) {
        return regressors.gradient(weights, regressors.polynomial ? Vectors.minus(z, origin) : z);
    }

    /** Returns a model of this frame in the user's coordinates. */
    public Dense toUser(Dense model) {
        return isShifted() ? substituted(model, -1, stateOrigin()) : model;
    }

    /** Returns a model of the user's in this frame. */
    public Dense fromUser(Dense model) {
        return isShifted() ? substituted(model, 1, Vectors.scaled(-1, stateOrigin())) : model;
    }

    /** Returns {@code rows} S: differences of models, in the user's coordinates. */
    public Dense changesToUser(Dense rows) {
        return isShifted() ? substituted(rows, -1, new double[rows.rows()]) : rows;
    }

    /** Returns |rows| |S|: the sizes of the terms of {@link #changesToUser}. */
    public Dense sizesToUser(Dense rows) {
        Frame negative = new Frame(regressors, Vectors.scaled(-1, Vectors.abs(origin)), states);
        return negative.changesToUser(Matrices.abs(rows));
    }

    /** Rewrites each row, a combination of h(z + sign · o), as one of h(z), and adds its entry of {@code constants}. */
    private Dense substituted(Dense rows, int sign, double[] constants) {
        int p = regressors.count();
        int constant = regressors.constant();
        Dense result = new Dense(rows.rows(), p, rows.data().clone());
        for (int k = 0; k < regressors.exponents.length; k++) {
            if (regressors.polynomial || k == constant) {
                double[] shares = new double[p];
                for (int i = 0; i < regressors.exponents.length; i++) {
                    shares[i] = share(regressors.exponents[i], regressors.exponents[k], sign);
                }
                for (int row = 0; row < rows.rows(); row++) {
                    RoundedSum sum = RoundedSum.dot(rows.row(row), shares);
                    result.set(
                            row, k, sum.add(k == constant ? constants[row] : 0).value());
                }
            }
        }
        return result;
    }

    /** Returns the coefficient of z^part in (z + sign · o)^whole. */
    private double share(int[] whole, int[] part, int sign) {
        double share = 1;
        for (int j = 0; j < whole.length; j++) {
            if (part[j] > whole[j]) {
                return 0;
            }
            for (int k = 1; k <= whole[j] - part[j]; k++) {
                share *= sign * origin[j] * ((double) (part[j] + k) / k);
            }
        }
        return share;
    }
}
