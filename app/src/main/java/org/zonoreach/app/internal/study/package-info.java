/**
 * Studies: many problems from one file, with results that outlive a crash.
 *
 * <p>A {@code Study} numbers the jobs, a {@code JobRunner} turns one into a row, and a {@code Journal} keeps the rows.
 * {@code Batch} ties them together, and leaves it to a {@code Crew} where the jobs run.
 */
package org.zonoreach.app.internal.study;
