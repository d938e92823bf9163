package org.zonoreach.internal.models;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.MatrixZonotope;

/** Matrix zonotopes whose sum bounds n x T noise in the data, for noise whose columns are not independent. */
public record MatrixNoise(List<MatrixZonotope> sets) {
    public boolean isEmpty() {
        return sets.isEmpty();
    }

    /** Returns the targets less the center of this noise. */
    public Dense centred(Dense targets) {
        Dense rest = targets;
        for (MatrixZonotope set : sets) {
            rest = Matrices.plus(rest, Matrices.scaled(-1, Dense.of(set.columns(), set.center())));
        }
        return rest;
    }

    List<Dense> generators() {
        List<Dense> matrices = new ArrayList<>();
        for (MatrixZonotope set : sets) {
            for (int i = 0; i < set.generatorCount(); i++) {
                matrices.add(Dense.of(set.columns(), set.generator(i)));
            }
        }
        return matrices;
    }
}
