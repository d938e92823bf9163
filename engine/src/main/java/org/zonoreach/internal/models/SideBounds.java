package org.zonoreach.internal.models;

import org.zonoreach.internal.message.Require;
import org.zonoreach.kernel.Dense;

/** Side information: lower ≤ Q Θ ≤ upper, entry by entry. A bound may be infinite. */
public record SideBounds(Dense q, Dense lower, Dense upper) {
    public void requireShape(int states, int regressors) {
        Require.dimension("side", q.columns(), states, "state");
        Require.dimension("side", lower.columns(), regressors, "column of the model");
    }
}
