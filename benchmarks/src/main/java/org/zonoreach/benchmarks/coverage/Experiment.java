package org.zonoreach.benchmarks.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.zonoreach.Analysis;
import org.zonoreach.Calibration;
import org.zonoreach.Execution;
import org.zonoreach.History;
import org.zonoreach.LearnedModel;
import org.zonoreach.Method;
import org.zonoreach.ModelClass;
import org.zonoreach.Query;
import org.zonoreach.Reachability;
import org.zonoreach.Trajectories;
import org.zonoreach.benchmarks.coverage.HiddenPlant.Drift;
import org.zonoreach.benchmarks.coverage.HiddenPlant.Noise;
import org.zonoreach.benchmarks.coverage.HiddenPlant.Run;
import org.zonoreach.sets.Zonotope;

/** Calibrates on many independent logs of a plant, and counts the fresh trajectories that each one's sets contain. */
record Experiment(HiddenPlant plant, Noise noise, int rows, int steps, double coverage, Drift drift) {

    /**
     * Means over the logs.
     *
     * @param claimed the coverage asked for, or what the log supports if that is less
     * @param error the standard error of {@code reached}
     * @param lowest the least that one log reached
     * @param flagged the share of questions that were found to leave their log
     */
    record Outcome(double claimed, double reached, double error, double lowest, double flagged) {

        /** Three standard errors, as a table holds many experiments. */
        boolean keepsItsClaim() {
            return reached >= claimed - 3 * error;
        }
    }

    private record Trial(double claimed, double reached, double flagged) {}

    private static final int STRETCHES = 200;

    Outcome run(int logs, long seed) {
        List<Trial> trials = IntStream.range(0, logs)
                .parallel()
                .mapToObj(log -> trial(new SplittableRandom(seed * 1_000_003 + log)))
                .toList();
        double reached = mean(trials, Trial::reached);
        double variance = mean(trials, trial -> Math.pow(trial.reached - reached, 2));
        return new Outcome(
                mean(trials, Trial::claimed),
                reached,
                Math.sqrt(variance / (logs - 1)),
                trials.stream().mapToDouble(Trial::reached).min().orElseThrow(),
                mean(trials, Trial::flagged));
    }

    private static double mean(List<Trial> trials, ToDoubleFunction<Trial> value) {
        return trials.stream().mapToDouble(value).average().orElseThrow();
    }

    private Trial trial(RandomGenerator random) {
        Run log = plant.run(rows, noise, Drift.NONE, random);
        LearnedModel model = Analysis.of(Trajectories.of(log.y(), log.u()))
                .model(ModelClass.auto())
                .method(Method.CALIBRATED)
                .coverage(coverage)
                .horizon(steps)
                .execution(Execution.defaults().threads(1))
                .learn();
        int earlier = model.lags() - 1;
        Run future = plant.run(earlier + STRETCHES * steps + 1, noise, drift, random);
        List<Zonotope> states = points(future.y());
        List<Zonotope> inputs = points(future.u());
        List<Zonotope> starts = new ArrayList<>();
        List<Query> queries = new ArrayList<>();
        for (int t = earlier; starts.size() < STRETCHES; t += steps) {
            starts.add(states.get(t));
            queries.add(Query.steps(steps)
                    .history(History.of(states.subList(t - earlier, t), inputs.subList(t - earlier, t)))
                    .inputs(inputs.subList(t, t + steps)));
        }
        double contained = 0;
        double flagged = 0;
        int start = earlier;
        for (Reachability result : model.reachEach(starts, queries)) {
            contained += contains(result, future.y(), start) ? 1 : 0;
            flagged += result.diagnostics().outsideLog() ? 1 : 0;
            start += steps;
        }
        Calibration calibration = model.diagnostics().calibration().orElseThrow();
        return new Trial(Math.min(coverage, calibration.supported()), contained / STRETCHES, flagged / STRETCHES);
    }

    private static List<Zonotope> points(double[][] rows) {
        return Arrays.stream(rows).map(row -> Zonotope.of(row)).toList();
    }

    /** From a point, each set is its own hull. */
    private static boolean contains(Reachability result, double[][] readings, int start) {
        return !result.diverged()
                && result.steps().stream().allMatch(step -> step.hull().contains(readings[start + step.index()]));
    }
}
