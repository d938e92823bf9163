package org.zonoreach.internal.fit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.zonoreach.DataException;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.formula.Formulas;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Require;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;

/** The functions h(z) of z = (x, u) that a model combines: z itself, (1, z), or monomials and then terms. */
public final class Regressors {

    public static final int MAX_DEGREE = 30;

    /** Every step costs at least the square of their number. */
    static final int MAX_COUNT = 2_000;

    /** The most entries in the matrix of regressors: 8 GB. */
    private static final long MAX_ENTRIES = 1_000_000_000;

    /** One row per regressor that is not a term, one exponent per entry of z. */
    public final int[][] exponents;

    /** The last regressors. */
    public final Formulas terms;

    /** Whether h is anything but z or (1, z). */
    public final boolean polynomial;

    /** Where z starts in h(z), unless polynomial. */
    public final int offset;

    private Regressors(int[][] exponents, boolean polynomial, int offset) {
        this(exponents, Formulas.NONE, polynomial, offset);
    }

    private Regressors(int[][] exponents, Formulas terms, boolean polynomial, int offset) {
        this.terms = terms;
        this.exponents = exponents;
        this.polynomial = polynomial;
        this.offset = offset;
    }

    public static Regressors linear(int width, boolean withConstant) {
        int offset = withConstant ? 1 : 0;
        int[][] exponents = new int[offset + width][width];
        for (int j = 0; j < width; j++) {
            exponents[offset + j][j] = 1;
        }
        return new Regressors(exponents, false, offset);
    }

    /** Like the next two, refuses more regressors than samples before anything is allocated. */
    public static Regressors linear(int width, boolean withConstant, int samples) {
        requireCount(
                "model", "the model has", BigInteger.valueOf(width + (withConstant ? 1L : 0L)), "regressors", samples);
        return linear(width, withConstant);
    }

    public static Regressors monomials(int[][] monomials, int width, int samples) {
        requireMonomials(monomials, width);
        requireCount("model.monomials", "the model has", BigInteger.valueOf(monomials.length), "monomials", samples);
        return new Regressors(monomials, true, 0);
    }

    public static Regressors upToDegree(int highest, int width, int samples) {
        BigInteger count = BigInteger.ONE;
        for (long i = 1; i <= width; i++) {
            count = count.multiply(BigInteger.valueOf(highest + i)).divide(BigInteger.valueOf(i));
        }
        requireCount("model.degree", "degree " + highest + " needs", count, "monomials", samples);
        requireDegree("model.degree", highest);
        List<int[]> exponents = new ArrayList<>();
        for (int degree = 0; degree <= highest; degree++) {
            list(new int[width], 0, degree, exponents);
        }
        return new Regressors(exponents.toArray(new int[0][]), true, 0);
    }

    /** Appends terms. */
    public Regressors with(Formulas formulas, int samples) {
        if (formulas.count() == 0) {
            return this;
        }
        requireCount(
                "model.terms",
                "the model has",
                BigInteger.valueOf((long) exponents.length + formulas.count()),
                "regressors",
                samples);
        return new Regressors(exponents, formulas, true, 0);
    }

    /** Leaves out the terms. */
    public Regressors withoutTerms() {
        return terms.count() == 0 ? this : new Regressors(exponents, true, 0);
    }

    private static void list(int[] exponent, int from, int degree, List<int[]> out) {
        if (degree == 0) {
            out.add(exponent.clone());
            return;
        }
        for (int j = from; j < exponent.length; j++) {
            exponent[j]++;
            list(exponent, j, degree - 1, out);
            exponent[j]--;
        }
    }

    private static void requireCount(String key, String subject, BigInteger count, String noun, int samples) {
        String size = count.bitLength() < 64 ? count.toString() : Text.number(count.doubleValue());
        if (count.compareTo(BigInteger.valueOf(samples)) > 0) {
            throw new DataException(
                    DataException.Reason.EXCITATION,
                    "too few samples: " + subject + " " + size + " " + noun + ", but the data hold only " + samples
                            + " transitions; log more, or choose a smaller model");
        }
        if (count.longValue() > MAX_COUNT || count.longValue() * samples > MAX_ENTRIES) {
            throw new InvalidProblemException(
                    key,
                    subject + " " + size + " " + noun + " at " + samples + " samples, past the limit of " + MAX_COUNT
                            + ", or of " + MAX_ENTRIES + " entries in all; choose a smaller model or fewer samples");
        }
    }

    private static void requireMonomials(int[][] monomials, int width) {
        Set<String> seen = new HashSet<>();
        double terms = 0;
        for (int i = 0; i < monomials.length; i++) {
            String key = "model.monomials[" + i + "]";
            Require.dimension(key, monomials[i].length, width, "state and input");
            long degree = 0;
            double parts = 1;
            for (int exponent : monomials[i]) {
                if (exponent < 0) {
                    throw new InvalidProblemException(key, "has the exponent " + exponent + "; use 0 or more");
                }
                degree += exponent;
                parts *= exponent + 1.0;
            }
            requireDegree(key, degree);
            terms += parts;
            if (terms > 1e6) {
                throw new InvalidProblemException(key, "takes the expansion past a million terms; lower the degrees");
            }
            if (!seen.add(Arrays.toString(monomials[i]))) {
                throw new InvalidProblemException(key, "repeats an earlier monomial; remove it");
            }
        }
    }

    public static void requireDegree(String key, long degree) {
        if (degree > MAX_DEGREE) {
            throw new InvalidProblemException(key, "has degree " + degree + "; use at most " + MAX_DEGREE);
        }
    }

    public int count() {
        return exponents.length + terms.count();
    }

    /** Returns the index of the regressor 1, or −1 if there is none. */
    public int constant() {
        if (!polynomial) {
            return offset - 1;
        }
        for (int i = 0; i < exponents.length; i++) {
            if (Arrays.stream(exponents[i]).sum() == 0) {
                return i;
            }
        }
        return -1;
    }

    /** Returns the highest total degree of a monomial. */
    public int degree() {
        int highest = 1;
        for (int i = 0; polynomial && i < exponents.length; i++) {
            highest = Math.max(highest, Arrays.stream(exponents[i]).sum());
        }
        return highest;
    }

    /** Bounds |h(z + δ) − h(z)| of the monomials for |z| ≤ size and |δ| ≤ change, with no cancellation. */
    public double[] largestChange(double[] size, double[] change) {
        if (!polynomial) {
            return Vectors.concat(new double[offset], change);
        }
        double[] largest = new double[exponents.length];
        for (int i = 0; i < largest.length; i++) {
            double value = 1;
            for (int j = 0; j < size.length; j++) {
                for (int power = 0; power < exponents[i][j]; power++) {
                    largest[i] = largest[i] * (size[j] + change[j]) + value * change[j];
                    value *= size[j];
                }
            }
        }
        return largest;
    }

    /** Bounds the rounding of the terms {@link #at} z. That of the monomials is a share of their size, and gets 0 here. */
    public double[] termRounding(double[] z) {
        return Vectors.concat(new double[exponents.length], terms.errorAt(z, new double[z.length]));
    }

    public List<String> names(List<String> columns) {
        List<String> names = new ArrayList<>();
        for (int[] exponent : exponents) {
            List<String> factors = new ArrayList<>();
            for (int j = 0; j < exponent.length; j++) {
                if (exponent[j] > 0) {
                    factors.add(exponent[j] == 1 ? columns.get(j) : columns.get(j) + "^" + exponent[j]);
                }
            }
            names.add(factors.isEmpty() ? "1" : String.join("*", factors));
        }
        names.addAll(terms.texts());
        return List.copyOf(names);
    }

    /** Returns h of each column. */
    public Dense ofColumns(Dense points) {
        if (!polynomial && offset == 0) {
            return points;
        }
        int samples = points.columns();
        if (!polynomial) {
            return Matrices.stack(Matrices.rowVector(Vectors.filled(samples, 1)), points);
        }
        double[] out = Vectors.filled(count() * samples, 1);
        for (int i = 0; i < exponents.length; i++) {
            for (int j = 0; j < points.rows(); j++) {
                for (int power = 0; power < exponents[i][j]; power++) {
                    for (int t = 0; t < samples; t++) {
                        out[i * samples + t] *= points.get(j, t);
                    }
                }
            }
        }
        double[] ofTerms = terms.ofColumns(points::row, samples).data();
        System.arraycopy(ofTerms, 0, out, exponents.length * samples, ofTerms.length);
        return new Dense(count(), samples, out);
    }

    public double[] at(double[] z) {
        if (polynomial) {
            return ofColumns(new Dense(z.length, 1, z)).data();
        }
        return offset == 0 ? z : Vectors.concat(new double[] {1}, z);
    }

    /** Returns the gradient of weights · h at z. */
    public double[] gradient(double[] weights, double[] z) {
        if (!polynomial) {
            return Arrays.copyOfRange(weights, offset, weights.length);
        }
        return Matrices.combine(weights, jacobian(z));
    }

    /** Returns the derivative of h at z, with a row for each regressor. */
    public Dense jacobian(double[] z) {
        Dense jacobian = Dense.zeros(count(), z.length);
        for (int i = 0; i < exponents.length; i++) {
            for (int j = 0; j < z.length; j++) {
                double slope = exponents[i][j];
                for (int l = 0; l < z.length && slope != 0; l++) {
                    slope *= Math.pow(z[l], l == j ? exponents[i][l] - 1 : exponents[i][l]);
                }
                jacobian.set(i, j, slope);
            }
        }
        double[] ofTerms = terms.jacobian(z).data();
        System.arraycopy(ofTerms, 0, jacobian.data(), exponents.length * z.length, ofTerms.length);
        return jacobian;
    }
}
