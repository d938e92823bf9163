package org.zonoreach.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Rounding;
import org.zonoreach.internal.linalg.Vectors;

/** One step from one set, with everything but its model error, which is the method's part. */
public final class PendingStep {
    public final LinearState from;

    /** The step, so far with no error. */
    public final LinearStep step;

    /** Θ₀ z + the center of the noise: the next center, but for the middle of the error. */
    public final double[] center;

    private final LinearSystem system;
    private final LinearModel model;

    private final List<LinearStep> earlier;

    /** The earlier steps that the next set keeps, and its start unless that is forgotten. */
    private final List<LinearStep> kept;

    private final @Nullable GeneratorImages start;

    /** What the next set has from the earlier model errors, from all other sources, and as drift. */
    private final Extent ofErrors;

    private final Extent ofOthers;
    private final double[] drift;

    /** Lists in {@code due} the generators whose model error this step is the first to need. */
    PendingStep(LinearState from, GivenSet input, List<GeneratorImages.Due> due) {
        this.from = from;
        system = from.run().system;
        model = system.model;
        int n = model.states;
        double[] z = model.regressors(1, from.center(), input.center());
        double[] inputRadius = Matrices.absSum(input.generators());
        double[] size = model.regressors(1, from.size(), Vectors.plus(Vectors.abs(input.center()), inputRadius));
        center = Vectors.plus(Matrices.combine(z, model.map), model.noise.center());
        double[] rounding = Matrices.combine(size, model.rounding);
        Vectors.addScaled(
                rounding,
                model.gamma,
                Vectors.plus(Vectors.abs(model.noise.lower()), Vectors.abs(model.noise.upper())));
        double[] envelope = from.run().inputRadius;
        double[] none = new double[model.directions.rows()];
        step = new LinearStep(
                envelope == null
                        ? system.ofInput(input.generators(), input.constrained())
                        : system.ofInput(Matrices.diagonal(envelope), null),
                envelope == null ? null : shares(inputRadius, envelope),
                Matrices.combine(z, model.whitener),
                from.reach(),
                new StepError(none, none, none, null),
                rounding,
                Vectors.scaled(model.gamma, Matrices.combine(size, model.errorGain)));
        earlier = from.steps();
        if (none.length > 0) {
            request(due);
        }

        boolean forgets = earlier.size() == LinearFlow.WINDOW;
        kept = forgets ? earlier.subList(1, earlier.size()) : earlier;
        start = forgets ? null : from.start();
        drift = forgets ? from.forgotten() : new double[n];
        ofErrors = new Extent(n);
        ofOthers = new Extent(n);
        carry();
    }

    private static double[] shares(double[] radius, double[] envelope) {
        double[] shares = new double[radius.length];
        Arrays.setAll(shares, j -> radius[j] == 0 ? 0 : Math.nextUp(radius[j] / envelope[j]));
        return shares;
    }

    private void request(List<GeneratorImages.Due> due) {
        system.errors.request(earlier.size() - 1, due);
        system.noise.request(earlier.size() - 1, due);
        for (int j = 0; j < earlier.size(); j++) {
            earlier.get(j).input().request(earlier.size() - 1 - j, due);
        }
        step.input().request(-1, due);
        GeneratorImages first = from.start();
        if (first != null) {
            first.request(earlier.size(), due);
        }
    }

    /** Sums what the sources so far become in the next set. */
    private void carry() {
        int count = kept.size();
        system.errors.growTo(count);
        system.noise.growTo(count);
        for (int age = 0; age <= count; age++) {
            LinearStep source = age == 0 ? step : kept.get(count - age);
            source.input().growTo(age);
            source.input().addTo(ofOthers, age, source.inputScales());
            system.noise.addTo(ofOthers, age, null);
            if (age > 0) {
                source.error().addTo(ofErrors, system.errors.image(age));
                Extent.addAbsolute(source.rounding(), system.power(age), drift);
            }
        }
        if (start != null) {
            start.growTo(count + 1);
            start.addTo(ofOthers, count + 1, null);
        }
    }

    /** Returns the steps of the next set, this one last. */
    public List<LinearStep> steps() {
        List<LinearStep> steps = new ArrayList<>(kept);
        steps.add(step);
        return steps;
    }

    /** Returns the generators of the next set's start, or null if it has been forgotten. */
    public @Nullable GeneratorImages start() {
        return start;
    }

    /**
     * Returns the error at the generators alone. Every one that was due must have been bounded. The drift counts thrice,
     * because a start may take its error from images of the noise, which were rounded in their own way.
     */
    public StepError error() {
        if (model.directions.rows() == 0) {
            return step.error();
        }
        double[] sum = Matrices.combine(
                model.regressors(0, Vectors.scaled(3, from.drift()), new double[model.inputMap.rows()]),
                model.errorGain);
        Vectors.addScaled(sum, 1, step.errorRounding());

        for (int j = 0; j < earlier.size(); j++) {
            int age = earlier.size() - 1 - j;
            LinearStep source = earlier.get(j);
            source.input().addSpread(age, source.inputScales(), sum);
            system.noise.addSpread(age, null, sum);
            system.errors.addSpread(age, source.error().radius(), sum);
        }
        step.input().addSpread(-1, step.inputScales(), sum);
        GeneratorImages first = from.start();
        if (first != null) {
            first.addSpread(earlier.size(), null, sum);
        }
        Vectors.addScaled(sum, Rounding.gamma(from.terms()), sum);
        return new StepError(step.error().middle(), sum, sum, null);
    }

    /** Returns how much of each radius of the next zonotope the model errors make, with this as the last. */
    public double[] errorRadius(StepError error) {
        double[] radius = ofErrors.radius.clone();
        Extent.addAbsolute(error.radius(), model.directions, radius);
        return radius;
    }

    /** Returns how much the start, the inputs and the noise make. */
    public double[] otherRadius() {
        return ofOthers.radius;
    }

    /** Returns the next set, with the hull of its zonotope. Call it once. */
    public LinearState finish(StepError error) {
        int n = model.states;
        double[] next = Vectors.plus(center, Matrices.combine(error.middle(), model.directions));
        double[] rounding = step.rounding().clone();
        Extent.addAbsolute(Vectors.scaled(model.gamma, Vectors.abs(error.middle())), model.directions, rounding);
        List<LinearStep> all = from.run().steps;
        all.add(step.with(error, rounding));

        error.addTo(ofErrors, model.directions);
        ofOthers.add(1, ofErrors);
        Vectors.addScaled(drift, 1, rounding);
        LinearState set = new LinearState(
                from.run(),
                start,
                all.size() - 1 - kept.size(),
                all.size(),
                next,
                new double[n],
                new double[n],
                new double[n],
                drift);
        set.fillHull(ofOthers);
        return set;
    }
}
