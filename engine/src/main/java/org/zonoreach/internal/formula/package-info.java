/**
 * Formulas in the columns of a log: their text, their values, and their enclosures over sets. Start at
 * {@link org.zonoreach.internal.formula.Formulas}.
 */
package org.zonoreach.internal.formula;
