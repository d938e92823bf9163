/**
 * Models with monomials or terms: those functions of a set are enclosed, and then take one linear step. Start at
 * {@link org.zonoreach.internal.polynomial.NonlinearStep}.
 */
package org.zonoreach.internal.polynomial;
