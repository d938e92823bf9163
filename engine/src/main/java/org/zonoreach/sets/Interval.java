package org.zonoreach.sets;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;

/** The box {x : lower ≤ x ≤ upper}. */
public final class Interval implements ConvexSet {

    private final double[] lower;
    private final double[] upper;

    /** The radius, if the bounds were computed from one, and zero if they were given. It sets their tolerance. */
    final double[] spread;

    private Interval(double[] lower, double[] upper, double[] spread) {
        this.spread = spread;
        Vectors.requireSize("upper", upper.length, lower.length);
        this.lower = Vectors.requireFinite("lower", lower);
        this.upper = Vectors.requireFinite("upper", upper);
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] > upper[i]) {
                throw new IllegalArgumentException(
                        "entry " + (i + 1) + " has lower bound " + lower[i] + " above its upper bound " + upper[i]);
            }
        }
    }

    /** Returns the box between two corners. */
    public static Interval of(double[] lower, double[] upper) {
        return new Interval(lower.clone(), upper.clone(), new double[lower.length]);
    }

    /** Takes over bounds that were computed from generators of radius {@code spread}. */
    static Interval computed(double[] lower, double[] upper, double[] spread) {
        return new Interval(lower, upper, spread);
    }

    /** Returns the box center ± radius. {@link Zonotope#box} keeps a radius that is tiny beside its center exactly. */
    public static Interval around(double[] center, double[] radius) {
        requireRadius(radius, center.length);
        return new Interval(Vectors.minus(center, radius), Vectors.plus(center, radius), radius.clone());
    }

    static void requireRadius(double[] radius, int dimension) {
        Vectors.requireSize("radius", Vectors.requireFinite("radius", radius).length, dimension);
        for (int i = 0; i < radius.length; i++) {
            if (radius[i] < 0) {
                throw new IllegalArgumentException(
                        "entry " + (i + 1) + " of radius is " + radius[i] + ", but must not be negative");
            }
        }
    }

    /** Returns the least corner. */
    public double[] lower() {
        return lower.clone();
    }

    /** Returns the greatest corner. */
    public double[] upper() {
        return upper.clone();
    }

    /** Returns (lower + upper) / 2. */
    public double[] center() {
        return Vectors.plus(Vectors.scaled(0.5, lower), Vectors.scaled(0.5, upper));
    }

    /** Returns (upper − lower) / 2. */
    public double[] radius() {
        return Vectors.minus(Vectors.scaled(0.5, upper), Vectors.scaled(0.5, lower));
    }

    @Override
    public int dimension() {
        return lower.length;
    }

    @Override
    public Interval intervalHull() {
        return this;
    }

    @Override
    public double support(double... direction) {
        Vectors.requireSize("direction", direction.length, dimension());
        double sum = 0;
        for (int i = 0; i < lower.length; i++) {
            sum += direction[i] * (direction[i] > 0 ? upper[i] : lower[i]);
        }
        return sum;
    }

    @Override
    public double supportBound(double... direction) {
        Vectors.requireSize("direction", Vectors.requireFinite("direction", direction).length, dimension());
        return RoundedSum.dot(direction, corner(direction)).upper();
    }

    /** Returns the corner that lies farthest in a direction. */
    double[] corner(double[] direction) {
        double[] corner = new double[lower.length];
        Arrays.setAll(corner, i -> direction[i] > 0 ? upper[i] : lower[i]);
        return corner;
    }

    @Override
    public boolean contains(double... point) {
        Vectors.requireSize("point", point.length, dimension());
        for (int i = 0; i < lower.length; i++) {
            if (!(Tolerance.isAtMost(lower[i], point[i], spread[i])
                    && Tolerance.isAtMost(point[i], upper[i], spread[i]))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the Minkowski sum. */
    public Interval plus(Interval other) {
        Vectors.requireSize("the other box", other.dimension(), dimension());
        return new Interval(
                Vectors.plus(lower, other.lower), Vectors.plus(upper, other.upper), Vectors.plus(spread, other.spread));
    }

    /** Returns {(x, y) : x in this, y in other}. */
    public Interval cartesianProduct(Interval other) {
        return new Interval(
                Vectors.concat(lower, other.lower),
                Vectors.concat(upper, other.upper),
                Vectors.concat(spread, other.spread));
    }

    /** Returns a uniformly distributed point. */
    public double[] sample(RandomGenerator random) {
        return toZonotope().sample(random);
    }

    @Override
    public double[][] vertices(int first, int second) {
        return toZonotope().vertices(first, second);
    }

    /** Returns the same set with one generator for each coordinate of non-zero width. */
    public Zonotope toZonotope() {
        return Zonotope.box(center(), radius());
    }

    @Override
    public ConstrainedZonotope toConstrained() {
        return toZonotope().toConstrained();
    }

    @Override
    public String toString() {
        return "Interval[" + Arrays.toString(lower) + ", " + Arrays.toString(upper) + "]";
    }
}
