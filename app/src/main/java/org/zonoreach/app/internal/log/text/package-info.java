/**
 * Reads tables whose cells are text. Start at {@link org.zonoreach.app.internal.log.text.CellTable}, which finds the
 * header among rows of cells and turns the cells below it into numbers.
 * {@link org.zonoreach.app.internal.log.text.DelimitedText} makes such rows from bytes.
 */
package org.zonoreach.app.internal.log.text;
