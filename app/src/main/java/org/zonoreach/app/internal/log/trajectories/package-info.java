/**
 * Cuts the columns of a log into runs in which every row leads to the next, one sampling period later. It knows no
 * format. Start at {@link org.zonoreach.app.internal.log.trajectories.Runs}; the outcome is a
 * {@link org.zonoreach.app.internal.log.trajectories.Log}.
 */
package org.zonoreach.app.internal.log.trajectories;
