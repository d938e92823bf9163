package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.BoxedZonotope;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.Zonotope;

/**
 * Steps R₊ = ⟨Θ₀ c + Σ m_i g_i, [Θ₀ G, s_i g_i]⟩ + Z_w, where ⟨c, G⟩ = R × U, m_i ± h_i is the range of the model error
 * at c, and s_i is h_i plus the largest error at each generator.
 */
public final class LinearFlow implements Flow<LinearState> {

    /** After this many steps the set is reduced and becomes a new start, which bounds the cost of a step. */
    public static final int EPOCH = 128;

    private final LinearSystem system;
    private final ModelError.Bounder bounder;
    private final ComputeContext context;
    private final int generatorLimit;

    /** The error of each error direction at each age, which a step scales one by one. */
    private final List<Dense> errorSpreads = new ArrayList<>();

    private final IdentityHashMap<GeneratorImages, ModelError.Sharpener.Tracker> trackers = new IdentityHashMap<>();
    private @Nullable GivenSet lastInput;
    private @Nullable GeneratorImages lastFamily;

    public LinearFlow(LinearSystem system, ModelError.Bounder bounder, ComputeContext context, int generatorLimit) {
        this.system = system;
        this.bounder = bounder;
        this.context = context;
        this.generatorLimit = generatorLimit;
    }

    public static Flow.Factory factory(ModelError error, Regressors regressors, Zonotope process) {
        GivenSet noise = GivenSet.ofPacked(process.mergeParallel().packed());
        int inputAt = regressors.offset + process.dimension();
        return (context, limit) -> new LinearFlow(
                new LinearSystem(error, regressors.offset, inputAt, noise, context),
                error.open(context),
                context,
                limit);
    }

    @Override
    public LinearState start(GivenSet initial, Horizon horizon) {
        return start(initial);
    }

    public LinearState start(GivenSet initial) {
        GeneratorImages start = new GeneratorImages(system, initial.generators(), null, initial.constrained());
        return LinearState.of(system, start, new ArrayList<>(), initial.center());
    }

    @Override
    public List<LinearState> advance(List<LinearState> sets, List<GivenSet> inputs) {
        if (inputs.stream().allMatch(inputs.get(0)::equals)) {
            return advance(sets, inputs.get(0));
        }
        return IntStream.range(0, sets.size())
                .mapToObj(i -> advance(List.of(sets.get(i)), inputs.get(i)).get(0))
                .toList();
    }

    public List<LinearState> advance(List<LinearState> current, GivenSet input) {
        List<LinearState> sets = current.get(0).age() < EPOCH ? current : restart(current);
        GeneratorImages entering = familyOf(input);
        List<GeneratorImages> due = familiesDue(sets.get(0));
        List<Dense> shared = new ArrayList<>();
        for (GeneratorImages family : due) {
            shared.add(system.asRegressors(family.image(family.totalSpreads.size())));
        }
        Dense inputs = Objects.requireNonNull(entering.entering);
        shared.add(entering.enteringRanges == null ? inputs : Dense.zeros(0, inputs.columns()));
        List<Dense> groups = new ArrayList<>(List.of(Matrices.stack(shared)));
        for (LinearState set : sets) {
            groups.add(Matrices.stack(
                    Matrices.rowVector(system.regressors(set.center(), input.center())),
                    system.asRegressors(set.start().image(set.age()))));
        }
        entering.growTo(0);
        system.noise.growTo(0);
        system.errors.growTo(0);
        double[] scale = Vectors.plus(entering.above(0), system.noise.above(0));
        List<ErrorRanges> ranges = bounder.ranges(groups, scale);
        remember(due, entering, ranges.get(0));
        List<LinearState> next = new ArrayList<>();
        for (int i = 0; i < sets.size(); i++) {
            next.add(step(sets.get(i), entering, groups.get(i + 1).row(0), ranges.get(i + 1), scale));
        }
        return next;
    }

    private List<LinearState> restart(List<LinearState> sets) {
        trackers.clear();
        List<Dense> packed = new ArrayList<>();
        for (LinearState set : sets) {
            packed.add(set.enclosure());
        }
        List<LinearState> fresh = new ArrayList<>();
        List<Dense> reduced = context.kernel().reduce(packed, generatorLimit);
        for (int i = 0; i < sets.size(); i++) {
            fresh.add(start(GivenSet.ofPacked(new BoxedZonotope(reduced.get(i), sets.get(i)).smallerOfBoth())));
        }
        return fresh;
    }

    /** Inputs that differ only in their centers share a family. */
    private GeneratorImages familyOf(GivenSet input) {
        if (lastInput == null
                || lastFamily == null
                || !Objects.equals(input.constrained(), lastInput.constrained())
                || !Arrays.equals(
                        input.generators().data(), lastInput.generators().data())) {
            lastFamily = system.ofInput(input);
        }
        lastInput = input;
        return lastFamily;
    }

    /** Returns the shared families that reach an age in this set that has not been bounded yet. */
    private List<GeneratorImages> familiesDue(LinearState set) {
        List<GeneratorImages> due = new ArrayList<>();
        for (int j = 0; j < set.age(); j++) {
            int age = set.age() - 1 - j;
            for (GeneratorImages family :
                    List.of(system.errors, system.noise, set.log().get(j).input())) {
                if (family.totalSpreads.size() == age && !due.contains(family)) {
                    due.add(family);
                }
            }
        }
        return due;
    }

    private void remember(List<GeneratorImages> due, GeneratorImages entering, ErrorRanges found) {
        int from = 0;
        for (GeneratorImages family : due) {
            ErrorRanges own = found.rows(from, from + family.size());
            family.addRanges(own);
            if (family.equals(system.errors)) {
                errorSpreads.add(own.spread());
            }
            from += family.size();
        }
        if (entering.enteringRanges == null) {
            entering.enteringRanges = found.rows(from, found.radius().rows());
        }
    }

    private LinearState step(LinearState set, GeneratorImages entering, double[] z, ErrorRanges own, double[] scale) {
        set.start().addRanges(own.rows(1, own.radius().rows()));
        double[] cross = Vectors.plus(
                set.start().totalSpreads.get(set.age()),
                Matrices.absSum(Objects.requireNonNull(entering.enteringRanges).spread()));
        for (int j = 0; j < set.age(); j++) {
            LinearState.Move move = set.log().get(j);
            int age = set.age() - 1 - j;
            Vectors.addScaled(cross, 1, move.input().totalSpreads.get(age));
            Vectors.addScaled(cross, 1, system.noise.totalSpreads.get(age));
            Vectors.addScaled(cross, 1, Matrices.combine(move.fed(), errorSpreads.get(age)));
        }
        double[] fed = Vectors.plus(cross, own.radius().row(0));
        LinearState.Move move = bounder.finish(
                set,
                new LinearState.Move(
                        entering, z, set.reach(), own.middle().row(0), fed, cross, new double[fed.length], fed),
                scale);
        set.log().add(move);
        double[] center = Vectors.plus(Matrices.times(system.nominal, z), system.noiseCenter);
        Vectors.addScaled(center, 1, Matrices.combine(move.middle(), system.errors.image(0)));
        LinearState next = LinearState.of(system, set.start(), set.log(), center);
        ModelError.Sharpener sharpener = system.sharpener;
        if (sharpener != null && next.isFinite()) {
            trackers.computeIfAbsent(
                            set.start(),
                            key -> sharpener.track(Arrays.asList(
                                    Matrices.identity(center.length).toArrays())))
                    .sharpen(next, next.lower(), next.upper());
        }
        return next;
    }

    @Override
    public void close() {
        bounder.close();
    }
}
