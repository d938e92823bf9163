/**
 * Reads the formats that are not text. Each gives named matrices, except a workbook, whose rows of cells are read as
 * those of text are. Start at {@link org.zonoreach.app.internal.log.binary.BinaryTables}.
 */
package org.zonoreach.app.internal.log.binary;
