package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.fit.Whitening;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** Bounds the coefficient of noise generator i in (Θ − C) v by Σ_t b_it |p_t · v|, in one fused kernel call. */
class WeightedSums implements ModelError.Bounder {

    private final Kernel kernel;
    private final Kernel.Spread spread;
    private final Dense whitener;
    private final int directions;

    /** Takes b / T with a row for each of the directions, or with one row for all. */
    WeightedSums(Whitening whitening, Dense weights, int directions, Kernel kernel) {
        this.kernel = kernel;
        this.directions = directions;
        whitener = Matrices.transpose(whitening.transform);
        spread = kernel.loadSpread(whitening.samples, weights);
    }

    @Override
    public final List<ErrorRanges> ranges(List<Dense> groups, double[] scale) {
        Dense sums = spread.apply(kernel.multiply(Matrices.stack(groups), whitener));
        List<ErrorRanges> ranges = new ArrayList<>();
        int from = 0;
        for (Dense group : groups) {
            Dense radius = Dense.zeros(group.rows(), directions);
            for (int j = 0; j < group.rows(); j++) {
                for (int i = 0; i < directions; i++) {
                    radius.set(j, i, sums.get(from + j, sums.columns() == 1 ? 0 : i));
                }
            }
            ranges.add(ErrorRanges.centred(radius));
            from += group.rows();
        }
        return ranges;
    }

    @Override
    public final void close() {
        spread.close();
    }
}
