package org.zonoreach.app.internal.validate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;
import org.zonoreach.LearnedModel;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Futures;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.validate.Coverage.Miss;
import org.zonoreach.app.internal.validate.Stretch.Start;

/** How a model's sets fared when a log was predicted from its rows, up to a horizon, with the logged inputs. */
public final class Validation {
    /** The steps of all the predictions that go through the engine together, which bounds the memory of a thread. */
    private static final int STEPS_PER_BATCH = 1024;

    /** How far the threads may run ahead. Batches are summed in order, so the threads leave no trace. */
    private static final int BATCHES_PER_THREAD = 4;

    /** So that a few slow predictions still use several threads. */
    private static final int FEWEST_BATCHES = 4;

    private static final int SAMPLES = 3;

    /** So many of so many were contained. */
    public record Count(int contained, int total) {
        static final Count NONE = new Count(0, 0);

        Count plus(boolean inside) {
            return new Count(contained + (inside ? 1 : 0), total + 1);
        }

        public int missed() {
            return total - contained;
        }

        /** For example "3 of 4 (75.0%)". It rounds down, so that 100% means all. */
        public String text() {
            double percent = Math.floor(1000.0 * contained / total) / 10;
            return String.format(Locale.ROOT, "%d of %d (%.1f%%)", contained, total, percent);
        }
    }

    private final Predictor predictor;
    private final int horizon;
    private final LoggedRange range;
    private final List<Coverage> ahead = new ArrayList<>();
    private final List<Stretch> samples = new ArrayList<>();
    private @Nullable Stretch worstStretch;
    private Count stretches = Count.NONE;
    private Count outside = Count.NONE;
    private int runs;
    private int runsMissed;
    private int overflowed;
    private boolean runMissed;

    private Validation(Predictor predictor, Log log, int horizon) {
        this.predictor = predictor;
        this.horizon = horizon;
        range = predictor.learned().orElseGet(() -> LoggedRange.of(log));
    }

    /** Starts from the first row of each run that has its history, and from one in {@code every} after it. */
    static Validation of(
            Predictor predictor, Log log, int horizon, int every, int threads, Execution.Progress progress) {
        return new Validation(predictor, log, horizon)
                .predict(starts(predictor, log, horizon, every), threads, progress);
    }

    /** Starts from at most so many rows, evenly spread over those from which the log goes furthest. */
    public static Validation sampling(Predictor predictor, Log log, int horizon, int most, int threads) {
        List<Start> all = starts(predictor, log, horizon, 1);
        int furthest = all.stream().mapToInt(Start::steps).max().orElseThrow();
        List<Start> full =
                all.stream().filter(start -> start.steps() == furthest).toList();
        int count = Math.min(most, full.size());
        List<Start> some = IntStream.range(0, count)
                .mapToObj(i -> full.get((int) ((2L * i + 1) * full.size() / (2L * count))))
                .toList();
        return new Validation(predictor, log, furthest).predict(some, threads, (stage, done, total) -> {});
    }

    private static List<Start> starts(Predictor predictor, Log log, int horizon, int every) {
        List<Start> starts = new ArrayList<>();
        for (Log.Run run : log.runs()) {
            for (long row = predictor.firstRow(); row < run.u().length; row += every) {
                starts.add(new Start(run, (int) row, Math.min(horizon, run.u().length - (int) row)));
            }
        }
        if (starts.isEmpty()) {
            throw new BadInputException("no held-out run has the " + (predictor.firstRow() + 2)
                    + " rows that a prediction with " + predictor.model().lags()
                    + " lags needs. Hold out longer runs, or give fewer model.lags.");
        }
        return starts;
    }

    private Validation predict(List<Start> starts, int threads, Execution.Progress progress) {
        long all = starts.stream().filter(this::isStretch).count();
        int batch = Math.max(1, Math.min(STEPS_PER_BATCH / horizon, starts.size() / FEWEST_BATCHES));
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<Future<List<Stretch>>> running = new ArrayDeque<>();
            for (int done = 0, sent = 0; done < starts.size(); ) {
                while (sent < starts.size() && running.size() < BATCHES_PER_THREAD * threads) {
                    List<Start> some = starts.subList(sent, Math.min(starts.size(), sent + batch));
                    running.add(pool.submit(() -> predictor.check(some)));
                    sent += some.size();
                }
                for (Stretch stretch : Futures.await(running.remove())) {
                    add(stretch, all);
                    done++;
                }
                progress.report("validating", done, starts.size());
            }
        } finally {
            pool.shutdownNow();
        }
        return this;
    }

    private boolean isStretch(Start start) {
        return start.row() == predictor.firstRow() || start.steps() == horizon;
    }

    /** Takes the starts of each run in order. {@code all} is the number of stretches that there will be. */
    private void add(Stretch stretch, long all) {
        boolean contained = stretch.contained();
        overflowed += stretch.overflowed() ? 1 : 0;
        for (int k = 0; k < stretch.checks().size(); k++) {
            if (k == ahead.size()) {
                ahead.add(new Coverage(range.states().size()));
            }
            ahead.get(k).add(stretch.checks().get(k));
        }
        if (isStretch(stretch.start())) {
            if (stretches.total() >= all * (2 * samples.size() + 1) / (2 * SAMPLES)) {
                samples.add(stretch);
            }
            stretches = stretches.plus(contained);
            outside = stretch.outside() ? outside.plus(contained) : outside;
        }
        if ((isStretch(stretch.start()) || !contained)
                && (worstStretch == null || stretch.severity() > worstStretch.severity())) {
            worstStretch = stretch;
        }
        boolean first = stretch.start().row() == predictor.firstRow();
        runs += first ? 1 : 0;
        runMissed &= !first;
        runsMissed += contained || runMissed ? 0 : 1;
        runMissed |= !contained;
    }

    public LearnedModel model() {
        return predictor.model();
    }

    public int horizon() {
        return horizon;
    }

    /** Of the log that was learned from, or of the held-out one under a known model. */
    LoggedRange range() {
        return range;
    }

    /** Entry k − 1 is for the predictions k steps ahead. */
    List<Coverage> ahead() {
        return ahead;
    }

    Count transitions() {
        return ahead.isEmpty() ? Count.NONE : ahead.get(0).count();
    }

    /** The predictions that reach the horizon, or that cover a whole run which is shorter. */
    public Count stretches() {
        return stretches;
    }

    /** Those of the stretches whose start, history or inputs leave what was learned from. */
    public Count outside() {
        return outside;
    }

    /** A run is contained if no prediction in it missed. */
    Count runs() {
        return new Count(runs - runsMissed, runs);
    }

    /** The predictions that ended early, whose remaining steps count nowhere. */
    public int overflowed() {
        return overflowed;
    }

    /** The mean width of the furthest sets as a share of each state's range, averaged over the states that move. */
    public OptionalDouble width() {
        return IntStream.range(0, ahead.isEmpty() ? 0 : range.states().size())
                .mapToObj(i -> range.share(i, ahead.get(ahead.size() - 1).meanWidth(i)))
                .flatMapToDouble(OptionalDouble::stream)
                .average();
    }

    Optional<Miss> worst() {
        return ahead.stream().flatMap(step -> step.worst().stream()).max(Comparator.comparingDouble(Miss::ratio));
    }

    /** The worst prediction, and then a few stretches from evenly spaced places. */
    List<Stretch> shown() {
        return Stream.concat(Stream.ofNullable(worstStretch), samples.stream())
                .distinct()
                .toList();
    }
}
