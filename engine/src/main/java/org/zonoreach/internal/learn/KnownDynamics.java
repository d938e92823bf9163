package org.zonoreach.internal.learn;

import java.util.List;
import java.util.Optional;
import org.zonoreach.Guarantee;
import org.zonoreach.internal.extended.Plant;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.known.KnownFlow;
import org.zonoreach.internal.message.Require;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/** A linear model that the user gave. */
public record KnownDynamics(NominalModel nominal, Flow.Factory flows, Optional<Plant> plant) implements Dynamics {
    static KnownDynamics of(Dense model, Zonotope process) {
        Regressors regressors = Regressors.linear(model.columns(), false);
        return new KnownDynamics(
                new NominalModel(
                        Require.names("model.A", List.of(), "x", model.rows()),
                        Require.names("model.B", List.of(), "u", model.columns() - model.rows()),
                        regressors,
                        model,
                        process),
                KnownFlow.factory(model, regressors, process),
                Optional.of(Plant.exact(model, regressors, model.columns() - model.rows(), process)));
    }

    @Override
    public Guarantee guarantee() {
        return Guarantee.GUARANTEED;
    }

    @Override
    public Optional<LogFindings> findings() {
        return Optional.empty();
    }
}
