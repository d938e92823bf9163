package org.zonoreach.app.internal.study;

import java.util.concurrent.atomic.AtomicBoolean;
import org.zonoreach.Execution;
import org.zonoreach.kernel.Workers;

/** One job on each thread. A job runs on its thread alone, unless it is the only one. */
record LocalCrew(Execution execution, int threads) implements Crew {
    private static final int MOST_AT_ONCE = 32;
    /** Shares shrink towards the end, so that the threads finish together. */
    private static final int SHARES_PER_THREAD = 4;

    @Override
    public void work(Study study, Backlog backlog) {
        int lanes = Math.min(threads, backlog.waiting());
        JobRunner runner = new JobRunner(study, lanes > 1 ? execution.threads(1) : execution, lanes);
        AtomicBoolean stopped = new AtomicBoolean();
        Workers.of(lanes).forEach(lanes, lane -> {
            try {
                while (backlog.waiting() > 0 && !stopped.get()) {
                    int share = Math.min(MOST_AT_ONCE, 1 + backlog.waiting() / (SHARES_PER_THREAD * lanes));
                    int[] jobs = backlog.takeAlike(share);
                    for (int i = 0; i < jobs.length && !stopped.get(); i++) {
                        backlog.finish(jobs[i], runner.row(jobs[i]));
                    }
                }
            } catch (RuntimeException | Error e) {
                stopped.set(true);
                throw e;
            }
        });
    }
}
