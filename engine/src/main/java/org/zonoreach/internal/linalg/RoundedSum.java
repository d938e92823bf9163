package org.zonoreach.internal.linalg;

/**
 * A sum of numbers and products that knows its own rounding error.
 *
 * <p>The error of each operation is itself a double, and is summed alongside (Ogita, Rump and Oishi, 2005). So {@link
 * #lower} and {@link #upper} enclose the exact sum, to about one unit in the last place however much cancels, and both
 * equal it if nothing was rounded. After an overflow they are infinite.
 */
public final class RoundedSum {

    /** Below this, the error of a product can underflow. */
    private static final double TINY = 0x1p-960;

    private double sum;
    private double correction;

    /** Bounds the error of {@code correction}, with a factor of two to spare for its own rounding. */
    private double doubt;

    /** Returns the sum {@code a · b}. */
    public static RoundedSum dot(double[] a, double[] b) {
        RoundedSum dot = new RoundedSum();
        for (int i = 0; i < a.length; i++) {
            dot.addProduct(a[i], b[i]);
        }
        return dot;
    }

    public RoundedSum add(double term) {
        double next = sum + term;
        correct(errorOfSum(sum, term, next));
        sum = next;
        return this;
    }

    public RoundedSum addProduct(double a, double b) {
        if (a == 0 || b == 0) {
            return this;
        }
        double product = a * b;
        correct(Math.fma(a, b, -product));
        if (Math.abs(product) < TINY) {
            doubt += 2 * Double.MIN_VALUE;
        }
        return add(product);
    }

    private void correct(double error) {
        double next = correction + error;
        doubt += 2 * Math.abs(errorOfSum(correction, error, next));
        correction = next;
    }

    private static double errorOfSum(double a, double b, double sum) {
        double part = sum - a;
        return (a - (sum - part)) + (b - part);
    }

    private static double roundedUp(double a, double b) {
        return Double.isFinite(a + b) ? Rounding.sumUp(a, b) : Double.POSITIVE_INFINITY;
    }

    /** Returns the sum, as accurate as if it had been formed in twice the precision. */
    public double value() {
        return sum + correction;
    }

    /** Returns a number that is not below the exact sum. */
    public double upper() {
        return roundedUp(sum, roundedUp(correction, doubt));
    }

    /** Returns a number that is not above the exact sum. */
    public double lower() {
        return 0 - roundedUp(-sum, roundedUp(-correction, doubt));
    }

    /** Returns a number that is not below the absolute value of the exact sum. */
    public double magnitude() {
        return Math.max(upper(), -lower());
    }

    /** Returns a bound on the distance from {@link #value} to the exact sum. */
    public double error() {
        return roundedUp(Math.abs(errorOfSum(sum, correction, value())), doubt);
    }
}
