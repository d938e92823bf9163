/**
 * Turns the {@code data} section of a problem into trajectories.
 *
 * <p>A {@link org.zonoreach.app.internal.log.FileSource} supplies bytes. Each file is opened as a table: a grid of cells
 * (delimited text, a worksheet) or a set of arrays (MAT, NumPy). The chosen columns are read from it, and cut into
 * trajectories wherever one row does not lead to the next.
 */
package org.zonoreach.app.internal.log;
