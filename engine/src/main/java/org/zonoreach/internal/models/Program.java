package org.zonoreach.internal.models;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The maximum of {@code objective · (Ψ − Ψ₀)} over one block, wanted to within a tolerance. */
public final class Program {
    final int block;
    final double[] objective;
    final double tolerance;
    final boolean wantsPoint;

    /** The known vertex at which the objective is largest. */
    int start;

    double bound;
    double @Nullable [] point;

    /** Starts with the bound that the box gives. */
    public Program(ModelRanges ranges, int block, double[] objective, double tolerance, boolean wantsPoint) {
        this.block = block;
        this.objective = objective;
        this.tolerance = tolerance;
        this.wantsPoint = wantsPoint;
        bound = ranges.boxes.get(block).maximum(objective);
    }

    /** Returns the sum of the bounds. */
    public static double total(List<Program> programs) {
        double sum = 0;
        for (Program program : programs) {
            sum += program.bound;
        }
        return sum;
    }

    /** Returns whether the bound is worth lowering. Ψ₀ itself attains 0. */
    public boolean isLoose() {
        return bound > tolerance && Double.isFinite(bound);
    }

    /** Returns an upper bound, which holds before the program is solved too. */
    public double bound() {
        return bound;
    }

    /** Returns about where the bound is reached, if that was wanted and the program was solved; otherwise Ψ₀. */
    public double[] point() {
        return point == null ? new double[objective.length] : point;
    }
}
