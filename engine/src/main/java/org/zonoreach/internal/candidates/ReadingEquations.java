package org.zonoreach.internal.candidates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.zonoreach.internal.fit.LoggingErrors;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/**
 * What it means for a model to explain whole runs: y₊ − v₊ = Θ h(y − v, u − e) + w at every transition, where the v₊ of one
 * transition is the v of the next, and of every lag that holds that reading. Each v, e and w is made of factors in [−1, 1]. A bound on the model is one more
 * equation, with a factor of its own.
 *
 * <p>The equations of a state are divided by its {@link #scale}, and a change of the model is scale · Φ W.
 */
final class ReadingEquations {

    /** How one factor enters the equations from {@code first} on. */
    record Column(int first, double[] entries) {}

    /** The equations near one point: Σ columns · Δfactors + ofModel · ΔΦ = residuals. */
    record Linearised(Column[] columns, double[][] ofModel, double[] residuals) {}

    /** Entry (s, j) of Q Θ is middle + half · factor. {@code row} is its gradient in Φ, of length {@code size}. */
    private record Bound(int s, int j, double middle, double half, double[] row, double size) {}

    final Regression regression;
    final SideRepair side;
    final double[] scale;

    private final Regressors regressors;
    private final Dense noise;
    private final Dense sensor;

    /** The generators of the error in one row of the log: those of {@code sensor}, then those of the inputs. */
    private final Dense rowErrors;

    private final int lags;
    private final List<Bound> bounds = new ArrayList<>();

    /** The reading from which each transition starts. */
    private final int[] reading;

    /** Where the run of each transition ends. */
    private final int[] runEnd;

    private final int readings;
    private final int n;

    ReadingEquations(Transitions data, Regression regression, Dense noise, LoggingErrors errors, SideRepair side) {
        this.regression = regression;
        this.noise = noise;
        this.side = side;
        regressors = regression.frame.regressors;
        n = noise.columns();
        sensor = errors.ofStates();
        lags = errors.lags();
        rowErrors = Matrices.blockDiagonal(
                sensor, Matrices.nonZeroRows(Matrices.columns(errors.ofReadings(), n, errors.precision().length)));
        scale = Vectors.plus(Matrices.absSum(Matrices.stack(noise, sensor)), regression.rounding);
        Vectors.addScaled(scale, 1, Regression.largestOfRows(regression.residuals));
        Arrays.setAll(scale, o -> scale[o] > 0 ? scale[o] : 1);
        reading = new int[data.count()];
        runEnd = new int[data.count()];
        for (int run = 0; run + 1 < data.firsts().length; run++) {
            for (int t = data.firsts()[run]; t < data.firsts()[run + 1]; t++) {
                reading[t] = t + run * lags + lags - 1;
                runEnd[t] = data.firsts()[run + 1];
            }
        }
        readings = data.count() + (data.firsts().length - 1) * lags;
        listBounds();
    }

    private void listBounds() {
        Dense atFit = Matrices.multiply(side.bounds.q(), regression.userFit());
        for (int s = 0; s < atFit.rows(); s++) {
            double[] weights = Matrices.scaleColumns(side.bounds.q(), scale).row(s);
            for (int j = 0; j < atFit.columns(); j++) {
                double[] row = Matrices.outer(weights, side.whitened.row(j));
                double size = Vectors.norm2(row);
                // No entry of Φ is far above 1, so this closes an open side without cutting off a model.
                double reach = 10 * Vectors.norm1(row);
                double low = Math.max(side.bounds.lower().get(s, j), atFit.get(s, j) - reach);
                double high = Math.min(side.bounds.upper().get(s, j), atFit.get(s, j) + reach);
                if (size > 0 && (low > atFit.get(s, j) - reach || high < atFit.get(s, j) + reach)) {
                    bounds.add(new Bound(
                            s, j, (low + high) / 2, Math.max(0, high - low) / 2, Vectors.scaled(1 / size, row), size));
                }
            }
        }
    }

    int count() {
        return reading.length * n + bounds.size();
    }

    /** Returns how many equations apart two can be that share a factor. */
    int bandwidth() {
        return (lags + 1) * n - 1;
    }

    int factors() {
        return firstOfTransition(reading.length) + bounds.size();
    }

    private int firstOfTransition(int t) {
        return readings * rowErrors.rows() + t * noise.rows();
    }

    /** Returns a model plus scale · Φ W. */
    Dense moved(Dense model, double[] change) {
        Dense scaled = Matrices.scaleRows(scale, new Dense(n, model.columns(), change));
        return Matrices.plus(model, Matrices.multiply(scaled, regression.whitening.transform));
    }

    private static double[] made(Dense generators, double[] factors, int first) {
        return Matrices.combine(Arrays.copyOfRange(factors, first, first + generators.rows()), generators);
    }

    /** Returns the true point that these factors put behind a logged one. */
    private double[] point(int t, double[] factors) {
        double[] errors = new double[0];
        for (int lag = 0; lag < lags; lag++) {
            errors = Vectors.concat(errors, made(rowErrors, factors, (reading[t] - lag) * rowErrors.rows()));
        }
        return Vectors.minus(Matrices.column(regression.points, t), errors);
    }

    private double[] residual(int t, Dense model, double[] h, double[] factors) {
        double[] residual = Vectors.minus(Matrices.column(regression.targets, t), Matrices.times(model, h));
        Vectors.addScaled(residual, -1, made(sensor, factors, (reading[t] + 1) * rowErrors.rows()));
        Vectors.addScaled(residual, -1, made(noise, factors, firstOfTransition(t)));
        return residual;
    }

    Linearised linearise(Dense model, double[] factors) {
        int p = model.columns();
        Column[] columns = new Column[factors.length];
        double[][] ofModel = new double[count()][];
        double[] residuals = new double[count()];
        double[] inverse = new double[n];
        Arrays.setAll(inverse, o -> 1 / scale[o]);
        Dense scaledModel = Matrices.scaleRows(inverse, model);
        double[][] ofNoise = Matrices.scaleColumns(noise, inverse).toArrays();
        double[][] ofSensor = Matrices.scaleColumns(sensor, inverse).toArrays();
        Dense errors = Dense.zeros(0, 0);
        for (int lag = 0; lag < lags; lag++) {
            errors = Matrices.blockDiagonal(errors, Matrices.scaled(-1, rowErrors));
        }
        int each = rowErrors.rows();
        double[][] passedOn = new double[0][];
        for (int t = 0; t < reading.length; t++) {
            double[] z = point(t, factors);
            double[] h = regressors.at(z);
            double[] q = Matrices.times(regression.whitening.transform, h);
            double[] residual = residual(t, model, h, factors);
            for (int o = 0; o < n; o++) {
                residuals[t * n + o] = residual[o] * inverse[o];
                ofModel[t * n + o] = new double[n * p];
                System.arraycopy(q, 0, ofModel[t * n + o], o * p, p);
            }
            if (t == 0 || regressors.polynomial) {
                Dense slopes = Matrices.multiply(scaledModel, regressors.jacobian(z));
                passedOn = Matrices.multiplyTransposed(errors, slopes).toArrays();
            }
            for (int g = 0; g < passedOn.length; g++) {
                enter(columns, (reading[t] - g / each) * each + g % each, t, passedOn[g]);
            }
            for (int g = 0; g < ofSensor.length; g++) {
                enter(columns, (reading[t] + 1) * each + g, t, ofSensor[g]);
            }
            int at = firstOfTransition(t);
            for (double[] generator : ofNoise) {
                columns[at++] = new Column(t * n, generator);
            }
        }
        Dense values = Matrices.multiply(side.bounds.q(), regression.frame.toUser(model));
        for (int b = 0; b < bounds.size(); b++) {
            Bound bound = bounds.get(b);
            int row = reading.length * n + b;
            int factor = firstOfTransition(reading.length) + b;
            residuals[row] = (bound.middle + bound.half * factors[factor] - values.get(bound.s, bound.j)) / bound.size;
            ofModel[row] = bound.row;
            columns[factor] = new Column(row, new double[] {-bound.half / bound.size});
        }
        Arrays.setAll(columns, at -> columns[at] == null ? new Column(0, new double[0]) : columns[at]);
        return new Linearised(columns, ofModel, residuals);
    }

    /** Notes how an error in a reading enters transition t. The first to hold it makes room for all the others. */
    private void enter(Column[] columns, int factor, int t, double[] entries) {
        if (columns[factor] == null) {
            columns[factor] = new Column(t * n, new double[Math.min(lags + 1, runEnd[t] - t) * n]);
        }
        System.arraycopy(entries, 0, columns[factor].entries, t * n - columns[factor].first, n);
    }

    /** Accepts a model if, with these factors, it leaves nothing of any transition but the last bits of the log. */
    Optional<CheckedModel> check(Dense proposal, double[] factors) {
        if (!Vectors.isFinite(factors) || Vectors.normInf(factors) > 1) {
            return Optional.empty();
        }
        return side.repair(proposal).flatMap(model -> {
            double[] rounding = regression.roundingOf(model.inFrame());
            for (int t = 0; t < reading.length; t++) {
                double[] residual = residual(t, model.inFrame(), regressors.at(point(t, factors)), factors);
                for (int o = 0; o < n; o++) {
                    if (!(Math.abs(residual[o]) <= rounding[o])) {
                        return Optional.empty();
                    }
                }
            }
            return Optional.of(new CheckedModel(
                    model.inFrame(), model.forUser(), rounding, rounding, regression.whitening.transform));
        });
    }
}
