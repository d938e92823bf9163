package org.zonoreach.internal.tight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Range;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.GeneratorImages;
import org.zonoreach.internal.linear.LinearRun;
import org.zonoreach.internal.linear.LinearState;
import org.zonoreach.internal.linear.LinearSystem;
import org.zonoreach.internal.linear.ModelError;
import org.zonoreach.internal.linear.PendingStep;
import org.zonoreach.internal.linear.StepError;
import org.zonoreach.internal.models.ModelPrograms;
import org.zonoreach.internal.models.Program;
import org.zonoreach.internal.models.RangeRequest;
import org.zonoreach.kernel.Dense;

/**
 * The steps of one call. The range of the error at the center, the bounds on that error over the whole set, and the bounds
 * on the next hull do not depend on each other, so all their programs make one batch.
 */
final class TightStep implements ModelError.Bounder {

    /** The share of what one step adds that the ranges of one source at one age may give away. */
    private static final double RANGE_TOLERANCE = 5e-4;

    /**
     * An error is bounded over one model once the generators make it this share of what one step adds. Most of the gain
     * comes from branching, so a system too large for that waits for the second share.
     */
    private static final double LARGE_ERROR = 0.02;

    private static final double HUGE_ERROR = 0.15;

    private final TightError method;
    private final ModelPrograms programs;

    /** What the last step used. Whatever a step does not use again is dropped. */
    private Map<LinearSystem, Passes> passes = new HashMap<>();

    private Map<LinearRun, Draft> drafts = new HashMap<>();

    /** The backward passes of the states and of the last error, each made when first needed. */
    private static final class Passes {
        @Nullable
        BackwardPass hull;

        @Nullable
        BackwardPass errors;
    }

    private record Draft(
            RangeRequest center,
            StepError ofGenerators,
            SameModelBounds.@Nullable Sides errors,
            SameModelBounds.@Nullable Sides hull) {}

    TightStep(TightError method, ModelPrograms programs) {
        this.method = method;
        this.programs = programs;
    }

    /** Returns the share of what one step adds by which a unit of each coefficient widens the set, on average. */
    private static double[] weights(LinearSystem system) {
        double[] scale = system.scale;
        int logged = system.model.error.loggedStates();
        double[] perState = Matrices.absSum(system.model.directions);
        for (int o = 0; o < scale.length; o++) {
            perState[o] = perState[o] == 0 ? 0 : 1 / (Math.max(scale[o], perState[o]) * logged);
        }
        return Matrices.times(Matrices.abs(system.model.directions), perState);
    }

    @Override
    public List<LinearState> advance(List<GeneratorImages.Due> due, List<PendingStep> steps) {
        boundGenerators(due);
        SameModelBounds bounds = new SameModelBounds(programs, method.programWork);
        Map<LinearSystem, Passes> used = new HashMap<>();
        Map<LinearRun, Draft> next = new HashMap<>();
        for (PendingStep step : steps) {
            LinearRun run = step.from.run();
            Passes own = used.computeIfAbsent(run.system, system -> passes.getOrDefault(system, new Passes()));
            next.put(run, draft(step, own, drafts.get(run), bounds));
        }
        passes = used;
        drafts = next;
        bounds.solve();
        return steps.stream()
                .map(step -> finish(step, Objects.requireNonNull(next.get(step.from.run()))))
                .toList();
    }

    private void boundGenerators(List<GeneratorImages.Due> due) {
        List<RangeRequest> requests = new ArrayList<>();
        List<Program> batch = new ArrayList<>();
        for (GeneratorImages.Due image : due) {
            requests.add(new RangeRequest(programs, image.whitened(), weights(image.system()), RANGE_TOLERANCE));
            batch.addAll(requests.get(requests.size() - 1).programs());
        }
        programs.solve(batch);
        for (int i = 0; i < due.size(); i++) {
            due.get(i).accept(requests.get(i).ranges());
        }
    }

    private Draft draft(PendingStep step, Passes own, @Nullable Draft earlier, SameModelBounds bounds) {
        LinearSystem system = step.from.run().system;
        double[] weights = weights(system);
        int r = weights.length;
        int n = system.model.states;
        RangeRequest center =
                new RangeRequest(programs, Matrices.rowVector(step.step.whitened()), weights, RANGE_TOLERANCE);
        bounds.add(center.programs());
        StepError ofGenerators = step.error();
        if (!method.sharpens) {
            return new Draft(center, ofGenerators, null, null);
        }

        StepError rough = ofGenerators.plus(center.ranges());
        double[] errorRadii = new double[r];
        double large = bounds.affordableBranches(n) > 1 ? LARGE_ERROR : HUGE_ERROR;
        for (int i = 0; i < r; i++) {
            double added = 1 / (weights[i] * r);
            errorRadii[i] = ofGenerators.radius()[i] > large * added
                    ? Math.max(added, ofGenerators.radius()[i])
                    : Double.POSITIVE_INFINITY;
        }
        SameModelBounds.Sides errors = null;
        if (isAnyFinite(errorRadii)) {
            if (own.errors == null) {
                own.errors = new BackwardPass(method.ranges, system, Dense.zeros(n, r), Matrices.identity(r));
            }
            errors = bounds.add(
                    own.errors, step.start(), step.steps(), errorRadii, earlier == null ? null : earlier.errors);
        }

        double[] ofErrors = step.errorRadius(rough);
        int logged = method.loggedStates();
        double[] radii = Arrays.copyOf(Vectors.plus(step.errorRadius(ofGenerators), step.otherRadius()), logged);
        Arrays.setAll(radii, o -> ofErrors[o] > TightError.NEGLIGIBLE * radii[o] ? radii[o] : Double.POSITIVE_INFINITY);
        SameModelBounds.Sides hull = null;
        if (isAnyFinite(radii)) {
            if (own.hull == null) {
                // Told of a long job at its start, a kernel does not first compile its plain loops.
                system.context.lanes(4.0 * n * method.programWork * step.from.run().horizon);
                own.hull = new BackwardPass(
                        method.ranges,
                        system,
                        Matrices.columns(Matrices.identity(n), 0, logged),
                        Dense.zeros(r, logged));
            }
            hull = bounds.add(own.hull, step.start(), step.steps(), radii, earlier == null ? null : earlier.hull);
        }
        return new Draft(center, ofGenerators, errors, hull);
    }

    private static boolean isAnyFinite(double[] radii) {
        return Arrays.stream(radii).anyMatch(Double::isFinite);
    }

    private static LinearState finish(PendingStep step, Draft draft) {
        StepError error = draft.ofGenerators.plus(draft.center.ranges());
        if (draft.errors != null) {
            Range[] ranges = new Range[error.radius().length];
            for (int i = 0; i < ranges.length; i++) {
                ranges[i] = draft.errors.narrow(
                        i, 0, new Range(-error.radius()[i], error.radius()[i]).about(error.middle()[i]));
            }
            error = error.narrowed(ranges);
        }
        LinearState set = step.finish(error);
        for (int o = 0; draft.hull != null && o < draft.hull.bounds().length / 2; o++) {
            set.narrow(o, draft.hull.narrow(o, step.center[o], new Range(set.lower()[o], set.upper()[o])));
        }
        return set;
    }

    @Override
    public void close() {
        programs.close();
    }
}
