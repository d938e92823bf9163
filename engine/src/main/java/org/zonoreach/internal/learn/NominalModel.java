package org.zonoreach.internal.learn;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/**
 * The single model x₊ = matrix · h(x, u) + w that is known, or that fits the log best.
 *
 * @param regressors the functions h
 * @param processNoise bounds w, as given or estimated
 */
public record NominalModel(
        List<String> stateNames, List<String> inputNames, Regressors regressors, Dense matrix, Zonotope processNoise) {
    public List<String> regressorNames() {
        List<String> columns = new ArrayList<>(stateNames);
        columns.addAll(inputNames);
        return regressors.names(Transitions.laggedNames(columns, regressors.exponents[0].length / columns.size()));
    }
}
