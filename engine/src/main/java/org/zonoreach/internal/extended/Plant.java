package org.zonoreach.internal.extended;

import java.util.List;
import java.util.function.Function;
import org.zonoreach.internal.fit.Frame;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.ProjectedFlow;
import org.zonoreach.internal.flow.SplittingFlow;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.internal.linear.LinearModel;
import org.zonoreach.internal.linear.ModelError;
import org.zonoreach.internal.lipschitz.LipschitzFlow;
import org.zonoreach.internal.polynomial.NonlinearModel;
import org.zonoreach.internal.polynomial.NonlinearStep;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/** What was learned of x₊, in a form that can be given any {@link Wiring}. */
public final class Plant {

    /** The steps of pieces that one run of a small linear loop may take. Each costs about the square of the state. */
    private static final int PIECE_STEPS = 6_000;

    private static final int SMALL = 4;

    final int states;
    final int inputs;

    /** The point about which the model is written. */
    final double[] origin;

    /** Gives flows of s about the wiring's origin. */
    final Function<Wiring, Flow.Factory> wired;

    private final int pieceSteps;

    private Plant(int states, int inputs, double[] origin, int pieceSteps, Function<Wiring, Flow.Factory> wired) {
        this.states = states;
        this.inputs = inputs;
        this.origin = origin;
        this.pieceSteps = pieceSteps;
        this.wired = wired;
    }

    /** Takes linear or affine models, whose steps stay linear under any wiring. */
    public static Plant linear(ModelError error, Frame frame, int inputs, Zonotope process) {
        double size = Math.max(1, (double) frame.origin.length / SMALL);
        return new Plant(process.dimension(), inputs, frame.origin, (int) (PIECE_STEPS / (size * size)), wiring -> {
            LinearModel model = new LinearModel(
                    WiredError.of(error, frame.regressors.offset, wiring),
                    1,
                    1 + wiring.size(),
                    Zonotope.ofPacked(Matrices.pad(0, process.packed(), wiring.size() - wiring.states())));
            return (context, limit) -> new LinearFlow(model, context, limit);
        });
    }

    /** Takes one linear or affine model. */
    public static Plant exact(Dense model, Regressors regressors, int inputs, Zonotope process) {
        return linear(ModelError.none(model), Frame.asGiven(regressors, model.rows()), inputs, process);
    }

    /** Sets are cut where the model's remainders are large, unless they are cut for a saturation. */
    public static Plant nonlinear(NonlinearModel model, Frame frame, int inputs) {
        int states = frame.stateOrigin().length;
        return new Plant(states, inputs, frame.origin, model.pieceSteps(), wiring -> (context, limit) -> {
            PointStep step = PointStep.of(new NonlinearStep(model, context, limit));
            WiredFlow flow = new WiredFlow(step, wiring, context.kernel(), limit);
            return wiring.saturates() || !model.expands ? flow : new SplittingFlow<>(flow, model.pieceSteps());
        });
    }

    /** A step of such a model is a search, so no set is cut. */
    public static Plant lipschitz(LipschitzFlow.Factory flows, int states, int inputs) {
        return new Plant(states, inputs, new double[states + inputs], 0, wiring -> (context, limit) -> {
            LipschitzFlow flow = flows.open(context, limit);
            PointStep step = points -> points.stream().map(flow::successor).toList();
            return new WiredFlow(step, wiring, context.kernel(), limit);
        });
    }

    public int lags() {
        return origin.length / (states + inputs);
    }

    /** Returns flows of the logged states, under the history and the controller of each of these horizons. */
    public Flow.Factory flowsFor(List<Horizon> horizons) {
        boolean saturates = horizons.stream().map(Horizon::controller).anyMatch(law -> law != null && law.saturates());
        return (context, limit) -> {
            LoopFlow loop = new LoopFlow(this, context, limit);
            Flow<?> whole = saturates ? new SplittingFlow<>(loop, pieceSteps) : loop;
            return new ProjectedFlow<>(whole, states);
        };
    }
}
