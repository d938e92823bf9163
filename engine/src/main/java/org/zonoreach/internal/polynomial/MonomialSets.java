package org.zonoreach.internal.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** Encloses the monomials h(z) of a set of z, as packed zonotopes. */
final class MonomialSets {

    private final Regressors regressors;
    private final int[][] exponents;

    /** Every divisor δ^a of a monomial, with the monomials that it divides. */
    private final List<Divisor> divisors;

    private record Divisor(int[] exponent, List<Integer> monomials) {}

    MonomialSets(Regressors regressors) {
        this.regressors = regressors;
        exponents = regressors.exponents;
        Map<String, Divisor> found = new LinkedHashMap<>();
        for (int i = 0; i < exponents.length; i++) {
            int[] part = new int[exponents[i].length];
            do {
                found.computeIfAbsent(Arrays.toString(part), key -> new Divisor(part.clone(), new ArrayList<>()))
                        .monomials
                        .add(i);
            } while (next(part, exponents[i]));
        }
        divisors = List.copyOf(found.values());
    }

    private static boolean next(int[] part, int[] whole) {
        for (int j = 0; j < part.length; j++) {
            if (part[j] < whole[j]) {
                part[j]++;
                return true;
            }
            part[j] = 0;
        }
        return false;
    }

    /** Algorithm 5: the exact range of each monomial over a box, as a box. */
    Dense ofBox(double[] lower, double[] upper) {
        double[] center = new double[exponents.length];
        double[] radius = new double[exponents.length];
        for (int i = 0; i < center.length; i++) {
            double[] range = range(lower, upper, exponents[i]);
            center[i] = (range[0] + range[1]) / 2;
            radius[i] = (range[1] - range[0]) / 2;
            radius[i] += Rounding.gamma(3 * Arrays.stream(exponents[i]).sum()) * Vectors.normInf(range);
        }
        return Matrices.stack(Matrices.rowVector(center), Matrices.nonZeroRows(Matrices.diagonal(radius)));
    }

    /**
     * Expands h(c + δ) in powers of δ. Linear terms keep the zonotope's factors, and each higher power of δ becomes one
     * generator, shared by all the monomials that contain it.
     *
     * @param lower with {@code upper}, a box that also contains z
     */
    Dense centred(Dense zonotope, double[] lower, double[] upper) {
        double[] c = zonotope.row(0);
        double[] below = Vectors.minus(lower, c);
        double[] above = Vectors.minus(upper, c);
        double[] center = new double[exponents.length];
        Dense slopes = Dense.zeros(c.length, exponents.length);
        List<double[]> higher = new ArrayList<>();
        for (Divisor divisor : divisors) {
            double[] column = coefficients(divisor, c);
            if (Arrays.stream(divisor.exponent).sum() == 1) {
                int j = 0;
                while (divisor.exponent[j] == 0) {
                    j++;
                }
                System.arraycopy(column, 0, slopes.data(), j * column.length, column.length);
            } else {
                double[] range = range(below, above, divisor.exponent);
                Vectors.addScaled(center, (range[0] + range[1]) / 2, column);
                higher.add(Vectors.scaled((range[1] - range[0]) / 2, column));
            }
        }
        Dense linear = Matrices.multiply(Matrices.rows(zonotope, 1, zonotope.rows()), slopes);
        return Matrices.stack(
                Matrices.rowVector(center),
                Matrices.nonZeroRows(Matrices.stack(linear, Matrices.of(center.length, higher))));
    }

    /** Bounds the rounding error of each monomial in an expansion whose center and terms in δ sum to at most {@code size}. */
    double[] rounding(double[] size) {
        return Vectors.scaled(
                Rounding.gamma(divisors.size() + 6 * regressors.degree() + size.length), regressors.at(size));
    }

    /** The polynomial weights · h(c + δ), as a coefficient for each of the {@link #powers} of δ. */
    double[] expand(double[] weights, double[] c) {
        double[] expansion = new double[divisors.size()];
        for (int d = 0; d < expansion.length; d++) {
            Divisor divisor = divisors.get(d);
            for (int i : divisor.monomials) {
                expansion[d] += weights[i] * coefficient(i, divisor, c);
            }
        }
        return expansion;
    }

    List<int[]> powers() {
        return divisors.stream().map(Divisor::exponent).toList();
    }

    /** Returns the number of terms that {@link #expand} sums. */
    int terms() {
        return divisors.stream().mapToInt(divisor -> divisor.monomials.size()).sum();
    }

    private double[] coefficients(Divisor divisor, double[] c) {
        double[] column = new double[exponents.length];
        for (int i : divisor.monomials) {
            column[i] = coefficient(i, divisor, c);
        }
        return column;
    }

    private double coefficient(int monomial, Divisor divisor, double[] c) {
        double coefficient = 1;
        for (int j = 0; j < c.length; j++) {
            int e = exponents[monomial][j];
            int a = divisor.exponent[j];
            for (int k = 1; k <= e - a; k++) {
                coefficient = coefficient * c[j] * (a + k) / k;
            }
        }
        return coefficient;
    }

    /** Returns the least and greatest value of one monomial over a box; even powers across zero start at zero. */
    static double[] range(double[] lower, double[] upper, int[] exponent) {
        double low = 1;
        double high = 1;
        for (int j = 0; j < exponent.length; j++) {
            if (exponent[j] > 0) {
                double first = Math.pow(lower[j], exponent[j]);
                double second = Math.pow(upper[j], exponent[j]);
                double least = exponent[j] % 2 == 0 && lower[j] < 0 && upper[j] > 0 ? 0 : Math.min(first, second);
                double most = Math.max(first, second);
                double nextLow = Math.min(Math.min(low * least, low * most), Math.min(high * least, high * most));
                high = Math.max(Math.max(low * least, low * most), Math.max(high * least, high * most));
                low = nextLow;
            }
        }
        return new double[] {low, high};
    }
}
