package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** The nominal dynamics x₊ = Θ₀ z + w with z = (1, x, u), and the generators that every step brings, for one call. */
public final class LinearSystem {

    final Dense nominal;

    /** Where x and u start in z. A system whose x is not in z has both equal. */
    final int stateAt;

    final int inputAt;
    final double[] noiseCenter;
    final GeneratorImages noise;

    /** The directions of the model error; the same object as {@link #noise} where their generators are equal. */
    final GeneratorImages errors;

    final ModelError.@Nullable Sharpener sharpener;

    /** Aᵀ. */
    final Dense transposed;

    private final Kernel kernel;
    private final List<Dense> powers = new ArrayList<>();

    public LinearSystem(ModelError error, int stateAt, int inputAt, GivenSet process, ComputeContext context) {
        this.stateAt = stateAt;
        this.inputAt = inputAt;
        nominal = error.nominal();
        kernel = context.kernel();
        int n = nominal.rows();
        transposed = inputAt == stateAt
                ? Dense.zeros(n, n)
                : Matrices.transpose(Matrices.columns(nominal, stateAt, inputAt));
        noiseCenter = process.center();
        sharpener = error.sharpener(context.scheduler());
        noise = new GeneratorImages(this, process.generators(), null, null);
        errors = noise.startsAs(error.directions()) ? noise : new GeneratorImages(this, error.directions(), null, null);
    }

    /** Maps vectors, one per row, by A. */
    Dense advance(Dense vectors) {
        return kernel.multiply(vectors, transposed);
    }

    /** Returns (Aᵀ)ᵃ. */
    synchronized Dense power(int age) {
        while (powers.size() <= age) {
            powers.add(
                    powers.isEmpty()
                            ? Matrices.identity(transposed.rows())
                            : Matrices.multiply(powers.get(powers.size() - 1), transposed));
        }
        return powers.get(age);
    }

    double[] regressors(double[] state, double[] input) {
        double[] z = Vectors.filled(nominal.columns(), 1);
        System.arraycopy(state, 0, z, stateAt, inputAt - stateAt);
        System.arraycopy(input, 0, z, inputAt, input.length);
        return z;
    }

    /** Returns changes of the state, one per row, as changes of z. */
    Dense asRegressors(Dense vectors) {
        return inputAt == stateAt
                ? Dense.zeros(vectors.rows(), nominal.columns())
                : Matrices.pad(stateAt, vectors, nominal.columns() - inputAt);
    }

    GeneratorImages ofInput(GivenSet input) {
        Dense entering = Matrices.pad(inputAt, input.generators(), 0);
        return new GeneratorImages(this, Matrices.multiplyTransposed(entering, nominal), entering, input.constrained());
    }
}
