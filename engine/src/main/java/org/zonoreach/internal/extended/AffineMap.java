package org.zonoreach.internal.extended;

import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.RoundedSum;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * A matrix that acts on (1, s, e).
 *
 * @param error how far rounding may have taken each entry from the one that is meant
 * @param lower with {@code upper}, limits that the true values keep whatever the matrix gives; mostly infinite
 */
record AffineMap(Dense matrix, Dense error, double[] lower, double[] upper) {

    /**
     * Rewrites a linear map for arguments and values that are both measured from an origin.
     *
     * @param share the relative error of the entries
     * @param limits the least and the greatest values
     */
    static AffineMap about(Dense linear, double share, double[] ofArguments, double[] ofValues, double[][] limits) {
        Dense matrix = Matrices.pad(1, linear, 0);
        Dense error = Matrices.scaled(share, Matrices.abs(matrix));
        for (int i = 0; i < ofValues.length; i++) {
            RoundedSum constant = RoundedSum.dot(linear.row(i), ofArguments).add(-ofValues[i]);
            double terms = Vectors.dot(Vectors.abs(linear.row(i)), Vectors.abs(ofArguments));
            matrix.set(i, 0, constant.value());
            error.set(i, 0, constant.error() + share * terms);
        }
        double[] back = Vectors.scaled(-1, ofValues);
        return new AffineMap(matrix, error, Rounding.sumDown(limits[0], back), Rounding.sumUp(limits[1], back));
    }

    /** Encloses the image. It has the generators of s, then those of e, and then one for each value's rounding. */
    StateSet image(StateSet state, GivenSet externals) {
        Dense arguments = Matrices.pad(1, externals.after(state.enclosure()), 0);
        arguments.set(0, 0, 1);
        double[] least = Vectors.concat(new double[] {1}, Vectors.concat(state.lower(), externals.lower()));
        double[] most = Vectors.concat(new double[] {1}, Vectors.concat(state.upper(), externals.upper()));
        double[] sizes = Matrices.absSum(arguments);
        double[] doubt =
                Vectors.scaled(1 + Rounding.gamma(arguments.rows() + sizes.length), Matrices.times(error, sizes));
        double[] lost = doubt.clone();
        Vectors.addScaled(lost, Rounding.gamma(sizes.length + 2), Matrices.times(Matrices.abs(matrix), sizes));
        Dense packed = Matrices.stack(Matrices.multiplyTransposed(arguments, matrix), Matrices.diagonal(lost));
        GivenSet hull = GivenSet.ofPacked(packed);
        for (int i = 0; i < lost.length; i++) {
            RoundedSum low = new RoundedSum().add(-doubt[i]);
            RoundedSum high = new RoundedSum().add(doubt[i]);
            for (int j = 0; j < sizes.length; j++) {
                double entry = matrix.get(i, j);
                low.addProduct(entry, entry > 0 ? least[j] : most[j]);
                high.addProduct(entry, entry > 0 ? most[j] : least[j]);
            }
            StateSet.narrow(
                    hull.lower(), hull.upper(), i, Math.max(lower[i], low.lower()), Math.min(upper[i], high.upper()));
        }
        return hull;
    }
}
