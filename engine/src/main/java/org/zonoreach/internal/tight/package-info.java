/**
 * Method {@code tight}: only the models that explain the log, and the same one at every step. Start at {@link
 * org.zonoreach.internal.tight.TightError}. The manual's page on mathematics derives the bound.
 */
package org.zonoreach.internal.tight;
