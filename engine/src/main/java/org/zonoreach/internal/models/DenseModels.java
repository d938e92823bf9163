package org.zonoreach.internal.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.DataException;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.fit.FitRounding;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Whitening;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Span;
import org.zonoreach.internal.linalg.Tolerance;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedMatrixZonotope;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/**
 * The paper's sets of models with every generator matrix formed: for callers who want them, and for noise whose columns
 * are not independent. They are in the frame of the regression, unless a method says otherwise.
 *
 * @param columnNoise the generators of the noise that is independent from column to column
 * @param matrixNoise the n x T generators of the other noise
 */
public record DenseModels(
        FitRounding rounding,
        Dense columnNoise,
        List<Dense> matrixNoise,
        @Nullable SideBounds side) {

    private static final double MAX_ENTRIES = 5e7;

    public static DenseModels of(
            FitRounding rounding, Zonotope columnNoise, MatrixNoise matrices, @Nullable SideBounds side) {
        return new DenseModels(rounding, Packed.generators(columnNoise.packed()), matrices.generators(), side);
    }

    public Regression regression() {
        return rounding.regression;
    }

    /** Returns a set of models in the user's coordinates. */
    public MatrixZonotope toUser(MatrixZonotope set) {
        Frame frame = regression().frame;
        double[][][] generators = new double[set.generatorCount()][][];
        Dense all = frame.changesToUser(set.stacked());
        Arrays.setAll(
                generators,
                i -> Matrices.rows(all, (i + 1) * set.rows(), (i + 2) * set.rows())
                        .toArrays());
        return MatrixZonotope.of(regression().userFit().toArrays(), generators);
    }

    /** Returns M_Σ = (X₊ − M_w) P. */
    public MatrixZonotope matrixZonotope() {
        return matrixZonotope(modelGenerators(), 0);
    }

    private MatrixZonotope matrixZonotope(Dense generators, int idle) {
        Dense fit = regression().fit;
        double[][][] matrices = new double[generators.rows() + idle][][];
        for (int i = 0; i < matrices.length; i++) {
            double[] entries = i < generators.rows() ? generators.row(i) : new double[fit.data().length];
            matrices[i] = new Dense(fit.rows(), fit.columns(), entries).toArrays();
        }
        return MatrixZonotope.of(fit.toArrays(), matrices);
    }

    /** Returns R such that what rounding in the fit and in the generators leaves out of Θ z is at most R |z|. */
    public Dense leftOut() {
        Dense bound = rounding.leftOut();
        Dense size = Matrices.plus(rounding.largestModel(), Matrices.scaled(-1, Matrices.abs(regression().fit)));
        Vectors.addScaled(bound.data(), Rounding.gamma(regression().samples() + bound.columns()), size.data());
        return bound;
    }

    private Dense modelGenerators() {
        Whitening whitening = regression().whitening;
        Dense inverse = Matrices.multiply(Matrices.transpose(whitening.samples), whitening.transform);
        return noiseTimes(Matrices.scaled(-1.0 / regression().samples(), inverse));
    }

    /** Returns each generator of the noise times a matrix of T rows, written out row by row. */
    private Dense noiseTimes(Dense right) {
        requireSize(right.columns());
        List<double[]> products = new ArrayList<>();
        for (double[] generator : columnNoise.toArrays()) {
            for (int t = 0; t < right.rows(); t++) {
                products.add(Matrices.outer(generator, right.row(t)));
            }
        }
        for (Dense generator : matrixNoise) {
            products.add(Matrices.multiply(generator, right).data());
        }
        return Matrices.of(regression().fit.rows() * right.columns(), products);
    }

    private void requireSize(int columns) {
        double generators = (double) columnNoise.rows() * regression().samples() + matrixNoise.size();
        requireSize(Math.max(generators * regression().fit.rows(), regression().samples()), columns);
    }

    private static void requireSize(double rows, int columns) {
        double entries = rows * columns;
        if (entries > MAX_ENTRIES) {
            throw new InvalidProblemException(
                    "data",
                    "the dense set of models would have " + Text.number(entries) + " entries, past the limit of "
                            + Text.number(MAX_ENTRIES) + "; use fewer samples");
        }
    }

    /** Returns N_Σ, with the constraint (X₊ − W) Z^⊥ = 0; with side information N_s, with a slack factor per bound. */
    public ConstrainedMatrixZonotope constrained() {
        return constrained(1, side);
    }

    private ConstrainedMatrixZonotope constrained(double noiseScale, @Nullable SideBounds known) {
        Constraints data = constraints(noiseScale);
        Dense a = data.a;
        double[] b = data.b;
        Dense generators = modelGenerators();
        generators = Matrices.stack(generators, Dense.zeros(a.columns() - generators.rows(), generators.columns()));
        if (known == null) {
            return ConstrainedMatrixZonotope.of(matrixZonotope(generators, 0), a.toArrays(), b);
        }
        Dense images =
                toUser(matrixZonotope(generators, 0)).map(known.q().toArrays()).stacked();
        int size = known.lower().data().length;
        Dense packed = new Dense(1 + generators.rows(), size, images.data());
        double[] reach = Matrices.absSum(Packed.generators(packed));
        double[] tolerance =
                SideRows.tolerance(known, regression(), rounding.leak).data();
        double[] half = new double[size];
        double[] middle = new double[size];
        for (int at = 0; at < size; at++) {
            double low = Math.max(known.lower().data()[at] - packed.get(0, at) - tolerance[at], -reach[at]);
            double high = Math.min(known.upper().data()[at] - packed.get(0, at) + tolerance[at], reach[at]);
            half[at] = Math.max(0, high - low) / 2;
            middle[at] = (low + high) / 2;
        }
        Dense bounds = Matrices.beside(Matrices.transpose(Packed.generators(packed)), Matrices.diagonal(half));
        return ConstrainedMatrixZonotope.of(
                matrixZonotope(generators, size),
                Matrices.stack(Matrices.pad(0, a, size), bounds).toArrays(),
                Vectors.concat(b, middle));
    }

    private record Constraints(Dense a, double[] b) {}

    /**
     * Returns W Z^⊥ = X₊ Z^⊥ over the factors. A solver scales each row to size 1, so a row that is only rounding is
     * cleared, and one whose rounding passes the solver's tolerance gets a further factor to take that up.
     */
    private Constraints constraints(double noiseScale) {
        Dense kernel = kernelOfRegressors();
        Dense a = Matrices.transpose(noiseTimes(kernel));
        double[] b = Vectors.scaled(
                1 / noiseScale,
                Matrices.multiply(regression().residuals, kernel).data());
        double[] errors = Matrices.outer(rounding.leak, Matrices.absSum(kernel));
        int[] loose = new int[b.length];
        int count = 0;
        for (int i = 0; i < b.length; i++) {
            double spread = Vectors.norm1(a.row(i));
            if (spread <= errors[i]) {
                Arrays.fill(a.data(), i * a.columns(), (i + 1) * a.columns(), 0);
                b[i] = Math.abs(b[i]) <= spread + errors[i] ? 0 : b[i];
            } else if (errors[i] > 10 * Tolerance.BOUNDARY * spread) {
                loose[count++] = i;
            }
        }
        requireSize(b.length, a.columns() + count);
        Dense slack = Dense.zeros(b.length, count);
        for (int k = 0; k < count; k++) {
            slack.set(loose[k], k, errors[loose[k]]);
        }
        return new Constraints(Matrices.beside(a, slack), b);
    }

    /** Returns Z^⊥: each column writes one sample in terms of p well-chosen others. */
    private Dense kernelOfRegressors() {
        Dense samples = Matrices.transpose(regression().whitening.samples);
        requireSize(samples.rows() - samples.columns());
        Span span = Span.of(samples);
        Dense kernel = Dense.zeros(samples.rows(), samples.rows() - span.rank());
        for (int t = 0, column = 0; t < samples.rows(); t++) {
            if (Arrays.binarySearch(span.basis(), t) < 0) {
                double[] weights = Matrices.times(span.coordinates(), samples.row(t));
                for (int i = 0; i < weights.length; i++) {
                    kernel.set(span.basis()[i], column, -weights[i]);
                }
                kernel.set(t, column++, 1);
            }
        }
        return kernel;
    }

    /** The data check. */
    public void requireSomeModel() {
        if (!constrained().isEmpty()) {
            return;
        }
        if (side != null && !constrained(1, null).isEmpty()) {
            throw SideRows.contradiction(List.of());
        }
        double low = 1;
        double high = 1e6;
        if (constrained(high, null).isEmpty()) {
            throw new DataException(
                    DataException.Reason.NOISE,
                    "no model explains the data, even with a million times the noise bound; give its matrix zonotope"
                            + " generators in more directions");
        }
        while (high > 1.0005 * low) {
            double middle = Math.sqrt(low * high);
            boolean empty = constrained(middle, null).isEmpty();
            low = empty ? middle : low;
            high = empty ? high : middle;
        }
        throw ConsistentModels.tooSmall(high, "");
    }
}
