package org.zonoreach.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.message.Text;
import org.zonoreach.kernel.Dense;

/**
 * Says what makes the last set wide, and what would help.
 *
 * @param mostLags those that the question's history serves
 * @param unattained whether an attained hull was asked for, and is missing
 */
public record Advice(
        Settings settings, Dynamics dynamics, Tube tube, LogStudy study, int mostLags, boolean unattained) {

    /** A cause is named when it accounts for more than this share of some state's width. */
    private static final double MOST = 0.5;

    private static final double POORLY_CONDITIONED = 100;

    /** Errors that were measured on the log are looked into once they span this share of a state's logged range. */
    private static final double NOTICEABLE = 0.05;

    /** From this share on, a statistical claim is worth offering in place of an estimated bound. */
    private static final double WIDE = 0.25;

    /** A set is uninformative at this many times a state's logged range. */
    private static final double FAR_WIDER = 2;

    /** With so many samples for each regressor, more of the same would not help. */
    private static final int AMPLE = 20;

    /** Returns the causes that the log shows first, and then what the width consists of. */
    public List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (tube.sets().size() > 1) {
            dynamics.findings().ifPresent(log -> addCauses(log, tube.last(), sentences));
        }
        if (unattained) {
            sentences.add("There is no attained hull: no model was found that certainly explains the data.");
        }
        return List.copyOf(sentences);
    }

    /** Says so if the last set is far wider than the log, unless the start and the inputs make it so. */
    public Optional<String> uninformative() {
        Transitions log = settings.data;
        if (log == null || tube.sets().size() == 1) {
            return Optional.empty();
        }
        double[] width = overRange(log, tube.last().hull().radius());
        double[] doubt = overRange(log, doubt());
        // The remainder of a nonlinear step is conservative too, and is not counted in the doubt.
        boolean suspect = tube.diverged() || dynamics.nominal().regressors().polynomial;
        return IntStream.range(0, width.length)
                .filter(i -> width[i] > FAR_WIDER && (doubt[i] > 1 || suspect))
                .boxed()
                .max(Comparator.comparingDouble(i -> width[i]))
                .map(i -> "The sets are uninformative: at step " + (tube.sets().size() - 1) + ", that of "
                        + log.stateNames().get(i) + " is " + Text.number(width[i])
                        + " times as wide as its whole range in the log.");
    }

    /** Returns the part of the last radius that the question does not account for. */
    private double[] doubt() {
        return Vectors.plus(tube.last().modelRadius(), tube.last().noiseRadius());
    }

    /** Divides by the radius of each state's logged range; a state that never moved gets 0. */
    private double[] overRange(Transitions log, double[] radius) {
        List<Range> ranges = study.ranges(log);
        return IntStream.range(0, radius.length)
                .mapToDouble(i ->
                        ranges.get(i).radius() > 0 ? radius[i] / ranges.get(i).radius() : 0)
                .toArray();
    }

    /** A stated bound that the log meets is the user's own word on the errors, so it is doubted only if the sets are useless. */
    private Diagnosis diagnosis(Transitions log) {
        boolean measured = settings.estimatesNoise() || settings.method == Method.CALIBRATED;
        boolean wide = measured
                ? Vectors.normInf(overRange(log, doubt())) > NOTICEABLE
                : uninformative().isPresent();
        return wide && dynamics.lipschitz().isEmpty() ? study.diagnosis(log, dynamics) : Diagnosis.NOTHING;
    }

    private void addCauses(LogFindings log, StateSet last, List<String> sentences) {
        Transitions logged = settings.log("data");
        Remedies remedies = new Remedies(settings, logged, diagnosis(logged), mostLags);
        sentences.addAll(remedies.sentences());
        boolean explained = !sentences.isEmpty();
        if (settings.method == Method.CALIBRATED) {
            sentences.addAll(remedies.dependentInputs());
            return;
        }
        double[] radius = last.hull().radius();
        String model = dominated(last.modelRadius(), radius);
        String noise = dominated(last.noiseRadius(), radius);
        if (!model.isEmpty()) {
            // Earlier rows resemble the newest whatever the inputs did, so under lags the condition number says little.
            List<String> excitation = dynamics.lags() > 1 ? remedies.dependentInputs() : excitation(log);
            sentences.addAll(excitation);
            boolean lacksData = !excitation.isEmpty()
                    || log.data().count()
                            < AMPLE * dynamics.nominal().regressors().count();
            if (lacksData || !explained || settings.method != Method.TIGHT) {
                sentences.add("Not knowing the model makes most of the width of " + model + ". " + remedy(lacksData));
            }
        }
        if (!noise.isEmpty() && !(explained && settings.estimatesNoise())) {
            sentences.add("The noise makes most of the width of " + noise + ". "
                    + (settings.estimatesNoise()
                            ? "Its estimate is the worst error in the log."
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
        if (settings.estimatesNoise() && Vectors.normInf(overRange(logged, doubt())) > WIDE) {
            sentences.add("These sets let the log's worst error strike at every step. If a statistical claim will do,"
                    + " method: calibrated measures how errors really add up.");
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

    private String remedy(boolean lacksData) {
        if (dynamics.lipschitz().isPresent()) {
            return "Samples closer to the sets, or a constant for each state and argument, would narrow it.";
        }
        if (settings.method != Method.TIGHT) {
            return "Method tight keeps only the models that explain the data.";
        }
        return lacksData
                ? "More varied data, or side information under the key side, would narrow it."
                : "The log is long enough: it is the noise bound that lets so many models fit.";
    }

    private List<String> excitation(LogFindings log) {
        Regression regression = log.regression().orElse(null);
        if (regression == null
                || dynamics.lipschitz().isPresent()
                || regression.whitening.condition() <= POORLY_CONDITIONED) {
            return List.of();
        }
        List<String> weakest = regression.whitening.weakest(dynamics.nominal().regressorNames());
        return List.of("Poor excitation: the log barely varies " + (weakest.size() > 1 ? "the difference between " : "")
                + Text.list(weakest) + " (condition number " + Text.number(regression.whitening.condition())
                + "). Log a run that varies that on its own, or bound its effect under side.");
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
