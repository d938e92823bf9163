/**
 * Arithmetic on arrays that are too small for a kernel. Start at {@link org.zonoreach.internal.linalg.Vectors} and
 * {@link org.zonoreach.internal.linalg.Matrices}.
 */
package org.zonoreach.internal.linalg;
