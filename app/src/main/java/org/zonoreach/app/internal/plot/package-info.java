/**
 * Charts of areas, lines and dots, as SVG or PNG.
 *
 * <p>The SVG is written as text, without Java's graphics classes, so a report needs no fonts on the machine that makes it,
 * and its layers keep the names that the page switches them by.
 */
package org.zonoreach.app.internal.plot;
