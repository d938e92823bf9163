package org.zonoreach.app.internal.validate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.validate.Coverage.Miss;
import org.zonoreach.app.internal.validate.Predictor.Start;

/**
 * The outcome of predicting a log from its rows, up to a horizon, with the logged inputs.
 *
 * @param ahead entry k − 1 is for the predictions k steps ahead
 * @param stretches the predictions that reach the horizon, or that cover a whole run which is shorter
 * @param runsContained the runs in which no prediction missed
 * @param overflowed the predictions that ended early, whose remaining steps count nowhere
 */
record Validation(
        List<Coverage> ahead, int stretches, int stretchesContained, int runs, int runsContained, int overflowed) {
    /** The steps of all the predictions that go through the engine together, which bounds the memory of a thread. */
    private static final int STEPS_PER_BATCH = 1024;

    /** How far the threads may run ahead. Batches are summed in order, so the threads leave no trace. */
    private static final int BATCHES_PER_THREAD = 4;

    /** Starts from the first row of each run that has its history, and from one in {@code every} after it. */
    static Validation of(
            Predictor predictor, Log log, int horizon, int every, int threads, Execution.Progress progress) {
        List<Start> starts = new ArrayList<>();
        for (Log.Run run : log.runs()) {
            for (long row = predictor.firstRow(); row < run.u().length; row += every) {
                starts.add(new Start(run, (int) row, Math.min(horizon, run.u().length - (int) row)));
            }
        }
        if (starts.isEmpty()) {
            throw new BadInputException(
                    "--data: no run has the " + (predictor.firstRow() + 2) + " rows that a prediction with "
                            + predictor.model().lags() + " lags needs. Give longer runs, or fewer model.lags.");
        }
        Tally tally = new Tally(log, horizon, predictor.firstRow());
        int batch = Math.max(1, STEPS_PER_BATCH / horizon);
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            Deque<ForkJoinTask<List<List<Predictor.Check>>>> running = new ArrayDeque<>();
            for (int done = 0, sent = 0; done < starts.size(); ) {
                while (sent < starts.size() && running.size() < BATCHES_PER_THREAD * threads) {
                    List<Start> some = starts.subList(sent, Math.min(starts.size(), sent + batch));
                    running.add(pool.submit(() -> predictor.check(some)));
                    sent += some.size();
                }
                for (List<Predictor.Check> checks : running.remove().join()) {
                    tally.add(starts.get(done++), checks);
                }
                progress.report("validating", done, starts.size());
            }
        } finally {
            pool.shutdownNow();
        }
        return tally.result();
    }

    Optional<Miss> worst() {
        return ahead.stream().flatMap(step -> step.worst().stream()).max(Comparator.comparingDouble(Miss::ratio));
    }

    private static final class Tally {
        private final Log log;
        private final int horizon;
        private final List<Coverage> ahead = new ArrayList<>();
        private final int firstRow;
        private int runs;
        private int stretches;
        private int stretchesContained;
        private int runsMissed;
        private int overflowed;
        private boolean runMissed;

        Tally(Log log, int horizon, int firstRow) {
            this.firstRow = firstRow;
            this.log = log;
            this.horizon = horizon;
        }

        /** Takes the starts of each run in order. */
        void add(Start start, List<Predictor.Check> checks) {
            boolean contained = checks.size() == start.steps();
            overflowed += contained ? 0 : 1;
            for (int k = 0; k < checks.size(); k++) {
                if (k == ahead.size()) {
                    ahead.add(new Coverage(log.states().size()));
                }
                ahead.get(k).add(checks.get(k).widths(), checks.get(k).miss());
                contained &= checks.get(k).miss().isEmpty();
            }
            if (start.row() == firstRow || start.steps() == horizon) {
                stretches++;
                stretchesContained += contained ? 1 : 0;
            }
            runs += start.row() == firstRow ? 1 : 0;
            runMissed &= start.row() > firstRow;
            runsMissed += contained || runMissed ? 0 : 1;
            runMissed |= !contained;
        }

        Validation result() {
            return new Validation(ahead, stretches, stretchesContained, runs, runs - runsMissed, overflowed);
        }
    }
}
