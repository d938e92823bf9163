/** The result as pictures: tubes and projections, in an HTML report or a figure. */
package org.zonoreach.app.internal.report;
