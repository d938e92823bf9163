/**
 * What every format is read into: named columns of numbers, each of which can say where a row stands in its file. Start
 * at {@link org.zonoreach.app.internal.log.table.Table}.
 */
package org.zonoreach.app.internal.log.table;
