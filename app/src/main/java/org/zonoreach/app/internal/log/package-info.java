/**
 * Turns the {@code data} section of a problem into trajectories. Start at {@link org.zonoreach.app.internal.log.LogReader}.
 *
 * <p>This package reads the section's keys and drives the stages, each of which uses only those before it:
 *
 * <ol>
 *   <li>{@code files} finds the files and supplies their bytes;
 *   <li>{@code table} says what an open log is, whatever its format;
 *   <li>{@code text} and {@code binary} open the formats;
 *   <li>{@code trajectories} cuts the chosen columns wherever one row does not lead to the next.
 * </ol>
 */
package org.zonoreach.app.internal.log;
