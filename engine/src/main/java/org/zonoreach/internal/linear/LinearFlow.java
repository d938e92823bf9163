package org.zonoreach.internal.linear;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.BoxedZonotope;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/**
 * Steps R₊ = ⟨Θ₀ c + Σ m_i g_i, [Θ₀ G, s_i g_i]⟩ + Z_w, where ⟨c, G⟩ = R × U, m_i ± h_i is the range of the model error
 * at c, and s_i is h_i plus the largest error at each generator.
 */
public final class LinearFlow implements Flow<LinearState> {

    /**
     * The most steps that a set lists, which bounds the cost of a step. If the system has forgotten the oldest by then,
     * it is boxed and the window slides on. Otherwise the set is reduced and becomes a new start.
     */
    public static final int WINDOW = 128;

    /** A step counts as forgotten once all before it make less than this share of each radius. */
    private static final double FORGOTTEN = 1e-3;

    private final LinearModel model;
    private final ModelError.Bounder bounder;
    private final ComputeContext context;
    private final int generatorLimit;
    private final Map<DoubleBuffer, LinearSystem> systems = new HashMap<>();

    public LinearFlow(LinearModel model, ComputeContext context, int generatorLimit) {
        this.model = model;
        this.context = context;
        this.generatorLimit = generatorLimit;
        bounder = model.error.open(context);
    }

    public static Flow.Factory factory(ModelError error, Regressors regressors, Zonotope process) {
        LinearModel model = new LinearModel(error, regressors.offset, regressors.offset + process.dimension(), process);
        return (context, limit) -> new LinearFlow(model, context, limit);
    }

    /** Returns one step from each set, for a model whose regressors are all inputs. */
    public List<LinearState> images(List<GivenSet> regressors) {
        systems.clear();
        GivenSet origin = GivenSet.ofPacked(Dense.zeros(1, model.states));
        return regressors.isEmpty()
                ? List.of()
                : advance(
                        regressors.stream()
                                .map(set -> start(origin, List.of(set)))
                                .toList(),
                        regressors);
    }

    @Override
    public LinearState start(GivenSet initial, Horizon horizon) {
        return start(initial, horizon.inputs());
    }

    /** Boxes of different sizes are taken as one shape with scales, so that they share their images. */
    private LinearState start(GivenSet initial, List<GivenSet> inputs) {
        double[] least = Vectors.filled(model.states, Double.POSITIVE_INFINITY);
        double[] envelope = new double[model.inputMap.rows()];
        boolean boxes = true;
        int shapes = 0;
        int generators = envelope.length;
        for (int k = 0; k < inputs.size(); k++) {
            GivenSet input = inputs.get(k);
            if (k == 0 || !input.hasShapeOf(inputs.get(k - 1))) {
                shapes++;
                boxes &= input.isBox();
                generators = Math.max(generators, input.generators().rows());
                double[] radius = Matrices.absSum(input.generators());
                double[] added = Matrices.absSum(Matrices.multiply(input.generators(), model.inputMap));
                Arrays.setAll(envelope, j -> Math.max(envelope[j], radius[j]));
                Arrays.setAll(least, o -> Math.min(least[o], added[o]));
            }
        }
        double[] scale = Vectors.plus(least, Matrices.absSum(model.noise.generators()));
        LinearSystem system =
                systems.computeIfAbsent(DoubleBuffer.wrap(scale), key -> new LinearSystem(model, scale, context));
        return LinearState.starting(
                new LinearRun(system, boxes && shapes > 1 ? envelope : null, generators, inputs.size()), initial);
    }

    @Override
    public List<LinearState> advance(List<LinearState> sets, List<GivenSet> inputs) {
        List<GeneratorImages.Due> due = new ArrayList<>();
        List<PendingStep> steps = new ArrayList<>();
        for (int i = 0; i < sets.size(); i++) {
            LinearState set = sets.get(i);
            steps.add(new PendingStep(
                    set.end() - set.first() < WINDOW || hasForgotten(set) ? set : restarted(set), inputs.get(i), due));
        }
        return bounder.advance(due, steps);
    }

    private static boolean hasForgotten(LinearState set) {
        double[] left = set.forgotten();
        for (int o = 0; o < left.length; o++) {
            if (!(left[o] <= FORGOTTEN * (set.upper()[o] - set.lower()[o]) / 2)) {
                return false;
            }
        }
        return true;
    }

    private LinearState restarted(LinearState set) {
        Dense whole = set.enclosure();
        Dense reduced = context.kernel()
                .reduce(List.of(Rounding.padded(whole, Rounding.ofReduction(whole))), generatorLimit)
                .get(0);

        return LinearState.starting(set.run(), GivenSet.ofPacked(new BoxedZonotope(reduced, set).smallerOfBoth()));
    }

    @Override
    public double bytesPerStep(int states, Horizon horizon) {
        return 600 + 8.0 * (7 * model.states + 6 * model.directions.rows() + model.map.rows());
    }

    @Override
    public void close() {
        bounder.close();
    }
}
