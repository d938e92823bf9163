package org.zonoreach.internal.flow;

import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** A stored zonotope, and a box that also holds the state. */
public record BoxedZonotope(Dense enclosure, double[] lower, double[] upper, double[] modelRadius, double[] noiseRadius)
        implements StateSet {

    /** Takes everything but the zonotope from another set. */
    public BoxedZonotope(Dense enclosure, StateSet like) {
        this(enclosure, like.lower().clone(), like.upper().clone(), like.modelRadius(), like.noiseRadius());
    }

    /** Returns the zonotope; or the box, once the zonotope has outgrown it so far that its shape is not worth keeping. */
    public Dense smallerOfBoth() {
        double[] radius = Vectors.scaled(0.5, Vectors.minus(upper, lower));
        double[] loose = Matrices.absSum(Packed.generators(enclosure));
        for (int o = 0; o < radius.length; o++) {
            if (!(loose[o] <= 2 * radius[o] + Rounding.gamma(16) * Math.abs(upper[o]))) {
                return Rounding.aroundBox(lower, upper);
            }
        }
        return enclosure;
    }
}
