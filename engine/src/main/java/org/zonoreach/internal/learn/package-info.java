/**
 * From settings to something that can be propagated. Start at {@link org.zonoreach.internal.learn.Learner}, which
 * chooses a kind of {@link org.zonoreach.internal.learn.Dynamics}. A new method is a package below this one, a new
 * kind, and a line there.
 */
package org.zonoreach.internal.learn;
