/**
 * The log as matrices, the least-squares fit, and the noise in the data. Start at
 * {@link org.zonoreach.internal.fit.Regression}.
 */
package org.zonoreach.internal.fit;
