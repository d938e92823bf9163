package org.zonoreach;

import org.zonoreach.internal.verdict.Scenario;
import org.zonoreach.internal.verdict.Violation;
import org.zonoreach.kernel.Dense;

/** A trajectory that breaks a safety requirement, under a model that explains the data. It has been replayed. */
public final class Witness {

    private final String requirement;
    private final Scenario scenario;
    private final Dense states;
    private final Dense earlierStates;
    private final Dense earlierInputs;
    private final Violation.Loop loop;

    Witness(Violation violation) {
        requirement = violation.requirement();
        scenario = violation.scenario();
        states = violation.states();
        earlierStates = violation.earlierStates();
        earlierInputs = violation.earlierInputs();
        loop = violation.loop();
    }

    /** Returns the step at which the requirement is broken. */
    public int step() {
        return states.rows() - 1;
    }

    /** Returns {@code stayIn}, or {@code avoid[i]} with the regions counted from 0. */
    public String requirement() {
        return requirement;
    }

    /**
     * Returns the model, with a column for each of {@link LearnedModel#regressors}. It has no rows if the start itself
     * breaks the requirement and the analysis has no single model to offer, nor under {@link Method#CALIBRATED}, whose
     * witness is a prediction with no noise.
     */
    public double[][] model() {
        return scenario.model().toArrays();
    }

    /** Returns the start. */
    public double[] start() {
        return states.row(0);
    }

    /** Returns the states of the steps before step 0 that the model's lags use, oldest first. */
    public double[][] earlierStates() {
        return earlierStates.toArrays();
    }

    /** Returns the inputs of those steps. */
    public double[][] earlierInputs() {
        return earlierInputs.toArrays();
    }

    /** Returns the inputs of steps 0 to {@code step() - 1}; under a controller, those that it applies. */
    public double[][] inputs() {
        return scenario.inputs().toArrays();
    }

    /** Returns the controller's own input r at those steps; no rows without a controller. */
    public double[][] references() {
        return loop.references().toArrays();
    }

    /** Returns the errors in the controller's readings at those steps; the rows are empty if it reads exactly. */
    public double[][] sensorErrors() {
        return loop.sensorErrors().toArrays();
    }

    /** Returns the controller's state at steps 0 to {@code step()}; the rows are empty if it has none. */
    public double[][] controllerStates() {
        return loop.states().toArrays();
    }

    /** Returns the process noise of steps 0 to {@code step() - 1}. */
    public double[][] noise() {
        return scenario.noise().toArrays();
    }

    /** Returns the states of steps 0 to {@code step()}. */
    public double[][] states() {
        return states.toArrays();
    }
}
