/**
 * Lags and controllers, as one system with a longer state. Start at
 * {@link org.zonoreach.internal.extended.ExtendedState}, which says what that state holds, and then at
 * {@link org.zonoreach.internal.extended.LoopFlow}, which steps it.
 */
package org.zonoreach.internal.extended;
