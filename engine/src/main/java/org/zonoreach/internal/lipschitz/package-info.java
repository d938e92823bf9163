/**
 * Functions that are known only by their samples and a Lipschitz constant.
 * {@link org.zonoreach.internal.lipschitz.LipschitzBound} holds what was learned, and
 * {@link org.zonoreach.internal.lipschitz.LipschitzFlow} steps.
 */
package org.zonoreach.internal.lipschitz;
