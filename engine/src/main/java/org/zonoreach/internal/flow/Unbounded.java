package org.zonoreach.internal.flow;

import java.util.Optional;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** The successor of which nothing is known. It ends a run. */
public record Unbounded(int states, Optional<String> undefinedTerm) implements StateSet {

    @Override
    public double[] lower() {
        return Vectors.filled(states, Double.NEGATIVE_INFINITY);
    }

    @Override
    public double[] upper() {
        return Vectors.filled(states, Double.POSITIVE_INFINITY);
    }

    @Override
    public Dense enclosure() {
        return Matrices.stack(Dense.zeros(1, states), Matrices.diagonal(upper()));
    }
}
