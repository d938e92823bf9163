package org.zonoreach.sets;

/** A bounded convex set of vectors. */
public sealed interface ConvexSet permits Interval, Zonotope, ConstrainedZonotope {

    /** Returns the length of its vectors. */
    int dimension();

    /** Returns the smallest box around it. */
    Interval intervalHull();

    /** Returns the largest value of {@code direction · x} over it. */
    double support(double... direction);

    /**
     * Returns {@link #support} with its rounding error added: never below the exact value for the numbers that describe
     * the set, and infinite if that overflows.
     */
    double supportBound(double... direction);

    /** Tests membership exactly, with factors allowed to reach 1 + 10⁻⁹ where a linear program decides. */
    boolean contains(double... point);

    /**
     * Returns the vertices of its projection on two coordinates, counted from 0, anticlockwise. A segment has two
     * vertices and a point one.
     */
    double[][] vertices(int first, int second);

    /** Returns the same set in the most general form. */
    ConstrainedZonotope toConstrained();
}
