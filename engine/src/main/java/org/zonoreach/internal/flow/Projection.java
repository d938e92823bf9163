package org.zonoreach.internal.flow;

import java.util.Arrays;
import java.util.Optional;
import org.zonoreach.internal.linalg.Matrices;
import org.zonoreach.internal.linalg.Packed;
import org.zonoreach.kernel.Dense;

/** The logged states of a set that has more entries after them: first a controller's state, then any others. */
public record Projection(StateSet whole, double[] lower, double[] upper) implements StateSet {

    public static Projection of(StateSet whole, int states) {
        return new Projection(whole, Arrays.copyOf(whole.lower(), states), Arrays.copyOf(whole.upper(), states));
    }

    @Override
    public Dense enclosure() {
        Dense packed = Matrices.columns(whole.enclosure(), 0, lower.length);
        return Matrices.stack(Matrices.rows(packed, 0, 1), Matrices.nonZeroRows(Packed.generators(packed)));
    }

    @Override
    public double[] modelRadius() {
        return Arrays.copyOf(whole.modelRadius(), lower.length);
    }

    @Override
    public double[] noiseRadius() {
        return Arrays.copyOf(whole.noiseRadius(), lower.length);
    }

    @Override
    public Optional<String> undefinedTerm() {
        return whole.undefinedTerm();
    }

    @Override
    public boolean isFinite() {
        return whole.isFinite();
    }

    @Override
    public double support(double[] direction) {
        return whole.support(Arrays.copyOf(direction, whole.lower().length));
    }
}
