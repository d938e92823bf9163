package org.zonoreach.internal.tight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.zonoreach.internal.flow.StateSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Vectors;
import org.zonoreach.internal.linear.GeneratorImages;
import org.zonoreach.internal.linear.LinearFlow;
import org.zonoreach.internal.linear.LinearModel;
import org.zonoreach.internal.linear.LinearSystem;
import org.zonoreach.internal.models.ErrorRanges;
import org.zonoreach.internal.models.ModelPrograms;
import org.zonoreach.internal.models.ModelRanges;
import org.zonoreach.internal.models.Program;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Workers;
import org.zonoreach.kernel.internal.Lanes;

/**
 * How some targets ℓ · x + ν · y depend on whatever entered the state a steps before them. That is the same at every step,
 * so each age is worked out once, for all the targets together. They are the columns of every matrix here.
 *
 * <p>A unit change of state o at age a moves a target by adjoint_a[o] through the nominal dynamics, and by
 * ⟨T_a[o], Ψ − Ψ₀⟩ through the later model errors that it causes. With μ_a the weights of the error at age a,
 *
 * <pre>adjoint_{a+1} = Aᵀ adjoint_a,   T_{a+1}[o] = Σ_k A_ko T_a[k] + μ_a (W e_o)ᵀ.</pre>
 *
 * The opposite target has the opposite adjoint, T and μ, and the same {@link Terms}. Not thread-safe.
 */
final class BackwardPass {
    /** The most numbers kept of the T_a, and of the terms: 32 MB each. */
    private static final int KEPT_ENTRIES = 4_000_000;

    /** The most numbers in one product. */
    private static final int BLOCK = 200_000;

    /** Where rows of Ψ are tied, this many of the youngest errors get their ranges from linear programs. */
    private static final int SOLVED_ERRORS = 64;

    final LinearSystem system;
    final ModelRanges ranges;

    /** The number of targets, and that number padded. */
    final int targets;

    final int width;

    /** μ for each age so far, r x width each. */
    double[] weights = new double[0];

    /** [A B], Dᵀ and the noise's generators as columns; and W over (x, u). */
    final Dense dynamics;

    final Dense directions;
    final Dense noise;
    final Dense whitener;

    private final int r;
    private final int p;
    private final Dense direct;
    private final ModelPrograms programs;
    private final List<Dense> adjoints = new ArrayList<>();
    private final List<double[]> tails = new ArrayList<>();

    /** The range over the boxes of each row of T, by age. */
    private final List<ErrorRanges> units = new ArrayList<>();

    private final List<Terms> errors = new ArrayList<>();
    private final List<Terms> noises = new ArrayList<>();
    private final Map<Key, Terms> others = new HashMap<>();
    private long otherEntries;

    /** T, n x (p r width), at every {@code stride}th age and at the one used last. */
    private final List<Dense> checkpoints = new ArrayList<>();

    private final int stride;
    private Dense current;
    private int currentAge;

    private record Key(GeneratorImages source, int age) {}

    /** Takes ℓ and ν as columns. */
    BackwardPass(ModelRanges ranges, LinearSystem system, Dense ofState, Dense ofLastError) {
        this.ranges = ranges;
        this.system = system;
        LinearModel model = system.model;
        targets = ofState.columns();
        width = Lanes.padded(targets);
        r = model.directions.rows();
        p = model.whitener.columns();
        dynamics = Matrices.transpose(Matrices.stack(model.stateMap, model.inputMap));
        directions = Matrices.transpose(model.directions);
        noise = Matrices.transpose(model.noise.generators());
        whitener = Matrices.transpose(Matrices.stack(model.stateWhitener, model.inputWhitener));
        direct = Matrices.pad(0, ofLastError, width - targets);
        programs = ModelPrograms.onHost(ranges, system.context);
        adjoints.add(Matrices.pad(0, ofState, width - targets));
        tails.add(Vectors.abs(adjoints.get(0).data()));
        current = Dense.zeros(model.states, p * r * width);
        checkpoints.add(current);
        units.add(ErrorRanges.centred(Dense.zeros(model.states, width)));
        stride = 1 + (int) ((long) current.data().length * LinearFlow.WINDOW / KEPT_ENTRIES);
    }

    /** Returns n x width bounds on the whole effect of a unit change in each state, after {@code age} steps. */
    double[] tail(int age) {
        growTo(age);
        return tails.get(age);
    }

    Terms errors(int age) {
        growTo(age + 1);
        return errors.get(age);
    }

    Terms noise(int age) {
        growTo(age + 1);
        return noises.get(age);
    }

    /** Returns the terms of an input or a start. */
    Terms of(GeneratorImages source, int age) {
        growTo(source.entering == null ? age : age + 1);
        Terms terms = others.get(new Key(source, age));
        if (terms == null) {
            Coefficients found = coefficients(source, age);
            terms = new Terms(source, age, width, found.nominal, found.low, found.high);
            otherEntries += 4L * found.nominal.length + 100;
            if (otherEntries > KEPT_ENTRIES) {
                others.clear();
                otherEntries = 0;
            }
            others.put(new Key(source, age), terms);
        }
        return terms;
    }

    private void growTo(int wanted) {
        for (int age = errors.size(); age < wanted; age++) {
            Workers.checkCancelled();
            Coefficients found = coefficients(system.errors, age);
            if (ranges.boxes.size() < r && age > 0 && (age - 1) * r < SOLVED_ERRORS) {
                solveRanges(found, age);
            }
            Coefficients ofNoise = system.noise.equals(system.errors) ? found : coefficients(system.noise, age);
            noises.add(new Terms(system.noise, age, width, ofNoise.nominal, ofNoise.low, ofNoise.high));
            double[] nominal = age == 0 ? Vectors.plus(found.nominal, direct.data()) : found.nominal;
            errors.add(new Terms(system.errors, age, width, nominal, found.low, found.high));
            if (weights.length < (age + 1) * r * width) {
                weights = Arrays.copyOf(weights, (2 * age + 1) * r * width);
            }
            System.arraycopy(
                    errors.get(age).weighErrors(found.low, found.high), 0, weights, age * r * width, r * width);

            adjoints.add(system.context.multiply(system.model.stateMap, adjoints.get(age)));
            double[] tail = Vectors.abs(adjoints.get(age + 1).data());
            units.add(overBoxes(through(age + 1)));
            Vectors.addScaled(tail, 1, units.get(age + 1).spread().data());
            tails.add(tail);
        }
    }

    /** Returns T at an age, from the nearest one that is kept. */
    private Dense through(int age) {
        int kept = Math.min(age / stride, checkpoints.size() - 1);
        if (currentAge > age || currentAge < kept * stride) {
            current = checkpoints.get(kept);
            currentAge = kept * stride;
        }
        while (currentAge < age) {
            current = system.context.kernel().multiply(system.model.stateMap, current);
            addErrors(system.model.stateWhitener, currentAge++, current);
            if (currentAge == checkpoints.size() * stride) {
                checkpoints.add(current);
            }
        }
        return current;
    }

    /** Adds μ qᵀ to each row of {@code slopes}, for the whitened vector q in that row. */
    private void addErrors(Dense whitened, int age, Dense slopes) {
        system.context
                .lanes(slopes.data().length)
                .addProduct(
                        whitened.data(),
                        0,
                        whitened.data().length,
                        1,
                        weights,
                        age * r * width,
                        r * width,
                        slopes.data(),
                        0);
    }

    /** a, and the range of S, for each generator and target. */
    private record Coefficients(double[] nominal, double[] low, double[] high) {}

    /** Bounds S by the boxes, and by the sum of the ranges that propagation found for each of its parts. */
    private Coefficients coefficients(GeneratorImages source, int age) {
        Dense generators = source.image(0);
        ErrorRanges boxed = source.entering == null && (age == 0 || source.isAlongAxes())
                ? new ErrorRanges(
                        system.context.multiply(generators, units.get(age).middle()),
                        system.context.multiply(
                                Matrices.abs(generators), units.get(age).radius()))
                : overBoxes(source, age);
        double[] middle = boxed.middle().data();
        double[] radius = boxed.radius().data();
        Coefficients found = new Coefficients(
                system.context.multiply(generators, adjoints.get(age)).data(),
                Vectors.minus(middle, radius),
                Vectors.plus(middle, radius));
        if (source.keepsRanges()) {
            narrowBySums(source, age, found);
        }
        return found;
    }

    /** Forms the B of a few generators at a time. */
    private ErrorRanges overBoxes(GeneratorImages source, int age) {
        List<Dense> middles = new ArrayList<>(List.of(Dense.zeros(0, width)));
        List<Dense> radii = new ArrayList<>(middles);
        int rows = Math.max(1, BLOCK / Math.max(1, current.columns()));
        for (int from = 0; from < source.size(); from += rows) {
            int to = Math.min(source.size(), from + rows);
            Dense slopes = system.context.kernel().multiply(Matrices.rows(source.image(0), from, to), through(age));
            if (source.entering != null) {
                addErrors(
                        system.context.multiply(Matrices.rows(source.entering, from, to), system.model.inputWhitener),
                        age,
                        slopes);
            }
            ErrorRanges some = overBoxes(slopes);
            middles.add(some.middle());
            radii.add(some.radius());
        }
        return new ErrorRanges(Matrices.stack(middles), Matrices.stack(radii));
    }

    /** Returns the range of ⟨B, Ψ − Ψ₀⟩ over the boxes, for each row of B and each target. */
    private ErrorRanges overBoxes(Dense slopes) {
        ErrorRanges found = ErrorRanges.centred(Dense.zeros(slopes.rows(), width));
        Lanes lanes = system.context.lanes(2.0 * slopes.data().length);
        for (int g = 0; g < slopes.rows(); g++) {
            int at = g * slopes.columns();
            lanes.addProduct(
                    ranges.boxMiddles.data(),
                    0,
                    1,
                    p * r,
                    slopes.data(),
                    at,
                    width,
                    found.middle().data(),
                    g * width);
            lanes.addAbsolute(
                    ranges.boxRadii.data(),
                    0,
                    p * r,
                    slopes.data(),
                    at,
                    width,
                    found.radius().data(),
                    g * width);
        }
        return found;
    }

    private void narrowBySums(GeneratorImages source, int age, Coefficients found) {
        int count = source.size();
        double[] middle = new double[count * width];
        double[] radius = new double[count * width];
        Lanes lanes = system.context.lanes(2.0 * age * count * r * width);
        for (int later = 0; later < (source.entering == null ? age : age + 1); later++) {
            ErrorRanges part = source.ranges(age - 1 - later);
            double[] sizes = Vectors.abs(Arrays.copyOfRange(weights, later * r * width, (later + 1) * r * width));
            lanes.addProduct(part.middle().data(), 0, count, r, weights, later * r * width, width, middle, 0);
            lanes.addProduct(part.radius().data(), 0, count, r, sizes, 0, width, radius, 0);
        }
        for (int at = 0; at < middle.length; at++) {
            StateSet.narrow(found.low, found.high, at, middle[at] - radius[at], middle[at] + radius[at]);
        }
    }

    /** Summing ranges row by row is nearly exact, unless the rows are tied. */
    private void solveRanges(Coefficients found, int age) {
        List<Program> all = new ArrayList<>();
        for (int g = 0; g < r; g++) {
            for (int target = 0; target < targets; target++) {
                Dense slope = new Dense(r, p, slope(system.errors, age, g * width + target));
                double tolerance = 0.01 * (found.high[g * width + target] - found.low[g * width + target]);
                all.addAll(programs.split(slope, tolerance, false));
                all.addAll(programs.split(Matrices.scaled(-1, slope), tolerance, false));
            }
        }
        programs.solve(all);
        int blocks = ranges.boxes.size();
        for (int pair = 0; pair < r * targets; pair++) {
            double high = Program.total(all.subList(2 * pair * blocks, (2 * pair + 1) * blocks));
            double low = -Program.total(all.subList((2 * pair + 1) * blocks, (2 * pair + 2) * blocks));
            StateSet.narrow(found.low, found.high, pair / targets * width + pair % targets, low, high);
        }
    }

    /** Returns the r x p matrix B of one term. */
    double[] slope(Terms terms, int place) {
        return terms.slopes.computeIfAbsent(place, key -> slope(terms.source, terms.age, place));
    }

    private double[] slope(GeneratorImages source, int age, int place) {
        LinearModel model = system.model;
        double[] slope = new double[r * p];
        if (source.entering != null) {
            addError(
                    Matrices.combine(source.entering.row(place / width), model.inputWhitener),
                    age,
                    place % width,
                    slope);
        }
        double[] image = source.image(0).row(place / width);
        for (int later = age - 1; later >= 0; later--) {
            addError(Matrices.combine(image, model.stateWhitener), later, place % width, slope);
            image = Matrices.combine(image, model.stateMap);
        }
        return slope;
    }

    private void addError(double[] whitened, int age, int target, double[] slope) {
        for (int i = 0; i < r; i++) {
            double weight = weights[(age * r + i) * width + target];
            for (int j = 0; j < p; j++) {
                slope[i * p + j] += weight * whitened[j];
            }
        }
    }
}
