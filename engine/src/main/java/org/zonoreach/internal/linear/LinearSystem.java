package org.zonoreach.internal.linear;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.zonoreach.internal.flow.ComputeContext;
import org.zonoreach.internal.flow.GivenSet;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.kernel.Dense;
import org.zonoreach.sets.ConstrainedZonotope;

/** A {@link LinearModel} during one call, with the images of the generators that its starts share. */
public final class LinearSystem {
    /** The most shapes of starts and inputs that are kept for reuse. */
    private static final int REMEMBERED = 256;

    public final LinearModel model;
    public final ComputeContext context;

    /** The least that the input and the noise add to each state's radius in one step. Tolerances are shares of it. */
    public final double[] scale;

    public final GeneratorImages noise;

    /** The directions of the model error; the same object as {@link #noise} where their generators are equal. */
    public final GeneratorImages errors;

    final ModelError.Sharpener sharpener;

    private final List<Dense> powers = new ArrayList<>();
    private final Map<Shape, GeneratorImages> shapes = new HashMap<>();

    private record Shape(
            boolean input,
            DoubleBuffer generators,
            @Nullable ConstrainedZonotope constraints) {}

    LinearSystem(LinearModel model, double[] scale, ComputeContext context) {
        this.model = model;
        this.scale = scale;
        this.context = context;
        powers.add(Matrices.identity(model.states));
        noise = GeneratorImages.ofState(this, model.noise.generators(), null);
        errors = Arrays.equals(model.noise.generators().data(), model.directions.data())
                ? noise
                : GeneratorImages.ofState(this, model.directions, null);
        sharpener = model.error.sharpener(this);
    }

    /** Returns (Aᵀ)ᵃ. Only the propagating thread asks for a new one. */
    Dense power(int age) {
        while (powers.size() <= age) {
            powers.add(context.multiply(powers.get(powers.size() - 1), model.stateMap));
        }
        return powers.get(age);
    }

    /** Sets that differ only in their centers share their images. */
    GeneratorImages ofStart(GivenSet start) {
        return shared(false, start.generators(), start.constrained(), () -> GeneratorImages.ofStart(this, start));
    }

    GeneratorImages ofInput(Dense generators, @Nullable ConstrainedZonotope constraints) {
        return shared(true, generators, constraints, () -> GeneratorImages.ofInput(this, generators, constraints));
    }

    private GeneratorImages shared(
            boolean input,
            Dense generators,
            @Nullable ConstrainedZonotope constraints,
            Supplier<GeneratorImages> fresh) {
        if (shapes.size() > REMEMBERED) {
            shapes.clear();
        }
        return shapes.computeIfAbsent(
                new Shape(input, DoubleBuffer.wrap(generators.data()), constraints), key -> fresh.get());
    }
}
