/**
 * The loop over steps, and the sets that enter and leave it. Start at {@link org.zonoreach.internal.flow.Propagation};
 * each kind of dynamics supplies a {@link org.zonoreach.internal.flow.Flow}.
 */
package org.zonoreach.internal.flow;
