package org.zonoreach.internal.flow;

import org.zonoreach.internal.linalg.IndependentRows;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;

/** By how much the constraints of one set magnify their allowance. Only searches ask, so it is found on first use. */
public final class Amplification {
    private double value = Double.NaN;

    synchronized double of(ConstrainedZonotope set) {
        if (Double.isNaN(value)) {
            value = IndependentRows.of(Dense.of(set.unconstrained().generatorCount(), set.constraintMatrix()))
                    .amplification();
        }
        return value;
    }
}
