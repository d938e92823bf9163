package org.zonoreach.internal.extended;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;

/**
 * An {@link ExtendedState} as matrices that act on (1, s, e), all about their origins. A controller that saturates is taken
 * as u = slopes · demand + d, and d then follows e as one more input.
 *
 * @param point gives the model's point
 * @param known gives all of s₊ that comes after x₊
 * @param origin that of s, then that of e and d
 */
record Wiring(AffineMap point, AffineMap known, double[] origin, int states, boolean saturates) {

    /**
     * Reads the matrices off the state's own formulas, one unit vector at a time.
     *
     * @param slopes one for each input, or none if nothing saturates
     * @param pointOrigin the origin of the model's point, and with its first entries that of x₊
     */
    static Wiring of(ExtendedState state, double[] slopes, double[] pointOrigin) {
        int n = state.states();
        int size = state.size();
        int bandAt = size + state.externals();
        List<double[]> points = new ArrayList<>();
        List<double[]> known = new ArrayList<>();
        for (int j = 0; j < bandAt + slopes.length; j++) {
            double[] unit = Vectors.unit(bandAt + slopes.length, j);
            double[] s = Arrays.copyOf(unit, size);
            double[] e = Arrays.copyOfRange(unit, size, bandAt);
            double[] input = state.demand(s, e);
            for (int i = 0; i < slopes.length; i++) {
                input[i] = slopes[i] * input[i] + unit[bandAt + i];
            }
            points.add(state.point(s, input));
            known.add(state.known(s, e, points.get(j)));
        }
        double[] origin = new double[bandAt + slopes.length];
        System.arraycopy(pointOrigin, 0, origin, 0, n);
        System.arraycopy(pointOrigin, n + state.inputs(), origin, state.pastAt(), size - state.pastAt());
        if (state.law() == null) {
            System.arraycopy(pointOrigin, n, origin, size, state.inputs());
        }
        double share = Arrays.stream(slopes).allMatch(slope -> slope == 0 || slope == 1) ? 0 : Rounding.gamma(1);
        ControlLaw law = state.law();
        double[][] limits = new double[2][];
        double[][] knownLimits = new double[2][];
        for (int side = 0; side < 2; side++) {
            double open = side == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            double[] input = law == null ? Vectors.filled(state.inputs(), open) : side == 0 ? law.lower() : law.upper();
            limits[side] = state.point(Vectors.filled(size, open), input);
            knownLimits[side] = Vectors.concat(
                    Vectors.filled(state.pastAt() - n, open), Arrays.copyOf(limits[side], size - state.pastAt()));
        }
        return new Wiring(
                AffineMap.about(
                        Matrices.transpose(Matrices.of(pointOrigin.length, points)),
                        share,
                        origin,
                        pointOrigin,
                        limits),
                AffineMap.about(
                        Matrices.transpose(Matrices.of(size - n, known)),
                        share,
                        origin,
                        Arrays.copyOfRange(origin, n, size),
                        knownLimits),
                origin,
                n,
                slopes.length > 0);
    }

    /** Returns the dimension of s. */
    int size() {
        return states + known.matrix().rows();
    }
}
