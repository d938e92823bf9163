package org.zonoreach;

import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.lipschitz.StatedConstants;
import org.zonoreach.internal.message.Require;
import org.zonoreach.kernel.Dense;

/** How fast an unknown function f of z = (x, u) can change. */
public final class Lipschitz {

    final StatedConstants stated;

    private Lipschitz(@Nullable Dense constants, boolean partial, double coveringRadius, boolean estimatesRadius) {
        stated = new StatedConstants(constants, partial, coveringRadius, estimatesRadius);
    }

    /** Returns |f_i(z) − f_i(z′)| ≤ L_i ‖z − z′‖₂, with one constant for all states or one for each. */
    public static Lipschitz constant(double... constants) {
        return new Lipschitz(checked(new double[][] {constants}), false, Double.NaN, false);
    }

    /** Returns |∂f_i/∂z_j| ≤ bounds[i][j], which is tighter when the units of the arguments differ. */
    public static Lipschitz partials(double[][] bounds) {
        return new Lipschitz(checked(bounds), true, Double.NaN, false);
    }

    /** Returns the steepest slope between two samples, for each state. Results are then conditional. */
    public static Lipschitz estimated() {
        return new Lipschitz(null, false, Double.NaN, false);
    }

    /** Also assumes that every reachable z has a sample within this Euclidean distance. */
    public Lipschitz coveringRadius(double radius) {
        Require.bound("model.coveringRadius", radius);
        return new Lipschitz(stated.constants(), stated.partial(), radius, false);
    }

    /** As {@link #coveringRadius}, with the largest gap from a sample to its neighbour. Results are then conditional. */
    public Lipschitz estimatedCoveringRadius() {
        return new Lipschitz(stated.constants(), stated.partial(), Double.NaN, true);
    }

    private static Dense checked(double[][] rows) {
        if (rows.length == 0) {
            throw new InvalidProblemException("model.constant", "is empty; give a row for each state");
        }
        for (double[] row : rows) {
            Require.dimension("model.constant", row.length, rows[0].length, "state and input");
            for (double value : row) {
                Require.bound("model.constant", value);
            }
        }
        return Matrices.checked("model.constant", rows);
    }
}
