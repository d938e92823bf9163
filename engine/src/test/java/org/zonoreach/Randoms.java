package org.zonoreach;

import java.util.Arrays;
import java.util.Random;
import org.zonoreach.sets.Zonotope;

/** Seeded vectors, matrices and sets. */
public final class Randoms {

    private Randoms() {}

    public static double[] vector(Random random, int n, double scale) {
        double[] vector = new double[n];
        Arrays.setAll(vector, i -> scale * random.nextGaussian());
        return vector;
    }

    public static double[][] matrix(Random random, int rows, int columns, double scale) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, i -> vector(random, columns, scale));
        return matrix;
    }

    public static Zonotope zonotope(Random random, int n, int generators, double scale) {
        return Zonotope.of(vector(random, n, scale), matrix(random, generators, n, scale));
    }

    public static Zonotope cube(int n, double center, double radius) {
        double[] c = new double[n];
        double[] r = new double[n];
        Arrays.fill(c, center);
        Arrays.fill(r, radius);
        return Zonotope.box(c, r);
    }

    public static double[] v(double... entries) {
        return entries;
    }

    public static double[][] m(double[]... rows) {
        return rows;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double[] times(double[][] matrix, double[] x) {
        return Arrays.stream(matrix).mapToDouble(row -> dot(row, x)).toArray();
    }

    public static double[] plus(double[] a, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> a[i] + b[i]);
        return sum;
    }

    public static double[] join(double[] a, double[] b) {
        double[] both = Arrays.copyOf(a, a.length + b.length);
        System.arraycopy(b, 0, both, a.length, b.length);
        return both;
    }
}
