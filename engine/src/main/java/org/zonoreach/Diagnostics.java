package org.zonoreach;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.zonoreach.internal.fit.Regression;
import org.zonoreach.internal.learn.CalibratedDynamics;
import org.zonoreach.internal.learn.Dynamics;
import org.zonoreach.internal.learn.LogFindings;
import org.zonoreach.internal.learn.NominalModel;
import org.zonoreach.sets.Zonotope;

/** Facts about the data and the computation behind a model or a result. */
public final class Diagnostics {

    private final NominalModel nominal;
    private final Optional<LogFindings> findings;
    private final Optional<Calibration> calibration;
    private final Optional<String> departure;
    private final String backend;
    private final long linearPrograms;

    Diagnostics(Dynamics dynamics, Optional<String> departure, String backend, long linearPrograms) {
        nominal = dynamics.nominal();
        findings = dynamics.findings();
        calibration = dynamics instanceof CalibratedDynamics calibrated
                ? Optional.of(new Calibration(calibrated.model()))
                : Optional.empty();
        this.departure = departure;
        this.backend = backend;
        this.linearPrograms = linearPrograms;
    }

    /** Returns the number of transitions learned from; 0 for a known model. */
    public int samples() {
        return findings.map(log -> log.data().count()).orElse(0);
    }

    /** Estimates the condition number of the regressors, each scaled to unit length; empty without a regression. */
    public OptionalDouble condition() {
        Optional<Regression> regression = findings.flatMap(LogFindings::regression);
        return regression.isPresent()
                ? OptionalDouble.of(regression.get().whitening.condition())
                : OptionalDouble.empty();
    }

    /**
     * Returns the bound on the process noise, as given or estimated. {@link Method#CALIBRATED} has none: this and {@link
     * #dataNoise} are then its box of one-step errors.
     */
    public Zonotope processNoise() {
        return nominal.processNoise();
    }

    /** Returns the bound on each logged transition's residual: process noise, measurement noise and rounding together. */
    public Zonotope dataNoise() {
        return findings.map(LogFindings::noise).orElse(nominal.processNoise());
    }

    /** Returns the least share of {@link #dataNoise} with which a model explains the data; empty if that was not found. */
    public OptionalDouble noiseShare() {
        return findings.map(LogFindings::noiseShare).orElse(OptionalDouble.empty());
    }

    /** Returns the rounding error allowed for each state and input, given or inferred; empty if the values count as exact. */
    public Optional<double[]> precision() {
        return findings.filter(LogFindings::isRounded)
                .map(log -> log.precision().clone());
    }

    /** Returns what {@link Method#CALIBRATED} chose and what the log supports; empty under another method. */
    public Optional<Calibration> calibration() {
        return calibration;
    }

    /**
     * Returns whether the start, history or inputs of a {@link Method#CALIBRATED} result leave what the log covers, singly
     * or together. One of the {@link #notes} then names the signal.
     */
    public boolean outsideLog() {
        return departure.isPresent();
    }

    /** Returns the back ends that ran, joined by {@code +}. */
    public String backend() {
        return backend;
    }

    /** Returns how many linear programs over the models were solved, those of learning included. */
    public long linearPrograms() {
        return linearPrograms;
    }

    /** Returns sentences on what learning found or did that the user should hear of. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(findings.map(LogFindings::notes).orElse(List.of()));
        departure.ifPresent(where -> notes.add("The question leaves the log: " + where
                + ". No errors were measured there, so the sets may miss more."));
        return List.copyOf(notes);
    }
}
