/**
 * A single linear model, given or fitted, whose hulls and supports are exact at any horizon. Start at {@link
 * org.zonoreach.internal.known.KnownFlow}.
 */
package org.zonoreach.internal.known;
