package org.zonoreach.internal.learn;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.sets.Zonotope;

/**
 * What learning found out about the log.
 *
 * @param regression empty if the log does not excite every regressor, and the method does without
 * @param noise bounds one column of X₊ − Θ Z
 * @param noiseShare the least share of that bound with which a model explains the log, if it was found
 * @param precision the rounding allowed for each state and input; zeros if the values count as exact
 */
public record LogFindings(
        Transitions data,
        Optional<Regression> regression,
        Zonotope noise,
        OptionalDouble noiseShare,
        double[] precision,
        List<String> notes) {
    public boolean isRounded() {
        return Vectors.normInf(precision) > 0;
    }
}
