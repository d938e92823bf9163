package org.zonoreach.internal.lp;

import org.zonoreach.internal.linalg.Vectors;

/** A box around a polytope, which bounds any objective in O(d). */
public record Box(double[] middle, double[] radius) {

    /** Bounds {@code objective · x} from above, rounding aside. */
    public double maximum(double[] objective) {
        return Vectors.dot(objective, middle) + swing(objective);
    }

    public double swing(double[] objective) {
        double swing = 0;
        for (int j = 0; j < radius.length; j++) {
            swing += Math.abs(objective[j]) * radius[j];
        }
        return swing;
    }

    /** Returns the largest absolute value of each coordinate. */
    public double[] reach() {
        return Vectors.plus(Vectors.abs(middle), radius);
    }
}
