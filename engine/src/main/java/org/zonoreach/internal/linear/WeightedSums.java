package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.fit.Whitening;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** Bounds the coefficient of noise generator i in (Θ − C) v by Σ_t b_it |p_t · v|, in one fused kernel call for a step. */
class WeightedSums implements ModelError.Bounder {
    private final Kernel.Spread spread;
    private final int directions;

    /** Makes up for the rounding of a sum over the samples. */
    private final double margin;

    /** Takes b / T with a row for each of the directions, or with one row for all. */
    WeightedSums(Whitening whitening, Dense weights, int directions, Kernel kernel) {
        this.directions = directions;
        spread = kernel.loadSpread(whitening.samples, weights);
        margin = 1 + Rounding.gamma(weights.columns() + 2);
    }

    /** Returns {@link ModelError#largest}: each whitened regressor has a mean square of 1, and no b_it exceeds 1. */
    static Dense largest(int directions, int regressors) {
        return new Dense(directions, regressors, Vectors.filled(directions * regressors, 2));
    }

    @Override
    public final List<LinearState> advance(List<GeneratorImages.Due> due, List<PendingStep> steps) {
        List<Dense> vectors = new ArrayList<>();
        for (GeneratorImages.Due image : due) {
            vectors.add(image.whitened());
        }
        for (PendingStep step : steps) {
            vectors.add(Matrices.rowVector(step.step.whitened()));
        }
        Dense sums = spread.apply(Matrices.stack(vectors));
        int at = 0;
        for (GeneratorImages.Due image : due) {
            image.accept(ErrorRanges.centred(radii(sums, at, image.whitened().rows())));
            at += image.whitened().rows();
        }
        List<LinearState> next = new ArrayList<>();
        for (PendingStep step : steps) {
            next.add(finish(step, step.error().plus(ErrorRanges.centred(radii(sums, at++, 1)))));
        }
        return next;
    }

    private Dense radii(Dense sums, int from, int count) {
        Dense radii = Dense.zeros(count, directions);
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < directions; i++) {
                radii.set(j, i, margin * sums.get(from + j, sums.columns() == 1 ? 0 : i));
            }
        }
        return radii;
    }

    LinearState finish(PendingStep step, StepError error) {
        return step.finish(error);
    }

    @Override
    public final void close() {
        spread.close();
    }
}
