/**
 * Polynomial models: the monomials of a set are enclosed, and then take one linear step. Start at
 * {@link org.zonoreach.internal.polynomial.PolynomialFlow}.
 */
package org.zonoreach.internal.polynomial;
