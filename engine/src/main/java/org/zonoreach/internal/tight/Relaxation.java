package org.zonoreach.internal.tight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.GeneratorImages;
import org.zonoreach.internal.linear.LinearStep;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.internal.Lanes;

/**
 * Bounds ± each target of a {@link BackwardPass}, at the end of some steps, by a function that is linear in X = Ψ − Ψ₀:
 *
 * <pre>constant + ⟨common, X⟩ ± (⟨centred, X⟩ − offset).</pre>
 *
 * The first two sum the lines over all {@link Terms}. The others are the weighted errors at the centers, less their middles.
 */
final class Relaxation {
    /** The oldest steps are tested for being forgotten this many at a time. */
    private static final int STRIDE = 2;

    /** Rounding enters a relaxation through this many recursions, and once more for each age that is summed. */
    private static final int RECURSIONS = 8;

    /** Terms, and the factor by which each of their generators is scaled; null for 1. */
    record Scaled(Terms terms, double @Nullable [] scales) {
        double scale(int place) {
            return scales == null ? 1 : scales[place / terms.width];
        }
    }

    final BackwardPass pass;

    /** The errors, the noise and the input of each age in turn, and last the start if it is not forgotten. */
    final List<Scaled> sources = new ArrayList<>();

    private final int width;
    private final int r;
    private final int p;
    private final Lanes lanes;
    private final double[] constant;
    private final double[] offset;

    /** p x r x width. */
    private final double[] common;

    private final double[] centred;

    /**
     * Sums the terms.
     *
     * @param start null if the steps before these have been forgotten
     * @param negligible for each target, the effect below which all earlier steps are bounded by their hull
     */
    Relaxation(BackwardPass pass, @Nullable GeneratorImages start, List<LinearStep> steps, double[] negligible) {
        this.pass = pass;
        width = pass.width;
        r = pass.directions.columns();
        p = pass.whitener.rows();
        int n = pass.dynamics.rows();
        lanes = pass.system.context.lanes(4.0 * steps.size() * n * (n + p) * width);
        constant = new double[width];
        offset = new double[width];
        common = new double[p * r * width];
        centred = new double[p * r * width];

        int ages = 0;
        boolean forgotten = false;
        while (ages < steps.size() && !forgotten) {
            ages = Math.min(steps.size(), ages + STRIDE);
            Arrays.fill(constant, 0);
            lanes.addProduct(steps.get(steps.size() - ages).reach(), 0, 1, n, pass.tail(ages), 0, width, constant, 0);
            forgotten = IntStream.range(0, pass.targets).allMatch(t -> constant[t] <= negligible[t]);
        }
        for (int age = 0; age < ages; age++) {
            LinearStep step = steps.get(steps.size() - 1 - age);
            sources.add(new Scaled(pass.errors(age), step.error().radius()));
            sources.add(new Scaled(pass.noise(age), null));
            sources.add(new Scaled(pass.of(step.input(), age), step.inputScales()));
        }
        if (start != null && !forgotten) {
            Arrays.fill(constant, 0);
            sources.add(new Scaled(pass.of(start, ages), null));
        }
        addCenters(steps, ages);
        addLines(ages);
    }

    /** Adds Σ μ qᵀ over the centers, and the rounding of each step. */
    private void addCenters(List<LinearStep> steps, int ages) {
        double[] whitened = new double[p * ages];
        double[] rounding = new double[width];
        for (int age = 0; age < ages; age++) {
            LinearStep step = steps.get(steps.size() - 1 - age);
            for (int j = 0; j < p; j++) {
                whitened[j * ages + age] = step.whitened()[j];
            }
            lanes.addProduct(step.error().middle(), 0, 1, r, pass.weights, age * r * width, width, offset, 0);
            lanes.addProduct(step.rounding(), 0, 1, step.rounding().length, pass.tail(age), 0, width, rounding, 0);
            lanes.addAbsolute(step.errorRounding(), 0, r, pass.weights, age * r * width, width, rounding, 0);
        }
        lanes.addProduct(whitened, 0, p, ages, pass.weights, 0, r * width, centred, 0);
        Vectors.addScaled(constant, RECURSIONS + ages, rounding);
    }

    /**
     * Σ rise · B over all terms is Σ μ (W δ)ᵀ over the steps, where δ is the deviation of (x, u) on the nominal trajectory
     * that has each factor at its rise. So no B is formed.
     */
    private void addLines(int ages) {
        int n = pass.dynamics.rows();
        int rows = pass.dynamics.columns();
        int size = rows * width;
        double[] deviations = new double[ages * size];
        if (sources.size() > 3 * ages) {
            Scaled start = sources.get(3 * ages);
            add(start, Matrices.transpose(start.terms.source.image(0)), deviations, (ages - 1) * size);
        }
        for (int age = ages - 1; age >= 0; age--) {
            Scaled input = sources.get(3 * age + 2);
            add(
                    input,
                    Matrices.transpose(Objects.requireNonNull(input.terms.source.entering)),
                    deviations,
                    age * size + n * width);
            // What the last step adds meets no later error.
            double[] next = age > 0 ? deviations : new double[n * width];
            int at = Math.max(0, age - 1) * size;
            add(sources.get(3 * age), pass.directions, next, at);
            add(sources.get(3 * age + 1), pass.noise, next, at);
            lanes.addProduct(pass.dynamics.data(), 0, n, rows, deviations, age * size, width, next, at);
        }
        double[] sums = new double[rows * r * width];
        for (int k = 0; k < rows; k++) {
            for (int i = 0; i < r; i++) {
                lanes.sumProducts(
                        deviations,
                        k * width,
                        size,
                        pass.weights,
                        i * width,
                        r * width,
                        ages,
                        width,
                        sums,
                        (k * r + i) * width);
            }
        }
        lanes.addProduct(pass.whitener.data(), 0, p, rows, sums, 0, r * width, common, 0);
    }

    /** Adds the intercepts to the constant, and the generators, given as columns, at their rises to a deviation. */
    private void add(Scaled source, Dense generators, double[] deviation, int at) {
        int count = generators.columns();
        double[] scales = source.scales == null ? Vectors.filled(count, 1) : source.scales;
        lanes.addProduct(scales, 0, 1, count, source.terms.intercept, 0, width, constant, 0);
        Dense scaled = source.scales == null ? generators : Matrices.scaleColumns(generators, scales);
        lanes.addProduct(scaled.data(), 0, scaled.rows(), count, source.terms.rise, 0, width, deviation, at);
    }

    double constant(int target, int sign) {
        return constant[target] - sign * offset[target];
    }

    /** Returns the r x p slope for one side of a target. */
    Dense slope(int target, int sign) {
        Dense slope = Dense.zeros(r, p);
        for (int j = 0, at = target; j < p; j++) {
            for (int i = 0; i < r; i++, at += width) {
                slope.set(i, j, common[at] + sign * centred[at]);
            }
        }
        return slope;
    }

    /** Returns up to {@code most} terms of a target whose lines can lie over {@code least} above them, the loosest first. */
    List<OpenTerm> loosest(int target, double least, int most) {
        List<OpenTerm> open = new ArrayList<>();
        for (int s = 0; s < sources.size(); s++) {
            Scaled source = sources.get(s);
            for (int place = target; place < source.terms.loss.length; place += width) {
                if (source.terms.loss[place] > 0 && source.scale(place) * source.terms.loss[place] > least) {
                    open.add(new OpenTerm(s, source.terms, place, source.scale(place)));
                }
            }
        }
        open.sort(Comparator.comparingDouble(term -> -term.loss()));
        return open.subList(0, Math.min(most, open.size()));
    }

    /** Returns the scale that a term of an earlier relaxation has in this one. */
    double scaleOf(OpenTerm term) {
        if (term.source() >= sources.size()) {
            return 0;
        }
        Scaled source = sources.get(term.source());
        boolean same = source.terms.source.equals(term.terms().source)
                && source.terms.age == term.terms().age
                && source.terms.intercept[term.place()] == term.terms().intercept[term.place()];
        return same ? source.scale(term.place()) : 0;
    }
}
