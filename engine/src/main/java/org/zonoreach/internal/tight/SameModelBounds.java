package org.zonoreach.internal.tight;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.GeneratorImages;
import org.zonoreach.internal.linear.LinearStep;
import org.zonoreach.internal.models.ModelPrograms;
import org.zonoreach.internal.models.Program;
import org.zonoreach.kernel.internal.Lanes;

/** A batch of targets, from any number of sets, whose programs are priced and solved together. */
final class SameModelBounds {
    private static final int MAX_BRANCHES = 64;

    /** The most multiplications of one step's branching. */
    private static final double BRANCHING_WORK = 3e8;

    /** Earlier steps are bounded by their hull once they make less than this share of the radius. */
    private static final double FORGOTTEN = 5e-4;

    /** The bounds on some targets, below and above each in turn. A target that was not wanted has none. */
    record Sides(@Nullable SideBound[] bounds) {

        /** Returns the part of {@code range} that the bounds leave, where they are about {@code center}. */
        Range narrow(int target, double center, Range range) {
            SideBound below = bounds[2 * target];
            SideBound above = bounds[2 * target + 1];
            return below == null || above == null
                    ? range
                    : range.within(new Range(-below.bound(), above.bound()).about(center));
        }
    }

    private record Job(SideBound side, int branches) {}

    private final ModelPrograms programs;
    private final double programWork;
    private final List<Program> batch = new ArrayList<>();
    private final List<Job> jobs = new ArrayList<>();

    /** Takes the work of one program for each block. */
    SameModelBounds(ModelPrograms programs, double programWork) {
        this.programs = programs;
        this.programWork = programWork;
    }

    /**
     * Adds the targets of a pass at the end of some steps.
     *
     * @param radii for each target, the size that its tolerances are shares of; infinite if it is not wanted
     * @param earlier the same targets one step before, if they were bounded
     */
    Sides add(
            BackwardPass pass,
            @Nullable GeneratorImages start,
            List<LinearStep> steps,
            double[] radii,
            @Nullable Sides earlier) {
        Relaxation relaxation = new Relaxation(pass, start, steps, Vectors.scaled(FORGOTTEN, radii));
        // A branch settles one sign, which is worth less the more steps there are to share the loss.

        int worthwhile = MAX_BRANCHES / (1 + Math.min(steps.size(), relaxation.sources.size() / 3) / 16);
        int branches = Math.min(worthwhile, affordableBranches(pass.dynamics.rows()));
        Sides sides = new Sides(new SideBound[2 * radii.length]);
        for (int at = 0; at < 2 * radii.length; at++) {
            if (Double.isFinite(radii[at / 2])) {
                SideBound side = new SideBound(
                        relaxation,
                        at / 2,
                        at % 2 == 0 ? -1 : 1,
                        radii[at / 2],
                        earlier == null ? null : earlier.bounds[at],
                        branches > 0,
                        programs,
                        batch);
                sides.bounds[at] = side;
                jobs.add(new Job(side, branches));
            }
        }
        return sides;
    }

    /** The budget counts all the states, so that a direction gets the same alone as among others. */
    int affordableBranches(int states) {
        return (int) (BRANCHING_WORK / (4 * states * programWork));
    }

    /** Adds programs that are solved along with the targets'. */
    void add(List<Program> others) {
        batch.addAll(others);
    }

    void solve() {
        programs.solve(batch);
        double work = 0;
        for (Job job : jobs) {
            work += job.side.branches() ? 4 * programWork : 0;
        }
        Lanes lanes = programs.context.lanes(work);
        programs.context
                .scheduler()
                .forEach(
                        "bounding the models",
                        jobs.size(),
                        work,
                        j -> jobs.get(j).side.finish(programs, jobs.get(j).branches, lanes));
    }
}
