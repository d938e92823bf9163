package org.zonoreach.internal.linalg;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;

/**
 * {@link Facets} in whole numbers, by fraction-free elimination (Bareiss, 1968). No tolerance decides a rank, so no facet
 * is missed, and each entry of a normal is rounded once, at the end.
 */
public final class ExactFacets {

    /** The power of two by which each coordinate was divided to make it whole. */
    private final int[] exponents;

    /** No two parallel. */
    private final List<List<BigInteger>> generators;

    private final List<double[]> normals = new ArrayList<>();
    private boolean spans;

    public ExactFacets(Dense given) {
        int n = given.columns();
        exponents = new int[n];
        for (int i = 0; i < n; i++) {
            exponents[i] = Arrays.stream(Matrices.column(given, i))
                    .filter(entry -> entry != 0)
                    .mapToInt(entry -> Math.getExponent(entry) - 52)
                    .min()
                    .orElse(0);
        }
        Set<List<BigInteger>> distinct = new LinkedHashSet<>();
        for (double[] generator : Matrices.nonZeroRows(given).toArrays()) {
            distinct.add(primitive(generator));
        }
        generators = List.copyOf(distinct);
    }

    private List<BigInteger> primitive(double[] generator) {
        List<BigInteger> whole = new ArrayList<>();
        BigInteger common = BigInteger.ZERO;
        int sign = 0;
        for (int i = 0; i < generator.length; i++) {
            int last = Math.getExponent(generator[i]) - 52;
            BigInteger entry = BigInteger.valueOf((long) Math.scalb(generator[i], -last));
            whole.add(entry.signum() == 0 ? entry : entry.shiftLeft(last - exponents[i]));
            common = common.gcd(whole.get(i));
            sign = sign == 0 ? entry.signum() : sign;
        }
        BigInteger divisor = sign < 0 ? common.negate() : common;
        return whole.stream().map(entry -> entry.divide(divisor)).toList();
    }

    /** Returns how many pairs of facets {@link #normals} can find. */
    public double count() {
        return Facets.count(generators.size(), exponents.length);
    }

    /** Estimates the multiplications of words that {@link #normals} takes. */
    public double work() {
        double n = exponents.length;
        return Facets.count(generators.size() + 1, exponents.length) * n * n * (1 + n * n / 8);
    }

    /** Returns a row for each pair of facets, within ε of an exact normal in every entry; none if the zonotope is flat. */
    public Dense normals() {
        int n = exponents.length;
        List<BigInteger[]> whole = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            whole.add(new BigInteger[n]);
            Arrays.fill(whole.get(i), BigInteger.ZERO);
            whole.get(i)[i] = BigInteger.ONE;
        }
        normals.clear();
        collect(0, whole, BigInteger.ONE);
        return Matrices.of(n, spans ? normals : List.of());
    }

    private void collect(int from, List<BigInteger[]> free, BigInteger previous) {
        if (free.size() == 1) {
            spans = spans
                    || generators.stream()
                            .anyMatch(other -> dot(free.get(0), other).signum() != 0);
            normals.add(rounded(free.get(0)));
            return;
        }
        Workers.checkCancelled();
        for (int g = from; g + free.size() - 2 < generators.size(); g++) {
            BigInteger[] products = new BigInteger[free.size()];
            int pivot = -1;
            for (int i = 0; i < products.length; i++) {
                products[i] = dot(free.get(i), generators.get(g));
                pivot = pivot < 0 && products[i].signum() != 0 ? i : pivot;
            }
            List<BigInteger[]> narrower = new ArrayList<>();
            for (int i = 0; i < products.length && pivot >= 0; i++) {
                if (i != pivot) {
                    BigInteger[] vector = free.get(i).clone();
                    for (int k = 0; k < vector.length; k++) {
                        vector[k] = vector[k]
                                .multiply(products[pivot])
                                .subtract(free.get(pivot)[k].multiply(products[i]))
                                .divide(previous);
                    }
                    narrower.add(vector);
                }
            }
            if (pivot >= 0) {
                collect(g + 1, narrower, products[pivot]);
            }
        }
    }

    private static BigInteger dot(BigInteger[] vector, List<BigInteger> generator) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < vector.length; i++) {
            sum = sum.add(vector[i].multiply(generator.get(i)));
        }
        return sum;
    }

    /** Undoes the scaling of the coordinates, and brings the largest entry near 1. */
    private double[] rounded(BigInteger[] normal) {
        int top = Integer.MIN_VALUE;
        for (int i = 0; i < normal.length; i++) {
            top = normal[i].signum() == 0 ? top : Math.max(top, normal[i].bitLength() - exponents[i]);
        }
        double[] rounded = new double[normal.length];
        for (int i = 0; i < normal.length; i++) {
            int dropped = Math.max(0, normal[i].bitLength() - 62);
            rounded[i] = Math.scalb(normal[i].shiftRight(dropped).doubleValue(), dropped - exponents[i] - top);
        }
        return rounded;
    }
}
