package org.zonoreach.internal.linear;

import java.util.List;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.kernel.Dense;

/** A model that is taken as exact: an error with no directions. */
record NoError(Dense nominal) implements ModelError, ModelError.Bounder {

    @Override
    public Dense directions() {
        return Dense.zeros(0, nominal.rows());
    }

    @Override
    public Dense whitener() {
        return Dense.zeros(0, nominal.columns());
    }

    @Override
    public Dense largest() {
        return Dense.zeros(0, 0);
    }

    @Override
    public Bounder open(ComputeContext context) {
        return this;
    }

    @Override
    public List<LinearState> advance(List<GeneratorImages.Due> due, List<PendingStep> steps) {
        return steps.stream().map(step -> step.finish(step.error())).toList();
    }
}
