package org.zonoreach.internal.learn;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.Method;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.formula.Formulas;
import org.zonoreach.internal.message.Require;
import org.zonoreach.internal.models.MatrixNoise;
import org.zonoreach.internal.models.SideBounds;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/** What an analysis was told. Only a fresh copy is ever written to. */
public final class Settings {

    /** The value of {@link #lags} that has them chosen from the log. */
    public static final int AUTO_LAGS = 0;

    private static final double DEFAULT_COVERAGE = 0.99;

    @Nullable
    public Transitions data;

    @Nullable
    public Dense knownModel;

    public @Nullable ModelForm model;

    /** Further regressors, as they were written. */
    public List<String> terms = List.of();

    public int lags = 1;

    /** The most lags that may be chosen, as the history serves no more. */
    public int mostLags = Integer.MAX_VALUE;

    /** NaN unless it was set. */
    public double coverage = Double.NaN;

    /** The steps that a calibration is for. */
    public int horizon = 1;

    public Method method = Method.TIGHT;

    @Nullable
    public Zonotope process;

    /** NaN unless the process noise is to be estimated. */
    public double margin = Double.NaN;

    @Nullable
    public Zonotope measurement;

    @Nullable
    public Zonotope regression;

    @Nullable
    public MatrixZonotope processInData;

    @Nullable
    public MatrixZonotope regressionInData;

    public double @Nullable [] precision;

    @Nullable
    public SideBounds side;

    public boolean checkData = true;

    public Settings copy() {
        Settings copy = new Settings();
        copy.data = data;
        copy.knownModel = knownModel;
        copy.model = model;
        copy.terms = terms;
        copy.lags = lags;
        copy.mostLags = mostLags;
        copy.coverage = coverage;
        copy.horizon = horizon;
        copy.method = method;
        copy.process = process;
        copy.margin = margin;
        copy.measurement = measurement;
        copy.regression = regression;
        copy.processInData = processInData;
        copy.regressionInData = regressionInData;
        copy.precision = precision;
        copy.side = side;
        copy.checkData = checkData;

        return copy;
    }

    public ModelForm form() {
        return model == null ? new ModelForm.Linear(false) : model;
    }

    /** Reads the terms. */
    public Formulas formulas() {
        return terms.isEmpty()
                ? Formulas.NONE
                : Formulas.parse(terms, log("model.terms").columnNames(), i -> "model.terms[" + i + "]");
    }

    /** Returns the log, or refuses the key that needs one. */
    public Transitions log(String key) {
        if (data == null) {
            throw new InvalidProblemException(key, "does not apply to a known model, which has no log; remove it");
        }
        return data;
    }

    double coverage() {
        return Double.isNaN(coverage) ? DEFAULT_COVERAGE : coverage;
    }

    public boolean estimatesNoise() {
        return !Double.isNaN(margin);
    }

    public boolean hasMatrixNoise() {
        return processInData != null || regressionInData != null;
    }

    MatrixNoise matrixNoise() {
        return new MatrixNoise(Stream.of(processInData, regressionInData)
                .filter(Objects::nonNull)
                .toList());
    }

    /** Refuses wrong dimensions, and combinations that make no sense, naming the alternatives. */
    public void validate() {
        int reach = formulas().lags();
        refuse(
                lags != AUTO_LAGS && reach > lags,
                "model.terms",
                "use step k-" + (reach - 1) + ", which needs model.lags of at least " + reach);
        if (method == Method.CALIBRATED) {
            validateCalibrated();
            return;
        }
        refuse(!Double.isNaN(coverage), "coverage", "applies only to method calibrated; remove it, or set that method");
        refuse(
                model instanceof ModelForm.Chosen,
                "model.type",
                "auto needs method calibrated; set that method, or choose linear, affine or polynomial");
        refuse(
                process == null && !estimatesNoise(),
                "noise.process",
                "is missing; give a set that bounds the process noise, or {estimate: 1.1}");
        int states = knownModel != null
                ? knownModel.rows()
                : data == null ? 0 : data.successors().rows();
        requireStates("noise.process", process, states);
        requireStates("noise.measurement", measurement, states);
        requireStates("noise.regression", regression, states);
        if (data == null) {
            String noData = "describes data, which a known model has none of; remove it, or learn from a log";
            refuse(estimatesNoise(), "noise.process", "cannot be estimated for a known model; give a set");
            refuse(measurement != null, "noise.measurement", noData);
            refuse(regression != null || hasMatrixNoise(), "noise.regression", noData);
            refuse(precision != null, "data.precision", noData);
            refuse(side != null, "side", "bounds an unknown model; remove it, or learn from a log");
            refuse(model != null, "model", "is already known; remove the model class");
            refuse(method == Method.RESIDUAL, "method", "residual needs data; leave the method out for a known model");
        } else {
            validateLearning(data);
        }
    }

    private void validateCalibrated() {
        refuse(data == null, "method", "calibrated needs data; leave the method out for a known model");
        String unused = "does not apply to method calibrated, which measures its errors on the log; remove it";
        refuse(
                process != null || estimatesNoise() || measurement != null || regression != null || hasMatrixNoise(),
                "noise",
                unused);
        refuse(precision != null, "data.precision", unused);
        refuse(!checkData, "checkData", unused);
        refuse(side != null, "side", "cannot be used with method calibrated; use tight or constrained");
        refuse(
                model instanceof ModelForm.LipschitzContinuous,
                "model.type",
                "lipschitz cannot be used with method calibrated; use auto, linear, affine or polynomial");
    }

    private void validateLearning(Transitions log) {
        boolean polynomial = form() instanceof ModelForm.Polynomial;
        boolean lipschitz = form() instanceof ModelForm.LipschitzContinuous;
        boolean residual = method == Method.RESIDUAL;
        boolean boundsRegression = regression != null || regressionInData != null;
        if (precision != null && precision.length != 1) {
            Require.dimension("data.precision", precision.length, log.points().rows(), "state and input");
        }
        refuse(
                side != null && (residual || method == Method.ZONOTOPE),
                "side",
                "cannot be used with method " + method + "; use tight or constrained");
        refuse(side != null && lipschitz, "side", "needs a model with entries; use linear, affine or polynomial");
        refuse(
                lipschitz && !residual && method != Method.TIGHT,
                "method",
                method + " cannot bound a Lipschitz model; use tight or residual");
        refuse(
                residual && polynomial,
                "method",
                "residual is not defined for a polynomial model; use tight, constrained or zonotope");
        refuse(
                lipschitz && estimatesNoise(),
                "noise.process",
                "cannot be estimated for a Lipschitz model, which can fit almost any log; give a set");
        refuse(
                boundsRegression && measurement != null,
                "noise.regression",
                "already covers the measurement noise; give it or noise.measurement, not both");
        refuse(
                boundsRegression && (residual || lipschitz),
                "noise.regression",
                "does not apply to method residual or a Lipschitz model; give noise.measurement");
        refuse(
                hasMatrixNoise() && (residual || lipschitz || polynomial || !terms.isEmpty()),
                "noise",
                "a matrix zonotope needs a linear or affine model without terms, and method tight, constrained or zonotope");
        refuse(
                hasMatrixNoise() && (estimatesNoise() || measurement != null || precision != null),
                "noise",
                "a matrix zonotope must bound all the noise in the data; remove the estimate, measurement or precision");
        refuse(!terms.isEmpty() && lipschitz, "model.terms", "need a linear, affine or polynomial model; remove them");
        refuse(
                !terms.isEmpty() && residual,
                "method",
                "residual is not defined for a model with terms; use tight, constrained or zonotope");
        refuse(lipschitz && lags != 1, "model.lags", "needs a linear, affine or polynomial model; remove it");
        refuse(
                lags == AUTO_LAGS && !estimatesNoise(),
                "model.lags",
                "cannot be chosen under a given noise bound, which holds for one model class;"
                        + " give a number, or noise: {process: {estimate: 1.1}}");
        refuse(
                lags != 1 && hasMatrixNoise(),
                "model.lags",
                "cannot be used with noise given as a matrix zonotope; give the noise as a set");
        requireShape("noise.process", processInData, log);
        requireShape("noise.regression", regressionInData, log);
    }

    private static void requireStates(String key, @Nullable Zonotope set, int states) {
        if (set != null) {
            Require.dimension(key, set.dimension(), states, "state");
        }
    }

    private static void requireShape(String key, @Nullable MatrixZonotope set, Transitions log) {
        if (set != null) {
            Require.dimension(key, set.rows(), log.successors().rows(), "state");
            Require.dimension(key, set.columns(), log.count(), "transition");
        }
    }

    private static void refuse(boolean wrong, String key, String message) {
        if (wrong) {
            throw new InvalidProblemException(key, message);
        }
    }
}
