package org.zonoreach.internal.models;

import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lp.Simplex;
import org.zonoreach.internal.lp.VertexWalk;
import org.zonoreach.kernel.internal.Lanes;

/** Solves {@link Program}s over one block: by a walk, and where that goes astray by the dual simplex. Not thread-safe. */
public final class BlockSolver {
    /** The last pivots cost little beside the start of a walk, so it goes on to this share of the tolerance. */
    private static final double STRICTER = 0.25;

    private final ModelRanges ranges;
    private final int block;
    private final VertexWalk walk;
    private @Nullable Simplex simplex;

    public BlockSolver(ModelRanges ranges, int block, Lanes lanes) {
        this.ranges = ranges;
        this.block = block;
        walk = new VertexWalk(ranges.facets(block), lanes);
    }

    /** Estimates the multiplications of one solve in d variables. */
    public static double work(int d) {
        return 16.0 * d * d * d + 4000;
    }

    /** Starts from the vertex that pricing chose, with nothing left of the programs before. */
    void solve(Program program) {
        simplex = null;
        walk.jumpTo(program.start);
        solveOnward(program, program);
    }

    /** Starts where the last solve ended, or else where a like program that was priced did. */
    public void solveOnward(Program program, Program like) {
        if (!walk.isOnVertex()) {
            walk.jumpTo(like.start);
        }
        program.bound = Math.min(program.bound, walk.maximise(program.objective, STRICTER * program.tolerance));
        if (walk.isOnVertex()) {
            program.point = program.wantsPoint ? walk.point() : null;
            return;
        }
        if (simplex == null) {
            simplex = new Simplex(ranges.polytopes.get(block));
        }
        program.bound =
                Math.min(program.bound, ranges.centred(block, program.objective, simplex.maximise(program.objective)));
        program.point = Vectors.minus(simplex.point(), ranges.centers.get(block));
    }
}
