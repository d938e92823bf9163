package org.zonoreach.internal.explain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Method;
import org.zonoreach.internal.calibrated.Support;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.learn.CalibratedDynamics;
import org.zonoreach.internal.learn.Dynamics;
import org.zonoreach.internal.learn.KnownDynamics;
import org.zonoreach.internal.learn.LogFindings;
import org.zonoreach.internal.learn.ModelForm;
import org.zonoreach.internal.learn.NominalModel;
import org.zonoreach.internal.learn.Settings;
import org.zonoreach.internal.learn.StatedPast;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.lipschitz.LipschitzBound;
import org.zonoreach.internal.message.Text;
import org.zonoreach.sets.Interval;
import org.zonoreach.sets.Zonotope;

/** The conditions of a result, as sentences. */
public final class Assumptions {

    private Assumptions() {}

    /** Also names the row that a history from the log ends with, as rows after it may have been left out. */
    public static List<String> of(
            Settings settings, Dynamics dynamics, @Nullable ControlLaw controller, StatedPast history) {
        List<String> sentences = new ArrayList<>(of(settings, dynamics, controller));
        if (history instanceof StatedPast.EndOfLog) {
            Transitions log = settings.log("history");
            int run = log.labels().size() - 1;
            sentences.add("Step 0 is at " + log.label(run, log.count() - log.firsts()[run])
                    + ", the last row that a logged transition reaches.");
        }
        return List.copyOf(sentences);
    }

    public static List<String> of(Settings settings, Dynamics dynamics, @Nullable ControlLaw controller) {
        NominalModel nominal = dynamics.nominal();
        List<String> sentences = new ArrayList<>();
        if (dynamics instanceof CalibratedDynamics calibrated) {
            sentences.addAll(statistical(
                    calibrated.model().support(),
                    controller == null && !nominal.inputNames().isEmpty()));
            if (controller != null) {
                sentences.add(ofController(controller, "from those readings"));
            }
            return List.copyOf(sentences);
        }
        if (settings.method == Method.RESIDUAL) {
            sentences.add(
                    "Method residual guarantees nothing: it takes the residuals in the log to be the worst there are.");
        }
        sentences.add(premise(settings, dynamics));
        sentences.add(
                settings.estimatesNoise()
                        ? "The process noise stays within " + extent(nominal.processNoise()) + ". That is "
                                + Text.number(settings.margin)
                                + " times the least that the log needs, and the future may need more."
                        : "The process noise stays in the given set, within " + extent(nominal.processNoise()) + ".");
        dynamics.findings().ifPresent(log -> addData(settings, dynamics, log, sentences));
        sentences.add("The state starts in the initial set"
                + (dynamics.lags() == 1 ? "" : " after the given history")
                + (nominal.inputNames().isEmpty() || controller != null ? "." : ", and each input stays in its set."));
        if (controller != null) {
            sentences.add(ofController(
                    controller,
                    controller.sensor().center().length == 0
                            ? "from exact readings of the state"
                            : "from readings that are each off by a value within "
                                    + extent(Zonotope.ofPacked(
                                            controller.sensor().enclosure()))));
        }
        return List.copyOf(sentences);
    }

    private static List<String> statistical(Support support, boolean hasInputs) {
        return List.of(
                "The claim is statistical: about " + Text.percent(Math.min(support.coverage(), support.supported()))
                        + " of future trajectories stay in the sets for " + Text.count(support.steps(), "step")
                        + ". That is an estimate from the errors on parts of the log that the model was not fitted to.",
                "Future prediction errors are distributed like the log's: the plant, its sensors and the way it is run"
                        + " stay the same. The share is an average over such runs, and can be lower for one start.",
                "The sets hold future readings, sensor noise included.",
                "The readings start in the initial set" + (support.lags() > 1 ? ", after the given history" : "")
                        + (hasInputs ? ", and each input stays in its set." : "."));
    }

    private static String ofController(ControlLaw law, String readings) {
        return "The given controller sets the input " + readings
                + (law.references() == 0 ? ", and has no input of its own." : ", and its own input stays in its set.");
    }

    private static void addData(Settings settings, Dynamics dynamics, LogFindings log, List<String> sentences) {
        if (settings.hasMatrixNoise()) {
            sentences.add("The noise in the log lies in the given matrix zonotope.");
        }
        if (settings.measurement != null) {
            sentences.add("Each logged state is off by a value in the given set, within " + extent(settings.measurement)
                    + ".");
        }
        if (settings.regression != null) {
            sentences.add("The measurement noise keeps v(k+1) - A v(k)"
                    + (dynamics.lags() == 1 ? "" : ", less the like terms of the earlier steps,")
                    + " in the given set, within "
                    + extent(settings.regression) + ".");
        }
        if (log.isRounded()) {
            sentences.add("Rounding moved the logged values by at most " + Text.numbers(log.precision()) + ".");
        } else if (settings.measurement == null && settings.regression == null && settings.regressionInData == null) {
            sentences.add("The logged values are exact.");
        }
        if (settings.side != null) {
            sentences.add("The true model meets the side information.");
        }
        LipschitzBound bound = dynamics.lipschitz().orElse(null);
        if (bound != null && !Double.isNaN(bound.coveringRadius)) {
            sentences.add("Every reachable state and input has a sample within " + Text.number(bound.coveringRadius)
                    + (bound.radiusEstimated ? ", the largest gap between neighbouring samples." : "."));
        }
        if (!settings.checkData && log.noiseShare().isEmpty()) {
            sentences.add("Some model explains the log within these bounds; that was not checked.");
        }
    }

    private static String premise(Settings settings, Dynamics dynamics) {
        LipschitzBound bound = dynamics.lipschitz().orElse(null);
        if (dynamics instanceof KnownDynamics) {
            return "The system is the given linear model.";
        }
        if (bound == null) {
            String kind = settings.form() instanceof ModelForm.Linear linear
                    ? (linear.affine() ? "affine" : "linear")
                    : "a combination of " + dynamics.nominal().regressors().exponents.length + " monomials";
            List<String> terms = dynamics.nominal().regressors().terms.texts();
            return "The system is " + kind + " in the state and input"
                    + (dynamics.lags() == 1 ? "" : " of the last " + dynamics.lags() + " steps")
                    + (terms.isEmpty() ? "" : " plus multiples of " + Text.list(terms))
                    + ", and the same in the log as in the future.";
        }
        if (bound.stated.partial()) {
            return "The system is the same in the log as in the future, and its partial derivatives keep the given bounds.";
        }
        double[] constants = new double[dynamics.nominal().stateNames().size()];
        for (int o = 0; o < constants.length; o++) {
            constants[o] = bound.euclidean(o);
        }
        return "The system is the same in the log as in the future, with Lipschitz constants " + Text.numbers(constants)
                + (bound.stated.constants() == null
                        ? ": the steepest slopes between samples, which can be too small."
                        : ".");
    }

    private static String extent(Zonotope set) {
        Interval hull = set.intervalHull();
        String radius = "+/- " + Text.numbers(hull.radius());
        return Vectors.normInf(set.center()) == 0 ? radius : Text.numbers(set.center()) + " " + radius;
    }
}
