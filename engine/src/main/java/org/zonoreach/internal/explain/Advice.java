package org.zonoreach.internal.explain;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.Method;
import org.zonoreach.internal.extended.ExtendedState;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.learn.Dynamics;
import org.zonoreach.internal.learn.LogFindings;
import org.zonoreach.internal.learn.Settings;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;

/** Says what makes the last set wide, and what would help. */
public record Advice(Settings settings, Dynamics dynamics, Tube tube) {

    /** A cause is named when it accounts for more than this share of some state's width. */
    private static final double MOST = 0.5;

    private static final double POORLY_CONDITIONED = 100;

    /** With {@code unattained}, also says why the attained hull that was asked for is missing. */
    public List<String> sentences(boolean unattained) {
        List<String> sentences = new ArrayList<>();
        if (tube.sets().size() > 1 && settings.method != Method.CALIBRATED) {
            dynamics.findings().ifPresent(log -> addCauses(log, tube.last(), sentences));
        }
        if (unattained) {
            sentences.add("There is no attained hull: no model was found that certainly explains the data.");
        }
        return List.copyOf(sentences);
    }

    private void addCauses(LogFindings log, StateSet last, List<String> sentences) {
        double[] radius = last.hull().radius();
        String model = dominated(last.modelRadius(), radius);
        String noise = dominated(last.noiseRadius(), radius);
        if (!model.isEmpty()) {
            sentences.add("Not knowing the model makes most of the width of " + model + ". " + remedy());
            addExcitation(log, sentences);
        }
        if (!noise.isEmpty()) {
            sentences.add("The noise makes most of the width of " + noise + ". "
                    + (settings.estimatesNoise()
                            ? "Its estimate also covers what the model class cannot express, so a richer model, more states or a log without outliers would narrow it."
                            : "Only a smaller noise bound would narrow it."));
        }
        if ((!model.isEmpty() || !noise.isEmpty()) && log.noiseShare().orElse(1) < MOST) {
            sentences.add(
                    "The log needs only " + Text.number(100 * log.noiseShare().orElseThrow())
                            + "% of the noise bound. A bound nearer to the real noise rules out far more models.");
        }
        if (!model.isEmpty()) {
            addDistance(log, sentences);
        }
    }

    private String dominated(double[] part, double[] radius) {
        List<String> states = new ArrayList<>();
        for (int o = 0; o < radius.length; o++) {
            if (radius[o] > 1e-9 * Math.abs(tube.start().center()[o]) && part[o] > MOST * radius[o]) {
                states.add(dynamics.nominal().stateNames().get(o));
            }
        }
        return Text.list(states);
    }

    private String remedy() {
        if (dynamics.lipschitz().isPresent()) {
            return "Samples closer to the sets, or a constant for each state and argument, would narrow it.";
        }
        return settings.method == Method.TIGHT
                ? "More varied data, or side information, would narrow it."
                : "Method tight keeps only the models that explain the data.";
    }

    private void addExcitation(LogFindings log, List<String> sentences) {
        Regression regression = log.regression().orElse(null);
        if (regression != null
                && dynamics.lipschitz().isEmpty()
                && regression.whitening.condition() > POORLY_CONDITIONED) {
            List<String> weakest =
                    regression.whitening.weakest(dynamics.nominal().regressorNames());
            sentences.add("The log barely excites " + (weakest.size() > 1 ? "the difference between " : "")
                    + Text.list(weakest)
                    + " (condition number " + Text.number(regression.whitening.condition())
                    + "). A run that varies that on its own would help most.");
        }
    }

    /** Names the columns in which the start or the first input lies outside all that was logged. */
    private void addDistance(LogFindings log, List<String> sentences) {
        Transitions data = log.data();

        double[] z = ExtendedState.of(
                        tube.start().center().length,
                        dynamics.nominal().inputNames().size(),
                        tube.horizon())
                .firstPoint(tube.start(), tube.horizon());
        List<String> outside = new ArrayList<>();
        for (int j = 0; j < z.length; j++) {
            double[] range = Vectors.range(data.points().row(j));
            double margin = 0.1 * (range[1] - range[0]);
            if (z[j] < range[0] - margin || z[j] > range[1] + margin) {
                outside.add(data.columnNames().get(j) + " = " + Text.number(z[j]) + " (logged from "
                        + Text.number(range[0]) + " to " + Text.number(range[1]) + ")");
            }
        }
        if (!outside.isEmpty()) {
            sentences.add("The start is far from the data: " + Text.list(outside) + ". Log a run near it.");
        } else if (log.regression().isPresent()
                && isBeyondEverySample(log.regression().get(), z)) {
            sentences.add(
                    "The start is far from the data: each value occurs in the log, but not this combination. Log a run near it.");
        }
    }

    private boolean isBeyondEverySample(Regression regression, double[] z) {
        Dense samples = regression.whitening.samples;
        double farthest = 0;
        for (int t = 0; t < samples.columns(); t++) {
            farthest = Math.max(farthest, Vectors.norm2(Matrices.column(samples, t)));
        }
        return Vectors.norm2(Matrices.times(regression.whitening.transform, regression.frame.at(z))) > 1.5 * farthest;
    }
}
