package org.zonoreach.app.internal.study;

import java.util.Arrays;
import org.zonoreach.Execution;

/** The jobs that have no row yet, each handed out once, with those that share a model together. Thread-safe. */
public final class Backlog {
    private final JobGrid grid;
    private final Journal journal;
    private final Execution.Progress progress;
    private int turn;
    private int waiting;

    Backlog(JobGrid grid, Journal journal, Execution.Progress progress) {
        this.grid = grid;
        this.journal = journal;
        this.progress = progress;
        waiting = grid.jobs() - journal.rows();
    }

    /** How many have not been handed out. */
    public synchronized int waiting() {
        return waiting;
    }

    /** Up to {@code most} jobs; none once all are handed out. */
    public int[] take(int most) {
        return take(most, false);
    }

    /** As {@link #take(int)}, but all with one model, so that two threads seldom wait for the same learning. */
    int[] takeAlike(int most) {
        return take(most, true);
    }

    private synchronized int[] take(int most, boolean alike) {
        int[] jobs = new int[Math.min(most, waiting)];
        int count = 0;
        while (count < jobs.length && !(alike && count > 0 && turn % grid.jobsPerModel() == 0)) {
            int job = grid.jobAt(turn++);
            if (!journal.has(job)) {
                jobs[count++] = job;
            }
        }
        waiting -= count;
        return Arrays.copyOf(jobs, count);
    }

    /** Saves what {@link JobRunner#row} gave. */
    public void finish(int job, byte[] row) {
        journal.append(job, row);
        progress.report("jobs", journal.rows(), grid.jobs());
    }
}
