package org.zonoreach.internal.candidates;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.fit.NoiseShape;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.SideBounds;
import org.zonoreach.kernel.Dense;

/** Moves a model that nearly meets the side information onto it, and checks that in the model's own units. */
final class SideRepair {

    private static final int SWEEPS = 8;

    /** One model in both coordinates. */
    record Repaired(Dense inFrame, Dense forUser) {}

    final SideBounds bounds;

    /** W, with a row for each of the user's regressors. */
    final Dense whitened;

    private final Frame frame;
    private final Regression regression;
    private final List<int[]> tiedStates;

    SideRepair(@Nullable SideBounds side, Regression regression) {
        Dense none = Dense.zeros(0, regression.fit.columns());
        bounds = side == null ? new SideBounds(Dense.zeros(0, regression.fit.rows()), none, none) : side;
        this.regression = regression;
        frame = regression.frame;
        whitened = Matrices.transpose(frame.changesToUser(regression.whitening.transform));
        tiedStates = NoiseShape.tiedGroups(bounds.q());
    }

    Optional<Repaired> repair(Dense model) {
        if (!Vectors.isFinite(model.data())) {
            return Optional.empty();
        }
        if (bounds.q().rows() == 0) {
            return Optional.of(new Repaired(model, frame.toUser(model)));
        }
        Dense moved = projected(model);
        // An entry in the frame moves the user's own and those of lower degree, so each round settles one degree.
        for (int round = 0; round <= frame.regressors.degree(); round++) {
            Dense user = frame.toUser(moved);
            moved = Matrices.plus(moved, Matrices.plus(clamped(user), Matrices.scaled(-1, user)));
        }
        Dense user = clamped(frame.toUser(moved));
        return meets(user) ? Optional.of(new Repaired(frame.isShifted() ? moved : user, user)) : Optional.empty();
    }

    /** Returns what must be added to entry (s, j) of Q Θ to bring it within its bounds. */
    private double shortfall(Dense user, int s, int j) {
        double value =
                RoundedSum.dot(bounds.q().row(s), Matrices.column(user, j)).value();
        return Math.max(bounds.lower().get(s, j), Math.min(bounds.upper().get(s, j), value)) - value;
    }

    /** Meets the fixed and the broken bounds by the change that moves the residuals least. */
    private Dense projected(Dense model) {
        Dense user = frame.toUser(model);
        int p = model.columns();
        Dense change = Dense.zeros(model.rows(), p);
        for (int[] states : tiedStates) {
            double[] scale = Vectors.pick(regression.rounding, states);
            Dense local = Matrices.scaleColumns(Matrices.columns(bounds.q(), states), scale);
            double[] step = new double[states.length * p];
            List<double[]> axes = new ArrayList<>();
            for (int s = 0; s < local.rows(); s++) {
                for (int j = 0; j < p && Vectors.norm1(local.row(s)) > 0; j++) {
                    double shortfall = shortfall(user, s, j);
                    if (shortfall != 0
                            || bounds.lower().get(s, j) == bounds.upper().get(s, j)) {
                        meet(Matrices.outer(local.row(s), whitened.row(j)), shortfall, step, axes);
                    }
                }
            }
            for (int at = 0; at < step.length; at++) {
                change.set(states[at / p], at % p, scale[at / p] * step[at]);
            }
        }
        return Matrices.plus(model, Matrices.multiply(change, regression.whitening.transform));
    }

    /** Makes row · step = target without disturbing the earlier rows, unless they all but imply this one. */
    private static void meet(double[] row, double target, double[] step, List<double[]> axes) {
        double[] rest = Vectors.scaled(1 / Vectors.normInf(row), row);
        for (double[] axis : axes) {
            Vectors.addScaled(rest, -Vectors.dot(rest, axis), axis);
        }
        double length = Vectors.norm2(rest);
        if (length > 1e-6) {
            double[] axis = Vectors.scaled(1 / length, rest);
            Vectors.addScaled(step, (target - Vectors.dot(row, step)) / Vectors.dot(row, axis), axis);
            axes.add(axis);
        }
    }

    /** Removes what is left, which for a bound on a single entry is exact. */
    private Dense clamped(Dense user) {
        Dense result = Matrices.rows(user, 0, user.rows());
        for (int sweep = 0; sweep < SWEEPS && (sweep == 0 || !meets(result)); sweep++) {
            for (int s = 0; s < bounds.q().rows(); s++) {
                double[] weights = bounds.q().row(s);
                for (int j = 0; j < user.columns(); j++) {
                    clamp(result, weights, s, j);
                }
            }
        }
        return result;
    }

    private void clamp(Dense user, double[] weights, int s, int j) {
        double shortfall = shortfall(user, s, j);
        int largest = -1;
        for (int o = 0; o < weights.length && shortfall != 0; o++) {
            if (weights[o] != 0
                    && (largest < 0
                            || Math.abs(weights[o] * user.get(o, j))
                                    > Math.abs(weights[largest] * user.get(largest, j)))) {
                largest = o;
            }
        }
        if (largest >= 0) {
            user.set(largest, j, 0);
            double others = RoundedSum.dot(weights, Matrices.column(user, j)).value();
            double bound = (shortfall > 0 ? bounds.lower() : bounds.upper()).get(s, j);
            user.set(largest, j, (bound - others) / weights[largest]);
        }
    }

    private boolean meets(Dense user) {
        Dense terms = Matrices.multiply(Matrices.abs(bounds.q()), Matrices.abs(user));
        for (int s = 0; s < terms.rows(); s++) {
            for (int j = 0; j < terms.columns(); j++) {
                if (!(Math.abs(shortfall(user, s, j)) <= Tolerance.ROUNDING * terms.get(s, j))) {
                    return false;
                }
            }
        }
        return true;
    }
}
