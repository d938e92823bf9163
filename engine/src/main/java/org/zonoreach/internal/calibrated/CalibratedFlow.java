package org.zonoreach.internal.calibrated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.sets.ConstrainedZonotope;
import org.zonoreach.sets.Zonotope;

/**
 * The set of each step is the image of the conditions under the predictor, plus that step's error box. Errors are never
 * fed back: the box of step k already holds all that went wrong on the way. Conditions that are points are predicted
 * together, in a few matrix products. Under a controller a set also holds its state, after the logged ones.
 */
final class CalibratedFlow implements Flow<CalibratedFlow.Predicted> {

    /** A step's set: the packed zonotope {@code image}, plus a box of radius {@code noiseRadius}. */
    record Predicted(
            int run, Dense image, double[] noiseRadius, double[] lower, double[] upper, Optional<String> undefinedTerm)
            implements StateSet {
        @Override
        public Dense enclosure() {
            return Matrices.stack(image, Matrices.diagonal(noiseRadius));
        }

        @Override
        public ConstrainedZonotope set(int generatorLimit) {
            return image.rows() == 1
                    ? Zonotope.box(image.row(0), noiseRadius).toConstrained()
                    : StateSet.super.set(generatorLimit);
        }
    }

    /** One start's way through the steps: a course, or else a column of a batch of predictions. */
    private static final class Run {
        final Conditions conditions;
        final @Nullable Course course;
        Dense predictions = Dense.zeros(0, 0);
        int column;
        int step;

        Run(Conditions conditions, @Nullable Course course) {
            this.conditions = conditions;
            this.course = course;
        }
    }

    private final CalibratedModel model;
    private final Kernel kernel;
    private final int generatorLimit;
    private final List<Run> runs = new ArrayList<>();
    private final List<Run> unpredicted = new ArrayList<>();

    CalibratedFlow(CalibratedModel model, Kernel kernel, int generatorLimit) {
        this.model = model;
        this.kernel = kernel;
        this.generatorLimit = generatorLimit;
    }

    @Override
    public Predicted start(GivenSet initial, Horizon horizon) {
        Conditions conditions = new Conditions(initial, horizon);
        Run run = new Run(conditions, conditions.isPoint() ? null : model.course(conditions));
        runs.add(run);
        if (run.course == null) {
            unpredicted.add(run);
        }
        return new Predicted(
                runs.size() - 1,
                initial.enclosure(),
                new double[initial.center().length],
                initial.lower(),
                initial.upper(),
                Optional.empty());
    }

    /** The inputs are those of each start's horizon. */
    @Override
    public List<Predicted> advance(List<Predicted> sets, List<GivenSet> inputs) {
        for (int first = 0; first < unpredicted.size(); first += HeldOutErrors.BATCH) {
            predict(unpredicted.subList(first, Math.min(unpredicted.size(), first + HeldOutErrors.BATCH)));
        }
        unpredicted.clear();
        return sets.stream().map(set -> next(set.run)).toList();
    }

    /** An image has the generators of the inputs so far, and a polynomial adds one for each state and step. */
    @Override
    public double bytesPerStep(int states, Horizon horizon) {
        int ofInputs =
                horizon.steps() == 0 ? 0 : horizon.inputs().get(0).generators().rows();
        double perStep = ofInputs + (model.isLinear() ? 0 : states);
        return 8.0 * states * (6 + Math.min(generatorLimit, perStep * horizon.steps() / 2));
    }

    private void predict(List<Run> points) {
        Layout layout = model.predictor.layout();
        Dense known = layout.blank(points.size(), model.units);
        for (int column = 0; column < points.size(); column++) {
            Conditions conditions = points.get(column).conditions;
            conditions.write(source -> conditions.set(source).center(), layout, model.units, known, column);
        }
        Dense predictions = model.predictor.predict(known, kernel);
        for (int column = 0; column < points.size(); column++) {
            points.get(column).predictions = predictions;
            points.get(column).column = column;
        }
    }

    private Predicted next(int index) {
        Run run = runs.get(index);
        run.step++;
        int n = model.predictor.layout().states();
        Dense image = run.course == null ? point(run) : advanced(run.course);
        double[] center = image.row(0);
        double[] spread = Matrices.absSum(Packed.generators(image));
        double[] lower = Vectors.minus(center, spread);
        double[] upper = Vectors.plus(center, spread);
        double[] error =
                Arrays.copyOf(model.radius(run.step, Arrays.copyOf(lower, n), Arrays.copyOf(upper, n)), lower.length);
        return new Predicted(
                index,
                image,
                error,
                Vectors.minus(lower, error),
                Vectors.plus(upper, error),
                run.course == null ? Optional.empty() : run.course.undefinedTerm());
    }

    private Dense point(Run run) {
        double[] state = new double[model.predictor.layout().states()];
        for (int i = 0; i < state.length; i++) {
            state[i] = model.units.unscaled(i, run.predictions.get((run.step - 1) * state.length + i, run.column));
        }
        return Matrices.rowVector(state);
    }

    private Dense advanced(Course course) {
        course.advance();
        Dense image = course.extendedImage();
        // The order counts for a controller's state too.
        long limit = (long) generatorLimit
                * image.columns()
                / model.predictor.layout().states();
        return kernel.reduce(List.of(image), (int) Math.min(Integer.MAX_VALUE / 2, limit))
                .get(0);
    }
}
