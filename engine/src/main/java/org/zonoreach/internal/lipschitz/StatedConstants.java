package org.zonoreach.internal.lipschitz;

import org.jspecify.annotations.Nullable;
import org.zonoreach.kernel.Dense;

/**
 * What the user said of a Lipschitz function.
 *
 * @param constants a row of Euclidean constants, or with {@code partial} a matrix; null if they are to be estimated
 * @param coveringRadius NaN unless stated
 */
public record StatedConstants(
        @Nullable Dense constants, boolean partial, double coveringRadius, boolean estimatesRadius) {}
