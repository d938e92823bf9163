package org.zonoreach.internal.linalg;

import java.util.Arrays;

/** Arithmetic on short vectors. Only {@link #addScaled} writes to an argument. */
public final class Vectors {

    /** The distance from 1 to the next double. */
    public static final double EPSILON = 0x1p-52;

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    /** Four partial sums, because a single one waits for each addition. */
    public static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[fromA + i] * b[fromB + i];
            s1 += a[fromA + i + 1] * b[fromB + i + 1];
            s2 += a[fromA + i + 2] * b[fromB + i + 2];
            s3 += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < length; i++) {
            s0 += a[fromA + i] * b[fromB + i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Adds {@code factor * x} to {@code target}. */
    public static void addScaled(double[] target, double factor, double[] x) {
        for (int i = 0; i < x.length; i++) {
            target[i] += factor * x[i];
        }
    }

    public static double[] plus(double[] a, double[] b) {
        double[] sum = a.clone();
        addScaled(sum, 1, b);
        return sum;
    }

    public static double[] minus(double[] a, double[] b) {
        double[] difference = a.clone();
        addScaled(difference, -1, b);
        return difference;
    }

    public static double[] scaled(double factor, double[] a) {
        double[] result = new double[a.length];
        addScaled(result, factor, a);
        return result;
    }

    public static double[] abs(double[] a) {
        double[] result = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = Math.abs(a[i]);
        }
        return result;
    }

    public static double[] concat(double[] a, double[] b) {
        double[] both = Arrays.copyOf(a, a.length + b.length);
        System.arraycopy(b, 0, both, a.length, b.length);
        return both;
    }

    /** Returns the entries at these indices, in that order. */
    public static double[] pick(double[] a, int[] indices) {
        double[] picked = new double[indices.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = a[indices[i]];
        }
        return picked;
    }

    public static double[] filled(int length, double value) {
        double[] result = new double[length];
        Arrays.fill(result, value);
        return result;
    }

    public static double[] unit(int length, int index) {
        double[] result = new double[length];
        result[index] = 1;
        return result;
    }

    /** Returns the least and the greatest value. */
    public static double[] range(double[] values) {
        double[] range = {values[0], values[0]};
        for (double value : values) {
            range[0] = Math.min(range[0], value);
            range[1] = Math.max(range[1], value);
        }
        return range;
    }

    public static double norm1(double[] a) {
        double sum = 0;
        for (double entry : a) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    public static double norm2(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double normInf(double[] a) {
        return normInf(a, 0, a.length);
    }

    /** Ignores NaN. */
    public static double normInf(double[] a, int from, int length) {
        double largest = 0;
        for (int i = from; i < from + length; i++) {
            double size = Math.abs(a[i]);
            if (size > largest) {
                largest = size;
            }
        }
        return largest;
    }

    /** Returns the indices by falling value, compared in single precision; the earlier comes first on a tie. */
    public static int[] largestFirst(double[] values) {
        long[] keys = new long[values.length];
        for (int i = 0; i < keys.length; i++) {
            int bits = Float.floatToIntBits((float) -values[i]);
            keys[i] = ((long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32) | i;
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = (int) keys[i];
        }
        return order;
    }

    public static boolean isFinite(double[] a) {
        for (double entry : a) {
            if (!Double.isFinite(entry)) {
                return false;
            }
        }
        return true;
    }

    /** Returns {@code a}, or throws a message that calls it {@code name}. */
    public static double[] requireFinite(String name, double[] a) {
        for (int i = 0; i < a.length; i++) {
            if (!Double.isFinite(a[i])) {
                throw new IllegalArgumentException(
                        "entry " + (i + 1) + " of " + name + " is " + a[i] + ", but must be finite");
            }
        }
        return a;
    }

    /** Throws a message that calls the thing {@code name} unless it has the expected size. */
    public static void requireSize(String name, int size, int expected) {
        if (size != expected) {
            throw new IllegalArgumentException(name + " has size " + size + ", but " + expected + " is needed");
        }
    }
}
