package org.zonoreach.internal.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * The ranges of (Ψ − Ψ₀)_i · q for some whitened vectors q and every row i of Ψ. The boxes give them all in two products,
 * and programs are spent on those for which a box would widen the result most.
 */
public final class RangeRequest {
    /** The most multiplications to spend on one request. */
    private static final double MAX_WORK = 2e9;

    private final ErrorRanges found;
    private final List<Program> programs = new ArrayList<>();
    private final int[] chosen;

    /**
     * Chooses the programs.
     *
     * @param weights what a unit of each row's range costs
     * @param tolerance the total cost that may be given away
     */
    public RangeRequest(ModelPrograms solver, Dense vectors, double[] weights, double tolerance) {
        ModelRanges ranges = solver.ranges;
        found = new ErrorRanges(
                solver.context.multiply(vectors, ranges.boxMiddles),
                solver.context.multiply(Matrices.abs(vectors), ranges.boxRadii));
        double[] costs = Matrices.scaleColumns(found.radius(), weights).data();
        int[] order = Vectors.norm1(costs) <= tolerance ? new int[0] : Vectors.largestFirst(costs);
        int leading = order.length;
        for (double skipped = 0; leading > 0 && skipped + costs[order[leading - 1]] <= tolerance; leading--) {
            skipped += costs[order[leading - 1]];
        }
        double work = 0;
        for (int at = 0; at < leading && work < MAX_WORK; at++) {
            int row = order[at] % weights.length;
            int block = ranges.blockOf[row];
            int[] rows = ranges.models.blocks.get(block).rows();
            double[] up = ModelRanges.inRow(
                    vectors.row(order[at] / weights.length), Arrays.binarySearch(rows, row), rows.length);
            double own = tolerance / (leading * weights[row]);
            programs.add(new Program(ranges, block, up, own, false));
            programs.add(new Program(ranges, block, Vectors.scaled(-1, up), own, false));
            work += 2 * BlockSolver.work(up.length);
        }
        chosen = Arrays.copyOf(order, programs.size() / 2);
    }

    public List<Program> programs() {
        return programs;
    }

    /** Returns the ranges, as narrow as the programs have been solved so far. */
    public ErrorRanges ranges() {
        ErrorRanges ranges = new ErrorRanges(Matrices.scaled(1, found.middle()), Matrices.scaled(1, found.radius()));
        for (int at = 0; at < chosen.length; at++) {
            double up = programs.get(2 * at).bound;
            double down = programs.get(2 * at + 1).bound;
            ranges.middle().data()[chosen[at]] = (up - down) / 2;
            ranges.radius().data()[chosen[at]] = Math.abs(up + down) / 2;
        }
        return ranges;
    }
}
