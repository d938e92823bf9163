package org.zonoreach.internal.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.formula.Expansion;
import org.zonoreach.internal.formula.Region;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** Encloses the monomials of a model over a set of z. */
final class MonomialSets {

    private final Regressors regressors;
    private final int[][] exponents;

    /** Every divisor δ^a of a monomial, with the monomials that it divides. */
    private final List<Divisor> divisors;

    private record Divisor(int[] exponent, List<Integer> monomials) {}

    MonomialSets(Regressors regressors) {
        this.regressors = regressors.withoutTerms();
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

    /** Returns the exact range of each monomial over a box, rounded outwards: the lower ends, and then the upper ones. */
    double[][] ranges(double[] lower, double[] upper) {
        double[][] ends = new double[2][exponents.length];
        for (int i = 0; i < exponents.length; i++) {
            double[] range = range(lower, upper, exponents[i]);
            double slack = Rounding.gamma(3 * Arrays.stream(exponents[i]).sum()) * Vectors.normInf(range);
            ends[0][i] = range[0] - slack;
            ends[1][i] = range[1] + slack;
        }
        return ends;
    }

    /** Expands h(m + δ) in powers of δ. Each higher power is one remainder, shared by all the monomials that contain it. */
    Expansion over(Region region) {
        double[] m = region.about();
        double[] radius = Rounding.radiusAbout(m, region.lower(), region.upper());
        double[] below = Vectors.scaled(-1, radius);
        double[] center = new double[exponents.length];
        Dense slopes = Dense.zeros(m.length, exponents.length);
        List<double[]> higher = new ArrayList<>();
        List<double[]> causes = new ArrayList<>();
        for (Divisor divisor : divisors) {
            double[] column = coefficients(divisor, m);
            double degree = Arrays.stream(divisor.exponent).sum();
            double[] shares =
                    Arrays.stream(divisor.exponent).mapToDouble(e -> e / degree).toArray();
            if (degree == 1) {
                addToRow(slopes, Vectors.largestFirst(shares)[0], 1, column);
            } else {
                double[] range = range(below, radius, divisor.exponent);
                int[] odd = IntStream.range(0, m.length)
                        .filter(j -> divisor.exponent[j] % 2 == 1)
                        .toArray();
                if (odd.length == 1 && range[1] > 0) {
                    // δ times something in [0, M] is M δ / 2 ± M r / 2, and δ³ is 3 r² δ / 4 ± r³ / 4.
                    double linear = degree == 3 && divisor.exponent[odd[0]] == 3 ? 0.75 : 0.5;
                    addToRow(slopes, odd[0], linear * range[1] / radius[odd[0]], column);
                    range = Vectors.scaled(1 - linear, range);
                }
                Vectors.addScaled(center, (range[0] + range[1]) / 2, column);
                if (range[1] != range[0]) {
                    higher.add(Vectors.scaled((range[1] - range[0]) / 2, column));
                    causes.add(shares);
                }
            }
        }
        double[][] ends = ranges(region.lower(), region.upper());
        return new Expansion(
                center,
                slopes,
                Matrices.of(center.length, higher),
                rounding(Vectors.plus(Vectors.abs(m), radius)),
                ends[0],
                ends[1],
                Matrices.of(m.length, causes));
    }

    private static void addToRow(Dense matrix, int row, double factor, double[] values) {
        for (int i = 0; i < values.length; i++) {
            matrix.data()[row * values.length + i] += factor * values[i];
        }
    }

    /** Bounds the rounding error of each monomial in an expansion whose center and terms in δ sum to at most {@code size}. */
    double[] rounding(double[] size) {
        return Vectors.scaled(
                Rounding.gamma(divisors.size() + 8 * regressors.degree() + size.length), regressors.at(size));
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
