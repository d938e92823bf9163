package org.zonoreach.benchmarks.widths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.zonoreach.Trajectories;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.simulate.Dynamics;
import org.zonoreach.app.internal.simulate.Simulation;
import org.zonoreach.benchmarks.Stopwatch;
import org.zonoreach.benchmarks.Table;
import org.zonoreach.benchmarks.Workloads;
import org.zonoreach.benchmarks.widths.Rival.Bound;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.sets.Zonotope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The paper's two comparisons, over many logs. */
@Command(
        name = "rivals",
        description = "Compares width, time and misses with an identified model and a reachset-conformant one.")
@SuppressWarnings("NullAway.Init")
public final class RivalsCommand implements Callable<Integer> {

    private static final int STATES = 5;
    private static final int MOST_SEEDS = 100_000;

    /** A shortfall this small is rounding. */
    private static final double TOLERANCE = 1e-9;

    private static final List<double[]> DIRECTIONS = directions();

    @Spec
    CommandSpec spec;

    @Option(names = "--seeds", paramLabel = "N", description = "Logs for each setting (${DEFAULT-VALUE}).")
    int seeds = 100;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Times each method for S, after warming up for S or more (${DEFAULT-VALUE}).")
    double seconds = 0.5;

    @Override
    public Integer call() {
        if (seeds < 1 || seeds > MOST_SEEDS) {
            throw new BadInputException("--seeds is " + seeds + ". Give 1 to " + MOST_SEEDS + ".");
        }
        Table table = new Table(
                spec.commandLine().getOut(),
                "Noise",
                "Samples",
                "Method",
                "Width / true width",
                "Time",
                "Logs with a miss",
                "Deepest miss");
        compare(table, "one generator, 0.005", Workloads.diagonal(STATES, 0.005), 30);
        compare(table, "one generator, 0.03", Workloads.diagonal(STATES, 0.03), 30);
        compare(table, "box, 0.005", Workloads.cube(STATES, 0, 0.005), 30);
        compare(table, "box, 0.005", Workloads.cube(STATES, 0, 0.005), 300);
        return 0;
    }

    private void compare(Table table, String description, Zonotope noise, int samples) {
        Simulation simulation = Workloads.fiveState(noise, samples);
        List<Trajectories> logs = LongStream.rangeClosed(1, seeds)
                .mapToObj(seed -> simulation.log(seed).trajectories())
                .toList();
        Dynamics.Linear system = Workloads.fiveStateModel();
        double[][] model = IntStream.range(0, STATES)
                .mapToObj(i -> Vectors.concat(system.a()[i], system.b()[i]))
                .toArray(double[][]::new);
        List<Bound> truth = Rival.propagate(z -> z.map(model), noise);
        for (Rival rival : Rival.values()) {
            double[] widths = new double[seeds];
            double[] depths = new double[seeds];
            for (int i = 0; i < seeds; i++) {
                List<Bound> bounds = rival.reach(logs.get(i), noise);
                widths[i] = lastWidth(bounds) / lastWidth(truth);
                depths[i] = deepestMiss(bounds, truth);
            }
            int[] turn = {0};
            double time =
                    Stopwatch.median(seconds, Stopwatch.timed(() -> rival.reach(logs.get(turn[0]++ % seeds), noise)));
            long misses =
                    Arrays.stream(depths).filter(depth -> depth > TOLERANCE).count();
            table.row(
                    description,
                    Integer.toString(samples),
                    rival.toString(),
                    Table.number(Stopwatch.middle(widths)),
                    Table.time(time),
                    misses + " of " + seeds,
                    misses == 0
                            ? ""
                            : Table.number(100 * Arrays.stream(depths).max().orElseThrow()) + "%");
        }
    }

    /**
     * Returns how far a true set sticks out, as a share of its width in that direction, or 0. Only some directions are
     * tried, so a miss is proved, and may go uncounted.
     */
    static double deepestMiss(List<Bound> bounds, List<Bound> truth) {
        double deepest = 0;
        for (int k = 0; k < truth.size(); k++) {
            for (double[] direction : DIRECTIONS) {
                double reached = truth.get(k).support().applyAsDouble(direction);
                double width = reached + truth.get(k).support().applyAsDouble(Vectors.scaled(-1, direction));
                deepest = Math.max(deepest, (reached - bounds.get(k).support().applyAsDouble(direction)) / width);
            }
        }
        return deepest;
    }

    private static double lastWidth(List<Bound> bounds) {
        return Workloads.meanWidth(bounds.get(bounds.size() - 1).hull());
    }

    /** Returns the axes and the diagonals of each pair of them, both ways. */
    private static List<double[]> directions() {
        List<double[]> directions = new ArrayList<>();
        for (int i = 0; i < 2 * STATES; i++) {
            for (int j = i; j < 2 * STATES; j++) {
                double[] direction = new double[STATES];
                direction[i / 2] += i % 2 == 0 ? 1 : -1;
                direction[j / 2] += j % 2 == 0 ? 1 : -1;
                if (Arrays.stream(direction).anyMatch(entry -> entry != 0)) {
                    directions.add(direction);
                }
            }
        }
        return directions;
    }
}
