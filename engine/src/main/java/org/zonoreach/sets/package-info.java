/**
 * Immutable sets of vectors and of matrices, in double precision.
 *
 * <p>Arrays are copied on the way in and out, and every type is safe to share between threads. Entries must be finite:
 * anything else, a wrong dimension, or a result that overflows throws {@link java.lang.IllegalArgumentException}. An
 * operation is exact up to rounding unless its name starts with {@code enclose} or {@code reduce}.
 */
package org.zonoreach.sets;
