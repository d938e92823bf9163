/**
 * Sentences for the user: what a result rests on ({@link org.zonoreach.internal.explain.Assumptions}), and why its
 * sets are wide ({@link org.zonoreach.internal.explain.Advice}).
 */
package org.zonoreach.internal.explain;
