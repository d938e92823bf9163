package org.zonoreach.sets;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.zonoreach.Exact;
import org.zonoreach.Rational;

/**
 * Small sets as people type them, and as rounding likes least: one-decimal entries, flat, with constraints that repeat,
 * nearly repeat or pin factors to their bounds, far from the origin and in mixed units. Every number is the double nearest
 * to a short decimal, so {@link Exact#decimal} is the set that was meant, and is never empty.
 */
public final class Awkward {

    private final Random random;
    private final int n;
    private final int[] exponents;
    private final long[] origin;

    /** Draws the dimension, the units and the origin that its sets share. */
    public Awkward(long seed) {
        random = new Random(seed);
        n = 1 + random.nextInt(3);
        boolean mixed = random.nextInt(3) == 0;
        boolean far = random.nextInt(3) == 0;
        exponents = new int[n];
        origin = new long[n];
        Arrays.setAll(exponents, i -> mixed ? random.nextInt(-9, 10) : 0);
        Arrays.setAll(origin, i -> far ? random.nextLong(-9, 10) * 1_000_000_000 : 0);
    }

    public Random random() {
        return random;
    }

    /** Returns the unit of coordinate i. */
    public double unit(int i) {
        return decimal(1, exponents[i]);
    }

    /** Returns a direction with small whole entries in these units. */
    public double[] direction() {
        double[] direction = new double[n];
        Arrays.setAll(direction, i -> decimal(random.nextInt(-3, 4), -exponents[i]));
        return direction;
    }

    /** Returns by how much a support may be off: that share of a unit, and the rounding of the origin. */
    public double slack(double[] direction, double share) {
        double slack = 0;
        for (int i = 0; i < n; i++) {
            slack += Math.abs(direction[i]) * unit(i) * (share + 1e-15 * Math.abs(origin[i]));
        }
        return slack;
    }

    public Zonotope zonotope() {
        return zonotope(random.nextInt(6));
    }

    public Zonotope zonotope(int count) {
        long[][] tenths = new long[count][];
        int rank = random.nextInt(3) == 0 ? 1 + random.nextInt(n) : count;
        for (int j = 0; j < count; j++) {
            tenths[j] = j < rank ? digits(n) : combination(tenths, rank);
        }
        long[] center = digits(n);
        Arrays.setAll(center, i -> center[i] + origin[i]);
        return Zonotope.of(
                inUnits(center), Arrays.stream(tenths).map(this::inUnits).toArray(double[][]::new));
    }

    /** Returns a set with up to four constraints, of which some may be within 10⁻⁴ to 10⁻¹² of dependent. */
    public ConstrainedZonotope constrained(boolean nearlyDependent) {
        int m = 1 + random.nextInt(7);
        long[] factors = new long[m];
        boolean onFace = random.nextInt(4) == 0;
        Arrays.setAll(factors, j -> onFace ? 10 * random.nextLong(-1, 2) : random.nextLong(-10, 11));
        long[][] tenths = new long[1 + random.nextInt(4)][];
        double[][] a = new double[tenths.length][];
        double[] b = new double[tenths.length];
        for (int i = 0; i < tenths.length; i++) {
            boolean dependent = i > 0 && random.nextBoolean();
            tenths[i] = dependent ? combination(tenths, i) : digits(m);
            if (onFace && !dependent) {
                long[] signed = tenths[i];
                Arrays.setAll(signed, j -> Math.abs(signed[j]) * Long.signum(factors[j]));
            }
            long[] row = tenths[i].clone();
            int places = dependent && nearlyDependent ? random.nextInt(4, 12) : 0;
            if (places > 0) {
                long[] nudge = digits(m);
                Arrays.setAll(row, j -> row[j] * Math.round(Math.pow(10, places)) + nudge[j]);
            }
            int exponent = -1 - places + (random.nextInt(4) == 0 ? random.nextInt(-9, 10) : 0);
            long target = 0;
            for (int j = 0; j < m; j++) {
                target += row[j] * factors[j];
            }
            a[i] = Arrays.stream(row)
                    .mapToDouble(entry -> decimal(entry, exponent))
                    .toArray();
            b[i] = decimal(target, exponent - 1);
        }
        ConstrainedZonotope set = ConstrainedZonotope.of(zonotope(m), a, b);
        // Past 15 digits a decimal no longer survives the trip through a double.
        return Exact.decimal(set).isEmpty() ? constrained(nearlyDependent) : set;
    }

    /** Returns an extreme point of the set that was meant, rounded. */
    double[] corner(ConvexSet set) {
        return Rational.rounded(Exact.decimal(set).extremePoint(direction()).orElseThrow());
    }

    /** Returns a point near the sets, with one decimal, which often lies on a face. */
    public double[] point() {
        return zonotope(0).center();
    }

    private long[] digits(int count) {
        long[] digits = new long[count];
        Arrays.setAll(digits, i -> random.nextInt(5) == 0 ? 0 : random.nextLong(-9, 10));
        return digits;
    }

    private long[] combination(long[][] rows, int count) {
        long[] first = rows[random.nextInt(count)];
        long[] second = rows[random.nextInt(count)];
        int once = random.nextInt(1, 4);
        int again = random.nextInt(-1, 2);
        long[] sum = new long[first.length];
        Arrays.setAll(sum, i -> once * first[i] + again * second[i]);
        return sum;
    }

    private double[] inUnits(long[] tenths) {
        double[] vector = new double[n];
        Arrays.setAll(vector, i -> decimal(tenths[i], exponents[i] - 1));
        return vector;
    }

    private static double decimal(long digits, int exponent) {
        return Double.parseDouble(BigDecimal.valueOf(digits, -exponent).toString());
    }
}
