/**
 * Immutable sets of vectors and of matrices, in double precision.
 *
 * <p>Arrays are copied on the way in and out, and every type is safe to share between threads. Entries must be finite:
 * anything else, a wrong dimension, or a result that overflows throws {@link java.lang.IllegalArgumentException}. An
 * operation is exact up to rounding unless its name starts with {@code enclose}, {@code reduce} or {@code inner}.
 *
 * <p>There is one rule for boundaries. Sets are closed, and an equation or inequality holds if it misses by no more than
 * 10⁻⁹ of the coefficients of its factors plus the rounding of its other terms. So no answer depends on the units.
 */
package org.zonoreach.sets;
