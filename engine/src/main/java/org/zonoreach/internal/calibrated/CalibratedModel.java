package org.zonoreach.internal.calibrated;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zonoreach.internal.fit.Regressors;
import org.zonoreach.internal.flow.ControlLaw;
import org.zonoreach.internal.flow.Flow;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.flow.Horizon;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.flow.Tube;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.kernel.Dense;

/** A predictor fitted to the whole log, and the errors that its kind made on the parts left out. Immutable. */
public final class CalibratedModel {

    final Predictor predictor;
    final Units units;
    private final OneStepModel oneStep;
    private final ErrorRadii radii;
    private final LogExtent extent;
    private final Support support;
    private final List<String> notes;

    CalibratedModel(
            OneStepModel oneStep,
            Predictor predictor,
            ErrorRadii radii,
            LogExtent extent,
            Support support,
            List<String> notes) {
        this.oneStep = oneStep;
        this.predictor = predictor;
        this.radii = radii;
        this.extent = extent;
        this.support = support;
        this.notes = notes;
        units = oneStep.units();
    }

    /** Returns the coverage, lags and horizon, and whether the log bears them. */
    public Support support() {
        return support;
    }

    public int degree() {
        return oneStep.terms().degree();
    }

    boolean isLinear() {
        return oneStep.terms().isLinear();
    }

    public List<String> notes() {
        return notes;
    }

    /** Returns the regressors of the one-step fit, over the lagged point. */
    public Regressors regressors() {
        return oneStep.terms().asRegressors();
    }

    /** Returns the one-step fit that the predictions iterate or correct, in the units of the log. */
    public Dense oneStepFit() {
        return oneStep.inLoggedUnits();
    }

    /** Returns the largest radius of each state's error box at step 1. */
    public double[] firstRadius() {
        int n = predictor.layout().states();
        return radius(1, Vectors.filled(n, -StateSet.LARGEST), Vectors.filled(n, StateSet.LARGEST));
    }

    /** Returns flows for horizons up to the calibrated one. */
    public Flow.Factory flows() {
        return (context, generatorLimit) -> new CalibratedFlow(this, context.kernel(), generatorLimit);
    }

    /** Starts the predictions from some conditions. */
    Course course(Conditions conditions) {
        return new Course(predictor, units, conditions, this::radius);
    }

    /** As {@link #course}, with a controller that reads the predictions without their errors. */
    public Course courseWithoutErrors(Conditions conditions) {
        return new Course(predictor, units, conditions, (step, lower, upper) -> new double[lower.length]);
    }

    /** Says where the question behind a tube leaves the log, if it does. */
    public Optional<String> departure(Tube tube) {
        int n = predictor.layout().states();
        double[] middles = new double[(tube.sets().size() - 1) * n];
        for (int row = 0; row < middles.length; row++) {
            StateSet set = tube.sets().get(1 + row / n);
            middles[row] = units.scaled(row % n, set.lower()[row % n] / 2 + set.upper()[row % n] / 2);
        }
        return extent.departure(new Conditions(tube.start(), opened(tube)), middles);
    }

    /** Returns the horizon of a tube with what its controller applies, if it has one, as the inputs. */
    private static Horizon opened(Tube tube) {
        Horizon horizon = tube.horizon();
        ControlLaw law = horizon.controller();
        if (law == null) {
            return horizon;
        }
        List<GivenSet> applied = IntStream.range(
                        0, Math.min(horizon.steps(), tube.sets().size()))
                .mapToObj(k -> law.applied(tube, k, horizon.inputs().get(k)))
                .takeWhile(Optional::isPresent)
                .map(box -> GivenSet.of("input", box.orElseThrow()))
                .toList();
        return new Horizon(horizon.past(), applied, horizon.directions(), horizon.generatorLimit());
    }

    /** Sums the radii of the sets from some conditions over the steps, as shares of the states' ranges. */
    public double widthFrom(Conditions conditions) {
        Course course = course(conditions);
        double sum = 0;
        while (course.step() < conditions.horizon().steps()) {
            course.advance();
            Dense image = course.image();
            double[] center = image.row(0);
            double[] spread = Matrices.absSum(Packed.generators(image));
            double[] error = radius(course.step(), Vectors.minus(center, spread), Vectors.plus(center, spread));
            for (int i = 0; i < error.length; i++) {
                sum += (spread[i] + error[i]) / units.size()[i];
            }
        }
        return sum;
    }

    double width() {
        return radii.width();
    }

    /** Returns the radius of the error box at a step, around predictions in a box. All are in the units of the log. */
    double[] radius(int step, double[] lower, double[] upper) {
        double[] radius = new double[lower.length];
        for (int i = 0; i < radius.length; i++) {
            double scaled =
                    radii.around((step - 1) * radius.length + i, units.scaled(i, lower[i]), units.scaled(i, upper[i]));
            radius[i] = units.size()[i] * scaled + 4 * Math.ulp(units.origin()[i]);
        }
        return radius;
    }
}
