package org.zonoreach;

import org.jspecify.annotations.Nullable;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.MatrixZonotope;
import org.zonoreach.sets.Zonotope;

/** What an {@link Analysis} was told. Only a fresh copy is ever written to. */
final class Settings {

    @Nullable
    Trajectories data;

    @Nullable
    Dense knownModel;

    @Nullable
    ModelClass model;

    Method method = Method.TIGHT;

    @Nullable
    Zonotope process;

    /** NaN unless the process noise is to be estimated. */
    double margin = Double.NaN;

    @Nullable
    Zonotope measurement;

    @Nullable
    Zonotope regression;

    @Nullable
    MatrixZonotope processInData;

    @Nullable
    MatrixZonotope regressionInData;

    double @Nullable [] precision;

    @Nullable
    SideInformation side;

    boolean checkData = true;

    @Nullable
    Execution execution;

    Settings copy() {
        Settings copy = new Settings();
        copy.data = data;
        copy.knownModel = knownModel;
        copy.model = model;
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
        copy.execution = execution;
        return copy;
    }

    ModelClass modelClass() {
        return model == null ? ModelClass.linear() : model;
    }

    boolean estimatesNoise() {
        return !Double.isNaN(margin);
    }

    boolean hasMatrixNoise() {
        return processInData != null || regressionInData != null;
    }

    /** Refuses wrong dimensions, and combinations that make no sense, naming the alternatives. */
    void validate() {
        refuse(
                process == null && !estimatesNoise(),
                "noise.process",
                "is missing; give a set that bounds the process noise, or {estimate: 1.1}");
        int states = knownModel != null ? knownModel.rows() : data == null ? 0 : data.successors.rows();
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

    private void validateLearning(Trajectories log) {
        ModelClass.Kind kind = modelClass().kind;
        boolean lipschitz = kind == ModelClass.Kind.LIPSCHITZ;
        boolean residual = method == Method.RESIDUAL;
        boolean boundsRegression = regression != null || regressionInData != null;
        if (precision != null && precision.length != 1) {
            InvalidProblemException.requireDimension(
                    "data.precision", precision.length, log.points.rows(), "state and input");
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
                residual && kind == ModelClass.Kind.POLYNOMIAL,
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
                hasMatrixNoise() && (residual || lipschitz || kind == ModelClass.Kind.POLYNOMIAL),
                "noise",
                "a matrix zonotope needs a linear or affine model and method tight, constrained or zonotope");
        refuse(
                hasMatrixNoise() && (estimatesNoise() || measurement != null || precision != null),
                "noise",
                "a matrix zonotope must bound all the noise in the data; remove the estimate, measurement or precision");
        requireShape("noise.process", processInData, log);
        requireShape("noise.regression", regressionInData, log);
    }

    private static void requireStates(String key, @Nullable Zonotope set, int states) {
        if (set != null) {
            InvalidProblemException.requireDimension(key, set.dimension(), states, "state");
        }
    }

    private static void requireShape(String key, @Nullable MatrixZonotope set, Trajectories log) {
        if (set != null) {
            InvalidProblemException.requireDimension(key, set.rows(), log.successors.rows(), "state");
            InvalidProblemException.requireDimension(key, set.columns(), log.transitions(), "transition");
        }
    }

    private static void refuse(boolean wrong, String key, String message) {
        if (wrong) {
            throw new InvalidProblemException(key, message);
        }
    }
}
