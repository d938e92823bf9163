package org.zonoreach.app.internal.validate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.validate.Coverage.Miss;

/**
 * The outcome of predicting a log from every one of its rows, up to a horizon, with the logged inputs.
 *
 * @param ahead entry k − 1 is for the predictions k steps ahead
 * @param stretches the predictions that reach the horizon, or that cover a whole run which is shorter
 * @param runsContained the runs in which no prediction missed
 * @param overflowed the predictions that ended early, whose remaining steps count nowhere
 */
record Validation(
        List<Coverage> ahead, int stretches, int stretchesContained, int runs, int runsContained, int overflowed) {
    /** Predictions are made this many at a time, and summed in order, so the threads leave no trace. */
    private static final int BATCH = 256;

    static Validation of(Predictor predictor, Log log, int horizon, int threads, Execution.Progress progress) {
        List<Coverage> ahead = new ArrayList<>();
        int stretches = 0;
        int stretchesContained = 0;
        int runsContained = 0;
        int overflowed = 0;
        long done = 0;
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            for (Log.Run run : log.runs()) {
                int length = run.u().length;
                boolean runContained = true;
                for (int first = 0; first < length; first += BATCH) {
                    int start = first;
                    for (List<Predictor.Check> checks : predict(pool, predictor, run, first, horizon)) {
                        int steps = Math.min(horizon, length - start);
                        boolean contained = checks.size() == steps;
                        overflowed += contained ? 0 : 1;
                        for (int k = 0; k < checks.size(); k++) {
                            if (k == ahead.size()) {
                                ahead.add(new Coverage(log.states().size()));
                            }
                            ahead.get(k)
                                    .add(checks.get(k).widths(), checks.get(k).miss());
                            contained &= checks.get(k).miss().isEmpty();
                        }
                        if (start++ == 0 || steps == horizon) {
                            stretches++;
                            stretchesContained += contained ? 1 : 0;
                        }
                        runContained &= contained;
                        progress.report("validating", ++done, log.transitions());
                    }
                }
                runsContained += runContained ? 1 : 0;
            }
        } finally {
            pool.shutdownNow();
        }
        return new Validation(ahead, stretches, stretchesContained, log.runs().size(), runsContained, overflowed);
    }

    Optional<Miss> worst() {
        return ahead.stream().flatMap(step -> step.worst().stream()).max(Comparator.comparingDouble(Miss::ratio));
    }

    private static List<List<Predictor.Check>> predict(
            ForkJoinPool pool, Predictor predictor, Log.Run run, int first, int horizon) {
        int length = run.u().length;
        return IntStream.range(first, Math.min(length, first + BATCH))
                .mapToObj(start -> pool.submit(() -> predictor.check(run, start, Math.min(horizon, length - start))))
                .toList()
                .stream()
                .map(ForkJoinTask::join)
                .toList();
    }
}
