package org.zonoreach.internal.extended;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * An {@link ExtendedState} as matrices that act on (1, s, e), all about their origins. A controller that saturates is taken
 * as u = slopes · demand + d, and d then follows e as one more input.
 *
 * @param point gives the model's point
 * @param known gives all of s₊ that comes after x₊
 * @param origin that of s, then that of e and d
 */
public record Wiring(Rows point, Rows known, double[] origin, int states) {

    /** A matrix, and how far rounding may have taken each entry from the one that is meant. */
    public record Rows(Dense matrix, Dense error) {

        /** Rewrites a linear map for arguments and values that are both measured from an origin. */
        private static Rows about(Dense linear, double share, double[] ofArguments, double[] ofValues) {
            Dense matrix = Matrices.pad(1, linear, 0);
            Dense error = Matrices.scaled(share, Matrices.abs(matrix));
            for (int i = 0; i < ofValues.length; i++) {
                RoundedSum constant = RoundedSum.dot(linear.row(i), ofArguments).add(-ofValues[i]);
                matrix.set(i, 0, constant.value());
                error.set(
                        i,
                        0,
                        constant.error() + share * Vectors.dot(Vectors.abs(linear.row(i)), Vectors.abs(ofArguments)));
            }
            return new Rows(matrix, error);
        }
    }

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
        return new Wiring(
                Rows.about(Matrices.transpose(Matrices.of(pointOrigin.length, points)), share, origin, pointOrigin),
                Rows.about(
                        Matrices.transpose(Matrices.of(size - n, known)),
                        share,
                        origin,
                        Arrays.copyOfRange(origin, n, size)),
                origin,
                n);
    }

    /** Returns the dimension of s. */
    public int size() {
        return states + known.matrix.rows();
    }
}
