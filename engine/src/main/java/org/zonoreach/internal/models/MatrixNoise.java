package org.zonoreach.internal.models;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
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

    /** Bounds the center of this noise in each state. */
    public double[] centerSize(int states) {
        double[] size = new double[states];
        for (MatrixZonotope set : sets) {
            Vectors.addScaled(size, 1, Regression.largestOfRows(Dense.of(set.columns(), set.center())));
        }
        return size;
    }

    /** Bounds how far this noise is from its center in each state. */
    public double[] radius(int states) {
        if (isEmpty()) {
            return new double[states];
        }
        Dense radius = Dense.zeros(states, sets.get(0).columns());
        for (Dense generator : generators()) {
            Vectors.addScaled(radius.data(), 1, Vectors.abs(generator.data()));
        }
        return Regression.largestOfRows(radius);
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
