package org.zonoreach.internal.linalg;

import org.zonoreach.kernel.Dense;

/** Bounds on rounding error that need no more than the sizes of the terms. {@link RoundedSum} is sharper and slower. */
public final class Rounding {
    private Rounding() {}

    /**
     * Returns the share of Σ |terms| by which a result can be off after this many additions and multiplications, in any
     * order. It is twice Higham's γ, which leaves room for the rounding of the bound itself.
     */
    public static double gamma(double operations) {
        return operations * Vectors.EPSILON;
    }

    /** Returns the least double that is not below a + b. */
    public static double sumUp(double a, double b) {
        double sum = a + b;
        double part = sum - a;
        return (a - (sum - part)) + (b - part) > 0 ? Math.nextUp(sum) : sum;
    }

    /** Returns the greatest double that is not above a + b. */
    public static double sumDown(double a, double b) {
        return 0 - sumUp(-a, -b);
    }

    public static double[] sumUp(double[] a, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = sumUp(a[i], b[i]);
        }
        return sum;
    }

    public static double[] sumDown(double[] a, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = sumDown(a[i], b[i]);
        }
        return sum;
    }

    /** Returns the least radius with which a box about {@code center} holds the given one. */
    public static double[] radiusAbout(double[] center, double[] lower, double[] upper) {
        double[] radius = new double[center.length];
        for (int i = 0; i < radius.length; i++) {
            radius[i] = Math.max(sumUp(upper[i], -center[i]), sumUp(center[i], -lower[i]));
        }
        return radius;
    }

    /** Returns a packed zonotope that holds the box, with a generator for each entry that is not fixed. */
    public static Dense aroundBox(double[] lower, double[] upper) {
        double[] center = new double[lower.length];
        for (int i = 0; i < center.length; i++) {
            center[i] = lower[i] == upper[i] ? lower[i] : lower[i] / 2 + upper[i] / 2;
        }
        return Matrices.stack(
                Matrices.rowVector(center), Matrices.nonZeroRows(Matrices.diagonal(radiusAbout(center, lower, upper))));
    }

    /** Returns the box that holds what merging or boxing the generators of a packed zonotope can lose to rounding. */
    public static double[] ofReduction(Dense packed) {
        return Vectors.scaled(gamma(packed.rows() + 16), Matrices.absSum(Packed.generators(packed)));
    }

    /** Adds a box to a packed zonotope. A generator along an axis takes that side of it; the others are appended. */
    public static Dense padded(Dense packed, double[] box) {
        int n = box.length;
        double[] rest = box.clone();
        double[] data = packed.data().clone();
        for (int row = packed.rows() - 1; row > 0; row--) {
            int axis = -1;
            int used = 0;
            for (int o = 0; o < n && used < 2; o++) {
                if (data[row * n + o] != 0) {
                    axis = o;
                    used++;
                }
            }
            if (used == 1 && rest[axis] != 0) {
                data[row * n + axis] = sumUp(Math.abs(data[row * n + axis]), rest[axis]);
                rest[axis] = 0;
            }
        }
        return Matrices.stack(new Dense(packed.rows(), n, data), Matrices.nonZeroRows(Matrices.diagonal(rest)));
    }
}
