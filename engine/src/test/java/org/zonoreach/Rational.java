package org.zonoreach;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;

/** An exact fraction in lowest terms, with a positive denominator. */
public record Rational(BigInteger numerator, BigInteger denominator) implements Comparable<Rational> {

    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);

    public Rational {
        BigInteger divisor = numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
        numerator = numerator.divide(divisor);
        denominator = denominator.divide(divisor);
    }

    /** Returns the value that the double has: 0.1 is a little over a tenth. */
    public static Rational of(double value) {
        return of(new BigDecimal(value));
    }

    /** Returns the value that the double prints as: 0.1 is a tenth. */
    public static Rational decimal(double value) {
        return of(BigDecimal.valueOf(value));
    }

    private static Rational of(BigDecimal value) {
        BigDecimal plain = value.setScale(Math.max(0, value.scale()));
        return new Rational(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
    }

    public static Rational[] of(double[] vector) {
        return Arrays.stream(vector).mapToObj(Rational::of).toArray(Rational[]::new);
    }

    public static Rational[][] of(double[][] matrix) {
        return Arrays.stream(matrix).map(Rational::of).toArray(Rational[][]::new);
    }

    public static Rational dot(Rational[] a, Rational[] b) {
        Rational sum = ZERO;
        for (int i = 0; i < a.length; i++) {
            sum = sum.plus(a[i].times(b[i]));
        }
        return sum;
    }

    /** Rounds each entry. */
    public static double[] rounded(Rational[] vector) {
        return Arrays.stream(vector).mapToDouble(Rational::doubleValue).toArray();
    }

    public Rational plus(Rational other) {
        return new Rational(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Rational minus(Rational other) {
        return plus(other.negate());
    }

    public Rational times(Rational other) {
        return new Rational(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    public Rational over(Rational other) {
        return new Rational(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
    }

    public Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public int signum() {
        return numerator.signum();
    }

    public double doubleValue() {
        return new BigDecimal(numerator)
                .divide(new BigDecimal(denominator), MathContext.DECIMAL128)
                .doubleValue();
    }

    @Override
    public int compareTo(Rational other) {
        return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    @Override
    public String toString() {
        return numerator + "/" + denominator + " (" + doubleValue() + ")";
    }
}
