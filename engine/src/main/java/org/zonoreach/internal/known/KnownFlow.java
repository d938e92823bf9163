package org.zonoreach.internal.known;

import java.util.List;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.internal.linear.LinearModel;
import org.zonoreach.internal.linear.ModelError;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/**
 * Steps x₊ = Θ z + w for one Θ. The support of x_K along ℓ is a sum over the ages a of the supports of the start, the
 * inputs and the noise along ℓ Aᵃ, so nothing is ever reduced. A step is one product, A · Aᵃ, for all the starts.
 */
public final class KnownFlow implements Flow<KnownState> {
    private final LinearModel model;
    private final Powers powers;

    /** Builds the zonotopes, which are reduced, and only when they are asked for. */
    private final LinearFlow zonotopes;

    private KnownFlow(LinearModel model, ComputeContext context, int generatorLimit) {
        this.model = model;
        powers = new Powers(model, context);
        zonotopes = new LinearFlow(model, context, generatorLimit);
    }

    public static Flow.Factory factory(Dense matrix, Regressors regressors, Zonotope process) {
        LinearModel model = new LinearModel(
                ModelError.none(matrix), regressors.offset, regressors.offset + process.dimension(), process);
        return (context, limit) -> new KnownFlow(model, context, limit);
    }

    @Override
    public KnownState start(GivenSet initial, Horizon horizon) {
        return new KnownRun(powers, zonotopes, initial, horizon).first();
    }

    @Override
    public List<KnownState> advance(List<KnownState> sets, List<GivenSet> inputs) {
        powers.advance();
        return sets.stream().map(set -> set.run().advance()).toList();
    }

    @Override
    public double bytesPerStep(int states, Horizon horizon) {
        return 300 + 8.0 * model.states * (6 + model.inputMap.rows());
    }

    @Override
    public void close() {
        powers.close();
    }
}
