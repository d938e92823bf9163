package org.zonoreach.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Workers;

/**
 * Spreads many objectives over a few polytopes across bounded threads.
 *
 * <p>Objectives are cut into runs of like ones. A run is one task with a solver of its own, and the cuts depend on the
 * objectives alone, so the results have the same bits on any number of threads.
 */
public final class Scheduler {

    /** Long enough to repay a cold start, short enough to share out evenly. */
    private static final int RUN = 64;

    /** Below this many estimated operations, waking a second thread costs more than it saves. */
    private static final double PARALLEL_WORK = 4e5;

    /** Hears of finished tasks, from any thread. */
    public interface Listener {
        void finished(String stage, long done, long total);
    }

    /** Handles one objective, given the solver of its run. */
    public interface Solve {
        /** Returns how many linear programs it solved. */
        int solve(Simplex simplex, int polytope, int objective);
    }

    private final Workers workers;
    private final Listener listener;
    private final AtomicLong solved = new AtomicLong();

    public Scheduler(Workers workers, Listener listener) {
        this.workers = workers;
        this.listener = listener;
    }

    /** Returns how many linear programs have been solved. */
    public long solved() {
        return solved.get();
    }

    /** Counts linear programs that were solved outside {@link #run}. */
    public void count(long programs) {
        solved.addAndGet(programs);
    }

    /** Returns a scheduler on the same threads with a count of its own. */
    public Scheduler apart() {
        return new Scheduler(workers, listener);
    }

    /** Reports the progress of work that is not scheduled here. */
    public void report(String stage, long done, long total) {
        listener.finished(stage, done, total);
    }

    /** Estimates the arithmetic of one linear program. */
    public static double work(Slabs slabs) {
        double d = slabs.dimension();
        return 20 * d * d * d + 500 * d + 3 * d * slabs.count();
    }

    /** Runs independent tasks that together take about {@code work} operations. */
    public void forEach(String stage, int count, double work, IntConsumer task) {
        AtomicLong done = new AtomicLong();
        (work < PARALLEL_WORK ? Workers.of(1) : workers).forEach(count, i -> {
            task.accept(i);
            listener.finished(stage, done.incrementAndGet(), count);
        });
    }

    /** Returns a certified upper bound on each objective over the polytope of its list. */
    public double[][] maxima(String stage, List<Slabs> polytopes, List<List<double[]>> objectives) {
        double[][] bounds = new double[polytopes.size()][];
        for (int b = 0; b < bounds.length; b++) {
            bounds[b] = new double[objectives.get(b).size()];
        }
        run(stage, polytopes, objectives, (simplex, b, i) -> {
            bounds[b][i] = simplex.maximise(objectives.get(b).get(i));
            return 1;
        });
        return bounds;
    }

    /** Calls {@code solve} once for each objective. */
    public void run(String stage, List<Slabs> polytopes, List<List<double[]>> objectives, Solve solve) {
        List<List<Run>> cuts = new ArrayList<>();
        double work = 0;
        int count = 0;
        for (int b = 0; b < polytopes.size(); b++) {
            cuts.add(new ArrayList<>());
            work += objectives.get(b).size() * work(polytopes.get(b));
            count += objectives.get(b).size();
        }
        forEach(stage, cuts.size(), 400.0 * count, b -> {
            int[] all = new int[objectives.get(b).size()];
            for (int i = 0; i < all.length; i++) {
                all[i] = i;
            }
            cut(b, objectives.get(b), all, cuts.get(b));
        });
        List<Run> runs = new ArrayList<>();
        for (List<Run> cut : cuts) {
            runs.addAll(cut);
        }
        forEach(stage, runs.size(), work, r -> {
            Run run = runs.get(r);
            Simplex simplex = new Simplex(polytopes.get(run.polytope));
            int programs = 0;
            for (int objective : chain(objectives.get(run.polytope), run.objectives)) {
                programs += solve.solve(simplex, run.polytope, objective);
            }
            count(programs);
        });
    }

    private record Run(int polytope, int[] objectives) {}

    /** Halves the objectives along the line from one of them to the least like it, until the parts are short. */
    private static void cut(int polytope, List<double[]> objectives, int[] part, List<Run> runs) {
        if (part.length <= RUN) {
            if (part.length > 0) {
                runs.add(new Run(polytope, part));
            }
            return;
        }
        double[] first = direction(objectives.get(part[0]));
        int[] byLikeness = Vectors.largestFirst(cosines(objectives, part, first));
        double[] axis = Vectors.minus(first, direction(objectives.get(part[byLikeness[part.length - 1]])));
        int[] order = Vectors.largestFirst(cosines(objectives, part, axis));
        for (int i = 0; i < order.length; i++) {
            order[i] = part[order[i]];
        }
        cut(polytope, objectives, Arrays.copyOfRange(order, 0, order.length / 2), runs);
        cut(polytope, objectives, Arrays.copyOfRange(order, order.length / 2, order.length), runs);
    }

    private static double[] cosines(List<double[]> objectives, int[] part, double[] axis) {
        double[] cosines = new double[part.length];
        for (int i = 0; i < part.length; i++) {
            double[] objective = objectives.get(part[i]);
            cosines[i] = Vectors.dot(objective, axis) / Vectors.norm2(objective);
        }
        return cosines;
    }

    /** Orders a run so that each objective is followed by the most alike of the rest. */
    private static int[] chain(List<double[]> objectives, int[] run) {
        int[] order = run.clone();
        double[][] directions = new double[run.length][];
        for (int i = 0; i < run.length; i++) {
            directions[i] = direction(objectives.get(run[i]));
        }
        for (int i = 1; i < order.length - 1; i++) {
            int best = i;
            double largest = -2;
            for (int j = i; j < order.length; j++) {
                double cosine = Vectors.dot(directions[i - 1], directions[j]);
                if (cosine > largest) {
                    largest = cosine;
                    best = j;
                }
            }
            double[] direction = directions[best];
            int objective = order[best];
            directions[best] = directions[i];
            order[best] = order[i];
            directions[i] = direction;
            order[i] = objective;
        }
        return order;
    }

    private static double[] direction(double[] objective) {
        return Vectors.scaled(1 / Vectors.norm2(objective), objective);
    }
}
