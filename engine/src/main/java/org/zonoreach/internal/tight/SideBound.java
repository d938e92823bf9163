package org.zonoreach.internal.tight;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.models.ModelPrograms;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.internal.models.Program;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.internal.Lanes;

/** The bound on one side of one target: the maximum of its {@link Relaxation} over the models. */
final class SideBound {
    /** The share of the radius that the programs may give away, and that may be added to reuse an earlier bound. */
    static final double PRECISION = 3e-3;

    /** Branching stops within this share of the radius from what it can reach. */
    private static final double GAP = 4e-3;

    /** There is no branching unless one secant can lose this share of the radius. */
    private static final double WORTH_A_BRANCH = 1.5e-3;

    private static final int MAX_OPEN = 32;

    /** Covers the rounding of the sums of terms, each of which is far below the zonotope's radius. */
    private static final double ROUNDING = 1e-9;

    private final double constant;
    private final Dense slope;
    private final double radius;
    private List<Program> root = List.of();
    private List<OpenTerm> open = List.of();
    private List<double[]> slopes = List.of();

    /** The bound that was solved for: this one, or the earlier one that it is derived from. */
    private SideBound solved = this;

    private double bound = Double.POSITIVE_INFINITY;

    /**
     * Derives the bound from an earlier one if their relaxations hardly differ, as when a stable system has settled.
     * Otherwise adds its programs to {@code batch}.
     *
     * @param radius the size that tolerances are shares of
     */
    SideBound(
            Relaxation relaxation,
            int target,
            int sign,
            double radius,
            @Nullable SideBound earlier,
            boolean branching,
            ModelPrograms programs,
            List<Program> batch) {
        this.radius = radius;
        constant = relaxation.constant(target, sign);
        slope = relaxation.slope(target, sign);
        if (earlier != null && deriveFrom(earlier.solved, relaxation)) {
            return;
        }
        if (branching) {
            List<OpenTerm> loosest = relaxation.loosest(target, WORTH_A_BRANCH * radius / 4, MAX_OPEN);
            if (!loosest.isEmpty() && loosest.get(0).loss() > WORTH_A_BRANCH * radius) {
                open = loosest;
                slopes = open.stream()
                        .map(term -> relaxation.pass.slope(term.terms(), term.place()))
                        .toList();
            }
        }
        root = programs.split(slope, PRECISION * radius, !open.isEmpty());
        batch.addAll(root);
    }

    /**
     * The function that was bounded then is that relaxation less the gaps under the secants that were branched on. This
     * one exceeds it by at most the change of the relaxation over the boxes, and the part of those gaps that is gone.
     */
    private boolean deriveFrom(SideBound earlier, Relaxation relaxation) {
        ModelRanges ranges = relaxation.pass.ranges;
        double change = constant - earlier.constant;
        double doubt = 0;
        for (int i = 0; i < slope.rows(); i++) {
            for (int j = 0; j < slope.columns(); j++) {
                double difference = slope.get(i, j) - earlier.slope.get(i, j);
                change += difference * ranges.boxMiddles.get(j, i);
                doubt += Math.abs(difference) * ranges.boxRadii.get(j, i);
            }
        }
        for (OpenTerm term : earlier.open) {
            doubt += term.loss() * Math.max(0, 1 - relaxation.scaleOf(term) / term.scale());
        }
        if (!(doubt <= PRECISION / 2 * radius && earlier.radius < 1.5 * radius)) {
            return false;
        }
        solved = earlier;
        bound = earlier.bound + change + doubt;
        return true;
    }

    boolean branches() {
        return !open.isEmpty();
    }

    /** Completes the bound once its programs are solved. */
    void finish(ModelPrograms programs, int branches, Lanes lanes) {
        if (branches()) {
            SignSearch search = new SignSearch(programs, open, slopes, root, PRECISION * radius, lanes);
            bound = search.maximum(constant, slope.data(), GAP * radius, branches);
            open = List.copyOf(search.used);
        } else if (solved.equals(this)) {
            bound = constant + Program.total(root);
        }
        root = List.of();
        slopes = List.of();
    }

    double bound() {
        return bound + ROUNDING * (radius + Math.abs(bound));
    }
}
