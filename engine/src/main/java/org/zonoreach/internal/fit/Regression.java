package org.zonoreach.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.zonoreach.internal.formula.Formulas;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;

/** The least-squares fit C = Y P of targets Y to regressors Z, and what it leaves over, all in one {@link Frame}. */
public final class Regression {

    /** A log that was itself computed, by a simulation say, may be off by this many roundings of its terms. */
    private static final int ROUNDINGS = 32;

    /** The most, as a share of the centred terms, that is allowed for such a computation far from the origin. */
    private static final double FAR_ALLOWANCE = 1e-10;

    /**
     * The numbers to fit, in the user's coordinates.
     *
     * @param targets the successors less the center of the noise
     * @param offsets the size of what has been subtracted from each state's logged values
     */
    public record Samples(Dense points, Dense targets, double[] offsets) {}

    public final Frame frame;

    /** The samples' z − o, and the regressors and targets that go with them. */
    public final Dense points;

    final Dense regressors;
    public final Dense targets;
    public final Whitening whitening;
    public final Dense fit;

    /** Y − C Z, n x T. */
    public final Dense residuals;

    /** How far a residual can be from the exact one, for each state. The last bit of each logged value is counted. */
    public final double[] rounding;

    /** The size of each regressor over the samples. */
    private final double[] largest;

    /** What a unit of each coefficient adds to that. */
    private final double[] perCoefficient;

    /** Bounds Σ_j |Q_jt − (W z_t)_j| for the exact regressors z_t of every sample. */
    final double blur;

    /** For each state, bounds ‖(C* − C) W⁻¹‖₂, where C* is the exact fit to the stored samples, but for a share of the noise. */
    final double[] misfit;

    /** Bounds the rounding of the last update of C, entry by entry. */
    final Dense fitRounding;

    /** With {@code symmetric}, the whitening does not depend on the order of the columns. */
    public Regression(Frame frame, Samples samples, boolean symmetric, Kernel kernel, Supplier<List<String>> names) {
        this.frame = frame;
        points = minusOffset(samples.points, frame.origin);
        targets = minusOffset(samples.targets, frame.stateOrigin());
        regressors = frame.regressors.ofColumns(points);
        whitening = Whitening.of(regressors, symmetric, kernel, names);
        int p = regressors.rows();
        double[] extent = largestOfRows(points);
        largest = frame.regressors.polynomial ? largestOfRows(regressors) : frame.regressors.at(extent);
        double[] errors = regressorErrors(extent, samples.offsets);
        blur = whitening.blur(largest, errors, names);
        perCoefficient = Vectors.plus(errors, Vectors.scaled(Rounding.gamma(p + 2), largest));

        // One refinement brings the error of the residuals down to rounding, which tiny or flat noise needs.
        Dense first = Matrices.multiply(projected(targets, kernel), whitening.transform);
        Dense correction = projected(residualsOf(first, kernel), kernel);
        fit = Matrices.plus(first, Matrices.multiply(correction, whitening.transform));
        residuals = residualsOf(fit, kernel);

        Dense size = Matrices.abs(fit);
        fitRounding = Matrices.plus(
                Matrices.scaled(Rounding.gamma(1), size),
                Matrices.scaled(Rounding.gamma(p), Matrices.multiply(Matrices.abs(correction), whitening.magnitudes)));
        misfit = new double[fit.rows()];
        rounding = Matrices.times(size, errors);
        double[] terms = Vectors.plus(Matrices.times(size, largest), largestOfRows(targets));
        double[] farTerms =
                Matrices.times(size, sizesWithin(Vectors.plus(extent, Vectors.scaled(2, Vectors.abs(frame.origin)))));
        for (int o = 0; o < rounding.length; o++) {
            double step = Vectors.norm1(correction.row(o));
            misfit[o] = 3 * whitening.defect * step;
            rounding[o] += Rounding.gamma(Math.max(ROUNDINGS, p + 2)) * (terms[o] + samples.offsets[o])
                    + lastBit(o, samples.offsets)
                    + 2 * blur * step;
            if (frame.isShifted()) {
                rounding[o] += Math.min(Rounding.gamma(ROUNDINGS) * farTerms[o], FAR_ALLOWANCE * terms[o]);
            }
        }
    }

    /** Returns the part of a column's last bit that centring hides. Subtracting an offset has rounded it again. */
    private double lastBit(int column, double[] offsets) {
        double offset = column < offsets.length ? offsets[column] : 0;
        return Rounding.gamma(offset > 0 ? 2 : 1) * (Math.abs(frame.origin[column]) + offset);
    }

    /** Bounds how far each computed regressor is from that of the true values. */
    private double[] regressorErrors(double[] extent, double[] offsets) {
        double[] moved = new double[extent.length];
        for (int j = 0; j < moved.length; j++) {
            moved[j] = lastBit(j, offsets);
        }
        double[] errors = Vectors.concat(frame.regressors.largestChange(extent, moved), termErrors(moved));
        Vectors.addScaled(errors, Rounding.gamma(2 * frame.regressors.degree()), largest);
        return errors;
    }

    /** Bounds how far each computed term is from that of true values within {@code moved} of any sample. */
    private double[] termErrors(double[] moved) {
        Formulas terms = frame.regressors.terms;
        double[] errors = new double[terms.count()];
        for (int t = 0; t < samples() && errors.length > 0; t++) {
            double[] own = terms.errorAt(Matrices.column(points, t), moved);
            Arrays.setAll(errors, i -> Math.max(errors[i], own[i]));
        }
        return errors;
    }

    /** Returns the size of each monomial for |z| ≤ extent, and that of each term over the samples. */
    public double[] sizesWithin(double[] extent) {
        double[] ofMonomials = frame.regressors.withoutTerms().at(extent);
        return Vectors.concat(ofMonomials, Arrays.copyOfRange(largest, ofMonomials.length, largest.length));
    }

    private Dense projected(Dense right, Kernel kernel) {
        return Matrices.scaled(1.0 / samples(), kernel.multiplyTransposed(right, whitening.samples));
    }

    /** Returns Y − Θ Z, for a model of this frame. */
    public Dense residualsOf(Dense model, Kernel kernel) {
        Dense result = kernel.multiply(Matrices.scaled(-1, model), regressors);
        Vectors.addScaled(result.data(), 1, targets.data());
        return result;
    }

    /** Returns {@link #rounding} for another model, whose terms may be larger than the fit's. */
    public double[] roundingOf(Dense model) {
        Dense change = Matrices.abs(Matrices.plus(model, Matrices.scaled(-1, fit)));
        return Vectors.plus(rounding, Matrices.times(change, perCoefficient));
    }

    /** Returns the fit in the user's coordinates. */
    public Dense userFit() {
        return frame.toUser(fit);
    }

    public int samples() {
        return targets.columns();
    }

    public static double[] largestOfRows(Dense a) {
        double[] largest = new double[a.rows()];
        for (int i = 0; i < largest.length; i++) {
            largest[i] = Vectors.normInf(a.data(), i * a.columns(), a.columns());
        }
        return largest;
    }

    /** Returns the columns with {@code offset} taken from their first entries; the same matrix if that is zero. */
    public static Dense minusOffset(Dense columns, double[] offset) {
        if (Vectors.normInf(offset) == 0) {
            return columns;
        }
        double[] data = columns.data().clone();
        for (int i = 0, count = columns.columns(); i < offset.length; i++) {
            for (int at = i * count; at < (i + 1) * count; at++) {
                data[at] -= offset[i];
            }
        }
        return new Dense(columns.rows(), columns.columns(), data);
    }
}
