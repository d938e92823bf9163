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

    /** Tests membership, by the {@linkplain org.zonoreach.sets rule for boundaries}. */
    boolean contains(double... point);

    /**
     * Tests whether another set lies in this one, against each of this one's facets.
     *
     * @throws IllegalArgumentException past {@link HalfSpaces#MAX_FACET_PAIRS}; see {@link #certainlyContains}
     */
    default boolean contains(ConvexSet other) {
        return HalfSpaces.of(this).contains(other);
    }

    /**
     * A sufficient test that another set lies in this one. It is {@link #contains(ConvexSet)} where the facets can be
     * listed. Otherwise it seeks an affine map from the other set's factors to this one's, and false proves nothing.
     *
     * @throws IllegalArgumentException if that needs a linear program of more than 4,000,000 coefficients
     */
    default boolean certainlyContains(ConvexSet other) {
        return Containment.isShown(other, this);
    }

    /**
     * Returns the vertices of its projection on two coordinates, counted from 0, anticlockwise. A segment has two
     * vertices and a point one.
     */
    double[][] vertices(int first, int second);

    /** Returns the same set in the most general form. */
    ConstrainedZonotope toConstrained();
}
