package org.zonoreach.internal.explain;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.Method;
import org.zonoreach.internal.explain.Diagnosis.Gain;
import org.zonoreach.internal.explain.SpikeSearch.Spike;
import org.zonoreach.internal.fit.Transitions;
import org.zonoreach.internal.learn.ModelForm;
import org.zonoreach.internal.learn.Settings;
import org.zonoreach.internal.message.Text;

/**
 * Words a diagnosis: each cause with its evidence, and the key that helps. What the analysis already chose from the log
 * is not advised again.
 *
 * @param mostLags those that the question's history serves
 */
record Remedies(Settings settings, Transitions log, Diagnosis diagnosis, int mostLags) {
    /** Sensor noise alone lets earlier rows cut the error to 1/√2 of itself, and no further. */
    private static final double BEYOND_SENSOR_NOISE = 0.65;

    /** More spikes than this are the noise's own tail, and no list of faults. */
    private static final int MOST_EXCLUDED = 12;

    private static final int NAMED = 3;

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (!diagnosis.spikes().isEmpty()) {
            sentences.add(spikes(diagnosis.spikes()));
        }
        diagnosis.memory().filter(this::needsLags).map(this::hiddenState).ifPresent(sentences::add);
        if (!(settings.model instanceof ModelForm.Chosen)) {
            diagnosis.curvature().map(this::nonlinearity).ifPresent(sentences::add);
        }
        diagnosis
                .stride()
                .ifPresent(stride -> sentences.add("Fast sampling: the states move so little in a step that the"
                        + " change is mostly noise. Set data.period to " + stride + " times the present step, and "
                        + "ask for that many times fewer steps."));
        return sentences;
    }

    private boolean isCalibrated() {
        return settings.method == Method.CALIBRATED;
    }

    private String spikes(List<Spike> spikes) {
        Spike worst = spikes.get(0);
        String evidence = "Spikes: at " + worst.row() + ", " + log.stateNames().get(worst.state())
                + " is mispredicted by " + Text.number(worst.error()) + ", where 95% of the rows are within "
                + Text.number(worst.ordinary()) + ". ";
        List<String> rows = spikes.stream().map(Spike::row).toList();
        if (rows.size() > MOST_EXCLUDED) {
            return evidence + rows.size() + " rows stand out so, the next at " + Text.list(rows.subList(1, 1 + NAMED))
                    + (isCalibrated()
                            ? ". Sets for a lower coverage need not hold them all, and data.exclude leaves out faults."
                            : ". That is many for data.exclude; method: calibrated does not assume one at every step.");
        }
        return evidence + "If " + (rows.size() == 1 ? "that is a fault" : "such rows are faults")
                + " of the logging, set data.exclude: "
                + rows.stream().map(Remedies::asYaml).toList() + ".";
    }

    private static String asYaml(String row) {
        return row.matches("[\\w./ -]+") ? row : "'" + row.replace("'", "''") + "'";
    }

    private boolean needsLags(Gain gain) {
        boolean noiseIsKnown = diagnosis.stride().isPresent() || settings.measurement != null;
        return (settings.lags != Settings.AUTO_LAGS || mostLags < gain.size())
                && (gain.share() < BEYOND_SENSOR_NOISE || !noiseIsKnown);
    }

    private String hiddenState(Gain gain) {
        return (gain.share() < BEYOND_SENSOR_NOISE ? "Hidden state" : "Hidden state or noisy sensor")
                + ": earlier rows predict " + effect(gain)
                + (settings.lags == Settings.AUTO_LAGS
                        ? "Give a history of " + Text.count(gain.size() - 1L, "step")
                                + " or more, such as history: log."
                        : "Set model.lags: " + gain.size()
                                + (isCalibrated() || settings.estimatesNoise() ? " or auto" : "")
                                + ", with a history such as history: log.")
                + (isCalibrated()
                        ? ""
                        : " Lags also leave more models that fit, so they gain most under method: calibrated.");
    }

    private String nonlinearity(Gain gain) {
        return "Nonlinearity: monomials up to degree " + gain.size() + " predict " + effect(gain)
                + (isCalibrated()
                        ? "Set model.type: auto"
                        : "Set model: {type: polynomial, degree: " + gain.size() + "}")
                + ", or name the physics under model.terms.";
    }

    private String effect(Gain gain) {
        return log.stateNames().get(gain.state()) + " better, and cut its one-step error to "
                + (gain.share() < 0.01 ? "under 1" : Long.toString(Math.round(100 * gain.share()))) + "%. ";
    }

    /** Names the inputs whose effect the log cannot show; empty if there are none. */
    List<String> dependentInputs() {
        List<String> names =
                diagnosis.dependentInputs().stream().map(log.columnNames()::get).toList();
        return names.isEmpty()
                ? List.of()
                : List.of("Poor excitation: the log hardly varies " + Text.list(names)
                        + " apart from the other signals. Log a run that does, or shorten data.inputs.");
    }
}
