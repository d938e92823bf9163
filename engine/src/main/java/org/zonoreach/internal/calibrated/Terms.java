package org.zonoreach.internal.calibrated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.kernel.Dense;

/**
 * The regressors of a one-step model: products of entries of the {@linkplain Layout window}.
 *
 * @param factors for each term, the entries that it multiplies, rising; none for the constant
 * @param formulas the user's terms, which come after those
 */
record Terms(int lags, int signals, int[][] factors, ScaledFormulas formulas) {

    private Terms(int lags, int signals, int[][] factors) {
        this(lags, signals, factors, ScaledFormulas.NONE);
    }

    Terms with(ScaledFormulas others) {
        return new Terms(lags, signals, factors, others);
    }

    /** Returns the window itself, and with {@code constant} a 1 before it. */
    static Terms linear(int lags, int signals, boolean constant) {
        return new Terms(
                lags,
                signals,
                IntStream.range(constant ? -1 : 0, lags * signals)
                        .mapToObj(j -> j < 0 ? new int[0] : new int[] {j})
                        .toArray(int[][]::new));
    }

    /** Takes exponents over the start of the window. */
    static Terms ofExponents(int lags, int signals, int[][] exponents) {
        int[][] factors = new int[exponents.length][];
        Arrays.setAll(
                factors,
                t -> IntStream.range(0, exponents[t].length)
                        .flatMap(j -> IntStream.generate(() -> j).limit(exponents[t][j]))
                        .toArray());
        return new Terms(lags, signals, factors);
    }

    /** Adds the monomials of degree 2 and up in the newest rows; without {@code mixed}, only the powers. */
    Terms withMonomials(int degree, int rows, boolean mixed) {
        int entries = Math.min(rows, lags) * signals;
        List<int[]> all = new ArrayList<>(List.of(factors));
        List<int[]> lower =
                IntStream.range(0, entries).mapToObj(j -> new int[] {j}).toList();
        for (int length = 2; length <= degree; length++) {
            List<int[]> higher = new ArrayList<>();
            for (int[] term : lower) {
                int last = term[length - 2];
                for (int j = last; j < (mixed ? entries : last + 1); j++) {
                    int[] longer = Arrays.copyOf(term, length);
                    longer[length - 1] = j;
                    higher.add(longer);
                }
            }
            all.addAll(higher);
            lower = higher;
        }
        return new Terms(lags, signals, all.toArray(new int[0][]), formulas);
    }

    /** Returns how many terms {@link #withMonomials} would add. */
    double monomialCount(int degree, int rows, boolean mixed) {
        double entries = Math.min(rows, lags) * signals;
        double count = 1;
        for (int i = 1; i <= degree; i++) {
            count = count * (entries + i) / i;
        }
        return mixed ? count - 1 - entries : (degree - 1) * entries;
    }

    int count() {
        return factors.length + formulas.count();
    }

    boolean isLinear() {
        return degree() == 1 && formulas.count() == 0;
    }

    int degree() {
        return Arrays.stream(factors).mapToInt(term -> term.length).reduce(1, Math::max);
    }

    /** Returns how many entries, from the start of the window, the nonlinear terms can use. */
    int nonlinearEntries() {
        return Arrays.stream(factors)
                .mapToInt(term -> term.length > 1 ? term[term.length - 1] + 1 : 0)
                .reduce(0, Math::max);
    }

    /** Returns a ridge for each term, by whether it is linear. */
    double[] ridges(double linear, double nonlinear) {
        return IntStream.range(0, count())
                .mapToDouble(t -> t < factors.length && factors[t].length <= 1 ? linear : nonlinear)
                .toArray();
    }

    /** Writes the terms of a batch of windows, given with an array for each entry, into the rows of a matrix. */
    Dense evaluate(double[][] window, Units units, Dense into) {
        int batch = into.columns();
        double[][] limited = new double[nonlinearEntries()][batch];
        for (int j = 0; j < limited.length; j++) {
            for (int s = 0; s < batch; s++) {
                limited[j][s] = units.limited(j % signals, window[j][s]);
            }
        }
        double[] product = new double[batch];
        for (int t = 0; t < factors.length; t++) {
            int[] term = factors[t];
            if (term.length != 1) {
                Arrays.fill(product, 1);
                for (int j : term) {
                    multiply(product, limited[j]);
                }
            }
            System.arraycopy(term.length == 1 ? window[term[0]] : product, 0, into.data(), t * batch, batch);
        }
        if (formulas.count() > 0) {
            double[] values = formulas.evaluate(window, units).data();
            System.arraycopy(values, 0, into.data(), factors.length * batch, values.length);
        }
        return into;
    }

    private static void multiply(double[] product, double[] factor) {
        for (int s = 0; s < product.length; s++) {
            product[s] *= factor[s];
        }
    }

    Regressors asRegressors() {
        int[][] exponents = new int[factors.length][lags * signals];
        for (int t = 0; t < factors.length; t++) {
            for (int j : factors[t]) {
                exponents[t][j]++;
            }
        }
        return Regressors.monomials(exponents, lags * signals, count()).with(formulas.formulas(), count());
    }
}
