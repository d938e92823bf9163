/**
 * Linear programs, whose every bound is certified after the solve. Start at {@link org.zonoreach.internal.lp.Slabs}
 * and {@link org.zonoreach.internal.lp.Simplex} for polytopes of models, and at
 * {@link org.zonoreach.internal.lp.FactorPolytope} for constrained zonotopes.
 */
package org.zonoreach.internal.lp;
