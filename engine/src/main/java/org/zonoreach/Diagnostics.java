package org.zonoreach;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.zonoreach.sets.Zonotope;

/** Facts about the data and the computation behind a model or a result. */
public final class Diagnostics {

    private final Knowledge knowledge;
    private final String backend;
    private final long linearPrograms;

    Diagnostics(Knowledge knowledge, String backend, long linearPrograms) {
        this.knowledge = knowledge;
        this.backend = backend;
        this.linearPrograms = linearPrograms;
    }

    /** Returns the number of transitions learned from; 0 for a known model. */
    public int samples() {
        return knowledge.settings.data == null ? 0 : knowledge.settings.data.transitions();
    }

    /** Estimates the condition number of the regressors, each scaled to unit length; empty without a regression. */
    public OptionalDouble condition() {
        return knowledge.regression == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(knowledge.regression.whitening.condition());
    }

    /** Returns the bound on the process noise, as given or estimated. */
    public Zonotope processNoise() {
        return knowledge.process;
    }

    /** Returns the bound on each logged transition's residual: process noise, measurement noise and rounding together. */
    public Zonotope dataNoise() {
        return knowledge.dataNoise;
    }

    /** Returns the least share of {@link #dataNoise} with which a model explains the data; empty if that was not found. */
    public OptionalDouble noiseShare() {
        return Double.isNaN(knowledge.noiseShare) ? OptionalDouble.empty() : OptionalDouble.of(knowledge.noiseShare);
    }

    /** Returns the rounding error allowed for each state and input, given or inferred; empty if the values count as exact. */
    public Optional<double[]> precision() {
        return knowledge.precision == null ? Optional.empty() : Optional.of(knowledge.precision.clone());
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
        return List.copyOf(knowledge.notes);
    }
}
