package org.zonoreach.internal.linear;

import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/**
 * The dynamics x₊ = Θ₀ z + Σ y_i g_i + w with z = (1, x, u), in the forms that a step multiplies by. Matrices that map
 * vectors have them as rows, so they are the transposes of those in the formulas.
 */
public final class LinearModel {
    public final ModelError error;
    public final GivenSet noise;
    public final int states;

    /** Θ₀ᵀ, and its rows for x and for u: Aᵀ and Bᵀ. */
    public final Dense map;

    public final Dense stateMap;
    public final Dense inputMap;

    /** Wᵀ, and its rows for x and for u. */
    public final Dense whitener;

    public final Dense stateWhitener;
    public final Dense inputWhitener;

    /** The g_i. */
    public final Dense directions;

    /** The share of their terms by which the products of a step can be off. */
    final double gamma;

    /** Maps |z| to a bound on what rounding adds to the next state. */
    final Dense rounding;

    /** Maps |z| to a crude bound on |y|. */
    final Dense errorGain;

    private final int stateAt;
    private final int inputAt;

    /** Takes where x and u start in z. A system whose x is not in z has both equal. */
    public LinearModel(ModelError error, int stateAt, int inputAt, Zonotope process) {
        this.error = error;
        this.stateAt = stateAt;
        this.inputAt = inputAt;
        noise = GivenSet.ofPacked(process.mergeParallel().packed());
        states = process.dimension();
        map = Matrices.transpose(error.nominal());
        whitener = Matrices.transpose(error.whitener());
        directions = error.directions();
        stateMap = stateRows(map);
        stateWhitener = stateRows(whitener);
        inputMap = Matrices.rows(map, inputAt, map.rows());
        inputWhitener = Matrices.rows(whitener, inputAt, map.rows());
        gamma = Rounding.gamma(map.rows() + directions.rows() + 4);
        rounding = Matrices.plus(Matrices.scaled(gamma, Matrices.abs(map)), Matrices.transpose(error.rounding()));
        errorGain = Matrices.multiplyTransposed(Matrices.abs(whitener), error.largest());
    }

    private Dense stateRows(Dense matrix) {
        return inputAt == stateAt ? Dense.zeros(states, matrix.columns()) : Matrices.rows(matrix, stateAt, inputAt);
    }

    /** Returns z, with {@code constant} for its leading 1. */
    public double[] regressors(double constant, double[] state, double[] input) {
        double[] z = Vectors.filled(map.rows(), constant);
        System.arraycopy(state, 0, z, stateAt, inputAt - stateAt);
        System.arraycopy(input, 0, z, inputAt, input.length);
        return z;
    }
}
