/** The result as numbers: JSON, CSV, MAT and the summary for a terminal. */
package org.zonoreach.app.internal.output;
