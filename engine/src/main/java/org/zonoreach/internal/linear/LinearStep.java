package org.zonoreach.internal.linear;

import org.jspecify.annotations.Nullable;

/**
 * What one step added to the state, besides the noise.
 *
 * @param inputScales a factor for each generator of the input, or null for none
 * @param whitened q = W z at the center
 * @param reach how far each state of the set before the step can be from its center
 * @param rounding bounds what rounding added to each state
 * @param errorRounding bounds what rounding hides of each coefficient of the model error
 */
public record LinearStep(
        GeneratorImages input,
        double @Nullable [] inputScales,
        double[] whitened,
        double[] reach,
        StepError error,
        double[] rounding,
        double[] errorRounding) {

    LinearStep with(StepError found, double[] allRounding) {
        return new LinearStep(input, inputScales, whitened, reach, found, allRounding, errorRounding);
    }
}
