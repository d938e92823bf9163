package org.zonoreach.internal.models;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;

/**
 * Solves batches of {@link Program}s, each in three tiers: the box; one product of all the objectives with the known
 * vertices, which prices them; and a walk from the best vertex. A bound depends on its own program alone, and so neither on
 * the rest of the batch nor on the threads. For one thread at a time.
 */
public final class ModelPrograms implements AutoCloseable {
    /** Programs per task. */
    private static final int RUN = 64;

    public final ModelRanges ranges;
    public final ComputeContext context;
    private final boolean onKernel;
    private final List<Dense> vertices = new ArrayList<>();
    private Kernel.@Nullable Maps prices;

    private ModelPrograms(ModelRanges ranges, ComputeContext context, boolean onKernel) {
        this.ranges = ranges;
        this.context = context;
        this.onKernel = onKernel;
    }

    /** Returns a solver that keeps the vertices where the kernel computes, until it is closed. */
    public static ModelPrograms onKernel(ModelRanges ranges, ComputeContext context) {
        return new ModelPrograms(ranges, context, true);
    }

    /** Returns a solver for a few programs at a time, which holds nothing that needs closing. */
    public static ModelPrograms onHost(ModelRanges ranges, ComputeContext context) {
        return new ModelPrograms(ranges, context, false);
    }

    /** Returns one program for each block, for an r x p objective. They share the tolerance. */
    public List<Program> split(Dense objective, double tolerance, boolean wantsPoint) {
        int blocks = ranges.boxes.size();
        List<Program> parts = new ArrayList<>(blocks);
        for (int b = 0; b < blocks; b++) {
            parts.add(new Program(ranges, b, ranges.part(objective, b), tolerance / blocks, wantsPoint));
        }
        return parts;
    }

    public void solve(List<Program> programs) {
        List<List<Program>> loose = new ArrayList<>();
        for (int b = 0; b < ranges.boxes.size(); b++) {
            loose.add(new ArrayList<>());
        }
        double work = 0;
        for (Program program : programs) {
            if (program.isLoose()) {
                loose.get(program.block).add(program);
                work += BlockSolver.work(program.objective.length);
            }
        }
        if (work == 0) {
            return;
        }
        List<Dense> values = price(loose);
        // Threads start on different blocks, so that they do not both build the same one.
        List<int[]> runs = new ArrayList<>();
        for (int from = 0; from < programs.size(); from += RUN) {
            for (int b = 0; b < loose.size(); b++) {
                if (from < loose.get(b).size()) {
                    runs.add(new int[] {b, from});
                }
            }
        }
        Lanes lanes = context.lanes(work);
        context.scheduler().forEach("bounding the models", runs.size(), work / 4, task -> {
            int block = runs.get(task)[0];
            walk(loose.get(block), values.get(block), runs.get(task)[1], new BlockSolver(ranges, block, lanes));
        });
    }

    /** Returns each objective's value at each known vertex. */
    private List<Dense> price(List<List<Program>> loose) {
        List<Dense> objectives = new ArrayList<>();
        for (int b = 0; b < loose.size(); b++) {
            if (vertices.size() == b) {
                vertices.add(ranges.startingVertices(b));
            }
            int d = vertices.get(b).rows();
            Dense rows = Dense.zeros(loose.get(b).size(), d);
            for (int i = 0; i < rows.rows(); i++) {
                System.arraycopy(loose.get(b).get(i).objective, 0, rows.data(), i * d, d);
            }
            objectives.add(rows);
        }
        if (!onKernel) {
            return IntStream.range(0, loose.size())
                    .mapToObj(b -> context.multiply(objectives.get(b), vertices.get(b)))
                    .toList();
        }
        if (prices == null) {
            prices = context.kernel().loadMaps(vertices);
        }
        return prices.apply(objectives);
    }

    private void walk(List<Program> programs, Dense values, int from, BlockSolver solver) {
        int solved = 0;
        for (int i = from; i < Math.min(programs.size(), from + RUN); i++) {
            Workers.checkCancelled();
            Program program = programs.get(i);
            double best = Double.NEGATIVE_INFINITY;
            for (int v = 0; v < values.columns(); v++) {
                if (values.get(i, v) > best) {
                    best = values.get(i, v);
                    program.start = v;
                }
            }
            if (program.wantsPoint || program.bound - best > program.tolerance) {
                solver.solve(program);
                solved++;
            }
        }
        context.scheduler().count(solved);
    }

    @Override
    public void close() {
        if (prices != null) {
            prices.close();
        }
    }
}
