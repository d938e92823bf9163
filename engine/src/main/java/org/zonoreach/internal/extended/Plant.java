package org.zonoreach.internal.extended;

import java.util.function.Function;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.ProjectedFlow;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.internal.linear.LinearModel;
import org.zonoreach.internal.linear.ModelError;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/**
 * What was learned of x₊, in a form that can be given any {@link Wiring}.
 *
 * @param origin the point about which the model is written
 * @param wired gives flows of s about the wiring's origin
 */
public record Plant(int states, int inputs, double[] origin, Function<Wiring, Flow.Factory> wired) {

    /** Takes linear or affine models, whose steps stay linear under any wiring. */
    public static Plant linear(ModelError error, Frame frame, int inputs, Zonotope process) {
        return new Plant(process.dimension(), inputs, frame.origin, wiring -> {
            int size = wiring.size();
            LinearModel model = new LinearModel(
                    WiredError.of(error, frame.regressors.offset, wiring),
                    1,
                    1 + size,
                    Zonotope.ofPacked(Matrices.pad(0, process.packed(), size - wiring.states())));
            return (context, limit) -> new LinearFlow(model, context, limit);
        });
    }

    /** Takes one linear or affine model. */
    public static Plant exact(Dense model, Regressors regressors, int inputs, Zonotope process) {
        return linear(ModelError.none(model), Frame.asGiven(regressors, model.rows()), inputs, process);
    }

    public int lags() {
        return origin.length / (states + inputs);
    }

    /** Returns flows of the logged states, under the history and the controller of each start. */
    public Flow.Factory flows() {
        return (context, limit) -> new ProjectedFlow<>(new LoopFlow(this, context, limit), states);
    }
}
