package org.zonoreach.internal.tight;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.Map;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linear.LinearSystem;
import org.zonoreach.internal.linear.ModelError;
import org.zonoreach.internal.models.BlockSolver;
import org.zonoreach.internal.models.ModelPrograms;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.kernel.Dense;

/**
 * The models that explain the data, about a central one. Each coefficient of the error takes its true range over them,
 * and wherever the model matters the sets are narrowed further, by using that it is the same at every step.
 */
public final class TightError implements ModelError {

    /** A bound is left alone if the model errors make less than this share of it. */
    static final double NEGLIGIBLE = 2e-3;

    /** The most numbers in one age of a backward pass, and the most multiplications of one step's programs. */
    private static final double MAX_ENTRIES = 4e6;

    private static final double MAX_WORK = 6e9;

    /** The most directions of one system whose backward passes are kept. */
    private static final int REMEMBERED = 64;

    final ModelRanges ranges;

    /** The work of one program for each block. */
    final double programWork;

    /** Whether the system is small enough to bound a state over one model at all. */
    final boolean sharpens;

    private final Dense basis;

    public TightError(ModelRanges ranges) {
        this.ranges = ranges;
        basis = ranges.models.shape.basis();
        programWork = ranges.centers.stream()
                .mapToDouble(center -> BlockSolver.work(center.length))
                .sum();
        double n = basis.columns();
        sharpens = n * n * ranges.boxRadii.data().length <= MAX_ENTRIES && 2 * n * programWork <= MAX_WORK;
    }

    @Override
    public Dense nominal() {
        return ranges.nominal;
    }

    @Override
    public Dense directions() {
        return basis;
    }

    @Override
    public Dense whitener() {
        return ranges.models.regression.whitening.transform;
    }

    @Override
    public Dense largest() {
        return ranges.largest();
    }

    @Override
    public Dense rounding() {
        return ranges.models.rounding();
    }

    @Override
    public Bounder open(ComputeContext context) {
        return new TightStep(this, ModelPrograms.onKernel(ranges, context));
    }

    @Override
    public Sharpener sharpener(LinearSystem system) {
        Map<DoubleBuffer, BackwardPass> passes = new HashMap<>();
        return (set, direction, range) -> {
            if (!sharpens || !(set.errorRadius(direction) > NEGLIGIBLE * range.radius())) {
                return range;
            }
            SameModelBounds bounds = new SameModelBounds(ModelPrograms.onHost(ranges, system.context), programWork);
            SameModelBounds.Sides sides;
            synchronized (passes) {
                // A pass is taken out while in use, so that one left half grown by a cancelled call is never seen
                // again.
                DoubleBuffer key = DoubleBuffer.wrap(direction.clone());
                BackwardPass pass = passes.remove(key);
                if (pass == null) {
                    pass = new BackwardPass(
                            ranges,
                            system,
                            new Dense(direction.length, 1, direction),
                            Dense.zeros(system.errors.size(), 1));
                }
                sides = bounds.add(pass, set.start(), set.steps(), new double[] {range.radius()}, null);
                if (passes.size() < REMEMBERED) {
                    passes.put(key, pass);
                }
            }
            bounds.solve();
            RoundedSum center = RoundedSum.dot(direction, set.center());
            return new Range(
                    sides.narrow(0, center.lower(), range).low(),
                    sides.narrow(0, center.upper(), range).high());
        };
    }
}
